import re

import pytest

from tests.pipeline.support import BOMB, bibxml, unvisited_server, write
from tests.support import ROOT, shared

RNG = 'xmlns="http://relaxng.org/ns/structure/1.0" datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes"'
XS = 'xmlns="http://www.w3.org/2001/XMLSchema"'
SCH = 'xmlns="http://purl.oclc.org/dsdl/schematron"'
SCHEMAS = {
    "s.rng": f"""<element name="list" {RNG}><zeroOrMore>
        <element name="item"><attribute name="id"/><element name="year"><text/></element></element>
        </zeroOrMore></element>""",
    "s.xsd": f"""<schema {XS}><element name="list"><complexType><sequence>
        <element name="item" minOccurs="0" maxOccurs="unbounded"><complexType>
        <sequence><element name="year"/></sequence><attribute name="id" use="required"/>
        </complexType></element></sequence></complexType></element></schema>""",
    "s.dtd": """<!-- SYSTEM "none" --><!ELEMENT list (item*)> <!ELEMENT item (year)> <!ELEMENT year (#PCDATA)>
        <!ATTLIST item id CDATA #REQUIRED>""",
    "s.sch": f"""<schema {SCH}><pattern><rule context="list/*">
        <assert test="@id">it needs an id</assert><report test="not(year)">it has no year</report>
        </rule></pattern></schema>""",
}
ITEM = '<item id="a"><year>1</year></item>\n'


def faults(*arguments):
    status, output, errors = bibxml("validate", *arguments)
    assert (status, output) == (1, "")
    return [(int(line), message) for line, message in re.findall(r"(?m)^\S+?:(\d+):\d+: error: (.*)", errors)]


@pytest.mark.parametrize("schema", SCHEMAS)
def test_every_faulty_record_is_reported_at_its_line(schema):
    write(schema, SCHEMAS[schema])
    assert bibxml("validate", write("a.xml", f"<list>{ITEM}</list>"), "--schema", schema) == (
        0, f"a.xml: valid against {schema}\n", "",
    )  # fmt: skip
    records = ["<item><year/></item>\n", "<stray/>\n", ITEM, "\n" * 70_000, '<item id="b"/>\n\n\n', ITEM]
    found = dict(faults(write("b.xml", f"<list>\n{''.join(records)}</list>"), "--schema", schema))
    assert found.keys() - {1} == {2, 3, 70_005}
    assert "id" in found[2]
    assert "year" in found[70_005]


def test_faults_of_a_tree_are_named():
    tree = """<bibliography>
        <book><year number="x">x</year></book>
        <book id="b"><title>A <emp>b</emp></title></book>
        <book id="c"><author><name><personname><last>N</last><first>K</first></personname></name></author></book>
        <book id="d">stray<title txe="a"/></book>
    </bibliography>"""
    assert faults(write("a.xml", tree)) == [
        (2, '<book> needs the attribute "id"'),
        (2, 'number="x" of <year> is not of the type integer'),
        (3, '<emp> cannot stand here in <title>; did you mean "emph"?'),
        (4, "<first> cannot stand here in <personname>; expected <junior>"),
        (5, '<book> cannot hold the text "stray" here'),
        (5, '<title> cannot have the attribute "txe" here'),
    ]


@pytest.mark.parametrize(("format", "schema"), [("xml", "tree"), ("bibtexml", "bibtexml"), ("endnote-xml", "endnote")])
def test_the_outermost_element_chooses_the_schema(format, schema):
    databases = (ROOT / "examples").glob("*.bib")
    assert bibxml("transform", *databases, "--xsl", "protect-capitals", "-t", format, "-o", "a.xml")[0] == 0
    assert bibxml("validate", "a.xml") == (0, f"a.xml: valid against {schema}\n", "")
    assert faults("a.xml", "--schema", "nbst")[0][1].endswith("cannot be the outermost element; expected <bst>")


def test_mods_needs_its_schema():
    valid, faulty = (
        shared("data/formats/mods/loc-2010045158.xml"),
        shared("data/formats/mods/jabref-ModsCollection.xml"),
    )
    status, _, errors = bibxml("validate", valid)
    assert (status, "--schema" in errors) == (2, True)
    status, output, errors = bibxml("validate", faulty, valid, "--schema", valid.with_name("mods-3-8-lxml.xsd"))
    assert (status, output.startswith(f"{valid}: valid")) == (1, True)
    assert f"{faulty}:100:4: error: <physicalLocation>: This element is not expected" in errors


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("s.rnc", "", "compact syntax"),
        ("s.json", "", "a schema is tree, bibtexml"),
        ("s.rng", "<a/>", "not RELAX NG"),
        ("s.xsd", "<a", "not well-formed"),
        ("s.rng", f'<grammar {RNG}>\n<start><ref name="x"/></start></grammar>', "s.rng:2: .*faulty.* x "),
        ("s.xsd", f'<schema {XS}>\n<element name="a" type="no"/></schema>', "s.xsd:2: .*faulty"),
        ("s.dtd", "\n<!ELEMENT a (b,>", "s.dtd:2: .*faulty"),
        ("s.sch", f"<schema {SCH}><rule/></schema>", "s.sch.*faulty.*rule"),
        ("s.sch", f'<schema {SCH} queryBinding="xslt2"/>', "XPath 1.0"),
        ("s.sch", f'<schema {SCH}><pattern><rule context="*"><assert test="1 +"/></rule></pattern></schema>', r"1 \+"),
        ("s.rng", f'<externalRef {RNG} href="SERVER/a"/>', "s.rng:1: .*only local files"),
        ("s.xsd", f'<schema {XS}><import namespace="n" schemaLocation="SERVER/a"/></schema>', "only local files"),
        ("s.xsd", f'<schema {XS}><include schemaLocation="entity.xml"/></schema>', "entity.xml:1.*external entity"),
        ("s.dtd", '<!ENTITY % e SYSTEM "SERVER/a"> %e;', "external entity"),
        ("s.sch", SCHEMAS["s.sch"].replace("@id", "document('SERVER/a')"), "only local files"),
        ("s.sch", SCHEMAS["s.sch"].replace("@id", "document('entity.xml')"), "external entity"),
    ],
    ids=range(16),
)
def test_a_schema_that_cannot_be_used(name, text, message):
    write("entity.xml", '<!DOCTYPE a [<!ENTITY e SYSTEM "refs.bib">]><a>&e;</a>')
    with unvisited_server() as server:
        schema = write(name, text.replace("SERVER", server))
        status, output, errors = bibxml("validate", write("a.xml", f"<list>{ITEM}</list>"), "--schema", schema)
    assert (status, output) == (2, "")
    assert re.search(message, errors)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("@misc{a}", "a.xml:1: error: this file is not XML"),
        ("<bibliography>\n<a></bibliography>", r"a.xml:2:\d+: error: this is not well-formed"),
        ("<bibliography>\n\x0c</bibliography>", "a.xml:2:1: error: XML forbids this control character\n"),
        (BOMB, "entity bomb"),
    ],
    ids=range(4),
)
def test_a_file_that_is_no_sound_xml_does_not_stop_the_others(text, message):
    status, output, errors = bibxml("validate", write("a.xml", text), "-", stdin="<bibliography/>")
    assert (status, output) == (1, "<stdin>: valid against tree\n")
    assert re.search(message, errors)
