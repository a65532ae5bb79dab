"""authoryear, apa, ieee and iso690 print what identifies a work, or warn."""

import re

import pytest

from tests.languages.support import lines
from tests.rendering.latex import build, write_document
from tests.support import messages, render, write_style

STYLES = ["authoryear", "apa", "ieee", "iso690"]


def entry(kind, fields, key="a"):
    usual = {"author": "{Ness, Kari}", "title": "{Weirs}", "year": "2001"}
    rest = (f"{name}={value}" for name, value in usual.items() if not re.search(rf"\b{name}=", fields))
    return f"@{kind}{{{key}, {', '.join(filter(None, (fields, *rest)))}}}\n"


def printed(style, kind, fields, **options):
    return lines(entry(kind, fields), style, **options)[0]


def citations(bib):
    """What natbib prints for each key, in the order of the list."""
    bbl = " ".join(render(bib, "apa", format="bbl").text.split())
    bbl = re.sub(r"\\protect\\vphantom\{\d+\}|\{\\natexlab\{([\w-]+)\}\}", lambda found: found[1] or "", bbl)
    labels = re.findall(r"\\bibitem\[\{(.*?)\}\((.*?)\)", bbl)
    return [f"{names} {year}".replace("~", " ").replace("\\&", "&") for names, year in labels]


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize(
    ("kind", "fields", "wanted"),
    [
        ("book", "subtitle={A Study}", "Weirs: A [Ss]tudy"),
        ("book", "titleaddon={Facsimile}", "Facsimile"),
        ("book", "editor={Berg, Ola}", "(?i)Berg"),
        ("book", "editora={Berg, Ola}, editoratype={compiler}", "(?i)Berg.*comp\\."),
        ("book", "editor={Berg, Ola}, editortype={illustrator}", "(?i)Berg.*illustrator"),
        ("book", "maintitle={Works}, volume=7, part=2, series={Studies}", "(?i)(?=.*Works)(?=.*7, pt. 2)"),
        ("book", "origdate={1850}", "Original work published 1850"),
        ("book", "origtitle={Om sluser}", "Translation of Om sluser"),
        ("book", "addendum={With maps}", "With maps"),
        ("book", "pubstate={forthcoming}", "Forthcoming"),
        ("mvbook", "volumes=5", "5 vols"),
        ("manual", "organization={Tide Lab}, publisher={Holm}", "Tide Lab.*Holm"),
        ("report", "institution={Tide Lab}, publisher={Holm}", "Tide Lab.*Holm"),
        ("online", "organization={Tide Lab}, publisher={Holm}", "Tide Lab.*Holm"),
        *((kind, "translator={Berg, Ola}", "(?i)Berg") for kind in ("book", "article", "incollection", "thesis")),
        ("online", "translator={Berg, Ola}", "(?i)Berg"),
        ("inbook", "booktitle={Locks}, bookauthor={Berg, Ola}", "(?i)Berg.*Locks"),
        ("review", "journaltitle={Coast}, volume=3", "Coast.*3"),
        ("misc", "journal={Coast}, volume=3", "Coast.*3"),
        ("inproceedings", "journal={Tide Days}", "Tide Days"),
        ("article", "journal={Coast}, journalsubtitle={A Quarterly}", "Coast: A Quarterly"),
        ("article", "journal={Coast}, series={newseries}", "Coast, new series"),
        ("article", "journal={Coast}, volume=3, eid={e17}", "(Article |Art. no. |3:)e17"),
        ("article", "journal={Post}, entrysubtype={newspaper}, month=3, day=22", "Mar(ch|\\.) 22"),
        ("periodical", "volume=35, number=4, issuetitle={Floods}", "(?=.*35.*4)(?=.*Floods)"),
        ("inproceedings", "booktitle={Papers}, eventtitle={Tide Days}, venue={Narvik}", "Papers.*Tide Days, Narvik"),
        ("unpublished", "eventtitle={Tide Days}, eventdate={2001-05-03/2001-05-05}", "Tide Days, May 3–5, 2001"),
        ("unpublished", "type={Poster}", "Poster"),
        ("misc", "series={Request for Comments}, number=1234", "Request for Comments.*1234"),
        ("dataset", "version={2.1}, publisher={Holm}", "Version 2.1.*Holm"),
        ("patent", "type={patentus}, number=5668842", "U.S. Patent (No. )?5668842"),
        ("patent", "type={patreqjp}, number=77, holder={{Sluices Ltd}}", "(?=.*Application JP (No. )?77)(?=.*Sluices)"),
        ("misc", "eprint={2101.99999}, archiveprefix={arXiv}, primaryclass={cs.DS}", r"arXiv:2101.99999 \[cs.DS\]"),
        ("online", "eprint={math/0307200v3}, eprinttype={arxiv}", "arXiv:math/0307200v3"),
        ("article", "eprint={123}, eprinttype={pubmed}", "PMID: 123"),
        ("report", "eprint={a_1}, eprinttype={SSRN}", "SSRN: a_1"),
    ],
)  # fmt: skip
def test_what_identifies_a_work_is_printed(style, kind, fields, wanted):
    assert re.search(wanted, printed(style, kind, fields))


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize(
    ("kind", "fields", "once"),
    [
        ("article", "journal={arXiv preprint arXiv:2101.99999}, eprint={2101.99999}", "2101.99999"),
        ("misc", "eprint={2101.99999}, archiveprefix={arXiv}, url={https://arxiv.org/abs/2101.99999}", "2101.99999"),
        ("misc", "eprint={2101.99999}, doi={10.48550/arXiv.2101.99999}", "2101.99999"),
        ("article", "doi={10.5555/a}, eprint={https://example.org/10.5555/a.pdf}", "10.5555"),
        ("inproceedings", "booktitle={Papers of the Tide Days}, eventtitle={Tide Days}", "Tide Days"),
        ("inproceedings", "booktitle={Papers}, eventtitle={Tide Days}, venue={Papers}", "Papers"),
        ("inbook", "booktitle={Locks}, bookauthor={Ness, Kari}", "ness"),
        ("report", "series={Tidal Studies}, number={Tidal Studies 4}", "Tidal Studies"),
        ("misc", r"howpublished={\url{https://example.org/a}}, url={https://example.org/a}", "example.org"),
        ("article", "note={doi: 10.5555/a}, doi={10.5555/a}", "10.5555"),
        ("article", "eid={arXiv:2101.99999}, pages={arXiv:2101.99999}, eprint={2101.99999}", "2101.99999"),
        ("book", "origdate={2001}", "2001"),
        ("article", "year={}, pubstate={inpress}", "in press"),
    ],
)
def test_what_an_export_says_twice_is_printed_once(style, kind, fields, once):
    assert printed(style, kind, fields, format="text").lower().count(once.lower()) == 1


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("field", ["pubstate={published}", "pubstate={ppublish}", "editor={Berg, Ola}", "related={a}"])
def test_what_programs_add_to_an_article_is_not_printed(style, field):
    assert printed(style, "article", f"journal={{J}}, {field}") == printed(style, "article", "journal={J}")


