import pytest

import bibxml
from tests.formats.support import SAMPLE, convert, find, only_entry, without_extensions, xml
from tests.support import shared


def read(content, type="book"):
    entry = only_entry(f'<file xmlns="http://bibtexml.sf.net/"><entry id="k"><{type}>{content}</{type}></entry></file>')
    return {name: value for name, value in entry.items() if name not in ("@", "key")}


@pytest.mark.parametrize(
    ("name", "key", "entries"),
    [("strict", "esbensen", 8), ("flat", "esbensen", 17), ("extended", "esbensen-lists", 15)],
)
def test_each_form_gives_the_same_entry(name, key, entries):
    bibliography = bibxml.read(shared(f"data/formats/bibtexml/{name}.xml"))
    assert len(bibliography) == entries
    assert bibxml.render(bibliography, cite=key).text == (
        "[1] Kim Esbensen, Tonje Midtgaard, and Suzanne Schönkopf. Multivariate Analysis in Practice. Camo AS, "
        "Trondheim, 1994.\n"
    )


def test_a_file_from_jabref():
    assert bibxml.render(bibxml.read(shared("data/formats/bibtexml/jabref-Article.xml"))).text == (
        "[1] Max Mustermann. Java tricks. Java Journal, page 2, February 2016.\n"
    )


@pytest.mark.parametrize(
    ("content", "fields"),
    [
        (
            "<authorlist><author>Ness, Kari</author><author><first>Per</first><last>Ulvik</last></author></authorlist>",
            {"author": "Ness, Kari and Ulvik, Per"},
        ),
        (
            "<editorlist><person><initials>P.</initials><prelast>de</prelast><last>Wit</last>"
            "<lineage>Jr.</lineage></person></editorlist>",
            {"editor": "de Wit, Jr., P."},
        ),
        ("<titlelist><title>Mills</title><subtitle>A Guide</subtitle></titlelist>", {"title": "Mills: A Guide"}),
        ("<keywordlist><keyword>a</keyword><keyword>b</keyword></keywordlist>", {"keywords": "a, b"}),
        ("<keyword>a, b</keyword><keyword>c</keyword>", {"keywords": "a, b; c"}),
        (
            "<author>Kari Ness and Ulvik, Per; Harbour Board</author>",
            {"author": "Kari Ness and Ulvik, Per and {Harbour Board}"},
        ),
        (
            "<author>A. Bo</author><title>Book</title>"
            "<chapter><title>Part</title><author>C. Do</author><pages>1-2</pages></chapter>",
            {"bookauthor": "A. Bo", "booktitle": "Book", "title": "Part", "author": "C. Do", "pages": "1--2"},
        ),
        ("<month>--03</month>", {"month": "March"}),
        (
            r"<title>50% of R&amp;D \input{y}</title>",
            {"title": r"50\% of R\&D \textbackslash{}input\textbraceleft{}y\textbraceright{}"},
        ),
        (
            r"<title>{DNA} in Gr\"une $x_1$</title><note>R&amp;D</note>",
            {"title": r"{DNA} in Gr\"une $x_1$", "note": r"R\&D"},
        ),
    ],
)
def test_reading(content, fields):
    assert read(content) == fields


def test_writing_is_the_extended_form_indented():
    assert convert("@book{2020a, author={de Wit, Jr., P.}, title={Mills}, pages={1--2}}", "bibtexml") == (
        """<?xml version="1.0" encoding="UTF-8"?>
<bibtex:file xmlns:bibtex="http://bibtexml.sf.net/">
  <bibtex:entry id="2020a">
    <bibtex:book>
      <bibtex:author>
        <bibtex:person>
          <bibtex:first>P.</bibtex:first>
          <bibtex:prelast>de</bibtex:prelast>
          <bibtex:last>Wit</bibtex:last>
          <bibtex:lineage>Jr.</bibtex:lineage>
        </bibtex:person>
      </bibtex:author>
      <bibtex:title>Mills</bibtex:title>
      <bibtex:pages>1--2</bibtex:pages>
    </bibtex:book>
  </bibtex:entry>
</bibtex:file>
"""
    )


def test_the_entries_stand_without_what_is_kept():
    root = xml(SAMPLE, "bibtexml")
    assert find(root, "b:entry[@id = 'a+b']/*/b:booktitle/text()") == ["Locks 2001"]
    names = bibxml.parse(without_extensions(root))["Knuth:1984"].fields["author"].tex
    assert names == "{Board of Ferries and Locks} and Ness, Kari and de Wit, Jr., P. and others"
