"""The stylesheets of xslt/ run alone, and give what bibxml gives."""

import subprocess
import sys

import pytest
from lxml import etree

import bibxml
from tests.formats.support import SAMPLE, assert_valid, convert, database, facts
from tests.support import ROOT, program, shared

SAXON = """import sys, saxonche
processor = saxonche.PySaxonProcessor(license=False)
sheet = processor.new_xslt30_processor().compile_stylesheet(stylesheet_file=sys.argv[1])
sys.stdout.buffer.write(sheet.transform_to_string(source_file=sys.argv[2]).encode())"""

processors = pytest.mark.parametrize("processor", ["xsltproc", "saxon"])


def run(processor, stylesheet, file):
    command = [sys.executable, "-c", SAXON] if processor == "saxon" else [program("xsltproc"), "--nonet", "--novalid"]
    done = subprocess.run([*command, ROOT / "xslt" / f"{stylesheet}.xsl", file], capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    return done.stdout


def outline(data):
    return [(each.tag, dict(each.attrib), (each.text or "").strip()) for each in etree.fromstring(data).iter()]


@processors
@pytest.mark.parametrize("format", ["mods", "bibtexml", "endnote-xml"])
def test_there_and_back(tmp_path, processor, format):
    sources = (SAMPLE, *(convert(database(name), "bib") for name in ("multilingual", "biblatex-examples", "xampl")))
    original = bibxml.parse("\n".join(sources))
    (tree := tmp_path / "tree.xml").write_text(convert(original, "xml"), "utf-8")
    (other := tmp_path / "other.xml").write_bytes(run(processor, f"to-{format}", tree))
    back = bibxml.parse(run(processor, f"from-{format}", other))
    if format == "endnote-xml":
        assert facts(back) == facts(bibxml.read(other))
        assert [entry.fields["title"].text for entry in back if "title" in entry.fields] == [
            entry.fields["title"].text for entry in bibxml.parse(convert(original, format)) if "title" in entry.fields
        ]
    else:
        assert outline(other.read_bytes()) == outline(convert(original, format).encode())
        assert facts(back) == facts(original)


@processors
@pytest.mark.parametrize(
    ("stylesheet", "sample"),
    [
        ("from-mods", "mods/nist-991000000889708106"),
        ("from-mods", "mods/jabref-ModsCollection"),
        ("from-bibtexml", "bibtexml/extended"),
        ("from-bibtexml", "bibtexml/flat"),
        ("from-endnote-xml", "endnote/endnote15-article-indented"),
    ],
)
def test_other_programs_files(processor, stylesheet, sample):
    file = shared(f"data/formats/{sample}.xml")
    tree = run(processor, stylesheet, file)
    assert_valid(tree.decode(), "xml")
    assert facts(bibxml.parse(tree)) == facts(bibxml.read(file))
