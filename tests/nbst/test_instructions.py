import re

import pytest

import bibxml
from tests.nbst.support import render, written
from tests.support import bibtex, messages, write_style


def nbst(text):
    """Spare the tests the prefix."""
    return re.sub(r"<(/?)(?=[a-z])", r"<\1nbst:", text)


@pytest.mark.parametrize(
    ("body", "tex"),
    [
        ('<value-of select="year, title/emph" separator="/"/>', r"1999/\emph{Murex}"),
        ("\n  a\n  b <text> c </text>\n", "a b  c"),
        ('<if test="note">x</if><if test="year">y</if>', "y"),
        ('<choose><when test="note">x</when><when test="year">y</when><otherwise>z</otherwise></choose>', "y"),
        ('<for-each select="../*"><sort select="year" order="descending"/><value-of select="@id"/></for-each>', "ba"),
        (
            '<for-each select="10, 9, \'x\'"><sort data-type="number"/><value-of select="., position()"/>;</for-each>',
            "x 1;9 2;10 3;",
        ),
        (
            '<variable name="v" select="1"/><if test="$v"><variable name="v">2</variable></if><value-of select="$v"/>',
            "1",
        ),
        ('<term name="page" count="2"/> / <term name="month-{month/@number}-short"/>', "pages / Mar."),
        ('<join><value-of select="note"/><text> </text>\na<if test="year">b<text>c</text></if></join>', "abc"),
        (
            '<join separator="; " last-separator=" or ">'
            '<for-each select="1 to 3"><value-of select="."/></for-each></join>',
            "1; 2 or 3",
        ),
        ('<join prefix="(" suffix=")"><value-of select="note"/></join><join prefix="{{{year}}}">x</join>', "{1999}x"),
        (
            '<join separator=". " suffix="."><value-of select="journal"/><text>Ed.</text><text>Why?</text></join>',
            "J. Tea. Ed. Why?",
        ),
        ("<sentence><text>a</text><text>b</text></sentence><sentence/><sentence>c!</sentence>", "a, b. c!"),
        (
            "<block><emph>a.</emph></block><block/><block>b<sentence>c</sentence>d</block>",
            "{\\em a.}\n\\newblock b. c. d.",
        ),
        ("<sentence><quote>Why?</quote></sentence><sentence><quote>So</quote></sentence>", "``Why?'' ``So''."),
        ("<block><bold><sentence>a</sentence></bold><text>b</text></block>", r"\textbf{a.} b."),
        (
            '<block>In <value-of select="year"/> (<value-of select="month"/>)\n<text>a</text>\nb</block>',
            "In 1999 (March), a, b.",
        ),
        ("<join><group><text>a</text><text>b</text></group><text>c</text></join>", "ab, c"),
        ("Note: <sentence>a</sentence>", "Note: a."),
        (
            '<variable name="v"><sentence>a</sentence><sentence>b</sentence></variable>'
            '<value-of select="string-length($v)"/>',
            "5",
        ),
        ('<emph><value-of select="note"/></emph><small-caps>a</small-caps><class name="c">b</class>', r"\textsc{a}b"),
        (r'<case to="sentence">A $N$-Body \LaTeX\ {DNA}: The {\AA}s</case>', r"A $N$-body \LaTeX\ {DNA}: The {\aa}s"),
        (r'<case to="lower" words-only="false()">$N$ \LaTeX</case>', r"$n$ \latex"),
        (
            '<link href="http://x/a%20b#c">t</link><link href="http://x/a b"/>',
            r"\href{http://x/a\%20b\#c}{t}\url{http://x/a%20b}",
        ),
        (
            '<link href="javascript:a_b">t</link>,<link href="javascript:a_b"/><link href="{note}"/>',
            r"t,javascript:a\_b",
        ),
        ('<cite select="../*/@id"/>', r"\cite{a,b}"),
        ('<apply-templates select="title"/>', r"Why \emph{Murex} and {DNA}?"),
        ('<value-of select="$document-language, $output-format"/>', "english bbl"),
    ],
)
def test_instruction(tmp_path, body, tex):
    assert written(tmp_path, nbst(body)) == tex


