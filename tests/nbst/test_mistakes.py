"""A mistake in a style is reported at its line."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import bibxml
from bibxml import limits
from tests.nbst.support import BIB, render
from tests.support import write_style


@pytest.fixture(autouse=True)
def _small_limits(monkeypatch):
    monkeypatch.setattr(limits, "STYLE_STEP_ALLOWANCE", 20_000)
    monkeypatch.setattr(limits, "STYLE_STEPS_PER_CHARACTER", 20)
    monkeypatch.setattr(limits, "STYLE_LOOP_ROUNDS", 5_000)
    monkeypatch.setattr(limits, "STYLE_TEXT_ALLOWANCE", 100_000)
    monkeypatch.setattr(limits, "PATTERN_SECONDS", 0.05)


def failure(folder, declarations, **options):
    with pytest.raises(bibxml.BibxmlError) as caught:
        render(folder, declarations, **options)
    return caught.value.diagnostic


def value_of(expression):
    return f'<nbst:value-of select="{expression}"/>'


@pytest.mark.parametrize(
    ("instruction", "message"),
    [
        ("<nbst:valueof/>", 'unknown instruction nbst:valueof; did you mean "value-of"?'),
        ("<b>x</b>", 'did you mean "bold"?'),
        ('<nbst:when test="1"/>', "nbst:when cannot stand in nbst:template"),
        ('<nbst:value-of selcet="x"/>', 'no attribute "selcet"; did you mean "select"?'),
        ("<nbst:if/>", 'needs the attribute "test"'),
        ("<nbst:choose/>", "needs one nbst:when"),
        ('<nbst:case to="camel"/>', "must be one of sentence, title, subtitle, lower, upper"),
        ('<nbst:variable name="v" select="1">x</nbst:variable>', "not both"),
        (r'<nbst:join prefix="{\em "/>', "double those meant for TeX"),
        ("<nbst:bold></nbst:emph>", "mismatched tag; close the nbst:bold of line 4"),
        (r'<nbst:join prefix="\textbf{year}"/>', "double those meant for TeX"),
        ("<xsl:if/>", "instructions begin with nbst:"),
        (value_of("Year"), 'write "year"'),
        ("a & b", "write & as &amp;"),
        ('<nbst:call-template name="format.dat"/>', 'no template is named "format.dat"; did you mean "format.date"?'),
        (
            '<nbst:call-template name="format.meeting"><nbst:with-param name="wrod"/></nbst:call-template>',
            'no parameter "wrod"',
        ),
        ('<nbst:apply-templates mode="nope"/>', 'no template has the mode "nope"'),
        ('<nbst:term name="pags"/>', 'no term is named "pags"; did you mean "page"?'),
        ('<nbst:term name="{year}"/>', 'no term is named "1999"'),
        ('<nbst:result select="1"/>', "only stand in a function or a template without match"),
        ('<nbst:assign name="nope"/>', "no variable $nope"),
        (value_of("title["), "is not valid XPath"),
        (value_of("1 +"), "is not valid XPath"),
        (value_of(""), "is not valid XPath"),
        (value_of("'open"), "is not valid XPath"),
        (value_of("purfy(title)"), 'no function is named purfy(); did you mean "purify"?'),
        (value_of("purify()"), "purify() takes 1 argument, not 0"),
        (value_of("substring(title)"), "is not valid XPath"),
        (value_of("sortable(1, 2)"), "sortable() has 1 parameter, but is given 2"),
        (value_of("$nope"), "no variable $nope is declared"),
        (value_of("$nope cast as xs:string"), "no variable $nope is declared"),
        (value_of("(" * 400 + "1" + ")" * 400), "nests too deeply"),
        (value_of("+".join("1" * 3000)), "too deeply nested"),
        (value_of("'a'/title"), "nodes are needed here"),
        (value_of("'a' ! title"), "a path cannot start from text"),
        *((value_of(f"1 ! {step}"), "a path cannot start from text") for step in ("..", "@id", "self::a", "node()")),
        (value_of("year eq 1999"), "cannot compare text with a number"),
        (value_of("substring(title, 1e308, 1e308)"), "a number has grown too large"),
        (value_of("1 idiv 0"), "has no whole result"),
        (value_of("xs:integer(title)"), "fails:"),
        (value_of("format-name(author, '{xx}')"), "must hold one of f, v, l, j"),
        (value_of("matches(title, '(')"), "not a valid pattern"),
        (value_of("matches(string-join((1 to 60) ! 'a') || 'b', '^(a|aa)+$')"), "runs past the limit"),
        (value_of("call('os.system', 'x')"), 'no Python function is called "os.system"'),
        (value_of("call('broken')"), 'the Python function "broken" failed: ZeroDivisionError'),
        (value_of("unparsed-text('own.nbst')"), "unparsed-text() is not available"),
        (value_of("fn:doc('own.nbst')"), "is not valid XPath"),
        (value_of("Q{http://www.w3.org/2005/xpath-functions}unparsed-text#1('own.nbst')"), "not"),
        ('<nbst:apply-templates select="."/>', "endless recursion"),
        ('<nbst:while test="true()"/>', "does its test ever turn false?"),
        (
            '<nbst:variable name="s"/><nbst:while test="1"><nbst:assign name="s" select="$s || journal"/></nbst:while>',
            "does it call or loop without end?",
        ),
        (value_of("count(1 to 1000000000)"), "longer than the limit"),
        (value_of("count(1 to 1000000000) cast as xs:string"), "longer than the limit"),
        (value_of("count(for $a in 1 to 999, $b in 1 to 999 return 1)"), "limit of 2"),
        (value_of("fold-left(1 to 99, 'x', function($s, $n) { $s || $s })"), "grown past the limit"),
        (value_of("let $s := 1 to 999 return $s ! $s ! $s ! map {}"), "steps"),
        (
            '<nbst:variable name="s">x</nbst:variable>'
            '<nbst:while test="1"><nbst:assign name="s" select="$s || $s"/></nbst:while>',
            "grown past",
        ),
    ],
)
def test_in_a_template(tmp_path, instruction, message):
    declarations = f'<nbst:import href="plain"/>\n<nbst:template match="article">\n{instruction}\n</nbst:template>'
    diagnostic = failure(tmp_path, declarations, functions={"broken": lambda: 1 / 0})
    assert message in diagnostic.message
    assert (diagnostic.location.file, diagnostic.location.line) == (str(tmp_path / "own.nbst"), 4)


@pytest.mark.parametrize(
    ("declaration", "message"),
    [
        ('<nbst:import href="plian"/>', 'cannot find the style "plian" to import; did you mean "plain"?'),
        ('<nbst:import href="own"/>', "import cycle: own.nbst imports own.nbst"),
        ("<nbst:template/>", 'needs a "match" or a "name"'),
        ('<nbst:template match="1 + 1"/>', "is no pattern"),
        ('<nbst:template match="a["/>', "is not valid XPath"),
        ('<nbst:template name="t"/><nbst:template name="t"/>', "already declared on line 3"),
        ('<nbst:template name="t">x<nbst:param name="p"/></nbst:template>', "must come first"),
        ('<nbst:template name="t"><nbst:apply-imports/></nbst:template>', 'no imported style has a template "t"'),
        ('<nbst:function name="position"/>', "position() is built in"),
        ('<nbst:template match="Article"/>', 'write "article"'),
        ('<nbst:variable name="name.format">{ll}{, f.</nbst:variable>', "braces must balance"),
        ("stray text", "cannot hold the text"),
        ('<nbst:variable name="name.format" select="$name.format"/>', "endless recursion"),
        (
            '<nbst:template name="format.date"><nbst:call-template name="format.imprint"/></nbst:template>',
            "endless recursion",
        ),
        ('<nbst:function name="f" select=".."/><nbst:sort select="avg(1 ! f())"/>', "a path cannot start from text"),
        *(
            (f'<nbst:function name="f" select="{step}"/>{caller}', "a path cannot start from text")
            for step in ("title", "name()")
            for caller in (
                '<nbst:sort select="1 ! f()"/>',
                '<nbst:sort select="(., 1)[f()]"/>',
                '<nbst:function name="g" select="f()"/><nbst:sort select="1 ! g()"/>',
                '<nbst:function name="g" select=". ! f()"/><nbst:sort select="reverse((1, .)) ! g()"/>',
                '<nbst:template name="t"><nbst:value-of select="f()"/></nbst:template><nbst:template match="book">'
                '<nbst:for-each select="1"><nbst:call-template name="t"/></nbst:for-each></nbst:template>',
                '<nbst:template match="book"><nbst:for-each select="1 to 2"><nbst:sort select="f()"/></nbst:for-each>'
                "</nbst:template>",
            )
        ),
        ('<nbst:sort select="1 idiv 0"/>', "has no whole result"),
        ('<nbst:macro name="jan" select="field(\'year\')"/>', "needs an entry"),
        (
            '<nbst:function name="f" select="$n = 0 or (f($n - 1) and f($n - 1))">'
            '<nbst:param name="n"/></nbst:function><nbst:sort select="f(60)"/>',
            "does it call or loop without end?",
        ),
    ],
)
def test_at_the_top(tmp_path, declaration, message):
    diagnostic = failure(tmp_path, f'<nbst:import href="plain"/>\n{declaration}')
    assert message in diagnostic.message
    assert (diagnostic.location.file, diagnostic.location.line) == (str(tmp_path / "own.nbst"), 3)


@pytest.mark.parametrize(
    ("declaration", "meant"),
    [
        ('template name="format.dates"', "format.date"),
        ('variable name="name-format"', "name.format"),
        ('define-term name="pages" one="p."', "page"),
    ],
)
def test_a_misspelt_override_is_a_warning_on_every_run(tmp_path, declaration, meant):
    for _ in range(2):
        [diagnostic] = render(tmp_path, f'<nbst:import href="plain"/>\n<nbst:{declaration}/>').diagnostics
        assert (diagnostic.location.line, diagnostic.message.split("; ")[1]) == (3, f'did you mean "{meant}"?')


def test_a_cycle_through_several_files(tmp_path):
    write_style(tmp_path / "other.nbst", '\n<nbst:import href="own"/>')
    assert str(failure(tmp_path, '<nbst:import href="other"/>')).startswith(
        f"{tmp_path / 'other.nbst'}:3:1: error: import cycle: own.nbst imports other.nbst imports own.nbst"
    )


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "not well-formed"),
        ("<bst/>", "a style begins with"),
        ("<nbst:bst/>", "needs xmlns:nbst"),
        ('<!DOCTYPE x [<!ENTITY e SYSTEM "own.nbst">]><x>&e;</x>', "may not use entities"),
        ('<?xml version="1.0" encoding="nope"?><x/>', "unknown encoding"),
    ],
)
def test_a_file_that_is_no_style(tmp_path, content, message):
    (tmp_path / "own.nbst").write_text(content)
    with pytest.raises(bibxml.BibxmlError, match=rf"own.nbst:1.*{message}"):
        bibxml.render(bibxml.parse(BIB), tmp_path / "own.nbst")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "iso-8859-1"])
def test_a_style_as_people_save_it(tmp_path, encoding):
    declared = encoding.removesuffix("-sig")
    text = f'\r\n<?xml version="1.0" encoding="{declared}"?>\r\n<bst xmlns="urn:bibxml:nbst:1">\r\n'
    text += '<template match="book | article">\r\n  é\r\n</template></bst>'
    (tmp_path / "own.nbst").write_bytes(text.encode(encoding))
    result = bibxml.render(bibxml.parse(BIB), tmp_path / "own.nbst")
    assert (result.text, result.diagnostics) == ("[1] é\n[2] é\n", ())


ATOMS = st.sampled_from(
    "title author . .. / * @id 1 0 -1 1e999 0.5 'a' '' () true() $books position() name() text()".split()
)
NAMES = """substring subsequence text-prefix format-name names round max sum index-of codepoints-to-string translate
    name change-case term field tokenize replace string-join format-number count-names sortable avg"""
EXPRESSIONS = st.recursive(
    ATOMS,
    lambda inner: st.one_of(
        st.tuples(inner, st.sampled_from("/ ! | + * div idiv mod = &lt; eq is to || and except ,".split()), inner).map(
            lambda parts: "({}) {} ({})".format(*parts)
        ),
        st.tuples(inner, inner).map(lambda parts: "({})[{}]".format(*parts)),
        st.tuples(st.sampled_from(NAMES.split()), st.lists(inner, min_size=1, max_size=3).map(", ".join)).map(
            lambda parts: "{}({})".format(*parts)
        ),
    ),
    max_leaves=6,
)


@given(EXPRESSIONS)
def test_any_expression_gives_a_value_or_a_located_error(tmp_path_factory, expression):
    declarations = f'<nbst:template match="article">{value_of(expression)}</nbst:template>'
    declarations += '<nbst:variable name="books" select="1, 2"/>'
    try:
        outcome = render(tmp_path_factory.getbasetemp(), declarations).text[:3]
    except bibxml.BibxmlError as error:
        outcome = error.diagnostic.location.line
    assert outcome in ("[1]", 2)


def test_a_step_from_text_is_reported_in_the_imported_template_that_takes_it(tmp_path):
    write_style(tmp_path / "base.nbst", '<nbst:template name="t"><nbst:value-of select="title"/></nbst:template>')
    override = '<nbst:import href="base"/>\n<nbst:template name="t"><nbst:apply-imports/></nbst:template>'
    location = failure(tmp_path, override + '<nbst:sort select="1 ! t()"/>').location
    assert (location.file, location.line) == (str(tmp_path / "base.nbst"), 2)


def test_a_function_that_steps_only_from_nodes_may_be_called_on_text(tmp_path):
    function = '<nbst:function name="f" select="if (in-entry()) then year else ."/>'
    template = f"""<nbst:template match="/">{value_of("(*/*, 'x') ! f()")}</nbst:template>"""
    assert render(tmp_path, function + template).text == "1999 2004 x\n"