@pytest.mark.parametrize("style", STYLES)
def test_a_person_whom_the_style_has_no_place_for_gets_a_warning(style):
    [message] = messages(render(entry("misc", "composer={Berg, Ola}"), style))
    assert "does not print the composer of a" in message


@pytest.mark.parametrize("style", STYLES)
def test_a_work_in_press_needs_no_year(style):
    assert messages(render(entry("article", "journal={J}, year={}, pubstate={inpress}"), style)) == []


@pytest.mark.parametrize(("style", "times"), [("authoryear", 2), ("ieee", 2), ("iso690", 2), ("apa", 1)])
def test_only_the_apa_leaves_out_a_publisher_that_is_the_author(style, times):
    assert printed(style, "book", "author={{Tide Lab}}, publisher={Tide Lab}").count("Tide Lab") == times


@pytest.mark.parametrize(
    ("title", "joined"),
    [
        ("Why Weirs?", "Why Weirs? A Study"), ("Weirs!", "Weirs! A Study"), ("Weirs:", "Weirs: A Study"),
        ("On ``Why?''", "On “Why?” A Study"), (r"\emph{Why?}", "Why? A Study"), ("Sluices.", "Sluices. A Study"),
        ("In the U.S.", "In the U.S.: A Study"),
    ],
)  # fmt: skip
def test_a_subtitle_does_not_double_the_punctuation_of_its_title(title, joined):
    assert joined in printed("iso690", "book", f"title={{{title}}}, subtitle={{A Study}}")


@pytest.mark.parametrize("style", ["apa", "ieee"])
@pytest.mark.parametrize(
    ("subtitle", "text"),
    [("a study", "A study"), ("p53", "p53"), ("mRNA", "mRNA"), ("{de Witt}", "de Witt")],
)
def test_a_subtitle_begins_with_a_capital(style, subtitle, text):
    assert f"Weirs: {text}" in printed(style, "article", f"subtitle={{{subtitle}}}")


