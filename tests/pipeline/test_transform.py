import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.pipeline.support import BIB, BOMB, bibxml, unvisited_server, write
from tests.support import ROOT, command

XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"'
TEXT = '<xsl:output method="text"/>'
COPY = '<xsl:copy-of select="."/>'
FURTHER = {"1.0": "exsl:document", "3.0": "xsl:result-document"}

both = pytest.mark.parametrize("version", ["1.0", "3.0"])


def sheet(version, body, top="", name="s.xsl"):
    """`top` is on line 2, and `body` on line 4."""
    extension = 'xmlns:exsl="http://exslt.org/common" extension-element-prefixes="exsl"'
    start = f'<xsl:stylesheet version="{version}" {XSL} {extension}>'
    return write(name, f'{start}\n{top}\n<xsl:template match="/">\n{body}\n</xsl:template></xsl:stylesheet>')


def value(expression):
    return f'<xsl:value-of select="{expression}"/>'


def transform(name, *options):
    return bibxml("transform", "refs.bib", "--xsl", name, *options)


def failure(name, *options):
    status, output, errors = transform(name, *options)
    assert (status, output) == (1, "")
    assert all(re.match(r"[^ ].*: (error|warning): ", line) for line in errors.splitlines()), errors
    return errors


@pytest.mark.parametrize(("version", "vendor"), [("1.0", "libxslt"), ("2.0", "Saxonica"), ("3.0", "Saxonica")])
def test_the_version_chooses_the_processor(version, vendor):
    asks = value("system-property('xsl:vendor')")
    assert transform(sheet(version, asks, TEXT)) == (0, vendor, "")
    assert f">{vendor}</p>" in transform(write("simple.xsl", f'<p xsl:version="{version}" {XSL}>{asks}</p>'))[1]


def test_an_import_of_a_later_version_needs_saxon():
    sheet("2.0", value("upper-case(//journal)"), name="lib/later.xsl")
    name = sheet("1.0", "<xsl:apply-imports/>", f'<xsl:import href="lib/later.xsl"/>{TEXT}')
    assert transform(name) == (0, "LETTERS", "")


@both
@pytest.mark.parametrize("text", ["", "1 + 1", 'Ö\'Neil = "x" <&> 😀'])
def test_parameters_are_data(version, text):
    name = sheet(version, value("concat('[', $p, ']')"), f'{TEXT}<xsl:param name="p" select="0"/>')
    assert transform(name, "--param", f"p={text}") == (0, f"[{text}]", "")


def test_parameters_take_the_declared_type():
    top = '<xsl:param name="n" as="Q{http://www.w3.org/2001/XMLSchema}integer" required="yes"/>'
    name = sheet("3.0", value("$n + $s:m"), f'{top}<xsl:param name="s:m" static="yes" select="0"/>{TEXT}')
    write(name, Path(name).read_text().replace("<xsl:stylesheet", '<xsl:stylesheet xmlns:s="urn:s"'))
    assert transform(name, "--param", "n=2", "--param", "s:m=3") == (0, "5", "")
    assert re.match(r's.xsl(:\d)?: error: .*"two"', failure(name, "--param", "n=two"))
    assert re.match(r"s.xsl(:\d)?: error: .*parameter \$?n", failure(name))


def test_a_parameter_that_no_sheet_declares():
    name = sheet("1.0", value("'x'"), f'{TEXT}<xsl:param name="since"/>')
    warning = 'bibxml: warning: no sheet declares the parameter "sinse"; did you mean "since"?\n'
    assert transform(name, "--param", "sinse=1") == (0, "x", warning)
    assert "--strict" in failure(name, "--param", "sinse=1", "--strict")
    assert [transform(name, "--param", pair)[0] for pair in ("since", "=1", "since=\x01")] == [2, 2, 2]


@both
@pytest.mark.parametrize(
    ("body", "words"),
    [
        (value("1 +"), r"1 \+|Unexpected token"),
        (value("shout(.)"), "shout"),
        (value("$absent"), "absent"),
        ('<xsl:valueof select="."/>', "xsl:valueof"),
        ('<xsl:call-template name="absent"/>', "absent"),
        ('<xsl:apply-templates select="."/><a/>', "deeply|nested"),
        (value("document('absent.xml')"), "cannot read .*absent.xml"),
        ('<xsl:message terminate="yes">Schluß</xsl:message>', "^s.xsl:4: error: Schluß$"),
    ],
    ids=["syntax", "function", "variable", "element", "template", "recursion", "document", "message"],
)
def test_faults_are_at_their_line(version, body, words):
    [line] = failure(sheet(version, body)).splitlines()
    assert line.startswith("s.xsl:4: error: ")
    assert re.search(words, line)


