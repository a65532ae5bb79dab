"""--lang, --dialect, --ascii and --where."""

import pytest

import bibxml
from tests.formats.support import SAMPLE, convert, database, facts, only_entry, written
from tests.support import ROOT, bibtex

MULTILINGUAL = (ROOT / "examples" / "multilingual.bib").read_text("utf-8")


@pytest.mark.parametrize(
    ("field", "resolved"),
    [
        ("address={[Vienna] * english [Wien] * german}", "Wien"),
        ("note={Reprint [(vergriffen)] ! german [(épuisé)] ! french}", "Reprint (vergriffen)"),
        ("title={The [Zeitgeist] : german of Type}, langid={english}", "The {Zeitgeist} of Type"),
        ("title={[Small Mills] * english [Kleine Mühlen] * german}", "{Kleine Mühlen}"),
        ("author={first => Lyon Sprague, von => de, last => Camp}", "de Camp, Lyon Sprague"),
        ("author={first => Ana, last => dos Santos}", "{dos Santos}, Ana"),
        ("author={org => {Board of Ferries and Locks} and Al Bo}", "{Board of Ferries and Locks} and Al Bo"),
        ("author={family=Drossel, given=Maike, prefix=van}", "van Drossel, Maike"),
        ("author={Rosa Vane with Olu Bode}", "Rosa Vane and Olu Bode"),
        ("title={Old Brackets [sic]: French Cooking [1] * 2}", "Old Brackets [sic]: French Cooking [1] * 2"),
    ],
)
def test_lang(field, resolved):
    assert only_entry(convert(f"@book{{k, {field}}}", "bib", lang="de"))[field.partition("=")[0]] == resolved


def test_lang_changes_nothing_else():
    source = (
        '% Mine.\n@String{v = "[Vienna] * english [Wien] * german"}\n'
        '@Book(k,\n\tADDRESS = v ,\n\tMonth = "[1st] * english [1.] * german~" # jan, Year=2020)\n'
    )
    assert convert(source, "bib", lang="de") == (
        "% Mine.\n@String{v = {Wien}}\n@Book(k,\n\tADDRESS = {Wien} ,\n\tMonth = {1.~} # jan, Year=2020)\n"
    )


def test_bibtex_reads_the_resolved_file(tmp_path):
    broken = "@misc{odd,\n  title = {Odd}\n  % year = 1990,\n  author = {Al Bo}}\n"
    text, found = written(MULTILINGUAL + broken, "bib", lang="de", dialect="bibtex", ascii=True)
    bbl, status = bibtex(tmp_path, text)
    bbl = " ".join(bbl.split())
    assert (status, text.isascii(), len(found)) == (0, True, 1)
    assert r"Lew Melnikow and Irina Oserowa. \newblock {Gezeitenm{\"u}hlen am Wei{\ss}en Meer}." in bbl
    assert "Rosalind~Spenser de~Vere and Olu Bode" in bbl
    assert not any(sign in text for sign in ("=>", "] *", "] !", "] :"))


@pytest.mark.parametrize("format", ["xml", "mods", "ris", "endnote", "csl-json"])
def test_lang_holds_for_every_format(format):
    text = convert(MULTILINGUAL, format, lang="fr")
    assert ("Vienne" in text, "Wien" in text, "Vienna" in text) == (True, False, False)


@pytest.mark.parametrize(
    ("text", "tex"),
    [
        ("Örn Šimon Belík Ørbekk Weiß Łoś", r"{\"O}rn {\v{S}}imon Bel{\'{\i}}k {\O}rbekk Wei{\ss} {\L}o{\'s}"),
        ("Nguyễn ç ș", r"Nguy{\~{\^e}}n {\c{c}} {\textcommabelow{s}}"),
        ("a–b — “c” d’e\xa0f", "a--b --- ``c'' d'e~f"),
        ("-–", "-{}--{}"),
        ("β CO₂ ﬁ €", r"{\ensuremath{\beta}} CO{\textsubscript{2}} fi {\texteuro}"),
        (r"\url{http://x/é}", r"\url{http://x/%C3%A9}"),
    ],
)
def test_ascii(text, tex):
    assert (
        convert(f'@misc{{k, note = "{text}" # jan}} % {text}', "bib", ascii=True)
        == f'@misc{{k, note = "{tex}" # jan}} % {tex}'
    )


def test_what_has_no_tex_spelling_stays_and_is_reported():
    text, [message] = written("@misc{a, url={http://x/é}}\n@misc{b, title={水车}}", "bib", ascii=True)
    assert text == "@misc{a, url={http://x/%C3%A9}}\n@misc{b, title={水车}}"
    assert message.startswith("in:2:1: warning:")
    assert message.endswith("水 车")


@pytest.mark.parametrize("name", ["zotero-bbt-biblatex-de-law", "fr-thesis-crossref", "ru-thesis-template"])
def test_ascii_reads_as_the_original(name):
    original = database(name)
    back = bibxml.parse(convert(original, "bib", ascii=True))
    assert all(field.tex.isascii() for entry in back for field in entry.fields.values() if field.name != "file")
    assert [entry.fields["title"].text for entry in back] == [entry.fields["title"].text for entry in original]


