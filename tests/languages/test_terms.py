import re

import pytest
from lxml import html

import bibxml
from bibxml.diagnostics import Report
from bibxml.languages.language_file import SHIPPED_FOLDER, english_file, read_user_file
from bibxml.languages.months import MACROS
from bibxml.languages.names import find_language, language_of_tag
from bibxml.styles.lookup import shipped_styles
from bibxml.tex.months import MONTHS
from bibxml.toml_file import TomlFile
from tests.bst.support import nbst_of
from tests.languages.support import lines
from tests.support import messages, render, tex_file, write_style

TYPES = (
    "article book inbook incollection inproceedings proceedings manual phdthesis mastersthesis thesis techreport misc"
)
FIELDS = [
    "author={1 and 2 and others}, title={1}, volume=1, series={1}, pages={1-2}, chapter=1, month=jan, year=1",
    "editor={1 and 2}, booktitle={1}, number=1, series={1}, pages=1, edition=2, date={2000-02}",
    "crossref={0}, volume=1",
    "key={1}, url={/1}, urldate={1}",
    "author={1 with 2}, translator={1}, title={1}, number=1, date={2000-02-03}, url={/1}, urldate={2000-02-03}",
]
ENTRIES = [(kind, fields) for kind in [*TYPES.split(), "patent", "software", "unpublished"] for fields in FIELDS]
DATABASE = "".join(f"@{kind}{{{number}, {fields}}}\n" for number, (kind, fields) in enumerate(ENTRIES))


@pytest.mark.parametrize("style", shipped_styles())
def test_every_word_of_a_shipped_style_comes_from_a_term(tmp_path, style):
    replaced = "".join(f'<nbst:define-term name="{name}" language="english" one="§"/>' for name in english_file().terms)
    own = write_style(tmp_path / "own.nbst", f'<nbst:import href="{style}"/>{replaced}')
    text = render(DATABASE, own).text
    assert text.count("§") > len(ENTRIES)
    # Letters straight after a year are the suffix of a label.
    assert re.findall(r"(?<![0-9§A-Za-z])[A-Za-z]{2,}", text) == []


FILES = sorted(SHIPPED_FOLDER.glob("*.toml"))
REQUIRED = "en-US en-GB de fr es it pt nl da nb nn sv fi pl cs hu ru uk el tr zh ja ko".split()


def test_there_are_thirty_languages_with_the_required_ones_among_them():
    assert len({find_language(path.stem).tag.partition("-")[0] for path in FILES}) >= 30
    assert [
        tag for tag in REQUIRED if messages(render("@misc{k, author={A and B}, month=jan, year=1}", lang=tag))
    ] == []


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_every_language_file_defines_every_term(path):
    report, english = Report(), english_file()
    file = read_user_file(TomlFile(path, report))
    assert (list(file.terms), list(file.typography), list(report)) == (
        list(english.terms),
        list(english.typography),
        [],
    )
    for name in ("month-year", "day-month", "day-month-year"):
        assert sorted(re.findall("#([a-z]+)", file.terms[name]["other"])) == name.split("-")
    assert all("#" in form for form in file.terms["ordinal"].values())
    assert language_of_tag(find_language(path.stem).tag).name == path.stem


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_every_style_speaks_every_language_cleanly(path):
    bib = bibxml.parse(DATABASE)
    for style in shipped_styles():
        result = bibxml.render(bib, style, lang=path.stem)
        assert re.findall(r"[#\\{}~]|\.\.(?! )|, ?,|: ?:", result.text) == [], style
        assert [message for message in messages(result) if "term" in message or "TeX" in message] == []


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_month_is_known_again_in_its_own_language(tmp_path, path):
    style = write_style(
        tmp_path / "own.nbst", '<nbst:template match="/"><nbst:value-of select="//month/@number"/></nbst:template>'
    )
    bib = "".join(f"@misc{{{macro}, month={macro}}}" for macro in MACROS)
    assert render(bib, style, lang=path.stem).text.split() == [str(number) for number in range(1, 13)]


def book(fields, lang, style="ieee"):
    return lines(f"@book{{k, author={{Bo}}, title={{T}}, publisher={{P}}, {fields}}}", style, lang=lang)[0]


@pytest.mark.parametrize("edition", ["2", "2nd", "Second", "2. Aufl.", "2e édition", "Zweite Auflage"])
@pytest.mark.parametrize(
    ("lang", "expected"),
    [("en", "2nd ed."), ("de", "2. Aufl."), ("fr", "2e éd."), ("pl", "wyd. 2."), ("ru", "2-е изд."), ("zh", "第2版.")],
)
def test_editions(edition, lang, expected):
    assert book(f"edition={{{edition}}}", lang) == f"Bo, T, {expected} P."
    assert lang == "en" or book(f"edition={{{edition}}}", lang, "plain") == f"Bo. T. P, {expected}"


