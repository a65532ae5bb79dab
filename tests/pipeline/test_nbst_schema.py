import pytest
from lxml import etree

from bibxml.diagnostics import BibxmlError, Report
from bibxml.nbst import syntax
from bibxml.nbst.parser import parse_style
from tests.pipeline.support import bibxml
from tests.support import ROOT, tex_file, write_style

SCHEMA = etree.parse(ROOT / "schemas/nbst.rng")
PREFIXES = {"r": "http://relaxng.org/ns/structure/1.0", "a": "http://relaxng.org/ns/compatibility/annotations/1.0"}


def within(pattern, kind, is_required=True):
    """The elements or attributes that a pattern allows, each with whether it is required."""
    for child in pattern.iterchildren("{*}*"):
        name = etree.QName(child).localname
        if name == kind and child.get("name"):
            yield child, is_required
        elif name == "ref":
            [definition] = SCHEMA.xpath("r:define[@name = $name]", name=child.get("name"), namespaces=PREFIXES)
            yield from within(definition, kind, is_required)
        elif name not in ("element", "attribute"):
            yield from within(child, kind, is_required and name not in ("optional", "choice", "zeroOrMore"))


def test_the_schema_has_the_grammar_of_the_parser():
    waiting, seen = [(SCHEMA.find("r:define/r:element", PREFIXES), syntax.ROOT)], set()
    for element, form in waiting:
        attributes = list(within(element, "attribute"))
        assert {each.get("name") + "!" * needed for each, needed in attributes} == set(form.attributes.split())
        for attribute, _ in attributes:
            values = attribute.xpath(".//r:value/text()", namespaces=PREFIXES)
            assert tuple(values) == syntax.CHOICES.get(attribute.get("name"), ())
        forms = {name: (syntax.DECLARATIONS if form is syntax.ROOT else syntax.PARTS)[name] for name in form.children}
        forms |= syntax.INSTRUCTIONS if form.has_body else {}
        children = {child.get("name"): child for child, _ in within(element, "element")}
        assert children.keys() == forms.keys()
        waiting += [(child, forms[name]) for name, child in children.items() if child not in seen]
        seen.update(children.values())
    assert {each.get("name") for each in seen} == {*syntax.DECLARATIONS, *syntax.INSTRUCTIONS, *syntax.PARTS}


def test_everything_is_documented():
    assert SCHEMA.xpath("(//r:element | //r:attribute)[not(a:documentation)]/@name", namespaces=PREFIXES) == []


def test_shipped_styles_are_valid():
    styles = [*(ROOT / "styles-nbst").rglob("*.nbst"), *(ROOT / "examples").rglob("*.nbst")]
    assert bibxml("validate", *styles) == (0, "".join(f"{style}: valid against nbst\n" for style in styles), "")


@pytest.mark.parametrize("name", ["plain", "alpha", "plainnat", "amsalpha", "IEEEtran"])
def test_translations_are_valid(name):
    assert bibxml("translate", tex_file(f"{name}.bst"), "-o", "s.nbst")[0] == 0
    assert bibxml("validate", "s.nbst") == (0, "s.nbst: valid against nbst\n", "")


@pytest.mark.parametrize(
    ("declaration", "message"),
    [
        ("<nbst:template/>", '<nbst:template> needs the attribute "match" or "name"'),
        ('<nbst:template name="a"><nbst:bolt/></nbst:template>', 'did you mean "bold"?'),
        ('<nbst:template name="a"><nbst:bold/><nbst:param name="p"/></nbst:template>', "<nbst:param> cannot stand"),
        ('<nbst:template name="a"><nbst:choose/></nbst:template>', "expected <when>"),
        ('<nbst:sort order="up"/>', 'order="up" of <nbst:sort> is not "ascending" or "descending"'),
        ('<nbst:variable name="v" select="1">2</nbst:variable>', 'cannot hold the text "2"'),
        ('<nbst:variable name="1st"/>', 'name="1st"'),
    ],
)
def test_the_schema_refuses_what_the_parser_does(declaration, message):
    style = write_style("s.nbst", declaration)
    with pytest.raises(BibxmlError):
        parse_style(style.read_bytes(), style.name, Report())
    status, _, errors = bibxml("validate", style)
    assert (status, errors[:9], errors.count("\n"), message in errors) == (1, "s.nbst:2:", 1, True)