def test_the_subtitle_of_the_book_that_holds_a_work_doubles_no_punctuation():
    assert "Why? Essays" in printed("ieee", "incollection", "booktitle={Why?}, booksubtitle={Essays}")


FIRST = entry("book", "author={Holm, Ada}, title={Sluser}, publisher={Oak}, year=1850", "first")


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize(
    ("relation", "text"),
    [
        ("relatedtype={translationof}", "Translation of A. Holm, Sluser, Oak, 1850"),
        ("relatedtype={reviewof}", "Review of A. Holm, Sluser, Oak, 1850"),
        ("relatedtype={origpubin}", "Original work published 1850"),
        (r"relatedstring={\autocap{e}xcerpt in}", "Excerpt in A. Holm"),
    ],
)
def test_a_related_work_is_described_though_it_is_not_cited(style, relation, text):
    [line] = lines(FIRST + entry("book", f"related={{first}}, {relation}"), style, cite=["a"])
    assert text in line


def test_a_related_work_that_is_missing_gets_a_warning():
    [message] = messages(render(entry("misc", "related={gone}, relatedtype={reviewof}"), "apa"))
    assert 'the related of a names "gone", which no database has' in message


def test_works_that_are_related_to_each_other_are_each_described_once():
    bib = "".join(entry("misc", f"related={{{b}}}, relatedtype={{reviewof}}", a) for a, b in ("ab", "ba"))
    assert [line.count("Review of") for line in lines(bib, "ieee")] == [1, 1]


@pytest.mark.parametrize("style", STYLES)
def test_a_set_prints_its_members(style):
    bib = FIRST + entry("book", "publisher={Elm}") + "@set{both, entryset={first,a,both}}"
    assert re.search("Sluser.*Weirs", lines(bib, style, cite=["both"])[0])


def test_the_words_are_the_languages():
    fields = "year={}, pubstate={inpress}, translator={Berg, Ola}, origdate={1850}, publisher={Holm}"
    assert printed("authoryear", "book", fields, lang="de") == (
        "Kari Ness (im Druck). Weirs. Übersetzt von Ola Berg. Holm. Ursprünglich erschienen 1850."
    )


@pytest.mark.parametrize("lang", ["en", "de", "fr", "sv", "ru", "hu", "ja"])
def test_the_order_does_not_depend_on_the_word_for_and(lang):
    teams = ["Ness", "Ness and Adams", "Ness and Zed", "Ness and Berg and Zed", "{Ness Berg}"]
    bib = "".join(
        entry("misc", f"author={{{team}}}, note={{no{place}}}", f"k{place}") for place, team in enumerate(teams)
    )
    assert re.findall(
        r"no(\d)", render(bib, "authoryear", lang=lang, cite=["k4", "k3", "k2", "k1", "k0"]).text
    ) == list("01234")


@pytest.mark.parametrize(
    ("teams", "cited"),
    [
        (["Anna Ness", "Bo Ness"], ["A. Ness 2001", "B. Ness 2001"]),
        (["Anna Ness", "A. Ness"], ["Ness 2001a", "Ness 2001b"]),
        (["Al Ness and Ek", "Bo Ness", "Ek and Bo Ness"], ["Ek & Ness 2001", "A. Ness & Ek 2001", "B. Ness 2001"]),
        (["A and B and C and D", "A and E and C and D"], ["A, B, et al. 2001", "A, E, et al. 2001"]),
        (["A and B and C and D", "A and B and E and D"], ["A, B, C, & D 2001", "A, B, E, & D 2001"]),
        (["A and B and C", "A and B and C", "A and B"], ["A & B 2001", "A et al. 2001a", "A et al. 2001b"]),
        (["A and B and others", "A and C and others"], ["A, B, et al. 2001", "A, C, et al. 2001"]),
    ],
)  # fmt: skip
def test_apa_tells_people_apart_by_initials_and_teams_by_more_names(teams, cited):
    bib = "".join(entry("misc", f"author={{{team}}}", f"k{place}") for place, team in enumerate(teams))
    assert citations(bib) == cited


def test_apa_gives_initials_even_where_the_years_differ():
    bib = entry("misc", "author={Anna Ness}, year=1999") + entry("misc", "author={Bo Ness}", "b")
    assert citations(bib) == ["A. Ness 1999", "B. Ness 2001"]


def test_apa_lists_the_undated_first_and_works_in_press_last():
    states = ["year={}, pubstate={inpress}", "year=1999, pubstate={inpress}", "", "year={}"]
    bib = "".join(entry("misc", fields, f"k{place}") for place, fields in enumerate(states))
    assert citations(bib) == ["Ness n.d.", "Ness 2001", "Ness in press-a", "Ness in press-b"]