@pytest.mark.parametrize(
    ("edition", "lang", "expected"),
    [
        *(
            (number, "en", f"{number}{end} ed.")
            for number, end in [(1, "st"), (3, "rd"), (11, "th"), (22, "nd"), (113, "th")]
        ),
        (1, "fr", "1re éd."),
        (21, "fr", "21e éd."),
        ("Revised", "en", "Revised ed."),
        ("3., überarb. Aufl.", "en", "3., überarb. Aufl."),
    ],
)
def test_other_editions(edition, lang, expected):
    assert book(f"edition={{{edition}}}", lang) == f"Bo, T, {expected} P."


@pytest.mark.parametrize(
    ("lang", "expected"),
    [
        ("en-US", "March 1, 2021"),
        ("en-GB", "1 March 2021"),
        ("de", "1. März 2021"),
        ("fr", "1er mars 2021"),
        ("es", "1 de marzo de 2021"),
        ("pl", "1 marca 2021"),
        ("hu", "2021. március 1"),
        ("ja", "2021年3月1日"),
    ],
)
def test_the_order_of_a_date(lang, expected):
    assert lines("@misc{k, title={T}, date={2021-03-01}}", "iso690", lang=lang) == [f"T. {expected}."]


@pytest.mark.parametrize("month", ["mar", "{March}", "{3}", "{mars}", "{Mar.}"])
@pytest.mark.parametrize(("style", "name"), [("plain", "marzo de"), ("plain.bst", "marzo"), ("abbrv.bst", "mar.")])
def test_months_are_the_documents_in_any_style(month, style, name):
    tex_file("plain.bst")
    assert book(f"month={month}, year=2000", "es", style).endswith(f" {name} 2000.")


def test_a_translated_bst_gets_months_and_switches(tmp_path):
    (translated := tmp_path / "own.nbst").write_text(nbst_of(tex_file("abbrv.bst").read_bytes()))
    fields = "month=oct, year=2000, address={[Vienna] * english [Wien] * german}"
    assert book(fields, "de", translated) == "Bo. T. P, Wien, Okt. 2000."


def test_a_bst_keeps_months_that_are_not_english_and_a_database_its_own(tmp_path):
    (own := tmp_path / "own.bst").write_text(tex_file("plain.bst").read_text().replace('"March"', '"Lenzing"'))
    assert book("month=mar, year=2000", "fr", own).endswith(" Lenzing 2000.")
    assert lines('@string{mar="Spring"} @misc{k, month=mar, year=2000}', lang="fr") == ["Spring 2000."]


def test_a_month_whose_name_two_languages_share():
    assert book("month={listopad}, year=2000", "hr", "plain").endswith("listopad 2000.")
    assert book("month={listopad}, year=2000, langid={polish}", "hr", "plain").endswith("studeni 2000.")


def test_french_spacing_is_for_french_text_alone():
    bib = r"""@article{a, author={Bo}, title={Quoi? Un cas: «\emph{le} moulin»; voir \url{http://a.org/?b:}},
          journal={J}, volume=1, number=2, pages=3, year=2000, note={Oui ! \enquote{Non}}}
        @article{b, author={Bo}, title={Why? A case: mills}, journal={J}, year=2001, langid={english}}"""
    page = html.fromstring(render(bib, format="html", lang="fr").text)
    assert [each.text_content() for each in page.find_class("reference")] == [
        "Bo. Quoi\u202f? Un cas\xa0: «\xa0le moulin\xa0»\u202f; voir http://a.org/?b:. J, 1(2):3, 2000. "
        "Oui\u202f! «\xa0Non\xa0».",
        "Bo. Why? a case: mills. J, 2001.",
    ]


def test_capitals_follow_the_language():
    assert lines("@misc{k, author={Çelik, Ali}, langid={turkish}} @misc{l, author={Smith, Al}}", "iso690") == [
        "ÇELİK, Ali.",
        "SMITH, Al.",
    ]
    assert lines("@misc{k, author={Παπάς, Νίκος}}", "iso690", lang="el") == ["ΠΑΠΑΣ, Νίκος."]


def test_a_language_without_terms_speaks_english_with_one_warning():
    result = render(DATABASE, lang="Faroese", format="html", group_by="type")
    assert all(text in result.text for text in ('<html lang="fo"', "Publications", "Books", "pages", "February"))
    assert [message for message in messages(result) if "English" in message] == [
        "bibxml: warning: faroese has no terms, so English words stand in; add them in bibxml-languages/faroese.toml"
    ]


def test_the_page_speaks_the_documents_language():
    page = html.fromstring(render(DATABASE, lang="de", format="html", group_by="type").text)
    assert page.xpath("//h1/text() | (//h2)[2]/text() | //main/@data-copy") == [
        "Kopieren",
        "Veröffentlichungen",
        "Bücher",
    ]


def test_the_month_macros_are_the_english_terms():
    assert [english_file().terms[f"month-{number}"]["other"] for number in range(1, 13)] == MONTHS
