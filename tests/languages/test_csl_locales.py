"""Languages that take their terms from CSL's locales."""

import os
import re
import subprocess
import sys

import pytest
from lxml import html

import bibxml
from bibxml.diagnostics import BibxmlError
from bibxml.languages.csl.finding import ENGLISH_LOCALE, locale_files, locale_for
from bibxml.languages.csl.locale_file import read_locale
from bibxml.languages.csl.terms import COUNTERPARTS, file_of_locale
from bibxml.languages.csl.wording import Wording
from bibxml.languages.language_file import english_file, shipped_languages
from bibxml.languages.names import find_language
from bibxml.languages.supply import languages_with_terms
from bibxml.styles.lookup import shipped_styles
from tests.languages.support import lines, note
from tests.languages.test_terms import DATABASE, book
from tests.support import command, messages, render, write_aux, write_style

ORDINARY = """
@book{b, author={Al Bo and Cy Do}, translator={Tom Ray}, title={Mills}, subtitle={A History}, edition=2,
  publisher={P}, address={Oslo}, year=2001, volume=2, series={Works}}
@book{e, editor={Al Bo}, title={Tides}, publisher={P}, year=2002, number=2, series={Works}}
@article{a, author={Ed Fo and others}, title={Weirs}, journal={J}, volume=7, number=3, pages={15--29}, date={2017-03},
  doi={10.1000/1}}
@incollection{c, author={Gil Ho}, editor={Ida Jo and Kim Lo}, title={Locks}, booktitle={Rivers}, publisher={P},
  pages=3, chapter=4, year=1999, url={https://example.org}, urldate={2021-10-01}}
"""
FROM_LOCALES = sorted(languages_with_terms() - set(shipped_languages()))


def test_there_are_over_fifty_locales():
    assert len(locale_files()) > 50


def test_every_counterpart_is_a_term_of_ours():
    assert COUNTERPARTS.keys() <= english_file().terms.keys()


def test_every_counterpart_is_a_term_of_csl():
    english = read_locale(locale_files()[ENGLISH_LOCALE])
    assert [source for source in COUNTERPARTS.values() if not english.term(*source)] == []


@pytest.mark.parametrize("tag", locale_files())
def test_a_locale_is_found_by_its_tag(tag):
    assert locale_for(find_language(tag)) == tag


@pytest.mark.parametrize("tag", locale_files())
def test_an_ordinary_list_gives_no_warning(tag):
    bib = bibxml.parse(ORDINARY)
    found = {style: messages(bibxml.render(bib, style, lang=tag)) for style in ("plain", "apa", "ieee", "iso690")}
    assert found == {style: [] for style in found}


@pytest.mark.parametrize("name", FROM_LOCALES)
def test_every_style_speaks_every_language_cleanly(name):
    bib = bibxml.parse(DATABASE)
    texts = (bibxml.render(bib, style, lang=name).text for style in shipped_styles())
    assert re.findall(r"[#\\{}~]|\.\.(?! )|, ?,|: ?:", "".join(texts)) == []


@pytest.mark.parametrize(
    ("name", "word"),
    [
        ("icelandic", "og"), ("Íslenska", "og"), ("is-IS", "og"), ("farsi", "و"), ("bahasam", "dan"), ("ms-BN", "dan"),
        ("tl", "at"), ("tagalog", "at"), ("filipino", "at"), ("vietnam", "và"), ("latinclassic", "et"),
        ("balochi", "ءُ"), ("serbian", "i"), ("sr", "i"), ("sr-RS", "i"), ("sr-Latn", "i"), ("serbian-latin", "i"),
        ("serbianc", "и"), ("sr-Cyrl", "и"), ("sr-Cyrl-BA", "и"), ("serbian-cyrl-me", "и"), ("punjabi-arabic", "تے"),
    ],
)  # fmt: skip
def test_names_and_tags(name, word):
    assert lines("@misc{k, author={Al Bo and Cy Do}}", lang=name) == [f"Al Bo {word} Cy Do."]


