"""Dates are read, sorted, printed and converted."""

import json
import random
import subprocess

import pypandoc
import pytest
from lxml import etree

import bibxml
from bibxml.diagnostics import Report
from bibxml.languages.catalogue import Catalogue
from bibxml.model.dates import DIVISIONS, DatePoint, DateRange, date_of, parse_date, parse_year
from tests.formats.support import EXACT, assert_valid, convert, facts, find, written, xml
from tests.support import program, render

BOOK = "@book{%s, author={Ness, Kari}, title={%s}, publisher={Holm}, date={%s}}"
DATES = """1611~ 1611? 1611% 2015-22 2015-33 1999/ /1999 1984/1986 2020-03-04/2020-03-06 -0049 0000 -0099~/-0049~ 199X
    19XX 2015-21/2015-22 0850""".split()


def book(date):
    return BOOK % ("k", "Weirs", date)


def issued(text, format="bib"):
    return json.loads(convert(bibxml.parse(text, format=format), "csl-json"))[0]["issued"]


@pytest.mark.parametrize(
    ("text", "iso"),
    [
        ("2021-3-4", "2021-03-04"),
        ("2021-03-04T10:30:00+01:00", "2021-03-04"),
        ("1999/..", "1999/"),
        ("../1999", "/1999"),
        ("199X", "1990/1999"),
        ("19XX~", "1900~/1999~"),
        ("199X/200X", "1990/2009"),
        ("1999-XX", "1999"),
        ("1999-01-XX", "1999-01"),
        ("2004-06~-11", "2004-06-11~"),
        ("1611~?", "1611%"),
        ("-49", "-0049"),
        ("Y-17000", "Y-17000"),
        ("2021-13", "2021"),
    ],
)
def test_a_date_is_read(text, iso):
    assert parse_date(text).iso == iso


@pytest.mark.parametrize("text", ["", "/", "../..", "2021/03", "4/3/2021", "1986/1984", "May 2021", "２０２１", "~"])
def test_what_is_no_date(text):
    assert parse_date(text) is None


def test_any_date_reads_back_as_it_is_written():
    chance = random.Random(19)

    def point(year):
        month = chance.choice([None, chance.randint(1, 12)])
        division = None if month else chance.choice([None, *DIVISIONS])
        day = month and chance.choice([None, 28])
        return DatePoint(year, month, day, division, chance.random() < 0.3, chance.random() < 0.3)

    for _ in range(500):
        start, end = map(point, sorted(chance.randint(-20000, 20000) for _ in range(2)))
        for date in (DateRange(start), DateRange(start, end), DateRange(start, None, True), DateRange(None, end, True)):
            assert parse_date(date.iso) == date


@pytest.mark.parametrize(
    ("text", "iso"),
    [
        ("1984a", "1984"),
        ("1968–90", "1968/1990"),
        ("1984-1986", "1984/1986"),
        ("1999–", "1999/"),
        ("2001-03", "2001"),
        ("ca. 1611", "1611~"),
        ("[1611?]", "1611?"),
        ("50 BC", "-0049"),
        ("100–50 v. Chr.", "-0099/-0049"),
        ("79 AD", "0079"),
        ("31 BCE–14 CE", "-0030/0014"),
        ("-49", "-0049"),
    ],
)
def test_a_year_is_read_as_people_write_it(text, iso):
    assert parse_year(text).iso == iso


@pytest.mark.parametrize(
    ("parts", "iso"),
    [
        (("2021", "", "", "2021-03-04"), "2021-03-04"),
        (("2020", "", "", "2021-03-04"), "2020"),
        (("2004", "January", "", "2004-05-06"), "2004-01"),
        (("2004", "May", "", "2004-05-06"), "2004-05-06"),
        (("", "May", "", "1983"), "1983-05"),
        (("1983", "Fall", "", ""), "1983-23"),
        (("1983", "May", "32", ""), "1983-05"),
        (("", "", "", "May 4, 1983"), "1983"),
    ],
)
def test_the_fields_give_one_date(parts, iso):
    assert date_of(*parts).iso == iso


