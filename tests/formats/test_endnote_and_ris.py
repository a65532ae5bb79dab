import pytest
from lxml import etree

import bibxml
from bibxml.formats.tagged.endnote_reader import PATHS
from tests.formats.support import SAMPLE, SHARED_DATABASES, assert_valid, convert, database, only_entry, written, xml
from tests.support import shared

FORMATS = ("endnote", "endnote-xml", "ris")


def record(key, format):
    [found] = [each for each in convert(SAMPLE, format).split("\n\n") if f" {key}\n" in each + "\n"]
    return found.splitlines()


def test_tagged_endnote():
    assert record("Knuth:1984", "endnote") == [
        "%0 Journal Article", "%A Board of Ferries and Locks,", "%A Ness, Kari", "%A de Wit, P., Jr.", "%A others",
        "%T β-waves in Murex fictus & CO₂", "%J Communications of the ACM", "%P 1-9", "%V 3", "%N 2", "%K mills",
        "%K tides", "%D 1984", "%8 March", "%@ 1234-5678", "%R 10.5555/a--b_c", "%F Knuth:1984", "%G german",
        "%U https://example.org/a%20b",
    ]  # fmt: skip
    assert record("a+b", "endnote") == [
        "%0 Conference Paper", "%A Brun, Al", "%E Aubry, Jeanne", "%T Weirs", "%B Locks 2001", "%P 5", "%D 2001",
        "%I Harbour", "%F a+b",
    ]  # fmt: skip


def test_ris():
    assert record("2020a", "ris") == [
        "TY  - CHAP", "AU  - van Ulvik, Per", "ED  - Dorel, Éloi", "A4  - Cruz, Pia", "TI  - Sluices",
        "T2  - Water Works", "T3  - Coasts", "SP  - 31", "EP  - 47", "IS  - 4", "PY  - 2020", "CY  - Oslo",
        "PB  - Quai", "ID  - 2020a", "ER  - ",
    ]  # fmt: skip
    assert record("edited", "ris")[:2] == ["TY  - BOOK", "ED  - Vane, Rosa"]
    assert "DA  - 1999/03/04/" in record("dated", "ris")
    assert not set("\\{}") & set(convert(SAMPLE, "ris"))


@pytest.mark.parametrize(
    ("type", "name", "number"),
    [
        ("article", "Journal Article", 17), ("book", "Book", 6), ("incollection", "Book Section", 5),
        ("proceedings", "Conference Proceedings", 10), ("inproceedings", "Conference Paper", 47),
        ("mastersthesis", "Thesis", 32), ("techreport", "Report", 27), ("online", "Web Page", 12),
        ("unpublished", "Unpublished Work", 34), ("booklet", "Pamphlet", 24), ("patent", "Patent", 25),
        ("software", "Computer Program", 9), ("dataset", "Dataset", 59), ("misc", "Generic", 13),
        ("manual", "Report", 27),
    ],
)  # fmt: skip
def test_types(type, name, number):
    source = f"@{type}{{k, title={{T}}, booktitle={{B}}}}"
    found = xml(source, "endnote-xml").find(".//ref-type")
    assert (found.get("name"), found.text) == (name, str(number))
    assert [only_entry(convert(source, format))["@"] for format in FORMATS] == [type] * 3


def test_an_edited_book_has_its_editors_first():
    found = xml(SAMPLE, "endnote-xml", where="@id = 'edited'")
    assert found.xpath("//ref-type/text() | //authors/author/style/text()") == ["28", "Vane, Rosa"]


def test_faces_go_both_ways():
    text = convert(r"@misc{k, title={On \emph{Murex} and \textbf{more}}}", "endnote-xml")
    assert etree.fromstring(text.encode()).xpath("//title/style/@face") == ["normal", "italic", "normal", "bold"]
    assert only_entry(text)["title"] == r"On \emph{Murex} and \textbf{more}"
    assert only_entry(text.replace('"bold"', '"subscript"'))["title"] == r"On \emph{Murex} and \textsubscript{more}"


@pytest.mark.parametrize("name", [*SHARED_DATABASES, "biblatex-examples", "xampl", "multilingual"])
def test_the_style_and_the_stylesheet_have_one_mapping(name):
    bibliography = database(name)
    (tagged, tagged_found), (text, found) = (written(bibliography, format) for format in ("endnote", "endnote-xml"))
    assert_valid(text, "endnote-xml")
    assert tagged_found == found
    tags = {path: tag for tag, path in PATHS.items()}
    for lines, element in zip(tagged.split("\n\n"), etree.fromstring(text.encode()).iter("record"), strict=False):
        expected = [f"%0 {element[0].get('name')}"]
        for path, tag in tags.items():
            if tag != "B" or element.find("periodical") is None:
                expected += [f"%{tag} {each.xpath('normalize-space()')}" for each in element.findall(path)]
        assert sorted(lines.splitlines()) == sorted(line for line in expected if line[3:])