def test_natbib_prints_the_apas_citations(tmp_path):
    bib = entry("book", "author={Holm, Ada}, origdate={1850}, publisher={Oak}")
    bib += entry("book", "author={Holm, Ada}, origdate={1850}, year=2005, publisher={Oak}", "b")
    bib += entry("misc", "year={}, pubstate={inpress}", "c") + entry("misc", "author={Ness, Bo}", "d")
    (tmp_path / "refs.bib").write_text(bib, "utf-8")
    write_document(tmp_path, r"\usepackage{natbib}", r"\citep{a,b,c,d}", "apa")
    assert "(Holm, 1850/2001; Holm, 1850/2005; K. Ness, in press; B. Ness, 2001)" in build(tmp_path, "job")


@pytest.mark.parametrize("packages", ["", r"\usepackage[pagebackref]{hyperref}"])
def test_a_bare_address_in_a_field_is_typeset(tmp_path, packages):
    fields = "howpublished={https://example.org/a_b%20c}, note={See (https://example.org/~d?e&f#g).}"
    (tmp_path / "refs.bib").write_text(entry("misc", fields), "utf-8")
    write_document(tmp_path, packages, r"\cite{a}", "ieee")
    text = build(tmp_path, "job").replace(" ", "").replace("˜", "~")
    assert re.findall(r"org/[^,)]*", text) == ["org/a_b%20c", "org/~d?e&f#g"]


@pytest.mark.parametrize(
    ("style", "kind", "fields", "wanted"),
    [
        ("apa", "unpublished", "eventtitle={Tide Days}, location={Oslo}", "Tide Days, Oslo."),
        ("apa", "unpublished", "pubstate={submitted}", "Weirs. Submitted."),
        ("apa", "inreference", "booktitle={Wiki}, month=12, day=8", "(2001, December 8)"),
        ("apa", "misc", "author={Al Bo and Cy Ek and others}", "Ek, C., et al."),
        ("authoryear", "unpublished", "eventtitle={Tide Days}, month=8, day=8", "Tide Days. August 8."),
        ("authoryear", "thesis", "type={MSc Thesis}, school={MIT}, publisher={Holm}", "MSc Thesis, MIT. Holm."),
        ("authoryear", "standard", "number={ISO 690}", "Weirs. Number ISO 690."),
        ("ieee", "inproceedings", "booktitle={Papers}, address={New York}, location={Oslo}", "Papers, Oslo, New York"),
        ("ieee", "article", "journal={J}, eid={A6}, pages={A6}", "J, 2001, Art. no. A6."),
        ("iso690", "phdthesis", "school={MIT}, publisher={Holm}", "PhD thesis, MIT. Holm"),
    ],
)
def test_one_styles_own_way(style, kind, fields, wanted):
    assert wanted in printed(style, kind, fields)


def test_apa_names_the_reviewed_work_after_the_title():
    bib = FIRST + entry("review", "journal={J}, related={first}, relatedtype={reviewof}")
    assert lines(bib, "apa", cite=["a"]) == ["Ness, K. (2001). Weirs [Review of A. Holm, Sluser, Oak, 1850]. J."]


def test_apa_gives_letters_by_date_where_it_prints_one():
    bib = entry("online", "title={Blog}, month=11") + entry("online", "title={Style}, month=5", "b")
    assert re.findall(r"2001., \w+", " ".join(lines(bib, "apa"))) == ["2001a, May", "2001b, November"]


def test_apa_cites_a_work_that_names_nobody_by_its_short_title():
    bib = entry("article", "author={}, shorttitle={Tide}") + entry("book", "author={}, title={Zones}", "b")
    assert citations(bib) == ["``Tide'' 2001", r"{\em Zones} 2001"]


def test_a_letter_is_parted_from_words_that_stand_for_the_year():
    bib = "".join(entry("misc", "year={}, pubstate={inpress}", key) for key in "ab")
    assert lines(bib, "authoryear")[1] == "Kari Ness (in press-b). Weirs."


def test_each_day_of_a_range_is_an_ordinal_where_the_language_has_those():
    assert "1.–4. März 2001" in printed("ieee", "online", "date={2001-03-01/2001-03-04}", lang="de")


def test_a_style_on_authoryear_keeps_a_variable_that_it_calls_kind(tmp_path):
    own = """<nbst:import href="authoryear"/><nbst:variable name="kind" select="'article'"/>"""
    style = write_style(tmp_path / "own.nbst", own)
    assert printed(style, "book", "publisher={Holm}") == "Kari Ness (2001). Weirs. Holm."
