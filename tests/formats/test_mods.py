import pytest

import bibxml
from tests.formats.support import SAMPLE, assert_valid, convert, find, only_entry, without_extensions, xml
from tests.support import ROOT, shared


def record(key, source=SAMPLE):
    [found] = find(xml(source, "mods"), f"m:mods[m:identifier[@type = 'citekey'] = '{key}']")
    return found


def read(content):
    return only_entry(f'<mods xmlns="http://www.loc.gov/mods/v3">{content}</mods>')


HOST = "m:relatedItem[@type = 'host']"


@pytest.mark.parametrize(
    ("key", "path", "texts"),
    [
        ("Knuth:1984", "m:titleInfo/m:title", ["β-waves in Murex fictus & CO₂"]),
        ("Knuth:1984", "m:name[@type = 'corporate']/m:namePart", ["Board of Ferries and Locks"]),
        ("Knuth:1984", "m:name[3]/m:namePart | m:name[3]//m:roleTerm", ["P.", "de Wit", "Jr.", "author", "aut"]),
        ("Knuth:1984", "m:name[m:etal]//m:roleTerm[@type = 'code']", ["aut"]),
        ("Knuth:1984", "m:originInfo/m:dateIssued[@encoding = 'w3cdtf']", ["1984-03"]),
        ("Knuth:1984", "m:language/m:languageTerm", ["German", "ger", "de"]),
        ("Knuth:1984", f"{HOST}/m:titleInfo/m:title", ["Communications of the ACM"]),
        ("Knuth:1984", f"{HOST}/m:part/m:detail[@type = 'issue']/* | {HOST}/m:part/m:extent/*", ["2", "1", "9"]),
        (
            "Knuth:1984",
            f"{HOST}/m:identifier[@type = 'issn'] | m:identifier[@type = 'doi']",
            ["1234-5678", "10.5555/a--b_c"],
        ),
        ("Knuth:1984", "m:subject/m:topic", ["mills", "tides"]),
        ("2020a", f"{HOST}/m:name[.//m:roleTerm = 'editor']/m:namePart", ["Éloi", "Dorel"]),
        ("2020a", f"{HOST}/m:relatedItem[@type = 'series']/m:titleInfo/*", ["Coasts", "4"]),
        (
            "a+b",
            f"{HOST}//m:title | {HOST}//m:namePart | {HOST}//m:publisher",
            ["Locks 2001", "Jeanne", "Aubry", "Harbour"],
        ),
        ("a+b", "m:originInfo/m:dateIssued", ["2001"]),
        ("dated", "m:titleInfo/* | m:originInfo/m:dateIssued", ["Reeds", "A Guide", "1999-03-04"]),
        (
            "thesis",
            "m:genre | m:name[.//m:roleTerm = 'dgg']/m:namePart",
            ["University of Westerhaven", "thesis", "Ph.D. thesis"],
        ),
        ("page", "m:location/m:url[@dateLastAccessed = '2020-01-02']", ["http://example.org"]),
    ],
)
def test_mapping(key, path, texts):
    assert [each.text for each in find(record(key), path)] == texts


@pytest.mark.parametrize("key", ["2020a", "locks", "edited", "thesis", "report", "part"])
def test_an_entry_that_mods_can_hold_has_no_extension(key):
    assert find(record(key), "m:extension") == []


def test_the_extension_holds_only_what_has_no_place():
    kept = find(record("Knuth:1984"), "m:extension/k:kept/*")
    assert [(each.tag.rpartition("}")[2], each.get("name")) for each in kept] == [
        ("form", "title"), ("form", "journal"), ("form", "month"), ("field", "shelf"),
    ]  # fmt: skip


def test_switches_give_translated_titles():
    source = (ROOT / "examples" / "multilingual.bib").read_text("utf-8")
    titles = find(record("melnikov2017", source), "m:titleInfo")
    assert [(each.get("type"), *find(each, "@xml:lang | m:title/text()")) for each in titles[:2]] == [
        (None, "ru", "Приливные мельницы Белого моря"),
        ("translated", "en", "Tidal Mills of the White Sea"),
    ]
    root = xml("@book{k, title={Mills of [Vienna] * english [Wien] * german}}", "mods")
    assert find(root, "//m:title/text()") == ["Mills of Vienna", "Mills of Wien"]
    root = xml("@book{k, title={[Mills] * english [Mühlen] * german}}", "mods")
    assert only_entry(without_extensions(root))["title"] == "[Mills] * english [Mühlen] * german"


def test_without_the_extension_the_list_is_much_the_same():
    back = bibxml.parse(without_extensions(xml(SAMPLE, "mods")))
    assert [entry.type for entry in back] == [entry.type for entry in bibxml.parse(SAMPLE)]
    assert bibxml.render(back, "unsrt").text.splitlines()[:9] == [
        "[1] Board of Ferries and Locks, Kari Ness, P. de Wit, Jr., et al. β-waves in Murex fictus & CO₂. "
        "Communications of the ACM, 3(2):1–9, March 1984.",
        "[2] Per van Ulvik. Sluices. In Éloi Dorel, editor, Water Works, number 4 in Coasts, pages 31–47. "
        "Quai, Oslo, 2020.",
        "[3] Al Brun. Weirs. In Jeanne Aubry, editor, Locks 2001, page 5. Harbour, 2001.",
        *bibxml.render(bibxml.parse(SAMPLE), "unsrt").text.splitlines()[3:9],
    ]


