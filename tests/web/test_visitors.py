import re

import pytest

import bibxml
from bibxml import limits
from bibxml.web.pages.downloading import DATA_FORMATS, LIST_FORMATS
from tests.library.support import REFS, SECOND_VOLUME
from tests.support import bibtex
from tests.web.support import words

ARTICLE = {"author": "Oak, Ann", "title": "Moss on 50% of R&D walls", "journal": "Moss", "year": "2020"}


def keys_of(response):
    return [entry.key for entry in bibxml.parse(response.data)]


def test_paging(group, visitor):
    group.add("".join(f"@misc{{m{n:03}, title={{Moss {n}}}}}\n" for n in range(120)), name="moss.bib")
    page = words(visitor.get("/", q="moss", sort="key", page=3))
    assert ("120 entries" in page, "Page 3 of 3" in page, "m100" in page, "m099" in page) == (True, True, True, False)
    assert "/?q=moss&amp;sort=key&amp;page=2" in visitor.get("/", q="moss", sort="key").text
    assert "Page 3 of 3" in words(visitor.get("/", q="moss", page="9" * 12))
    assert "Page 1 of 3" in words(visitor.get("/", q="moss", page="x", sort="; drop"))


@pytest.mark.parametrize(
    ("query", "message"),
    [('"open', "lacks its closing"), ("/(/", "no regular expression"), ("x" * 301, "300 characters")],
)
def test_a_faulty_query_is_explained(visitor, query, message):
    response = visitor.get("/", q=query)
    assert (response.status_code, message in words(response)) == (400, True)


def test_an_entry_in_a_style_and_a_language_which_are_remembered(visitor):
    page = words(visitor.get("/entry", key="LADDERS", style="apa", lang="de"))
    assert ("Rösler, K." in page, "(Hrsg.)" in page, "year inherited 2014" in page) == (True, True, True)
    assert "Händel, M." in words(visitor.get("/entry", key="water"))


@pytest.mark.parametrize("lang", ["icelandic", "is", "is-IS"])
def test_an_entry_in_a_language_of_csls(visitor, lang):
    assert "(ritstj.)" in words(visitor.get("/entry", key="LADDERS", style="apa", lang=lang))


def test_the_languages_on_offer(visitor):
    offered = set(re.findall(r'<option value="([^"]*)"', visitor.get("/entry", key="LADDERS").text))
    assert offered >= {"german", "welsh", "serbian", "serbianc", "mexican", "spanish-cl"}


def test_people(visitor):
    assert "Finn, E. 1 Finn, Edward J. 1" in words(visitor.get("/people", q="fin"))
    assert visitor.get("/people.json", q="mira hand").json == [
        {"name": "Händel, Mira", "tex": r"H{\"a}ndel, Mira", "works": 1}
    ]
    assert "1 entry" in words(visitor.get("/", person="Händel, Mira"))


def test_downloads(visitor):
    assert visitor.get("/download").text == REFS
    assert keys_of(visitor.get("/download", key=["ladders", "water"])) == ["water", "ladders", "tools"]
    assert keys_of(visitor.get("/download", q="finn", key="tools", scope="found")) == ["physics", "water"]
    assert visitor.get("/download", scope="selected").status_code == 400
    assert visitor.get("/download", key="none").status_code == 400


def test_every_format(visitor):
    assert DATA_FORMATS.keys() == bibxml.formats.FORMATS.keys()
    for format in DATA_FORMATS:
        [entry] = bibxml.parse(visitor.get("/download", key="physics", format=format).data)
        assert (entry.key, entry.fields["publisher"].text) == ("physics", "Addison-Wesley")
    for format in LIST_FORMATS:
        text = visitor.get("/download", collection="refs", format=format, style="abbrv").text
        assert ("Alonso" in text, "Marcelo" in text) == (True, format == "html")


def test_what_a_paper_cites(visitor, folder):
    expected, _ = bibtex(folder, REFS, cite=["ladders", "physics"])
    response = visitor.post("/paper", file=("job.aux", (folder / "job.aux").read_bytes()))
    assert response.headers["Content-Disposition"] == 'attachment; filename="job.bib"'
    assert ("water" in response.text, bibtex(folder, response.data, cite=["ladders", "physics"])) == (
        False,
        (expected, 0),
    )


def test_what_a_paper_cites_and_the_library_lacks(visitor, folder):
    (folder / "secret.aux").write_text("\\citation{secret}\n")
    page = words(visitor.post("/paper", file=("job.aux", b"\\citation{water,gone}\n\\@input{secret.aux}\n")))
    assert "lacks 1 cited key gone Download the other 1 entry" in page
    assert keys_of(visitor.post("/paper", file=("job.aux", b"\\abx@aux@cite{0}{water}\n"))) == ["water"]
    assert visitor.post("/paper", file=("job.tex", b"\\cite{water}")).status_code == 400


