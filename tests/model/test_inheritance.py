"""What a work takes from its crossref and its xdata, and what each command then makes of it."""

import json

import pytest

import bibxml
from bibxml.diagnostics import Report
from tests.formats.support import EXACT, convert, facts, find, xml
from tests.library.support import Group
from tests.model.support import texts, work_of
from tests.support import bibtex, render

CHAPTER = """@incollection{k, author={Ness, Kari}, title={Weirs}, date={1983}, crossref={p}}
@collection{p, title={Locks}, year=1980, month=may, publisher={Holm}, doi={10.5555/1}}"""
SINGLE = """@xdata{holm-press, publisher={Holm Press}, address={Oslo and Bergen}, author={Berg, Ola and Vik, Uma}}
@book{k, author={Ness, Kari and xdata=holm-press-author-2}, title={Weirs}, date={1983},
  publisher={xdata=holm-press-publisher}, location={xdata=holm-press-location-2}}
"""


@pytest.mark.parametrize(
    ("child", "parent", "inherited"),
    [
        ("misc{k, date={1983}", "book{p, year=1980, month=may", {}),
        ("misc{k, year=1983", "book{p, date={1980-05}", {}),
        ("misc{k, year=1983", "book{p, year=1980, month=may", {}),
        ("misc{k, year=1980", "book{p, year=1980, month=may", {"month": "May"}),
        ("misc{k, month=may", "book{p, year=1980", {"year": "1980"}),
        ("misc{k, address={Oslo}", "book{p, location={Bergen}", {}),
        (
            "article{k, title={A}",
            "periodical{p, title={B}, subtitle={C}",
            {"journaltitle": "B", "journalsubtitle": "C"},
        ),
        ("article{k, title={A}, journal={J}", "periodical{p, title={B}", {}),
        ("book{k, title={A}", "mvbook{p, title={B}, shorttitle={C}", {"maintitle": "B"}),
        ("inbook{k, title={A}", "book{p, author={B}", {"author": "B", "bookauthor": "B"}),
        ("inbook{k, chapter=2", "book{p, title={B}, author={C}", {"title": "B", "author": "C"}),
        ("incollection{k, title={A}", "book{p, title={B}", {"booktitle": "B"}),
        ("conference{k, title={A}", "proceedings{p, title={B}, booktitle={C}", {"booktitle": "C"}),
        ("misc{k, author={A}", "book{p, author={B}, author+an={1=x}", {}),
        ("misc{k, note={A}", "book{p, author={B}, author+an={1=x}", {"author": "B", "author+an": "1=x"}),
        ("misc{k, note={A}", "book{p, annote={B}, pdf={b.pdf}, key={C}", {}),
    ],
)
def test_what_a_child_inherits(child, parent, inherited):
    work = work_of(f"@{child}, crossref={{p}}}} @{parent}}}")
    assert {name: text for name, text in texts(work).items() if name not in work.own} == inherited


@pytest.mark.parametrize("style", ["plain", "alpha", "authoryear", "apa", "ieee", "iso690"])
def test_a_chapter_keeps_its_own_date(style):
    printed = render(CHAPTER, style, cite=["k"]).text
    assert "1983" in printed
    assert "1980" not in printed
    assert "May" not in printed


@pytest.mark.parametrize("style", ["authoryear", "apa", "ieee", "iso690"])
def test_a_classic_chapter_is_not_printed_with_its_books_doi(style):
    assert "10.5555" not in render(CHAPTER.replace("date=", "year="), style, cite=["k"]).text


def test_an_article_has_the_title_of_its_periodical():
    text = """@article{k, author={Ness, Kari}, title={Weirs}, crossref={p}}
        @periodical{p, title={Coast Review}, volume=4, date={1980}}"""
    assert "Weirs. Coast Review, 4" in render(text, "apa", cite=["k"]).text


def test_a_classic_entry_in_a_classic_style_inherits_as_in_bibtex(tmp_path):
    text = CHAPTER.replace("date=", "year=")
    assert render(text, cite=["k"], format="bbl").text == bibtex(tmp_path, text, cite=["k"])[0]


def test_a_bst_inherits_as_in_bibtex(tmp_path):
    expected = bibtex(tmp_path, CHAPTER, "acm", cite=["k"])[0]
    assert render(CHAPTER, "acm", cite=["k"], format="bbl").text == expected


def test_a_circle_of_crossrefs_ends():
    assert texts(work_of("@misc{k, crossref={p}} @misc{p, note={N}, crossref={k}}"))["note"] == "N"