@pytest.mark.parametrize(
    ("names", "attributes", "tex"),
    [
        ("A", "", "A"),
        ("A and B", "", "A and B"),
        ("A and B and C", "", "A, B, and C"),
        ("A and others", "", "A et~al."),
        ("A and B and others", "", "A, B, et~al."),
        ("A and B and C", r'serial-comma="no" and="\&amp;" separator="; "', r"A; B \& C"),
        ("A and B and C", 'and=""', "A, B, C"),
        ("A and B and C", 'max="2"', "A et~al."),
        ("A and B and C", 'max="3"', "A, B, and C"),
        ("A and B and C", 'max="2" keep="2" et-al="u.a."', "A, B, u.a."),
        ("de Wit, Jr., Piet", "", "Piet de Wit, Jr."),
    ],
)
def test_names(tmp_path, names, attributes, tex):
    body = f'<nbst:names select="director" {attributes}/>'
    assert written(tmp_path, body, bib=f"@film{{a, director={{{names}}}}}") == tex


@pytest.mark.parametrize(
    ("templates", "tex"),
    [
        (
            '<template match="article/year">1</template><template match="year">2</template>'
            '<template match="*">3</template>',
            "1",
        ),
        ('<template match="year">1</template><template match="*" priority="1">2</template>', "2"),
        ('<template match="year">1</template><template match="year">2</template>', "2"),
        ('<template match="/bibliography//year[. = 1999]">1</template><template match="book/year">2</template>', "1"),
        ('<template match="*[last()]">1</template><template match="*[1]">2</template>', "1"),
        ('<template match="year" mode="other">1</template>', "1999"),
        ('<template match="year/text()">(<value-of select="."/>)</template>', "(1999)"),
        ('<template match="year"><apply-templates select="@*"/></template><template match="@number">n</template>', "n"),
        ('<template match="year[. castable as xs:integer]">1</template>', "1"),
    ],
)
def test_choice_of_template(tmp_path, templates, tex):
    assert written(tmp_path, '<nbst:apply-templates select="year"/>', nbst(templates)) == tex


def test_parameters_and_functions(tmp_path):
    declarations = """
        <template name="t"><param name="a">default</param><param name="b" select="$a"/>
          <value-of select="$a, $b"/></template>
        <function name="factorial"><param name="n" select="3"/>
          <if test="$n le 1"><result select="1"/></if><result select="$n * factorial($n - 1)"/></function>"""
    body = """<call-template name="t"/>,
        <call-template name="t"><with-param name="a" select="factorial()"/></call-template>,
        <value-of select="factorial(5)"/>"""
    assert written(tmp_path, nbst(body), nbst(declarations)) == "default default,6 6,120"


def test_languages(tmp_path):
    declarations = """
        <template name="t" language="french">fr-<term name="own"/>-<term name="and"/></template>
        <template name="t">any-<term name="own"/></template>
        <template match="year" language="french">an</template><template match="article/year">year</template>
        <define-term name="own" one="mine"/><define-term name="own" language="french" one="mien"/>"""
    body = """<join><call-template name="t"/><call-template name="t" use-language="French"/>
        <apply-templates select="year" use-language="french"/><apply-templates select="year"/></join>"""
    assert written(tmp_path, nbst(body), nbst(declarations)) == "any-mine, fr-mien-et, an, year"


def test_overriding_imported_parts(tmp_path):
    result = render(tmp_path, nbst("""
        <import href="plain"/>
        <template name="format.date"><bold><apply-imports/></bold></template>
        <template match="book"><apply-imports/><block>Lent</block></template>
        <template match="asitis">[<apply-imports/>]</template>
        <variable name="name.format" select="'{ll}'"/>
        <define-term name="and" one="+"/>
        <macro name="mar">III</macro>
        <sort select="year" order="descending"/>"""), format="markdown")  # fmt: skip
    assert result.text.splitlines() == [
        r"- \[1\] Ono. *Tea*. P, **2004**. Lent.",
        r"- \[2\] Lee + Ek. Why *Murex* and \[DNA\]? *J. Tea*, **III 1999**.",
    ]


def test_the_parts_of_a_name_can_have_templates(tmp_path):
    style = """<import href="plain"/><template match="name"><apply-templates/></template>
        <template match="last"><small-caps><apply-templates/></small-caps></template>"""
    assert r"Ann \textsc{Lee} and Bo \textsc{Ek}." in render(tmp_path, nbst(style), format="bbl").text


def test_addresses_are_not_taken_for_tex(tmp_path):
    body, bib = '<nbst:apply-templates select="url, doi"/>', "@misc{k, url={http://x/~a}, doi={10.1/a_b}}"
    assert written(tmp_path, body, bib=bib) == r"\url{http://x/~a}10.1/a\_b"


