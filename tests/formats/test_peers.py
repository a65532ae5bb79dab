"""Other programs read what we write, and we read what they write."""

import json
import re
import subprocess
import unicodedata
from functools import cache

import pybtex.database
import pypandoc
import pytest
from lxml import etree

import bibxml
from bibxml.diagnostics import Report
from bibxml.model.inheritance import Works
from tests.formats.support import SAMPLE, convert, database, find
from tests.support import program

NAMES = ["sample", "dblp-iclr2018", "google-scholar", "jabref-authors", "xampl"]


@cache
def source(name):
    """Without a repeated key, which pybtex refuses, and without what tagged formats give no other program to tell."""
    bibliography = bibxml.parse(SAMPLE) if name == "sample" else database(name)
    return bibxml.parse(
        convert(
            bibliography,
            "xml",
            where="not(author//orgname or author//junior or @id = preceding-sibling::*/@id) and author and title",
        )
    )


def letters(text):
    return "".join(
        letter for letter in unicodedata.normalize("NFKD", text or "").lower().replace("ı", "i") if letter.isalnum()
    )


def work(names, title, year, pages):
    """What programs agree on, whatever they make of particles, quotes and dashes."""
    return (
        [sorted(letters(name)) for name in names if letters(name) != "others"],
        letters(title),
        str(year or ""),
        re.findall(r"\w+", pages or ""),
    )


def works(bibliography):
    found = []
    for entry in bibliography:
        meant = Works(bibliography, Report()).of(entry)
        fields = meant.fields
        title, subtitle, pages = (
            fields[name].text if name in fields else "" for name in ("title", "subtitle", "pages")
        )
        names = (
            [name.first + name.von + name.last + name.junior for name in fields["author"].names]
            if "author" in fields
            else []
        )
        found.append(work(names, title + subtitle, meant.year or "", pages))
    return found


def run(*command, text):
    return subprocess.run(command, input=text.encode(), capture_output=True, check=True).stdout.decode("utf-8-sig")


def pandoc(text, source, target):
    return run(pypandoc.get_pandoc_path(), "-f", source, "-t", target, text=text)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(("format", "reader"), [("mods", "modsclean"), ("endnote", "end2xml"), ("ris", "ris2xml")])
def test_bibutils_reads_ours(name, format, reader):
    mods = etree.fromstring(run(program(reader), "-i", "utf8", text=convert(source(name), format)).encode())
    read = [
        work(
            ["".join(find(each, "m:namePart/text()")) for each in find(record, "m:name[m:role/m:roleTerm = 'author']")],
            "".join(find(record, "m:titleInfo[not(@type)]/*/text()")),
            find(record, "substring((.//m:dateIssued | .//m:date)[1], 1, 4)"),
            " ".join(find(record, ".//m:extent/*/text() | .//m:detail[@type = 'page']/*/text()")),
        )
        for record in mods
    ]
    assert read == works(source(name))


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(("format", "reader"), [("csl-json", "csljson"), ("ris", "ris"), ("endnote-xml", "endnotexml")])
def test_pandoc_reads_ours(name, format, reader):
    read = [
        work(
            ["".join(each.values()) for each in item.get("author", [])],
            re.sub("<[^>]*>", "", item["title"]),
            item.get("issued", {}).get("date-parts", [[""]])[0][0],
            item.get("page") or item.get("pages"),
        )
        for item in json.loads(pandoc(convert(source(name), format), reader, "csljson"))
    ]
    assert read == works(source(name))


@pytest.mark.parametrize("name", NAMES)
def test_pybtex_reads_ours(name):
    entries = pybtex.database.parse_bytes(convert(source(name), "bibtexml").encode(), "bibtexml").entries.values()
    read = [
        work(
            map(str, entry.persons["author"]),
            entry.fields["title"] + entry.fields.get("subtitle", ""),
            entry.fields.get("year", entry.fields.get("date", ""))[:4],
            entry.fields.get("pages"),
        )
        for entry in entries
    ]
    assert read == works(source(name))


def test_bodies_and_juniors_reach_those_that_can_tell_them():
    source = "@book{k, author={{Board of Ferries and Locks} and de Wit, Jr., P.}, title={T}}"
    assert 'author="{Board of Ferries and Locks}\nand de Wit Jr., P."' in run(
        program("xml2bib"), text=convert(source, "mods")
    )
    [item] = json.loads(pandoc(convert(source, "csl-json"), "csljson", "csljson"))
    assert (item["author"][0], item["author"][1]["suffix"]) == ({"literal": "Board of Ferries and Locks"}, "Jr.")
    body, person = pybtex.database.parse_string(convert(source, "bibtexml"), "bibtexml").entries["k"].persons["author"]
    assert (str(body), str(person)) == ("Board of Ferries and Locks", "de Wit, Jr., P.")


THEIR_SOURCES = ["dblp-iclr2018", "google-scholar", "jabref-authors"]


@pytest.mark.parametrize("name", THEIR_SOURCES)
@pytest.mark.parametrize("writer", ["modsclean", "xml2end", "xml2ris"])
def test_we_read_bibutils(name, writer):
    mods = run(program("bib2xml"), "-i", "utf8", text=convert(source(name), "bib", dialect="bibtex"))
    read = bibxml.parse(run(program(writer), text=mods))
    assert works(read) == works(source(name))
    assert [entry.type for entry in read] == [entry.type for entry in source(name)]


@pytest.mark.parametrize("name", THEIR_SOURCES)
def test_we_read_pandoc(name):
    text = convert(source(name), "bib", where="not(contains(title/@tex, '\\') or title//math)")  # pandoc keeps TeX
    assert works(bibxml.parse(pandoc(text, "biblatex", "csljson"))) == works(bibxml.parse(text))


@pytest.mark.parametrize("name", THEIR_SOURCES)
def test_we_read_pybtex(name):
    theirs = pybtex.database.parse_string(convert(source(name), "bib"), "bibtex").to_string("bibtexml")
    assert works(bibxml.parse(theirs)) == works(source(name))