@pytest.mark.parametrize("style", ["plain", "alpha", "authoryear", "apa"])
@pytest.mark.parametrize("lang", [None, "de", "zh"])
def test_dates_sort_by_their_years(style, lang):
    dates = ["-1199", "-0099", "-0049", "0000", "0079", "0850", "1500", "1611~", "1700/"]
    text = "".join(BOOK % (f"k{place}", f"T{9 - place}", date) for place, date in list(enumerate(dates))[::-1])
    lines = render(text, style, lang=lang).text.splitlines()
    assert [int(line.partition(" T")[2][0]) for line in lines] == list(range(9, 0, -1))


@pytest.mark.parametrize(
    ("date", "lang", "printed"),
    [
        ("-0049", None, "50 BCE"),
        ("0000", None, "1 BCE"),
        ("-0049", "de", "50 v. Chr."),
        ("-0049", "hu", "i. e. 50"),
        ("-0049", "ja", "紀元前50"),
        ("-0099/-0049", None, "100 BCE–50 BCE"),
        ("-0030/0014", None, "31 BCE–14 CE"),
        ("-0030/0014", "ja", "紀元前31–紀元14"),
        ("1611~", None, "ca. 1611"),
        ("1611~", "fr", "vers 1611"),
        ("1611?", None, "1611?"),
        ("1611%", None, "ca. 1611?"),
        ("1999/", None, "1999–"),
        ("/1999", None, "–1999"),
        ("199X", None, "1990–1999"),
        ("2015-22", None, "Summer 2015"),
        ("2015-22", "pl", "lato 2015"),
        ("2015-21/2015-22", None, "Spring–Summer 2015"),
        ("2015-34", None, "April–June 2015"),
        ("2020-03/2020-04", None, "March–April 2020"),
        ("2019-12/2020-01", None, "Holm, 2019–2020"),
    ],
)
def test_a_date_is_printed(date, lang, printed):
    assert printed in render(book(date), lang=lang).text


def test_a_range_of_days_is_printed():
    assert "(2020, March 4–6)" in render("@misc{k, title={T}, date={2020-03-04/2020-03-06}}", "apa").text


def test_every_language_prints_every_date_without_a_warning():
    text = "".join(BOOK % (f"k{place}", "Weirs", date) for place, date in enumerate(DATES))
    catalogue = Catalogue(Report())
    languages = {each.name for each in catalogue.names.values() if catalogue.term("no-date", each)}
    assert {name: found for name in languages if (found := render(text, lang=name).diagnostics)} == {}


def test_a_citation_has_the_era():
    assert "(50~BCE)" in render(book("-0049"), "apa", format="bbl").text.partition("{k}")[0]


def test_a_heading_has_the_era():
    assert render(book("-0049"), group_by="year").text.startswith("50 BCE\n")


@pytest.mark.parametrize(
    ("date", "expected"),
    [
        ("1611~", {"date-parts": [[1611]], "circa": True}),
        ("1611?", {"date-parts": [[1611]], "circa": True}),
        ("2015-22", {"date-parts": [[2015]], "season": 2}),
        ("2015-21/2015-22", {"date-parts": [[2015, 21], [2015, 22]]}),
        ("2015-34", {"date-parts": [[2015, 4], [2015, 6]]}),
        ("199X", {"date-parts": [[1990], [1999]]}),
    ],
)
def test_a_date_in_csl(date, expected):
    assert issued(book(date)) == expected


@pytest.mark.parametrize("date", ["-0049", "1999/", "/1999", "1611~", "2020-03-04/2020-03-06"])
def test_pandoc_gives_the_same_csl(date):
    arguments = [program(pypandoc.get_pandoc_path()), "-f", "biblatex", "-t", "csljson"]
    theirs = subprocess.run(arguments, input=book(date), capture_output=True, text=True, check=True).stdout
    assert issued(book(date)) == json.loads(theirs)[0]["issued"]


@pytest.mark.parametrize("date", DATES)
def test_a_date_survives_csl(date):
    once = convert(book(date), "csl-json")
    assert json.loads(convert(once, "csl-json")) == json.loads(once)


