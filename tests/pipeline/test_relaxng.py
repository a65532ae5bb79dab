"""libxml2 is the oracle of what is valid."""

import random
from copy import deepcopy

import pytest
from lxml import etree

from bibxml.diagnostics import Report
from bibxml.pipeline.schemas import read_schema
from tests.pipeline.support import bibxml, write
from tests.support import ROOT

START = """<grammar xmlns="http://relaxng.org/ns/structure/1.0" xmlns:x="urn:x"
  datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes">"""
BASE = """<start><notAllowed/></start>
  <define name="part"><element name="replaced"><empty/></element></define>
  <div><define name="extra" combine="interleave">
    <optional><element name="x:b"><text/></element></optional></define></div>
"""
MAIN = """<include href="lib/base.rng" ns="urn:d">
    <start><element name="root"><oneOrMore><ref name="part"/></oneOrMore></element></start>
    <define name="part"><element name="p">
      <attribute name="k"><value>1</value></attribute><ref name="extra"/></element></define>
  </include>
  <define name="extra" combine="interleave"><element name="a"><externalRef href="lib/number.rng"/></element></define>
  <define name="part" combine="choice"><element name="p" ns="urn:d">
    <attribute name="k"><list><oneOrMore><data type="boolean"/></oneOrMore><value>end</value></list></attribute>
    <grammar><start><mixed><zeroOrMore><parentRef name="any"/></zeroOrMore></mixed></start></grammar>
  </element></define>
  <define name="any"><element>
    <anyName><except><nsName ns="urn:x"/><name>a</name></except></anyName>
    <optional><attribute name="xml:lang"/></optional><empty/>
  </element></define>
"""
NUMBER = """<start><data type="integer"><param name="maxInclusive">9</param>
  <except><value type="integer">1</value></except></data></start>"""
SAMPLE = """<root xmlns="urn:d" xmlns:x="urn:x"><p k="1"><x:b>t</x:b><a xmlns=""> <!-- c -->2</a></p>
  <p k="true 0 end">t<q xml:lang="de"/>u<r/></p><p k=" 1 "><a xmlns="">9</a></p></root>"""


def damaged(root, chance):
    root = deepcopy(root)
    elements = list(root.iter("*"))
    victim, other = chance.choice(elements[1:]), chance.choice(elements)
    match chance.randrange(7):
        case 0:
            victim.getparent().remove(victim)
        case 1:
            victim.tag = other.tag
        case 2:
            victim.attrib.clear()
        case 3:
            victim.attrib.update(dict(other.attrib))
        case 4:
            victim.text = chance.choice(["", " ", "1", "3", "10", "word"])
        case 5:
            victim.insert(chance.randint(0, len(victim)), deepcopy(other))
        case 6:
            victim.attrib.update(dict.fromkeys(victim.keys()[:1], chance.choice(["1", "end", "0 end", "word"])))
    return root


def sample(name):
    if name == "nbst":
        return str(ROOT / "schemas/nbst.rng"), etree.parse(ROOT / "styles-nbst/alpha.nbst").getroot()
    if name == "tree":
        tree = bibxml("query", "/", ROOT / "examples/multilingual.bib")[1]
        return str(ROOT / "schemas/tree.rng"), etree.fromstring(tree)
    for file, body in {"s.rng": MAIN, "lib/base.rng": BASE, "lib/number.rng": NUMBER}.items():
        write(file, f"{START}{body}</grammar>")
    return "s.rng", etree.fromstring(SAMPLE)


@pytest.mark.parametrize("name", ["tree", "nbst", "every construct"])
def test_damaged_documents_are_judged_as_libxml2_does(name):
    path, root = sample(name)
    schema, oracle, chance, verdicts = read_schema(path, Report()), etree.RelaxNG(file=path), random.Random(1), set()
    assert schema(root) == []
    for _ in range(400):
        document = damaged(root, chance)
        faults = schema(document)
        assert oracle.validate(document) == (not faults), (faults, etree.tostring(document))
        verdicts.add(not faults)
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    ("content", "messages"),
    [
        ("<b/><c>1</c>", ["expected <a> before <b>"]),
        ("<a/><b/>", ["<r> is incomplete: expected <c>"]),
        ("<a/><b/><c/>", ["<c> is incomplete: expected text that is of the type integer"]),
        ("<a/><b/><c>x</c>", ['"x" in <c> is not of the type integer']),
        ('<a/><b/><c xmlns="urn:x"/>', ["<c> cannot stand here in <r>; it must be in no namespace"]),
    ],
)
def test_one_fault_gets_one_message(content, messages):
    empty = "".join(f'<element name="{name}"><empty/></element>' for name in "ab")
    body = f'<start><element name="r">{empty}<element name="c"><data type="integer"/></element></element></start>'
    schema = read_schema(write("s.rng", f"{START}{body}</grammar>"), Report())
    faults = schema(etree.fromstring(f"<r>{content}</r>"))
    assert ["; ".join(filter(None, (problem, hint))) for _, problem, hint in faults] == messages
