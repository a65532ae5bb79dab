"""HTML, shorthands, months and unknown commands, wherever an entry's text is shown."""

import pytest

import bibxml
from tests.curate.support import text_of
from tests.formats.support import EXACT, convert, facts, written
from tests.rendering.latex import build, write_document
from tests.support import bibtex, command, render

FORMATS = (*EXACT, "endnote", "endnote-xml", "ris", "csl-json")
GERMAN = """@book{k, author={"Oz, J"org and M"uller, Hans"=Peter}, title={Gro"se "`Wehre"'}, publisher={P}, year=2001,
    langid={ngerman}}"""
CROSSREF = r"""@article{k, author={M&uuml;ller, Al},
    title={On <i>Murex</i> and CO$\less$sub$\greater$2$\less$/sub$\greater$},
    journal={Tides {\&}amp$\mathsemicolon$ Shores}, year=2001, month=Sept}"""


def found(query, bib):
    return [hit.entry.key for hit in bibxml.search(bibxml.parse(bib), query)]


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize(
    ("bib", "texts"), [(GERMAN, ["Große „Wehre“", "Jörg", "Hans-Peter"]), (CROSSREF, ["Müller", "CO₂", " Shores"])]
)
def test_each_format_has_the_text(format, bib, texts):
    text, messages = written(bib, format)
    assert [each for each in texts if each not in text] == []
    assert [message for message in messages if "left out, since" not in message] == []


@pytest.mark.parametrize("format", EXACT)
@pytest.mark.parametrize("bib", [GERMAN, CROSSREF])
def test_the_lossless_formats_give_back_what_was_written(format, bib):
    assert facts(bibxml.parse(convert(bib, format))) == facts(bibxml.parse(bib))


def test_a_tree_that_holds_a_shorthand_and_a_month_as_they_were_written_gives_them_back():
    tree = """<bibliography><book id="k"><title>Gro"se</title><langid>german</langid><month source="june"/></book>
        </bibliography>"""
    fields = bibxml.parse(tree)["k"].fields
    assert (fields["title"].source, fields["month"].source) == ('{Gro"se}', "june")


def test_tags_become_markup():
    assert "<em>murex</em> and co<sub>2</sub>" in render(CROSSREF, format="html").text.lower()
    assert "On <i>Murex</i>" in convert(CROSSREF, "csl-json")


def test_the_text_of_a_field_has_no_html():
    assert bibxml.parse(CROSSREF)["k"].fields["journal"].text == "Tides & Shores"


@pytest.mark.parametrize("format", ["ris", "csl-json"])
def test_an_entity_that_is_text_stays_text(format):
    bib = r"@book{k, title={The entity \&{}amp;}}"
    assert bibxml.parse(convert(bib, format))["k"].fields["title"].text == "The entity &amp;"


def test_entities_of_a_catalogue_are_read():
    [entry] = bibxml.parse('[{"id": "k", "type": "book", "title": "Tides &amp; <scp>dna</scp>"}]')
    assert entry.fields["title"].tex == r"Tides \& \textsc{dna}"


def test_a_conditional_keeps_the_markup_round_it():
    bib = r"@book{k, title={\emph{A} 9\ifmmode{}^{\circ}\else{\textdegree}\fi{}}}"
    assert '"<i>A</i> 9°"' in convert(bib, "csl-json")


@pytest.mark.parametrize(
    ("fields", "text"),
    [
        (r"author={W\polhk as, Jan and Gel\cprime fand, Al}", "Wąs, J., & Gelʹfand, A."),
        (r"author={Ness, {\cyrchar\CYRI}{\cyrchar\cyrv}}", "Ness, И."),
        (r'title={Caf\char"00E9{} life}', "Café life"),
    ],
)
def test_a_command_outlasts_what_a_style_does_to_its_field(fields, text):
    assert text in render(f"@article{{k, {fields}}}", "apa").text


def test_names_are_abbreviated_and_sorted_by_their_letters():
    bib = GERMAN + "@book{p, author={Paul, Al}, title={T}, publisher={P}, year=2001} @book{a, author={Abel, Al}}"
    assert [line[:24] for line in render(bib, "apa").text.splitlines()][1] == "Öz, J., & Müller, H.-P. "


@pytest.mark.parametrize(
    ("fields", "lang", "text"),
    [
        ('title={M"uller}', "german", "Müller"),
        ('title={M"uller}', "english", 'M"uller'),
        ('title={M"uller}, langid={english}', "german", 'M"uller'),
        ('title={M"uller}, hyphenation={austrian}', "english", "Müller"),
        ('title={M"uller}, language={German}', "english", "Müller"),
        ('title={M"uller}, crossref={german}', "english", "Müller"),
        ('title={M"uller}, xdata={german}', "english", "Müller"),
        ('title={M"uller [g"ut] : german}', "english", 'M"uller güt'),
        ('title={M"uller [g"ut] : english}, langid={german}', "english", 'Müller g"ut'),
        ("title={T}, crossref={german}, langid={english}", "english", "Bücher"),
    ],
)
def test_whose_shorthands_count(fields, lang, text):
    bib = f'@misc{{k, {fields}}} @xdata{{german, langid={{ngerman}}, note={{B"ucher}}}}'
    assert text in render(bib, lang=lang, cite=["k"]).text
    assert text in convert(bib, "ris", lang=lang).split("ER  -")[0]