def test_8_bit_bibtex_gets_whole_initials(tmp_path):
    text = convert("@misc{k, author={Varnik, Šimon and Dorel, Éloi}}", "bib", ascii=True)
    assert r"{\v{S}}.~Varnik and {\'E}.~Dorel" in bibtex(tmp_path, text, "abbrv")[0]


@pytest.mark.parametrize(
    ("classic", "biblatex"),
    [
        (
            "@article{k, journal={J}, year={2021}, month=mar, day={4}}",
            "@article{k, journaltitle={J}, date={2021-03-04}}",
        ),
        ("@phdthesis{k, school={U}, address={Oslo}}", "@thesis{k, institution={U}, type={phdthesis}, location={Oslo}}"),
        ("@mastersthesis{k, school={U}}", "@thesis{k, institution={U}, type={mathesis}}"),
        ("@techreport{k, institution={I}}", "@report{k, institution={I}, type={techreport}}"),
        (
            "@book{k, year={1984--1986}, edition={2nd}, annote={A}}",
            "@book{k, date={1984/1986}, edition={2}, annotation={A}}",
        ),
        ("@misc{k, archiveprefix={arXiv}, year={in press}}", "@misc{k, eprinttype={arXiv}, year={in press}}"),
    ],
)
def test_dialects_both_ways(classic, biblatex):
    assert convert(classic, "bib", dialect="biblatex") == biblatex
    assert facts(bibxml.parse(convert(biblatex, "bib", dialect="bibtex"))) == facts(bibxml.parse(classic))


@pytest.mark.parametrize(
    ("source", "dialect", "result"),
    [
        ("@book{k, publisher={Wiley and Sons}}", "biblatex", "@book{k, publisher={Wiley {and} Sons}}"),
        ("@conference{k, address={A}, location={B}}", "biblatex", "@inproceedings{k, location={A}, venue={B}}"),
        ("@article{k, year=2021, month={Spring}}", "biblatex", "@article{k, year=2021, month={Spring}}"),
        ("@collection{k, title={A}, subtitle={B}}", "bibtex", "@book{k, title={A: B}}"),
        (r"@book{k, title={\mkbibquote{A}\hyphen \mkbibemph{b}}}", "bibtex", r"@book{k, title={``{A}''-\emph{b}}}"),
        ("@book{k, date={1850~}}", "bibtex", "@book{k, date={1850~}, year={1850}}"),
        ("@book{p, year=1} @inbook{k, crossref={p}}", "bibtex", "@book{p, year=1} @inbook{k, year={1}}"),
        (
            "@inbook{k, date={1992}, crossref={p}} @book{p, date={1991-02}}",
            "bibtex",
            "@inbook{k, month={}, year={1992}, crossref={p}} @book{p, year={1991}, month=feb}",
        ),
        ("@online{k, url={http://x}}", "bibtex", r"@misc{k, url={http://x}, howpublished={\url{http://x}}}"),
        ("@inbook{k, booktitle={B}, date={2020}}", "bibtex", "@incollection{k, booktitle={B}, year={2020}}"),
        ("@xdata{x, location={Oslo}}@book{k, title={T}, xdata={x}}", "bibtex", "@book{k, title={T}, address={Oslo}}"),
        (
            "@incollection{k, title={T}, crossref={p}} @book{p, title={B}}",
            "bibtex",
            "@incollection{k, title={T}, crossref={p}, booktitle={B}} @book{p, title={B}}",
        ),
    ],
)
def test_dialect(source, dialect, result):
    assert convert(source, "bib", dialect=dialect) == result


def test_bibtex_finds_what_it_needs_in_a_biblatex_database(tmp_path):
    original = database("zotero-bbt-biblatex-de-law")
    assert bibtex(tmp_path, convert(original, "bib", dialect="bibtex", ascii=True))[1] == 0
    log = (tmp_path / "job.blg").read_text()
    assert ("Warning--empty" in log, "isn't style-file defined" in log) == (False, False)


def test_where_keeps_what_the_chosen_entries_need():
    source = '@string{unused = "x"} @string{h = "Harbour"} % note\n' + SAMPLE.replace("{Harbour}", "h")
    text = convert(source, "bib", where="self::inproceedings")
    assert [entry.key for entry in bibxml.parse(text)] == ["a+b", "locks"]
    assert text.startswith('@string{h = "Harbour"}\n\n@inproceedings{a+b, author={Brun, Al}')
    assert [entry.key for entry in bibxml.parse(convert(source, "ris", where="year = 2001"))] == ["a+b", "locks"]
    assert written(source, "ris", where="year = 1") == ("", ["bibxml: warning: no entry matches --where"])


def test_an_edit_does_not_let_a_broken_entry_swallow_the_next(tmp_path):
    # Without the deep braces of b, those of a would find their partners in the stray ones.
    text = "@misc{a, title = {{Open,\n}\n@misc{b, title = {B[{{{{x}}}}] ! german}}\n}}\n@misc{c, title = {C}}\n"
    bibxml.write(bibxml.parse(text), tmp_path / "out.ris")
    titles = {entry.key: entry.fields["title"].text for entry in bibxml.read(tmp_path / "out.ris")}
    assert titles == {"a": "Open", "b": "B", "c": "C"}