@pytest.mark.parametrize("url", ["http://x/%zz", "http://x/a#b#c", "http://[x", "a:b c", "http://x:y/", "www.x.org"])
def test_an_odd_address_is_still_valid(url):
    text = convert(f"@misc{{k, url={{{url}}}}}", "mods")
    assert_valid(text, "mods")
    assert "<extension" not in text


def test_library_records():
    book, report = (
        next(iter(bibxml.read(shared(f"data/formats/mods/{name}.xml"))))
        for name in ("loc-2010045158", "nist-991000000889708106")
    )
    assert bibxml.render(bibxml.parse(book.source + report.source), "unsrt").text.splitlines() == [
        "[1] Matthew West. Developing high quality data models. Morgan Kaufmann, Burlington, MA, 2011. Includes index.",
        "[2] Joseph A. Main and William P. Fritz. Database-assisted design for wind: concepts, software, and "
        "examples for rigid and flexible buildings. Technical Report 180, National Institue of Standards and "
        "Technology (U.S.), Gaithersburg, MD, 2006. March 2006. Title from PDF title page. "
        "System requirements: Adobe Acrobat PDF reader.",
    ]
    assert (book.key, book.fields["language"].tex, report.fields["doi"].tex) == (
        "west2011",
        "english",
        "10.6028/NIST.BSS.180",
    )


def test_a_collection_from_another_program():
    bibliography = bibxml.read(shared("data/formats/mods/jabref-ModsCollection.xml"))
    assert [entry.type for entry in bibliography] == ["article", "article", "book"]
    assert bibxml.render(bibliography, cite="Schewe+Soltwedel2003").text == (
        "[1] I. Schewe and T. Soltwedel. Benthic response to ice-edge-induced particle flux in the arctic ocean. "
        "Polar Biology, 26(9):610–620, 2003.\n"
    )
    [warning] = bibliography.diagnostics
    assert 'identifier "local" (in 3 entries), physicalLocation (1)' in warning.message


@pytest.mark.parametrize(
    ("content", "fields"),
    [
        (
            "<titleInfo><nonSort>The </nonSort><title>DNA of mills :</title><subTitle>a study /</subTitle></titleInfo>",
            {"title": "The {DNA} of mills: a study"},
        ),
        ("<titleInfo><nonSort>L'</nonSort><title>eau</title></titleInfo>", {"title": "L'eau"}),
        (
            '<name type="personal"><namePart>Ness, Kari.</namePart><namePart type="date">1950-</namePart></name>',
            {"author": "Ness, Kari"},
        ),
        (
            '<name><namePart>Ness, K.</namePart><role><roleTerm type="code">edt</roleTerm></role></name>',
            {"editor": "Ness, K."},
        ),
        (
            "<name><namePart>Bo, A. B. (Al Bert)</namePart><role><roleTerm>ed.</roleTerm></role></name>",
            {"editor": "Bo, A. B."},
        ),
        (
            '<relatedItem type="host"><part><text>Vol. 24, no. 2 (1999), p. 3-10</text></part></relatedItem>',
            {"volume": "24", "number": "2", "pages": "3--10", "year": "1999"},
        ),
        (
            '<language><languageTerm type="text">French</languageTerm><languageTerm type="code">ger</languageTerm>'
            "</language>",
            {"language": "french"},
        ),
        ("<originInfo><dateIssued>[c2011?]</dateIssued></originInfo>", {"year": "2011"}),
        (
            "<originInfo><copyrightDate>2011-03-04</copyrightDate></originInfo>",
            {"year": "2011", "month": "March", "day": "4"},
        ),
        (
            '<originInfo><dateIssued point="start">1984</dateIssued>'
            '<dateIssued point="end">1986</dateIssued></originInfo>',
            {"year": "1984--1986"},
        ),
        (
            '<identifier type="DOI">https://doi.org/10.1/x</identifier>'
            '<identifier type="isbn" invalid="yes">1</identifier>',
            {"doi": "10.1/x"},
        ),
    ],
)
def test_reading(content, fields):
    entry = read(content)
    assert {name: value for name, value in entry.items() if name not in ("@", "key")} == fields


def test_records_in_an_envelope_or_without_the_namespace():
    mods = "<mods{}><titleInfo><title>Mills</title></titleInfo></mods>"
    wrapped = "<response><data>" + mods.format(' xmlns="http://www.loc.gov/mods/v3"') + "</data></response>"
    assert only_entry(wrapped) == only_entry(mods.format("")) == {"@": "misc", "key": "mills", "title": "Mills"}


def test_an_empty_collection_is_not_written():
    with pytest.raises(bibxml.BibxmlError, match="MODS needs at least one"):
        convert("", "mods")