def test_modules_that_share_an_import_combine(tmp_path):
    for name in ("one", "two"):
        write_style(
            tmp_path / f"{name}.nbst",
            nbst(f'<import href="plain"/><template match="year"><apply-imports/>-{name}</template>'),
        )
    assert "P, 2004-one-two." in render(tmp_path, nbst('<import href="one"/><import href="two.nbst"/>')).text


def test_a_style_may_import_the_one_that_it_hides(tmp_path):
    style = write_style(tmp_path / "plain.nbst", nbst('<import href="plain"/><template match="year">Y</template>'))
    assert bibxml.render(bibxml.parse("@misc{a, key={k}, year=1}"), style).text == "[1] Y.\n"


def test_a_style_of_one_template_gives_a_whole_list(tmp_path):
    result = render(tmp_path, nbst('<template match="article"><value-of select="year"/></template>'))
    assert result.text == "[1] 1999\n[2] Cy Ono, Tea, P, 2004.\n"
    assert messages(result) == ["refs.bib:3:1: warning: the style has no template for @book, so its fields are listed"]


def test_suffixes_go_on_past_z(tmp_path):
    bib = "".join(f"@misc{{k{number}, author={{Lee}}, title={{{number:02}}}, year=2000}}" for number in range(29))
    labels = re.findall(r"\[Lee00(\w+)\]", render(tmp_path, '<nbst:import href="alpha"/>', bib).text)
    assert labels[24:] == ["y", "z", "aa", "ab", "ac"]


def test_fields_that_are_empty_or_have_no_xml_name(tmp_path):
    body = """<value-of select="name(), @type, count(note), count(field('note')), field('a b'), field[@name='a b']"/>"""
    assert written(tmp_path, nbst(body), bib="@c++{k, note={}, A b={x}}") == "entry c++ 0 1 x x"


def test_python_functions(tmp_path):
    functions = {"shout": lambda text, *more: f"{text.upper()}{more}", "pair": lambda: [1, 2]}
    body = """<nbst:value-of select="call('shout', journal, 3, ../*/year, note), sum(call('pair'))"/>"""
    assert written(tmp_path, body, functions=functions) == "J. TEA(3, ['1999', '2004'], '') 3"


