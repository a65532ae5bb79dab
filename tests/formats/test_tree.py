import pytest
from lxml import etree

import bibxml
from tests.support import ROOT

SCHEMA = etree.RelaxNG(file=str(ROOT / "schemas" / "tree.rng"))


def tree_of(bibliography, folder):
    bibxml.write(bibliography, folder / "tree.xml")
    tree = etree.parse(str(folder / "tree.xml"))
    SCHEMA.assertValid(tree)
    return tree


@pytest.mark.parametrize(
    ("field", "xml"),
    [
        ("title={O'Neil's text}", "<title>O'Neil's text</title>"),
        ("title={R&D}", '<title tex="R&amp;D">R&amp;D</title>'),
        ("journal=cacm", '<journal source="cacm">Communications of the ACM</journal>'),
        ("language={German and en-GB}", '<language tag="de en-GB">German and en-GB</language>'),
        (
            "author={Al with Bo}",
            '<author tex="Al with Bo"><name><personname><last>Al</last></personname></name>'
            "<with><name><personname><last>Bo</last></personname></name></with></author>",
        ),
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
        ("date={2021-03/2022}", '<date years="2021–2022" year="2021" month="3" end-year="2022">2021-03/2022</date>'),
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
    assert ("digest" in element.attrib) == ("tex" in element.attrib)
    element.attrib.pop("digest", None)
    assert etree.tostring(element, encoding="unicode", with_tail=False) == xml


def test_repeats_odd_types_and_forbidden_characters_survive(tmp_path):
    bib = bibxml.parse("@a+b{2020:x, note={1}, note={2\x01}} @misc{2020:x}")
    assert "control character" in bibxml.write(bib, tmp_path / "a.xml")[0].message
    tree = tree_of(bib, tmp_path)
    assert tree.xpath("*/@id | */@type | */note/text()") == ["2020:x", "a+b", "1", "2\ufffd", "2020:x"]


def test_the_digest_of_a_stored_file_still_holds():
    """The TeX is not what the text would give, so only the digest can keep it."""
    content = '<emph>A <asitis>B</asitis></emph> <bold>c</bold> <math tex="$x^2$">x²</math>'
    tree = f'<bibliography><misc id="k"><title tex="stored" digest="9e934bae">{content}</title></misc></bibliography>'
    assert bibxml.parse(tree)["k"].fields["title"].tex == "stored"


@pytest.mark.parametrize(
    ("child", "parent", "inherited"),
    [
        (
            "@inproceedings{k, title={A},",
            "@proceedings{p, title={B}, year=1, doi={10.1/x}}",
            {"booktitle": "B", "year": "1"},
        ),
        (
            "@inproceedings{k, title={A}, date={2},",
            "@proceedings{p, title={B}, booktitle={C}, year=1}",
            {"booktitle": "B"},
        ),
        ("@inbook{k, chapter=1,", "@book{p, title={B}}", {"title": "B"}),
        (
            "@book{k, title={A},",
            "@mvbook{p, title={B}, xdata={x}} @xdata{x, note={N}}",
            {"maintitle": "B", "note": "N"},
        ),
        ("@article{k, title={A},", "@periodical{p, title={B}, crossref={k}}", {"journaltitle": "B"}),
    ],
)
def test_inherited_fields_are_marked(tmp_path, child, parent, inherited):
    tree = tree_of(bibxml.parse(f"{child} crossref={{p}}}} {parent}"), tmp_path)
    assert {field.tag: field.text for field in tree.xpath("*[1]/*[@inherited = 'p']")} == inherited
