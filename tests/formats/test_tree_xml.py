import pytest
from lxml import etree

import bibxml
from tests.support import ROOT, shared, tex_file

SCHEMA = etree.RelaxNG(file=str(ROOT / "schemas" / "tree.rng"))


def tree_of(bibliography, folder):
    bibxml.write(bibliography, folder / "tree.xml")
    tree = etree.parse(str(folder / "tree.xml"))
    SCHEMA.assertValid(tree)
    return tree


@pytest.mark.parametrize(
    ("field", "xml"),
    [
        ("title={Plain <&> text}", "<title>Plain &lt;&amp;&gt; text</title>"),
        (
            r"title={Gr\"une {T\"{u}ren}}",
            r'<title tex="Gr\&quot;une {T\&quot;{u}ren}">Grüne <asitis>Türen</asitis></title>',
        ),
        (
            r"title={\emph{A {B}} {\bf c} $x^2$}",
            r'<title tex="\emph{A {B}} {\bf c} $x^2$"><emph>A <asitis>B</asitis></emph> <bold>c</bold> '
            '<math tex="$x^2$">x²</math></title>',
        ),
        (r"url={http://x/~a\_b--c}", r'<url tex="http://x/~a\_b--c">http://x/~a_b--c</url>'),
        ("month=mar", '<month number="3" source="mar">March</month>'),
        ("pages={3--7}", '<pages first="3" last="7" tex="3--7">3–7</pages>'),
        ("date={2021-03/2022}", '<date year="2021" month="3" end-year="2022">2021-03/2022</date>'),
        ("Odd (Name)={x}", '<field name="odd (name)">x</field>'),
        ("note={}", "<note/>"),
        (
            "author={de Wit, Jr., P. and {A and B} and others}",
            '<author tex="de Wit, Jr., P. and {A and B} and others"><name><personname><first>P.</first><von>de</von>'
            "<last>Wit</last><junior>Jr.</junior></personname></name>"
            "<name><orgname>A and B</orgname></name><others/></author>",
        ),
    ],
)
def test_field(tmp_path, field, xml):
    [element] = tree_of(bibxml.parse(f"@misc{{k, {field}}}"), tmp_path).xpath("/bibliography/misc[@id='k']/*")
    assert etree.tostring(element, encoding="unicode", with_tail=False) == xml


def test_repeats_odd_types_and_forbidden_characters_survive(tmp_path):
    bib = bibxml.parse("@a+b{2020:x, note={1}, note={2\x01}} @misc{2020:x}")
    assert "control character" in bibxml.write(bib, tmp_path / "a.xml")[0].message
    tree = tree_of(bib, tmp_path)
    assert tree.xpath("*/@id | */@type | */note/text()") == ["2020:x", "a+b", "1", "2\ufffd", "2020:x"]


@pytest.mark.parametrize("name", ["texbook3.bib", "biblatex-examples.bib", "zh-gbt7714.bib"])
def test_real_databases_are_valid_and_keep_their_tex(tmp_path, name):
    bib = bibxml.read(shared(f"data/bib/{name}") if name.startswith("zh") else tex_file(name))
    for entry, element in zip(bib, tree_of(bib, tmp_path).getroot(), strict=True):
        written = {field.tag: field.get("tex", field.xpath("string()")) for field in reversed(element)}
        assert written == {name: field.tex for name, field in entry.fields.items()}
