"""Multilingual lists, built with real LaTeX and read back from their PDF."""

import re

import pytest

from bibxml.diagnostics import Report
from bibxml.languages.catalogue import Catalogue
from bibxml.languages.language_file import english_file
from bibxml.languages.supply import languages_with_terms
from tests.rendering.latex import build, write_document

RUSSIAN = "Л. Мельников и И. Озерова, «Приливные мельницы Белого моря»"
UNICODE_FONT = r"\usepackage{fontspec}\setmainfont{DejaVu Serif}\setmonofont{DejaVu Sans Mono}"
POLYGLOSSIA = r"\usepackage{polyglossia}"


@pytest.mark.parametrize(
    ("job", "options", "passages"),
    [
        (
            "english",
            [],
            [
                "L. Åsvang and T. Ørbekk, Tide Mills of the Northern Coast, 2nd ed. Bergen: Harbour Press, 2019. [2]",
                "J. Müller, A. Zeller, and U. Bach, “Der Bau kleiner Mühlen,”",
                "“Tidal mills of the White Sea,” Vodnye Resursy Severa, vol. 7, no. 2, pp. 15–29, Oct. 2017.",
                "R. Spenser de Vere with O. Bode, The Zeitgeist of Type. Vienna: Danube Books, 2015. Written as R.",
            ],
        ),
        (
            "german",
            [],
            [
                "2. Aufl. Bergen: Harbour Press, 2019. Deutsche Ausgabe vergriffen.",
                "L. Melnikow und I. Oserowa, „Gezeitenmühlen am Weißen Meer“",
                "Bd. 12, Nr. 3, S. 45–67, März 2020.",
                "Wien: Danube Books, 2015. Unter dem Pseudonym R. Vane.",
            ],
        ),
        (
            "french",
            [],
            [
                "L. Åsvang et T. Ørbekk, Tide Mills of the Northern Coast, 2e éd. Bergen : Harbour Press, 2019. [2]",
                "« Les moulins à marée : un patrimoine oublié ? », dans Histoire des estuaires",
                "« Annuaire des marées », 4 mars 2022.",
                "Vienne : Danube Books, 2015. Sous le pseudonyme de R. Vane.",
            ],
        ),
        (
            "by-reference",
            ["--by-reference"],
            [RUSSIAN, "т. 7, No 2, с. 15–29, окт. 2017.", "Bd. 12, Nr. 3, S. 45–67", "Vienne : Éditions", "2nd ed."],
        ),
    ],
)
def test_the_examples(examples, job, options, passages):
    text = build(examples, job, *options)
    assert [passage for passage in passages if passage not in text] == []


@pytest.mark.parametrize(
    ("engine", "preamble", "languages"),
    [
        ("pdflatex", r"\usepackage[russian,french,ngerman,english]{babel}", "ngerman french ngerman russian english"),
        ("pdflatex", r"\usepackage[austrian,british]{babel}", "austrian british austrian british british"),
        (
            "lualatex",
            UNICODE_FONT + r"\usepackage[russian,french,english]{babel}",
            "english french english russian english",
        ),
        (
            "lualatex",
            UNICODE_FONT + POLYGLOSSIA + r"\setmainlanguage{english}\setotherlanguages{german,russian}",
            "german english german russian english",
        ),
    ],
)
@pytest.mark.parametrize("style", ["unsrt", "unsrt.bst"])
def test_latex_is_in_each_language_that_is_loaded_and_else_in_the_documents(
    tmp_path, engine, preamble, languages, style
):
    probes = [("english", r"[\probe] : german"), *((name, r"\probe") for name in ("fr", "ngerman", "Russian"))]
    bib = "".join(f"@misc{{k:{name}, note={{{note}}}, langid={{{name}}}}}" for name, note in probes)
    (tmp_path / "refs.bib").write_text(bib)
    probe = r"\newcommand\probe{(\languagename)}"
    write_document(tmp_path, preamble + probe + r"\AtEndDocument{\probe}", r"Text\nocite{*}", "unsrt")
    text = build(tmp_path, "job", "--by-reference", "-s", style, engine=engine)
    assert re.findall(r"\((\w+)\)", text) == languages.split()


def test_polyglossia_gives_the_documents_language(examples):
    preamble = UNICODE_FONT + POLYGLOSSIA + r"\setmainlanguage{russian}\setotherlanguage{english}"
    write_document(examples, preamble, r"Text\nocite{*}", "ieee", "multilingual")
    assert RUSSIAN in build(examples, "job", engine="lualatex")