@pytest.mark.parametrize("name", ["punjabi", "pa-IN", "mn-Mong", "ms-Arab"])
def test_a_locale_does_not_serve_another_script(name):
    assert "has no terms" in messages(render("@misc{k, author={Al Bo and Cy Do}}", lang=name))[0]


def test_an_entry_speaks_its_language():
    bib = "@misc{k, author={Al Bo and Cy Do}, langid={basque}}"
    assert lines(bib, by_reference=True) == ["Al Bo eta Cy Do."]


def test_a_switch_names_a_language():
    assert note("[Genoa] * english [Zena] * ligurian", "lij-IT") == "Zena"


@pytest.mark.parametrize("tag", ["fa", "bal", "brh-PK", "pa-PK"])
def test_right_to_left(tag):
    assert html.fromstring(render(ORDINARY, lang=tag, format="html").text).get("dir") == "rtl"


def test_serbian_sorts_in_the_script_of_its_words():
    assert lines("@misc{a, author={Čapek}} @misc{b, author={Cvetić}}", lang="sr") == ["Cvetić.", "Čapek."]


@pytest.mark.parametrize(
    ("lang", "expected"),
    [
        ("es", "«T», J, n.º 3"), ("es-AR", "«T», J, n.º 3"), ("es-MX", "“T”, J, núm. 3"), ("es-CL", "“T”, J, nº 3"),
        ("is", "„T“, J, tbl. 3"), ("ms", "“T,” J, isu 3"), ("sr", "„T“, J, broj 3"), ("hi", "“T,” J, संख्या 3"),
    ],
)  # fmt: skip
def test_quotation_marks_and_the_word_for_an_issue(lang, expected):
    [line] = lines("@article{k, author={Bo}, title={T}, journal={J}, number=3}", "ieee", lang=lang)
    assert line.replace("\xa0", " ") == f"Bo, {expected}."


def test_a_region_changes_only_what_its_locale_says_otherwise():
    bib = "@phdthesis{k, author={Bo}, title={T}, school={U}, year=2000} @book{l, editor={Do}, title={B}}"
    french, canadian = (render(bib, lang=lang).text for lang in ("fr", "fr-CA"))
    assert canadian == french.replace("éditeur", "directeur scientifique") != french


@pytest.mark.parametrize(
    ("lang", "number", "expected"),
    [
        ("af", 1, "1ste uitg."), ("af", 12, "12de uitg."), ("af", 20, "20ste uitg."), ("lv", 2, "2-ā red."),
        ("gl", 2, "2ª ed."), ("sr", 2, "2. izd."), ("ms", 2, "ed. 2."), ("cy", 3, "3ydd arg."), ("cy", 4, "4 arg."),
    ],
)  # fmt: skip
def test_editions(lang, number, expected):
    assert book(f"edition={number}", lang) == f"Bo, T, {expected} P."


@pytest.mark.parametrize(
    ("lang", "date", "expected"),
    [
        ("is", "2021-03-01", "1. mars 2021"), ("lv", "2021-03-01", "2021. gada 1. marts"),
        ("lv", "2021-03", "2021. gada marts"), ("eu", "2021-03-01", "2021(e)ko martxoaren 1(e)an"),
        ("eu", "2021-03", "2021(e)ko martxoa"), ("lij", "2021-03-01", "1 de marso do 2021"),
        ("hy", "2021-03-01", "1 մարտի, 2021 թ"), ("es-MX", "2021-03-01", "1 de marzo de 2021"),
        ("eu", "-0049", "50 K.a"), ("hy", "-0049", "մ.թ.ա. 50"), ("th", "-0049", "50 ก่อน ค.ศ"),
    ],
)  # fmt: skip
def test_dates(lang, date, expected):
    [line] = lines(f"@misc{{k, title={{T}}, date={{{date}}}}}", "iso690", lang=lang)
    assert line.replace("\xa0", " ").lower() == f"T. {expected}.".lower()