@both
@pytest.mark.parametrize("body", [value("1 +"), '<a>text<xsl:attribute name="{//year}"/></a>'], ids=["compile", "run"])
def test_faults_in_an_import_of_the_same_name(version, body):
    sheet(version, f"\n\n{body}", name="my lïb/s.xsl")
    errors = failure(sheet(version, "<xsl:apply-imports/>", '<xsl:import href="my%20l%C3%AFb/s.xsl"/>'))
    assert errors.startswith(f"my lïb{os.sep}s.xsl:6: error: ")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<a>\n<b></a>", r"s.xsl:2:\d+: error: this is not well-formed XML"),
        ("", "s.xsl:1.*not well-formed"),
        ("<html/>", "s.xsl:1: error: this is no XSLT stylesheet"),
        (f"<xsl:stylesheet {XSL}/>", "needs a version"),
        (f'<xsl:stylesheet version="two" {XSL}/>', "no version of XSLT"),
        (f'<xsl:stylesheet version="3.0" {XSL}>\n<xsl:import href="no.xsl"/></xsl:stylesheet>', "s.xsl:2.*find no.xsl"),
        (f'<xsl:stylesheet version="1.0" {XSL}><xsl:include href="s.xsl"/></xsl:stylesheet>', "includes itself"),
        (f'<p xsl:version="1.0" {XSL}><xsl:for-each-group/></p>', "if this is XSLT 2.0 or 3.0"),
        (BOMB, "entity bomb"),
        ('<!DOCTYPE a [<!ENTITY e SYSTEM "refs.bib">]><a>&e;</a>', "external entity"),
    ],
    ids=range(10),
)
def test_what_is_no_sound_sheet(text, message):
    assert re.search(message, failure(write("s.xsl", text)))


@both
def test_messages_are_warnings_at_their_line(version):
    body = f"<xsl:message>Für {value('//journal')}</xsl:message>\n<xsl:message>Error\n  two</xsl:message>done"
    errors = "s.xsl:4: warning: Für Letters\ns.xsl:5: warning: Error two\n"
    assert command(
        "transform", "refs.bib", "--xsl", sheet(version, body.removesuffix("done") + "<xsl:text>done</xsl:text>", TEXT)
    ) == (0, "done", errors)


@both
def test_local_files_can_be_read_without_their_dtd(version):
    with unvisited_server() as server:
        write("lib/words.xml", f'<!DOCTYPE a SYSTEM "{server}/a.dtd" [<!ENTITY e "é">]><a>caf&e;</a>')
        body = value("concat(document('words.xml')/a, count(document('')/*))")
        assert transform(sheet(version, body, TEXT, "lib/s.xsl")) == (0, "café1", "")


@both
@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<!DOCTYPE a [<!ENTITY e SYSTEM "refs.bib">]><a>&e;</a>', "other.xml:1.*external entity"),
        ('<!DOCTYPE a [<!ENTITY % e SYSTEM "SERVER/e"> %e;]><a/>', "other.xml:1.*external entity"),
        (BOMB, "entity bomb"),
        ("<a>\n<b></a>", "other.xml:2.*not well-formed"),
    ],
    ids=["entity", "parameter entity", "bomb", "malformed"],
)
def test_documents_and_imports_are_read_safely(version, text, message):
    with unvisited_server() as server:
        write("other.xml", text.replace("SERVER", server))
        name = sheet(version, value("document('other.xml')"), TEXT)
        if version == "3.0" and "external" in message:
            assert transform(name) == (0, "", "")
        else:
            assert re.search(message, failure(name))
        assert re.search(message, failure(sheet(version, "", '<xsl:import href="other.xml"/>')))


@both
def test_nothing_goes_over_the_network(version):
    with unvisited_server() as server:
        bodies = [
            value(f"document('{server}/a')"),
            f"<{FURTHER[version]} href=\"{{'{server}/a'}}\">a</{FURTHER[version]}>",
        ]
        bodies += [value(f"{name}('{server}/a')") for name in ("unparsed-text", "json-doc") if version == "3.0"]
        for body in bodies:
            assert re.match("s.xsl:4: error: .*only local files", failure(sheet(version, body)))
        assert re.match("s.xsl:2: .*only local", failure(sheet(version, "", f'<xsl:import href="{server}/a"/>')))