def test_a_form_waits_and_what_is_typed_stays_text(group, visitor):
    response = visitor.fill(
        "/submit", {**ARTICLE, "month": "March", "url": "https://x.org/a%20b", "Code": "a_b"}, type="article"
    )
    assert ("1 entry waits for review" in words(response), group.text, group.find("moss")) == (True, REFS, [])
    [entry] = bibxml.parse(group.waiting[0].source)
    sources = [entry.fields[name].source for name in ("title", "month", "url", "code")]
    assert (entry.key, sources) == (
        "oak20mrw",
        [r"{Moss on 50\% of R\&D walls}", "mar", "{https://x.org/a%20b}", "{a_b}"],
    )


@pytest.mark.parametrize(
    ("fields", "form", "message"),
    [
        ({"title": "x}, evil={y"}, {}, "braces in title do not pair"),
        ({"title": "x\\"}, {}, "ends in a backslash"),
        ({"a = {b}, c": "d"}, {}, "cannot be the name of a field"),
        ({"last checked": "2020"}, {}, "cannot be the name of a field"),
        ({"note": "costs $5"}, {}, "opens a formula that never ends"),
        ({"crossref": "none"}, {}, "which no database has"),
        ({}, {"key": "*"}, "cannot cite the key"),
        ({"": "kept"}, {}, "lacks its name"),
        ({}, {"key": "a,b}"}, "cannot cite the key"),
        ({}, {"own_type": "preamble"}, "cannot be a type"),
        ({"journal": ""}, {}, "requires journal"),
    ],
)
def test_a_faulty_form_comes_back_filled(group, visitor, fields, form, message):
    response = visitor.fill("/submit", ARTICLE | fields, type="article", **form)
    assert (response.status_code, message in words(response), group.waiting) == (400, True, [])
    assert all(f'value="{value}"' in response.text for value in ("Oak, Ann", *fields.values()))


def test_a_visitor_may_insist_on_an_incomplete_entry(group, visitor):
    assert visitor.fill("/submit", {"title": "Alone"}, type="article", anyway="yes").status_code == 200
    assert len(group.waiting) == 1


def test_duplicates_show_at_once(group, visitor):
    water = (
        "@article{w, author={Mira Händel and E. Finn}, title={Water in Bryum cushions of northern walls}, year=1985}"
    )
    new = "@article{%s, author={Ann Oak}, title={Moss on the walls of Bergen}, year=2020}\n"
    page = words(visitor.paste("\n".join((water, SECOND_VOLUME, new % "n", new % "m"))))
    assert "3 entries wait for review. 1 entry is a duplicate." in page
    assert all(each in page for each in ("a correction of water", "It may be physics", "Duplicate of n above"))
    assert "Duplicate of an entry that waits" in words(visitor.paste(new % "again"))
    assert [item.key for item in group.waiting] == ["physics2", "n", "water"]


def test_a_submission_stands_alone_and_brings_no_macro_or_preamble(group, visitor):
    text = r"""@string{aw = "Ash"} @preamble{"\input{evil}"}
@inbook{c, title={Rakes}, crossref={p}, file={/home/me/x.pdf}}
@book{p, title={Shovels}, publisher=aw, year=1999}"""
    assert "a @preamble is not taken" in words(
        visitor.post("/submit?way=file", file=("mine.bib", text.encode("utf-16")))
    )
    fields = bibxml.parse(group.waiting[0].source)["c"].fields
    assert {name: field.tex for name, field in fields.items()} == {
        "title": "Rakes", "booktitle": "Shovels", "publisher": "Ash", "year": "1999",
    }  # fmt: skip
    assert group.text == REFS


def test_free_text(group, visitor):
    visitor.paste("A. Oak and B. Elm. Moss on northern walls. Journal of Bryology, 12(3):45-67, 2020.")
    [entry] = bibxml.parse(group.waiting[0].source)
    assert (entry.type, entry.fields["title"].text, entry.date.year) == ("article", "Moss on northern walls", 2020)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.bib", b"", "is empty"),
        ("a.bib", b"Nothing here", "No entry could be read"),
        ("a.pdf", b"%PDF-1.4", "A PDF is not taken"),
        ("a.db", b"SQLite format 3\0", "database of SQLite"),
        ("a.txt", b"word " * 30_000, "100,000 bytes"),
        ("a.bib", b"@misc{k, a=1}\n" * (limits.SUBMITTED_ENTRIES + 1), "at most 200"),
        ("a.bib", b"@misc{k, a={%b}}" % (b"x" * limits.SUBMITTED_CHARACTERS), "50,000 characters"),
        ("a.bib", b"@misc{k%b}" % b"".join(b", f%d=1" % n for n in range(101)), "100 fields"),
        ("a.bib", b'@string{m="%b"}' % (b"x" * 40_000) + b"@misc{k, a=m}" * 20, "500,000 characters"),
        ("a.bib", b" " * limits.UPLOAD_BYTES, "limit of 2 MB"),
    ],
    ids=range(10),
)
def test_an_upload_that_is_refused(group, visitor, name, content, message):
    response = visitor.post("/submit?way=file", file=(name, content))
    assert (response.status_code in (400, 413), message in words(response), group.waiting) == (True, True, [])


def test_a_full_queue(visitor, monkeypatch):
    monkeypatch.setattr(limits, "WAITING_SUBMISSIONS", 1)
    assert [visitor.paste(f"@misc{{{key}, title={{{key}}}}}").status_code for key in "ab"] == [200, 400]