def test_the_machines_language_does_not_stand_in_for_one_that_icu_lacks(folder):
    (folder / "refs.bib").write_text("@misc{k, title={T}, date={-0049}}")
    german = os.environ | {"LC_ALL": "de_DE.UTF-8"}
    assert "50 A.C." in command("render", "refs.bib", "--lang", "la", cwd=folder, env=german)[1]


THESIS = "@phdthesis{k, author={Bo}, title={T}, school={U}, year=2000}"


def test_a_thesis_has_the_locales_word():
    assert lines(THESIS, lang="is") == ["Bo. T. Ritgerð (PhD), U, 2000."]


def test_a_word_that_is_asked_for_but_not_printed_is_not_reported(tmp_path):
    template = '<nbst:template match="/">Hypothesis<nbst:phrase name="thesis"/></nbst:template>'
    assert messages(render(THESIS, write_style(tmp_path / "own.nbst", template), lang="cy")) == []


@pytest.mark.parametrize("style", ["plain", "apa", "ieee"])
def test_a_word_that_is_left_in_english_is_reported(style):
    assert messages(render(THESIS, style, lang="cy")) == [
        'bibxml: warning: welsh has no term "phd-thesis", and may lack others, so English words stand in; '
        "add them in bibxml-languages/welsh.toml"
    ]


@pytest.mark.parametrize(
    ("tag", "name", "expected"),
    [
        ("hi-IN", "editor", {"other": "सम्पादक"}),  # whose plural is "editors" there
        ("gl-ES", "volume-short", {"other": "vol."}),
        ("tl-PH", "translator-short", {"one": "tagasalin", "other": "mga tagasalin"}),
        ("eu", "translated-by", {"other": "[#-(e)k ]itzulia"}),
        ("km-KH", "accessed", None),
    ],
)
def test_what_counts_as_translated(tag, name, expected):
    assert file_of_locale(tag).terms.get(name) == expected


def test_a_users_file_wins_term_by_term(folder):
    (folder / "bibxml-languages").mkdir()
    (folder / "bibxml-languages" / "welsh.toml").write_text('[terms]\nand = "a"\n')
    (folder / "refs.bib").write_text("@book{k, editor={Al Bo and Cy Do}, title={T}, publisher={P}, year=2000}")
    assert "Al Bo a Cy Do, golygyddion" in command("render", "refs.bib", "--lang", "cy", cwd=folder)[1]


def test_a_locales_text_is_escaped(tmp_path):
    (path := tmp_path / "own.xml").write_text(
        '<locale><terms><term name="and">&amp; 5% #1 \\x&#160;y</term><term name="month-01">jan</term></terms></locale>'
    )
    wording = Wording(read_locale(path), read_locale(locale_files()[ENGLISH_LOCALE]))
    assert wording.word("and") == {"other": r"\& 5\% \#1 \textbackslash{}x~y"}


def test_a_broken_locale_is_a_located_error(tmp_path):
    (path := tmp_path / "own.xml").write_text("<locale>\n<terms></locale>")
    with pytest.raises(BibxmlError, match=r"own\.xml:2"):
        read_locale(path)


def test_a_paper_imports_neither_citeproc_nor_a_parser_once_the_locale_is_cached(folder):
    (folder / "refs.bib").write_text(ORDINARY)
    (folder / "bibxml.toml").write_text('lang = "sr"\n')
    write_aux(folder)
    command("render", "job", cwd=folder)
    arguments = [sys.executable, "-X", "importtime", "-m", "bibxml", "render", "job"]
    modules = subprocess.run(arguments, capture_output=True, text=True).stderr.split()
    assert {"bibxml.languages.csl.terms", "citeproc", "json", "lxml"} & set(modules) == {"bibxml.languages.csl.terms"}
