"""The codes, spans and hints of what validation and stylesheets report."""

from pathlib import Path

import pytest

from bibxml import BibxmlError
from bibxml.diagnostics import Report
from bibxml.pipeline.schemas import read_schema
from bibxml.pipeline.sheets import read_sheet
from bibxml.pipeline.validation import Document
from bibxml.pipeline.worker import run_sheet
from tests.pipeline.support import write

SCHEMA = """<element name="list" xmlns="http://relaxng.org/ns/structure/1.0">
    <optional><element name="item"><empty/></element></optional></element>"""
SHEET = """<xsl:stylesheet version="{}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <xsl:template match="/">{}</xsl:template></xsl:stylesheet>"""


def test_an_invalid_element_has_its_start_tag_as_the_span():
    report = Report()
    Document(b'<list>\n  <iten a=">"\n    b="">x</iten></list>', "d.xml", report).validate(
        read_schema(write("s.rng", SCHEMA), report)
    )
    [fault] = report
    assert (fault.code, fault.hint) == ("invalid-xml", 'did you mean "item"?')
    assert (str(fault.span.start), str(fault.span.end)) == ("d.xml:2:3", "d.xml:3:10")


def test_validation_does_not_say_that_a_character_is_replaced():
    Document(b"<list>\x01\x02</list>", "d.xml", report := Report())
    assert [(each.code, each.message) for each in report] == [
        ("control-character", "XML forbids this control character")
    ]


@pytest.mark.parametrize(
    ("version", "body", "code", "hint"),
    [
        ("1.0", '<xsl:value-off select="."/>', "xslt", 'did you mean "value-of"?'),
        ("1.0", "<xsl:copy-of select=\"document('absent.xml')\"/>", "unreadable-file", None),
        ("1.0", '<xsl:message terminate="yes">no; never</xsl:message>', "xslt-message", None),
        ("2.0", '<xsl:message terminate="yes">no; never</xsl:message>', "xslt-message", None),
        ("2.0", '<xsl:value-of select="1 +"/>', "xslt", None),
    ],
)
def test_the_parts_come_back_from_the_process_of_a_sheet(version, body, code, hint):
    if version != "1.0":
        pytest.importorskip("saxonche")
    sheet = read_sheet(write("s.xsl", SHEET.format(version, body)), Report())
    with pytest.raises(BibxmlError) as raised:
        run_sheet(sheet, b"<a/>", {}, False, Path(), Report())
    assert (raised.value.diagnostic.code, raised.value.diagnostic.hint) == (code, hint)