@both
def test_output_is_honoured(version):
    name = sheet(version, f"<a><b>{value('//last')}</b></a>", '<xsl:output encoding="ISO-8859-1" indent="yes"/>')
    assert transform(name, "-o", "out.xml") == (0, "", "")
    assert re.search(rb'encoding="ISO-8859-1"\?>\s*<a>\n +<b>\xd6rn', Path("out.xml").read_bytes())
    assert "<br>" in transform(sheet(version, "<p><br/></p>", '<xsl:output method="html"/>'))[1]
    assert "klingon" in failure(sheet(version, "<a/>", '<xsl:output encoding="klingon"/>'))


@both
def test_further_documents_land_beside_the_output(version):
    further = FURTHER[version]
    pages = f'<{further} href="pages/{{@id}}.txt" method="text">{value("year")}</{further}>'
    body = (
        f'<xsl:for-each select="*/*">{pages}</xsl:for-each><{further} href="../up.txt" method="text">up</{further}><a/>'
    )
    Path("site").mkdir()
    assert transform(sheet(version, body), "-o", "site/index.xml") == (0, "", "")
    assert [path.read_text() for path in sorted(Path("site/pages").iterdir())] == ["in press", "2021"]
    assert Path("up.txt").read_text() == "up"


@both
def test_a_failure_writes_nothing_and_inputs_are_kept(version):
    further = f'<{FURTHER[version]} href="NAME">a</{FURTHER[version]}>'
    failure(sheet(version, further.replace("NAME", "a") + '<xsl:message terminate="yes">no</xsl:message>'), "-o", "b")
    assert "would overwrite" in failure(sheet(version, further.replace("NAME", "refs.bib")))
    assert "is an input" in failure(sheet(version, "<a/>"), "-o", "s.xsl")
    assert sorted(os.listdir()) == ["refs.bib", "s.xsl"]
    assert Path("refs.bib").read_text("utf-8") == BIB


def test_an_empty_result_document():
    assert transform(sheet("3.0", '<xsl:result-document href="empty.txt"/>', TEXT)) == (0, "", "")
    assert Path("empty.txt").read_text() == ""


def test_maps_are_written_as_json():
    body = """<xsl:result-document href="n.json"><xsl:sequence select="map{'n': 1}"/></xsl:result-document>"""
    name = sheet("3.0", f"""{body}<xsl:sequence select="array{{//@id/string()}}"/>""", '<xsl:output method="json"/>')
    assert transform(name, "-o", "keys.json") == (0, "", "")
    assert (Path("keys.json").read_text(), Path("n.json").read_text()) == ('["orn","belik"]', '{"n":1}')


def test_a_chain_crosses_processors_whatever_their_output():
    output = '<xsl:output method="html" indent="yes" encoding="UTF-16"/>'
    first = sheet("1.0", f"<html><p><br/>{value('//last')}</p></html>", output, "1.xsl")
    second = sheet("3.0", f"<html><br/><p>{value('upper-case(.)')}</p></html>", output, "2.xsl")
    assert transform(first, "--xsl", second, "--xsl", sheet("1.0", value("."), TEXT)) == (0, "ÖRN", "")


@both
@pytest.mark.parametrize("body", ["text", "<a/><b/>", "<a/>text", ""])
def test_only_a_tree_goes_on(version, body):
    assert "s.xsl: error: the result of this sheet is not one XML element" in failure(sheet(version, body), "-t", "bib")


@both
def test_a_bibliography_goes_on_to_a_writer(version):
    name = sheet(version, COPY, '<xsl:output indent="yes"/>')
    assert "title   = {Tidal {Mills}}" in transform(name, "-t", "bib")[1]
    assert transform(name, "--as", "mods", "-o", "out.ris")[0] == 0
    assert "AU  - Örn, Sigrid" in Path("out.ris").read_text("utf-8")
    assert transform(sheet(version, "@misc{own}", TEXT), "-o", "out.bib") == (0, "", "")
    assert Path("out.bib").read_text().strip() == "@misc{own}"
    assert "is not the tree" in failure(sheet(version, "<html/>"), "-t", "bib")


def test_shipped_sheets_are_found_by_name():
    status, output, _ = bibxml("transform", "-", "--xsl", "to-mods", "--xsl", "from-mods.xsl", "-t", "bib", stdin=BIB)
    assert (status, re.findall(r"@\w+\{\w+", output)) == (0, ["@article{orn", "@book{belik"])
    assert 'did you mean "to-mods"' in failure("tomods")


def test_the_commands_load_no_xml_library_until_they_run():
    check = "import sys, bibxml.cli.group; print({'lxml', 'elementpath', 'saxonche'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", check], cwd=ROOT, capture_output=True, text=True).stdout == "set()\n"