def test_single_fields_come_from_xdata():
    found = texts(work_of(SINGLE))
    assert [found[name] for name in ("author", "publisher", "location")] == [
        "Ness, Kari and Vik, Uma",
        "Holm Press",
        "Bergen",
    ]


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ("xdata=y-note", 'the note of k names "y", which no database has; add or correct it'),
        ("xdata=x-title", 'names "xdata=x-title", which x does not have'),
        ("xdata=x-note-2", 'names "xdata=x-note-2", which x does not have'),
        ("xdata=k-note", "the xdata of k leads back to k"),
    ],
)
def test_a_reference_to_nothing_is_reported(value, message):
    work_of(f"@xdata{{x, note={{N}}}} @misc{{k, title={{T}}, note={{{value}}}}}", report=(report := Report()))
    assert message in str(next(iter(report)))


def test_the_check_reports_a_reference_to_nothing():
    findings = bibxml.check(bibxml.parse("@xdata{x, note={N}} @misc{k, note={xdata=x-title}}"))
    assert "crossref" in [finding.rule for finding in findings]


def test_the_check_takes_references():
    assert bibxml.check(bibxml.parse(SINGLE)) == ()


def test_a_reference_is_printed_as_its_value():
    assert render(SINGLE, "apa").text == "Ness, K., & Vik, U. (1983). Weirs. Holm Press.\n"


@pytest.mark.parametrize("format", ["ris", "endnote", "endnote-xml", "csl-json"])
def test_a_reference_is_exported_as_its_value(format):
    assert "xdata=" not in convert(SINGLE, format)


@pytest.mark.parametrize("format", EXACT)
def test_an_exact_format_keeps_the_reference(format):
    assert facts(bibxml.parse(convert(SINGLE, format))) == facts(bibxml.parse(SINGLE))


@pytest.mark.parametrize("format", EXACT)
def test_without_its_xdata_an_entry_comes_back_with_the_value(format):
    assert bibxml.parse(convert(SINGLE, format, cite=["k"]))["k"].fields["publisher"].text == "Holm Press"


def test_an_excerpt_has_the_xdata_that_it_refers_to():
    assert "holm-press" in bibxml.parse(convert(SINGLE, "bib", cite=["k"]))


def test_bibtexs_dialect_has_the_value():
    assert bibxml.parse(convert(SINGLE, "bib", dialect="bibtex"))["k"].fields["address"].text == "Bergen"


def test_a_reference_follows_a_new_key():
    renamed = bibxml.keys(bibxml.parse(SINGLE), {"holm-press": "holm"}).bibliography
    assert renamed["k"].fields["location"].tex == "xdata=holm-location-2"


def test_a_library_follows_a_change_of_the_xdata(folder):
    with Group("library.db") as group:
        group.add(SINGLE)
        group.edit("holm-press", "Holm Press", "Fjord")
        assert "k" in group.find("publisher:fjord")


PLACES = "@book{k, title={Weirs}, date={1983}, publisher={Holm and {Quai and Sons}}, location={Bergen and New York}}"


@pytest.mark.parametrize(
    ("text", "places", "publishers"),
    [
        (PLACES, ["Bergen", "New York"], ["Holm", "Quai and Sons"]),
        (PLACES.replace("date=", "year="), ["Bergen", "New York"], ["Holm and Quai and Sons"]),
        (PLACES.replace("location=", "address="), ["Bergen", "New York"], ["Holm", "Quai and Sons"]),
    ],
)
def test_mods_has_each_item_of_a_list(text, places, publishers):
    record = xml(text, "mods")
    assert find(record, "//m:placeTerm/text()") == places
    assert find(record, "//m:publisher/text()") == publishers


@pytest.mark.parametrize("format", EXACT)
@pytest.mark.parametrize("text", [PLACES, PLACES.replace("date=", "year="), PLACES.replace("New York", "Bergen")])
def test_an_exact_format_keeps_a_list(format, text):
    assert facts(bibxml.parse(convert(text, format))) == facts(bibxml.parse(text))


def test_csl_has_a_list_as_pandoc_does():
    assert json.loads(convert(PLACES, "csl-json"))[0]["publisher-place"] == "Bergen; New York"


@pytest.mark.parametrize(("date", "printed"), [("date", "Holm und Quai"), ("year", "Holm and Quai")])
def test_only_a_list_of_publishers_gets_the_languages_and(date, printed):
    assert printed in render(PLACES.replace("date=", f"{date}="), "ieee", lang="de").text


def test_a_part_cites_its_volume_and_not_the_whole():
    text = """@inbook{k, title={Preface}, pages={1--9}, crossref={v}} @book{v, title={Locks}, volume=5, crossref={w}}
        @mvbook{w, author={Ness, Kari}, title={Works}, publisher={Holm}, date={1980}}"""
    assert "Preface. In Locks [" in render(text).text