@pytest.mark.parametrize(
    ("value", "line"),
    [
        ({"date-parts": [[1999], [0]]}, "year  = {1999--}"),
        ({"date-parts": [[-50]]}, "date  = {-0049}"),
        ({"date-parts": [[1611]], "circa": "1"}, "date  = {1611~}"),
        ({"date-parts": [[2015, 14]]}, "month = {Summer}"),
        ({"raw": "1611?"}, "date  = {1611?}"),
    ],
)
def test_a_date_from_csl(value, line):
    assert line in convert(json.dumps([{"id": "k", "type": "book", "title": "T", "issued": value}]), "bib")


def test_an_imported_date_is_printed_in_full():
    item = {"id": "k", "type": "book", "title": "T", "issued": {"date-parts": [[-50]], "circa": True}}
    assert "(ca. 50 v. Chr.)" in bibxml.render(bibxml.parse(json.dumps([item])), "apa", lang="de").text


@pytest.mark.parametrize("format", EXACT)
@pytest.mark.parametrize("date", DATES)
def test_an_exact_format_keeps_the_date(format, date):
    assert facts(bibxml.parse(convert(book(date), format))) == facts(bibxml.parse(book(date)))


@pytest.mark.parametrize("date", ["1611~", "1611?", "2015-22", "1999/", "-0049", "1984~/1986~"])
def test_mods_says_the_date_without_our_extension(date):
    record = xml(book(date), "mods")
    for extension in find(record, "//m:extension"):
        extension.getparent().remove(extension)

    assert issued(etree.tostring(record), "mods") == issued(book(date))


@pytest.mark.parametrize("format", ["ris", "endnote", "endnote-xml"])
@pytest.mark.parametrize("date", ["1611~", "1611?", "2015-22", "1999/", "-0049", "1984/1986", "199X"])
def test_a_date_survives_the_formats_of_reference_managers(format, date):
    assert issued(convert(book(date), format), format) == issued(book(date))


@pytest.mark.parametrize(
    ("date", "fields"),
    [
        ("-0049", {"year": "50 BCE", "date": "-0049"}),
        ("1611~", {"year": "1611", "date": "1611~"}),
        ("2015-22", {"year": "2015", "month": "Summer", "date": "2015-22"}),
    ],
)
def test_bibtexs_dialect_has_what_it_can_of_a_date(date, fields):
    entry = bibxml.parse(convert(f"@misc{{k, date={{{date}}}}}", "bib", dialect="bibtex"))["k"]
    assert {name: field.text for name, field in entry.fields.items()} == fields


@pytest.mark.parametrize("date", DATES)
def test_the_check_takes_the_date(date):
    assert bibxml.check(bibxml.parse(book(date))) == ()


@pytest.mark.parametrize(
    ("date", "printed"),
    [("2020-01%", "January ca. 2020?"), ("2020-22", "Summer 2020"), ("2020-01-05/2020-02-07", "January–February 2020")],
)
def test_a_date_of_access_is_printed(date, printed):
    entry = f"@online{{k, title={{T}}, url={{https://example.org}}, urldate={{{date}}}}}"
    assert f"Retrieved {printed}, from https://example.org" in render(entry, "apa").text


@pytest.mark.parametrize("format", ["ris", "endnote", "endnote-xml"])
@pytest.mark.parametrize(
    ("date", "warnings"), [("2019-12-30/2020-01-02", 1), ("2015-34", 1), ("2015-03~", 1), ("2015-22", 0), ("1611~", 0)]
)
def test_a_date_that_is_cut_short_is_reported(format, date, warnings):
    assert len(written(book(date), format)[1]) == warnings


def test_a_key_has_the_era():
    assert bibxml.keys(bibxml.parse(book("-0043")), "{author}{year}").keys == {"k": "ness44bce"}


def test_a_merge_adds_no_year_beside_a_date():
    merged = bibxml.merge(bibxml.parse(book("1999")), bibxml.parse(book("1999").replace("date=", "year=")))
    assert "year" not in merged.bibliography["k"].fields


@pytest.mark.parametrize("format", EXACT)
def test_every_date_is_valid_xml(format):
    assert_valid(convert("".join(BOOK % (f"k{place}", "T", date) for place, date in enumerate(DATES)), format), format)