@pytest.mark.parametrize("format", FORMATS)
def test_what_comes_back_renders_the_same(format):
    keys = "2020a,locks,edited,dated,thesis,report,part"
    back = bibxml.parse(convert(SAMPLE, format))
    assert bibxml.render(back, cite=keys).text == bibxml.render(bibxml.parse(SAMPLE), cite=keys).text


@pytest.mark.parametrize("format", [*FORMATS, "csl-json", "mods"])
@pytest.mark.parametrize(
    "name", ["{Board of Ferries and Locks}", "{Ferries, Locks, and Weirs}", "de Wit, Jr., P.", "Plato"]
)
def test_names_come_back(format, name):
    assert only_entry(convert(f"@book{{k, author={{{name} and others}}}}", format))["author"] == f"{name} and others"


@pytest.mark.parametrize("format", [*FORMATS, "csl-json"])
def test_a_summary_names_what_has_no_place(format):
    source = "@misc{a, shelf={1}, price={2}} @misc{b, shelf={3}, empty={}, note={[a] * english [b] * german}}"
    switches, summary = written(source, format)[1]
    assert "has no language switches" in switches
    assert summary.endswith("has no place for them: shelf (in 2 entries), price (1)")


def test_real_endnote_exports():
    names = ("book.enw", "endnote15-article-indented.xml", "endnote20-report.xml")
    bibliography = bibxml.read(*(shared(f"data/formats/endnote/{name}") for name in names))
    assert (bibliography.diagnostics, [entry.type for entry in bibliography]) == (
        (),
        ["book", "article", "book", "techreport"],
    )
    assert bibxml.render(bibliography, "unsrt", cite="preissel2016,chapman1937,B1040").text.splitlines() == [
        "[1] René Preißel and Bjørn Stachmann. Git : dezentrale Versionsverwaltung im Team : Grundlagen und Workflows. "
        "dpunkt.verlag, Heidelberg, 3., aktualisierte und erweiterte Auflage, 2016.",
        "[2] A. G. Chapman. An ecological basis for reforestation of submariginal lands in the central hardwood "
        "region. Ecology, 18(1):93–105, January 1937. some notes.",
        "[3] D. A. Wiggins. Purple martin (progne subis): a technical conservation assessment. Technical report, "
        "USDA Forest Service, Rocky Mountain Region, 2005.",
    ]
    assert bibliography["preissel2016"].fields["custom1"].text.startswith("UB Vaihingen")


def test_real_ris_exports():
    endnote, scholar, zotero = (
        bibxml.read(shared(f"data/formats/ris/{name}.ris")) for name in ("endnote", "googlescholar", "zotero")
    )
    assert [(len(each), each.diagnostics) for each in (endnote, scholar, zotero)] == [(10, ())] * 3

    def works(bibliography):
        names = ("author", "title", "journal", "year", "volume", "doi")
        return sorted(
            [entry.fields[name].text.replace(" ", "").replace("-", "") for name in names if name in entry.fields]
            for entry in bibliography
        )

    assert works(endnote) == works(zotero)
    assert endnote["889"].fields["keywords"].text.startswith("article, biostratigraphy, Colorado")
    assert bibxml.render(scholar, cite="barrett2006").text == (
        "[1] Paul M Barrett and Emily J Rayfield. Ecological and evolutionary implications of dinosaur feeding "
        "behaviour. Trends in Ecology & Evolution, 21(4):217–224, 2006.\n"
    )


