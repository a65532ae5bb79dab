import json

import pytest

import bibxml
from bibxml import limits
from tests.curate.support import entry, parse
from tests.support import bibtex, command, write_aux

BIB = r"""@string{unused = "U"}
@string{city = "Reading"}
@string{aw = "Addison-Wesley, " # city}
@preamble{"\newcommand{\noop}[1]{}"}
% A comment.
@book{tex, author = {Knuth, Donald E.}, title = {The {\TeX}book}, publisher = aw, year = 1984, ids = {texbook}}
@article{lines, author = {Donald E. Knuth and Michael F. Plass}, title = {Breaking Paragraphs into Lines},
  journaltitle = {Software}, date = {1981-11}, doi = {10.1002/spe.4380111102}}
@incollection{music, author = {H{\"a}ndel, Georg}, title = {Water lines}, crossref = {suites}, note = {After Knuth}}
@book{suites, editor = {Müller, Jörg}, title = {Suites in C++}, booktitle = {Suites}, year = 1717}
@misc{zh, author = {张三}, title = {[Vienna] * english [Wien] * german 数据库系统}, year = 1999}
"""


def found(query, text=BIB):
    return [hit.entry.key for hit in bibxml.search(parse(text), query)]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("author:knuth year:1980..1990", "tex lines"),
        ("year:..1981 year:1718..", "lines"),
        ("year:1984", "tex"),
        ("year:198", ""),
        ("year:1980-1982", "lines"),
        ("month:11 month:nov", "lines"),
        ("year:>1981 year:<=1984", "tex"),
        *((spelling, "music") for spelling in ("Handel", "HÄNDEL", r"H{\"a}ndel", r'"H\"andel"', "haendel", "han")),
        ("andel", ""),
        ("editor:mueller", "music suites"),
        ("name:muller -type:book", "music"),
        ("texbook", "tex"),
        ("key:texbook", "tex"),
        ("reading", "tex"),
        ('"paragraphs into lines"', "lines"),
        ("“into lines”", "lines"),
        ('"paragraphs lines"', ""),
        ('"paragraph"', ""),
        ('author:"donald knuth"', "tex lines"),
        ('author:"Knuth, Donald"', "tex lines"),
        ("/^break.*lines$/", "lines"),
        (r"author:/h.ndel\b/", "music"),
        ("/handel/", "music"),
        ("10.1002/spe.4380111102", "lines"),
        ("journal:software", "lines"),
        ("doi:*", "lines"),
        ("knuth NOT plass", "tex music"),
        ("plass OR georg lines", "lines music"),
        ("c++", "suites"),
        ("数据库 author:张三 wien vienna", "zh"),
    ],
)
def test_queries(query, expected):
    assert sorted(found(query)) == sorted(expected.split())


def test_ranking_prefers_authors_and_titles_whole_words_and_short_titles():
    assert found("knuth")[-1] == "music"
    titles = {"a": "Locksmiths", "b": "A long history of the locks on the river", "c": "Locks"}
    text = entry("n", note="Locks") + "".join(entry(key, title=title) for key, title in titles.items())
    assert found("locks", text)[:2] == ["c", "b"]


@pytest.mark.parametrize("query", ["", "- !", '"open', "/(/", "a OR", "(a b) OR c", "year:19x..20"])
def test_a_faulty_query_is_a_wrong_call(query):
    assert command("search", "--", query, "-")[0] == 2


def test_vowel_marks_do_not_count():
    assert found("كتاب שלום", entry(title="كِتَاب שָׁלוֹם")) == ["k"]


def test_a_regular_expression_has_a_time_limit(monkeypatch):
    monkeypatch.setattr(limits, "PATTERN_SECONDS", 0.01)
    with pytest.raises(bibxml.BibxmlError, match="simplify"):
        found("/(a|aa)+$/", entry(title="a" * 200 + "!"))


def test_the_outputs(folder):
    (folder / "refs.bib").write_text(BIB, "utf-8")
    assert command("search", "title:lines", "refs.bib")[1] == (
        "music  Händel           1717  Water lines\nlines  Knuth and Plass  1981  Breaking Paragraphs into Lines\n"
    )
    [hit] = json.loads(command("search", "title:lines", "refs.bib", "--json", "-n1")[1])
    assert (hit["key"], hit["line"], hit["fields"]["author"]) == ("music", 9, "Händel, Georg")
    assert "AU  - Händel, Georg" in command("search", "handel", "refs.bib", "-t", "ris")[1]
    assert command("search", "autor:x", "refs.bib")[::2] == (
        0,
        'bibxml: warning: no entry has the field "autor"; did you mean "author"?\nbibxml: warning: no entry matches\n',
    )


@pytest.mark.parametrize("call", [("search", "handel OR texbook", "refs.bib"), ("convert", "job.aux")])
def test_entries_come_with_what_they_need_and_no_more(folder, tmp_path_factory, call):
    (folder / "refs.bib").write_text(BIB, "utf-8")
    write_aux(folder, cite=["music", "tex"])
    status, text, diagnostics = command(*call, "-t", "bib")
    assert (status, diagnostics, [each.key for each in parse(text)]) == (0, "", ["tex", "music", "suites"])
    assert "unused" not in text
    whole, part = (bibtex(tmp_path_factory.mktemp("job"), each, cite=["music", "tex"]) for each in (BIB, text))
    assert part == whole


def test_a_job_may_be_biblatexs_and_cite_an_alias_or_nothing_known(folder):
    (folder / "refs.bib").write_text(BIB, "utf-8")
    (folder / "job.aux").write_text("\\abx@aux@cite{0}{texbook}\n\\abx@aux@cite{0}{linez}\n")
    status, text, diagnostics = command("convert", "job.aux", "refs.bib", "-t", "csl-json")
    assert (status, [each["id"] for each in json.loads(text)]) == (0, ["tex"])
    assert 'job.aux:2:1: warning: no entry has the key "linez"; did you mean "lines"?' in diagnostics
    assert "name the .bib file too" in command("convert", "job.aux", "-t", "bib")[2]


def test_an_excerpt_has_what_its_notes_cite_and_the_right_one_of_two_definitions(tmp_path):
    text = r"@string{s = {1}} @misc{a,} @string{s = {2}} @misc{b, title = s, note = {\cite{c}}} @misc{c,}"
    bibxml.write(parse(text), tmp_path / "b.bib", cite=["b"])
    assert (tmp_path / "b.bib").read_text().split() == text[text.rindex("@string") :].split()