def test_python_functions_from_an_entry_point(tmp_path, monkeypatch):
    (info := tmp_path / "extra-1.dist-info").mkdir()
    (info / "METADATA").write_text("Name: extra\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[bibxml.functions]\nwords = string:capwords\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert written(tmp_path, """<nbst:value-of select="call('words', 'a b')"/>""") == "A B"


def test_the_text_of_a_style_never_becomes_code(tmp_path):
    text = r"""'''")+__import__('os').getcwd()#{0}\N"""
    attribute = text.replace('"', "&quot;")
    declarations = f'<nbst:template name="{attribute}"><nbst:text>{text}</nbst:text></nbst:template>'
    assert written(tmp_path, f'<nbst:call-template name="{attribute}"/>', declarations) == text


def test_a_style_with_state_matches_the_bst_that_it_mirrors(tmp_path):
    """Passes, variables of each entry, loops, the stack and write: all that a translated style needs."""
    (tmp_path / "count.bst").write_text("""
        ENTRY {title} {vowels} {} INTEGERS {total} STRINGS {rest}
        FUNCTION {count} { title 'rest :=
          { rest empty$ #0 = } { rest #1 #1 substring$ "a" = vowels + 'vowels :=
            rest #2 global.max$ substring$ 'rest := } while$
          total vowels + 'total := }
        FUNCTION {show} { cite$ write$ ":" write$ vowels int.to.str$ write$ "/" total int.to.str$ * write$ newline$ }
        READ ITERATE {count} REVERSE {show}\n""")
    style = nbst("""
        <variable name="vowels" scope="entry" select="0"/><variable name="total" select="0"/>
        <template match="/">
          <for-each select="*/*">
            <variable name="rest" select="title"/>
            <while test="normalize-space($rest)">
              <assign name="vowels" select="$vowels + number(starts-with($rest, 'a'))"/>
              <assign name="rest" select="substring($rest, 2)"/>
            </while>
            <assign name="total" select="$total + $vowels"/><push select="@id"/>
          </for-each>
          <for-each select="reverse(*/*)">
            <pop name="key"/><write select="$key"/><write>:<value-of select="$vowels, $total" separator="/"/></write>
            <write><text>&#10;</text></write>
          </for-each>
        </template>""")
    bib = "@misc{x, title={banana}}\n@misc{y, title={tea}}"
    assert render(tmp_path, style, bib, format="bbl").text == bibtex(tmp_path, bib, "count")[0] == "y:1/4\nx:3/4\n"


def test_an_empty_stack_is_an_error_after_which_the_run_goes_on(tmp_path):
    result = render(tmp_path, nbst('<template match="article | book"><pop/>x</template>'))
    assert (result.text, messages(result)[0]) == (
        "[1] x\n[2] x\n",
        f"{tmp_path / 'own.nbst'}:2:39: error: You can't pop an empty literal stack",
    )


def test_a_template_can_be_called_in_an_expression(tmp_path):
    declarations = nbst("""
        <template name="twice"><param name="a"/><param name="b" select="'!'"/><value-of select="$a, $a, $b"/></template>
        <template name="half"><param name="n"/><result select="$n div 2"/></template>
        <template name="purify"><param name="text"/>(<value-of select="purify($text)"/>)</template>""")
    body = nbst(
        """<value-of select="twice(year), half(6) + 1, purify('a-b')"/>
        <value-of select="twice('x') cast as xs:string"/>"""
    )
    assert written(tmp_path, body, declarations) == "1999 1999 ! 4 (a b)x x !"


def test_a_function_hides_a_built_in_one_from_all_but_its_imports(tmp_path):
    write_style(tmp_path / "lower.nbst", nbst("""<function name="theirs" select="dashify('1-2')"/>"""))
    declarations = nbst("""<import href="lower"/><function name="dashify" select="'mine'"/>""")
    body = nbst("""<value-of select="dashify(), theirs(), dashify() cast as xs:string"/>""")
    assert written(tmp_path, body, declarations) == "mine 1--2 mine"


def test_an_alias_gives_entries_another_type_and_keeps_their_own(tmp_path):
    style = nbst("""<alias type="Book" like="article"/>
        <template match="article"><value-of select="name(), @type, count(../article)"/></template>""")
    assert render(tmp_path, style).text == "[1] article 2\n[2] article book 2\n"


def test_an_empty_label_numbers_the_entries_again(tmp_path):
    text = render(tmp_path, nbst('<import href="alpha"/><label/>'), format="bbl").text
    assert re.findall(r"\\bibitem.*", text) == [r"\bibitem{a}", r"\bibitem{b}"]


@pytest.mark.parametrize(
    ("lang", "quoted", "tex"),
    [
        ("en", "Tea", "``Tea,'' x; ``Tea''; ``Tea.''"),
        ("en", "Why?", "``Why?'' x; ``Why?''; ``Why?''"),
        ("en", "Harbours.", "``Harbours,'' x; ``Harbours.''; ``Harbours.''"),
        ("en-GB", "Tea", "`Tea', x; `Tea'; `Tea'."),
    ],
)
def test_a_quotation_takes_the_punctuation_that_is_joined_on_as_the_language_has_it(tmp_path, lang, quoted, tex):
    quote = f'<quote takes-punctuation="yes">{quoted}</quote>'
    body = nbst(f'<sentence separator="; "><join>{quote}<text>x</text></join>{quote}{quote}</sentence>')
    assert written(tmp_path, body, lang=lang) == tex


def test_the_left_of_a_comparison_runs_before_the_right_is_read(tmp_path):
    declarations = nbst("""<variable name="seen" select="()"/>
        <template name="see"><assign name="seen" select="year"/><value-of select="year"/></template>""")
    assert written(tmp_path, nbst('<value-of select="string(see()) = $seen"/>'), declarations) == "true"


def test_a_capital_spares_a_command_that_is_no_letter(tmp_path):
    body = nbst(r"""<value-of select="capitalize('{\noopsort{1973c}}1981'), capitalize('{\ae}on')"/>""")
    assert written(tmp_path, body) == r"{\noopsort{1973c}}1981 {\AE}on"


IS_RECENT = """<nbst:key name="Year" select="year > 2000"/>"""


def test_a_key_finds_the_entries_that_are_alike(tmp_path):
    assert written(tmp_path, """<nbst:value-of select="key('Year', 'true')/@id"/>""", IS_RECENT) == "b"


def test_a_key_that_is_not_declared_is_an_error_with_the_likely_name(tmp_path):
    with pytest.raises(bibxml.BibxmlError, match=r"own.nbst:2:.*there is no key \"Yeer\".*Year"):
        written(tmp_path, """<nbst:value-of select="key('Yeer', '')"/>""", IS_RECENT)
