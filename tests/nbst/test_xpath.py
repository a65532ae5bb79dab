"""Compiled expressions beside elementpath, which is the reference for their meaning."""

import random
from xml.sax.saxutils import quoteattr

import pytest

import bibxml
from tests.support import write_style

BIB = bibxml.parse(r"""
@article{a, author={Ann de Lee and Bo Ek and others}, title={On {DNA} in \emph{Murex} $x$},
  year=1999, volume=12, pages={3--7}}
@book{b, editor={{Tea Board}}, title={Tea}, year=2004, volume=3, month=mar}
@article{c, author={Cy Ono}, title={Zero}, year=2004}
""")
SHOW = "string-join(for $item in ({}) return string($item), '|')"


def evaluate(folder, expressions, delegated):
    # "treat as" changes no value, but only elementpath reads it.
    form = SHOW.replace("({})", "(({}) treat as item()*)") if delegated else SHOW
    body = "".join(
        f"<nbst:value-of select={quoteattr(form.format(source))}/><nbst:text>&#10;</nbst:text>"
        for source in expressions
    )
    style = write_style(folder / "x.nbst", f"""
        <nbst:variable name="n" select="2"/>
        <nbst:function name="twice" select="concat($x, $x)"><nbst:param name="x"/></nbst:function>
        <nbst:function name="own.key" select="string(entry()/@id)"/>
        <nbst:template match="/"><nbst:for-each select="*/*[1]">{body}</nbst:for-each></nbst:template>""")  # fmt: skip
    text = bibxml.render(BIB, style, format="bbl").text
    return dict(zip(expressions, text.replace("\n  ", " ").split("\n")[:-1], strict=True))


VALUES = {
    "title": r"On {DNA} in \emph{Murex} $x$",
    "title/node()": r"On |{DNA}| in |\emph{Murex}| |$x$",
    "title/asitis/text()": "DNA",
    "author/name/personname/(last | von)": "de|Lee|Ek",
    "author/*/name()": "name|name|others",
    "//last[1]": "Lee|Ek|Ono",
    "(//last)[last()]": "Ono",
    "../*[year > 2000]/@id": "b|c",
    "../*[position() = $n]/editor//orgname": "Tea Board",
    "following-sibling::*[1]/month/@number": "3",
    "../*[3]/preceding-sibling::*[1]/@id": "b",
    "../*[3]/(preceding-sibling::*)[1]/@id": "a",
    "title/emph/ancestor::*/name()": "bibliography|article|title",
    "../*/year except year": "2004|2004",
    "(pages | volume intersect *)/name()": "volume|pages",
    "pages/@last - pages/@first + 1": "5",
    "7 div 2, 7 idiv 2, 7 mod 2, -volume, 2 * 3 + 1": "3.5|3|1|-12|7",
    "volume = 12, volume = '12.0', volume != (12, 3), note = '', year = ../*/year": "true|false|true|false|true",
    "'a' lt 'b', 2 ge 3, title is title": "true|false|true",
    "if (note) then 1 else year || '!'": "1999!",
    "for $i in 1 to 2, $j in ('a', 'b') return concat($i, $j)": "1a|1b|2a|2b",
    "let $x := 2, $y := $x + 1 return $x * $y": "6",
    "some $e in ../* satisfies $e/month, every $e in ../* satisfies $e/month": "true|false",
    "(3, 1) ! (. + 1)": "4|2",
    "'a b' => upper-case() => translate('A ', 'x')": "xB",
    "substring('12345', 1.5, 2.6), substring('12345', 0, 3), substring('12345', 4)": "234|12|45",
    "substring-before('a-b', '-'), substring-after('a-b', '-'), substring-before('a', 'x')": "a|b|",
    "contains(title, 'DNA'), starts-with(title, 'x'), ends-with(year, '9')": "true|false|true",
    "normalize-space(' a  b '), string-length(year), lower-case('ÄB')": "a b|4|äb",
    "count(*), exists(note), empty(note), not(year), boolean('0'), number('x')": "5|false|true|false|true|NaN",
    "distinct-values(../*/year), index-of((5, 6, 5), 5)": "1999|2004|1|3",
    "reverse(1 to 3), subsequence(1 to 5, 2, 2), head((8, 9)), tail((8, 9))": "3|2|1|2|3|8|9",
    "sum(../*/volume), max(../*/year), min(('b', 'a'))": "15|2004|a",
    "abs(-2), floor(2.7), ceiling(2.1), round(2.5)": "2|2|3|3",
    "string-to-codepoints('Ab'), codepoints-to-string((65, 98))": "65|98|Ab",
    r"matches(pages, '^\d+-'), replace('ab', '(a)(b)', '$2$1'), tokenize('a, b', ',\s*')": "true|ba|a|b",
    "'it''s', \"a\"\"b\"": "it's|a\"b",
    "../*[own.key() = 'b']/twice(year), ../*[year = current()/year]/@id": "20042004|a",
    "format-name(author, '{ll}, {f.}', 2), purify(title/asitis), term('page', 2)": "Ek, B.|DNA|pages",
}  # fmt: skip


@pytest.mark.parametrize("delegated", [False, True])
def test_values(tmp_path, delegated):
    assert evaluate(tmp_path, list(VALUES), delegated) == VALUES


def random_path(chance, depth=0):
    axes = [
        "",
        "",
        "",
        "descendant::",
        "ancestor::",
        "following-sibling::",
        "preceding-sibling::",
        "descendant-or-self::",
    ]
    tests = ["*", "*", "*", "node()", "name", "year", "title", "last", "article"]
    steps = []
    for _ in range(chance.randint(1, 3)):
        predicates = ["", "", "", "[1]", "[2]", "[last()]", "[position() > 1]", "[@id]"]
        if depth < 1:
            predicates += [f"[{random_path(chance, 1)}]", f"[not({random_path(chance, 1)})]"]
        steps.append(chance.choice(axes) + chance.choice(tests) + chance.choice(predicates))
    return chance.choice(["", "", "../", "../*/", ".//"]) + "/".join(steps)


def test_random_paths_agree(tmp_path):
    chance = random.Random(0)
    # elementpath leaves some results of reverse axes out of document order, which a union restores.
    paths = list({f"({random_path(chance)} | ()) ! concat(name(), string-length())": 0 for _ in range(400)})
    compiled = evaluate(tmp_path, paths, delegated=False)
    assert compiled == evaluate(tmp_path, paths, delegated=True)
    assert sum(map(bool, compiled.values())) > 50


def test_what_is_not_compiled_still_works(tmp_path):
    values = {
        "format-integer(xs:integer(volume), 'I')": "XII",
        "format-number(1234.5, '#,##0.00')": "1,234.50",
        "map { 'a': 'first' }(string(@id))": "first",
        "sort(../*, (), function($e) { -$e/volume })[@id != 'c']/twice(@id)": "aa|bb",
        "../*[year castable as xs:integer][2]/title (: comment :)": "Tea",
        "following::year": "2004|2004",
        "avg(../*/volume)": "7.5",
    }
    assert evaluate(tmp_path, list(values), delegated=False) == values


def test_text_that_is_no_number_compares_false_instead_of_failing(tmp_path):
    assert list(evaluate(tmp_path, ["title > 1, title = 1, title + 1"], delegated=False).values()) == [
        "false|false|NaN"
    ]