def test_an_address_has_no_shorthands():
    assert 'http://x/"a' in convert('@misc{k, url={http://x/"a}, langid={german}}', "ris")


@pytest.mark.parametrize(
    ("query", "bib"),
    [
        ("author:müller", GERMAN),
        ("große", GERMAN),
        ("author:müller", CROSSREF),
        ("co2", CROSSREF),
        ("month:9", CROSSREF),
    ],
)
def test_a_search_finds_the_text(query, bib):
    assert found(query, bib) == ["k"]


@pytest.mark.parametrize("languages", ["ngerman", "english"])
def test_latex_prints_the_letters_in_any_language(tmp_path, languages):
    (tmp_path / "refs.bib").write_text(GERMAN)
    write_document(
        tmp_path,
        rf"\usepackage{{lmodern}}\usepackage[T1]{{fontenc}}\usepackage[{languages}]{{babel}}",
        r"x\nocite{*}",
        "abbrv",
    )
    assert "H.-P. Müller. Große „Wehre“" in build(tmp_path, "job")


def test_a_job_without_a_language_gets_the_file_that_bibtex_writes(tmp_path):
    expected, _ = bibtex(tmp_path, GERMAN + CROSSREF.replace("{k,", "{l,"))
    command("render", "job", cwd=tmp_path)
    assert (tmp_path / "job.bbl").read_text("utf-8") == expected


@pytest.mark.parametrize(
    ("month", "text"),
    [
        ("June", "June"), ("Sept", "September"), ("Sept.", "September"), ("JUL", "July"), ("Mai", "May"),
        ("März", "March"), ("June-July", "June–July"), ('june # "~4"', "June 4"), ("Spring", ""),
    ],
)  # fmt: skip
def test_a_month_without_braces(month, text):
    assert bibxml.parse(f"@misc{{k, month={month}}}")["k"].fields["month"].text == text


def test_such_a_month_is_printed_as_the_style_and_the_language_have_it():
    assert "Okt. 2001" in render("@misc{k, month=October, year=2001}", "abbrv", lang="german").text


def test_such_a_month_is_part_of_the_date():
    assert "DA  - 2001/09" in convert(CROSSREF, "ris")


@pytest.mark.parametrize(
    ("bib", "text"),
    [('@string{june = "Early summer"} @misc{k, month=june}', "Early summer"), ("@misc{k, note=june}", "")],
)
def test_other_macros_are_no_months(bib, text):
    assert [field.text for field in bibxml.parse(bib)["k"].fields.values()] == [text]


def unknown(bib, format):
    return [message for message in written(bib, format)[1] if "TeX command" in message]


@pytest.mark.parametrize("format", FORMATS)
def test_an_unknown_command_is_reported_once_at_its_first_field(format):
    bib = "@book{a, title={T}}\n@book{b,\n title={\\odd{x}}}\n@book{c, title={\\odd}}"
    assert unknown(bib, format) == [
        r"in:3:2: warning: unknown TeX command \odd; its text is kept; define it in a @preamble"
    ]


@pytest.mark.parametrize(
    "bib",
    [
        r"@book{a, file={C:\odd\a.pdf}, url={http://x/\odd}}",
        r"@book{a, title={\url{a\odd} \apj}}",
        r'@preamble{"\def\odd{x}"} @book{a, title={\odd}}',
    ],
)
def test_what_is_known_or_verbatim_is_not_reported(bib):
    assert unknown(bib, "ris") == []


def test_a_bib_file_keeps_the_command_and_needs_no_warning():
    assert unknown(r"@book{a, title={\odd}}", "bib") == []


@pytest.mark.parametrize("title", [r"{\textless}i{\textgreater}a{\textless}/i{\textgreater}", r"a {\&}amp; b"])
def test_check_tells_of_html_that_an_exporter_has_escaped(title):
    assert "latex" in [finding.rule for finding in bibxml.check(bibxml.parse(f"@misc{{k, title={{{title}}}}}"))]


@pytest.mark.parametrize("format", ["endnote", "endnote-xml", "ris", "csl-json"])
def test_an_unknown_command_is_reported_where_the_format_shows_it(format):
    bib = "@book{a, shelf={\\odd\\other}}\n@book{b, title={\\odd}}"
    assert [message[:42] for message in unknown(bib, format)] == [r"in:2:10: warning: unknown TeX command \odd"]


def test_a_list_does_not_warn_of_a_month_that_it_prints():
    assert list(render("@misc{k, author={Al Bo}, month=June, year=2001}").diagnostics) == []


@pytest.mark.parametrize(("month", "macros"), [("June", "jun"), ("Mai", "may"), ("Sept-Oct", 'sep # "--" # oct')])
def test_check_mends_a_month_for_bibtex(month, macros):
    assert text_of(bibxml.fix(bibxml.parse(f"@misc{{k, month={month}}}"))) == f"@misc{{k, month={macros}}}"


def test_a_letter_of_mathscinet_is_sorted_as_that_letter():
    bib = r"@misc{a, author={Ness, Al}} @misc{b, author={{\Dbar}oko, Al}}"
    assert render(bib).text.startswith("[1] Al Đoko")