@pytest.mark.parametrize(
    ("lines", "fields"),
    [
        ("TI  - Two\nlines\nUK - based", {"title": "Two lines {UK} - based"}),
        ("TI - One space\nZZ  - odd", {"title": "One space", "ris-zz": "odd"}),
        ("PY  - 2021/03/04/", {"year": "2021", "month": "March", "day": "4"}),
        ("PY  - 2021\nDA  - Mar 4", {"year": "2021", "month": "March", "day": "4"}),
        ("DA  - 2021///Spring", {"year": "2021", "month": "Spring"}),
        ("TI  – Pasted\xa0text", {"title": "Pasted text"}),
        ("AU  - Garcia Lopez M.\nAU  - Roy J.-P.", {"author": "Garcia Lopez, M. and Roy, J.-P."}),
        ("AU  - de la Cruz MJ Jr\nAU  - Ness, KA", {"author": "de la Cruz, Jr, M. J. and Ness, K. A."}),
        ("AU  - Kari Ness Jr.\nAU  - LI, WEI", {"author": "Ness, Jr., Kari and LI, WEI"}),
        ("PY  - 2020\nDA  - 2019/12/30", {"year": "2020", "pub-dates": "2019/12/30"}),
        ("TI  - <i>E.</i> <i>coli</i> x<sub>2</sub>", {"title": r"\emph{E.} \emph{coli} x\textsubscript{2}"}),
        ("TI  - <script>x</script>", {"title": r"\textless{}script\textgreater{}x\textless{}/script\textgreater{}"}),
        ("N1  - <p>a</p><p>b</p>\nC7  - e12", {"note": "a b", "eid": "e12"}),
        ("Y2  - 2021/01/02/10:11:12", {"urldate": "2021-01-02"}),
        ("SN  - 23251271 (ISSN); 978-0-00-000000-2 (ISBN)", {"issn": "23251271", "isbn": "978-0-00-000000-2"}),
        ("SP  - 31-47", {"pages": "31--47"}),
        (
            "AU  - Ness KA\nAU  - World Mill Association\nAU  - Per Ulvik",
            {"author": "Ness, K. A. and {World Mill Association} and Per Ulvik"},
        ),
        ("JF  - Water Letters\nJO  - Wat. Lett.", {"journal": "Water Letters", "shortjournal": "Wat. Lett."}),
        ("N1  - a\nN1  - b", {"note": "a; b"}),
        ("UR  - https://doi.org/10.1/x\nUR  - http://x/a{b}\\c", {"doi": "10.1/x", "url": "http://x/a%7Bb%7D%5Cc"}),
    ],
)
def test_reading_ris(lines, fields):
    entry = only_entry(f"Provider: someone\n\nTY  - JOUR\n{lines}\nER  -\n")
    assert {name: value for name, value in entry.items() if name not in ("@", "key")} == fields


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        ("TY  - BOOK\nA2  - Series, S.\nA3  - Book, B.\nER  - ", {"editor": "Book, B."}),
        ("TY  - CONF\nAU  - Bo, A.\nT2  - Event\nC3  - Papers\nER  - ", {"booktitle": "Papers", "eventtitle": "Event"}),
        ("%0 Thesis\n%V Master of Science", {"@": "mastersthesis", "degree": "Master of Science"}),
    ],
)
def test_a_tag_whose_meaning_depends_on_the_type(text, fields):
    assert fields.items() <= only_entry(text).items()


@pytest.mark.parametrize("format", [*FORMATS, "csl-json"])
def test_tags_stay_text_and_links_keep_their_address(format):
    source = r"@book{k, title={The <i> element</i>}, note={\href{http://x.org}{site}}}"
    fields = bibxml.parse(convert(source, format))["k"].fields
    assert (fields["title"].text, fields["note"].text) == ("The <i> element</i>", "site (http://x.org)")


def test_a_record_without_its_end_is_read_and_reported():
    bibliography = bibxml.parse("TY  - BOOK\nTI  - Mills\nTY  - NEWS\nTI  - Locks\n", name="in")
    assert [(entry.key, entry.type, entry.location.line) for entry in bibliography] == [
        ("mills", "book", 1),
        ("locks", "article", 3),
    ]
    assert [each.location.line for each in bibliography.diagnostics] == [1, 3]
    assert bibliography["locks"].fields["entrysubtype"].text == "Newspaper Article"


def test_tagged_records_are_parted_with_or_without_empty_lines():
    text = "%0 Book\n%T Mills\n%X One.\n\nTwo.\n%K a\nb\n%0 Book\n\n%T Locks\n\n%A Bo, Al\n%T Weirs\n%0 Report\n"
    mills, locks, weirs = bibxml.parse(text)
    assert (mills.fields["abstract"].text, mills.fields["keywords"].text) == ("One. Two.", "a, b")
    assert [(each.key, each.type) for each in (locks, weirs)] == [("locks", "book"), ("bo", "techreport")]


NEWS = """TY  - NEWS
TI  - Tides
ID  - tides
UR  - http://a.example/x_y
UR  - http://b.example/x_y
OP  - Gezeiten
RP  - Not in file
RI  - Locks
CA  - A weir
C1  - Local
DB  - Press Archive
DP  - Holm
ER  - \n
"""


@pytest.mark.parametrize("format", FORMATS)
def test_what_no_field_of_bibtexs_means_comes_back(format):
    there, messages = written(NEWS, format)
    assert convert(there, "ris") == NEWS
    assert messages == []


def test_those_elements_are_valid():
    assert_valid(convert(NEWS, "endnote-xml"), "endnote-xml")