@pytest.mark.parametrize(
    ("preamble", "citation"),
    [
        ("", "Mel’nikov & Ozerova (2017)"),
        (r"\usepackage[french]{babel}\usepackage{hyperref}", "Mel’nikov & Ozerova (2017)"),
        (r"\usepackage[T2A,T1]{fontenc}", "Мельников & Озерова (2017)"),
    ],
)
def test_a_script_that_is_not_loaded_is_borrowed_or_romanised_even_in_citations(examples, preamble, citation):
    write_document(
        examples, r"\usepackage{natbib}" + preamble, r"\citet{melnikov2017}\nocite{*}", "apa", "multilingual"
    )
    assert build(examples, "job", "--by-reference").startswith(citation)
    assert ("which is romanised" in (examples / "job.log").read_text("latin-1").replace("\n", "")) == ("’" in citation)


@pytest.mark.parametrize(
    ("engine", "preamble"),
    [("pdflatex", ""), ("lualatex", ""), ("pdflatex", r"\usepackage[T1]{fontenc}\usepackage[english,turkish]{babel}")],
)
def test_the_words_of_every_language_compile_where_none_is_loaded(tmp_path, engine, preamble):
    entry = """@incollection{%s, author={Al Bo and Cy Do with Ed Fo}, editor={Al Bo}, title={T}, booktitle={B},
        edition=2, publisher={P}, volume=3, pages={1--4}, date={2020-10-04}, url={https://example.org/a%%20b},
        urldate={2021-02-03}, langid={%s}}"""
    names = sorted(languages_with_terms())
    (tmp_path / "refs.bib").write_text("".join(entry % (name, name) for name in names))
    write_document(tmp_path, preamble, r"Text\nocite{*}", "ieee")
    assert f"[{len(names)}] A. Bo" in build(tmp_path, "job", "--by-reference", engine=engine)


def test_every_term_of_every_language_compiles_with_pdflatex(tmp_path):
    catalogue = Catalogue(Report())
    terms = (
        catalogue.term(name, catalogue.find(each)) for each in languages_with_terms() for name in english_file().terms
    )
    letters = {letter for term in terms if term for form in term.values() for letter in form if not letter.isascii()}
    (tmp_path / "refs.bib").write_text(f"@misc{{k, key={{k}}, note={{{' x'.join(sorted(letters))} End}}}}", "utf-8")
    write_document(tmp_path, r"\usepackage[english]{babel}", r"Text\nocite{*}", "plain")
    assert "End" in build(tmp_path, "job")


def test_apacites_citations_get_their_letters(tmp_path):
    (tmp_path / "refs.bib").write_text("@misc{k, author={Щукин, Юрий and Þór, Al}, title={T}, year=2000}", "utf-8")
    write_document(tmp_path, r"\usepackage[english]{babel}\usepackage{apacite}", r"\cite{k}", "apacite")
    assert build(tmp_path, "job").startswith("(Shchukin & Þór, 2000)")


@pytest.mark.parametrize(
    ("options", "expected"),
    [("english,magyar", "és"), ("magyar,british", "and"), ("french,ngerman", "und"), ("main=polish,russian", "i")],
)
def test_the_log_tells_a_language_that_babel_has_not_written_into_the_aux(tmp_path, options, expected):
    (tmp_path / "refs.bib").write_text("@misc{k, author={Al Bo and Cy Do}}")
    write_document(tmp_path, rf"\usepackage[T1]{{fontenc}}\usepackage[{options}]{{babel}}", r"\nocite{*}", "plain")
    assert f"Al Bo {expected} Cy Do" in build(tmp_path, "job")


def test_a_tie_is_not_taken_for_an_estonian_accent(tmp_path):
    (tmp_path / "refs.bib").write_text("@misc{k, author={Cy Ono and Al Saar}, title={T}}")
    write_document(tmp_path, r"\usepackage[estonian]{babel}", r"Text\nocite{*}", "abbrv")
    assert "C. Ono ja A. Saar" in build(tmp_path, "job")


def test_a_foreign_title_may_hold_what_no_argument_can(tmp_path):
    (tmp_path / "refs.bib").write_text(r"@misc{k, key={k}, title={Zu \url{a.de/b%20c} und \verb|x|}, langid={german}}")
    write_document(tmp_path, r"\usepackage[ngerman,english]{babel}\usepackage{url}", r"Text\nocite{*}", "plain")
    assert "Zu a.de/b%20c und x" in build(tmp_path, "job")
