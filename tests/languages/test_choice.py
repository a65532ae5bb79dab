"""Which language a list, and each entry of it, speaks."""

import pytest

import bibxml
from bibxml.languages.names import find_language
from tests.languages.support import lines
from tests.support import bibtex, command, messages, render, write_aux, write_style

BOOK = "@book{b, author={Al Bo and Cy Do}, title={T}, publisher={P}, year=2000, month=mar, %s}\n"


@pytest.mark.parametrize(
    ("tag", "spellings"),
    [
        ("de", ["german", "ngerman", "GERMAN", " de ", "DE", "deu", "ger", "Deutsch", "langgerman"]),
        ("de-AT", ["naustrian", "de-at", "de_AT", "Austrian German", "german-austria"]),
        ("en-GB", ["british", "UKenglish", "ukenglish", "EN-gb", "British English", "English (UK)"]),
        ("nb", ["norsk", "no", "Norwegian", "Norwegian Bokmål"]),
        ("nn", ["nynorsk", "Norwegian Nynorsk"]),
        ("hu", ["magyar", "Hungarian"]),
        ("zh-Hant", ["zh-hant", "Traditional Chinese"]),
        ("vo", ["Volapük", "volapuk"]),
        ("yo", ["Yoruba", "yo"]),
        (None, ["", "xx", "????", "frensh", "und", "de-", "de-u-co-fonebk", "german french", "a" * 5000]),
    ],
)
def test_names_and_tags(tag, spellings):
    assert {getattr(find_language(spelling), "tag", None) for spelling in spellings} == {tag}


def job(folder, line, bib=BOOK % "", style="plain", **options):
    (folder / "refs.bib").write_text(bib, "utf-8")
    write_aux(folder, style)
    (folder / "job.aux").write_text(f"\\relax\n{line}\n" + (folder / "job.aux").read_text(), "utf-8")
    return bibxml.render_job("job", **options)


@pytest.mark.parametrize(
    ("line", "language"),
    [
        ("\\providecommand\\babel@aux[2]{}\n\\babel@aux{ngerman}{}\n\\babel@aux{french}{}", "ngerman"),
        ("\\select@language{french}", "french"),
        ("\\selectlanguage *{russian}\n\\selectlanguage *{english}", "russian"),
        ("\\selectlanguage *[variant=austrian,spelling=new]{german}", "austrian"),
        ("\\selectlanguage *[variant=bokmal]{norwegian}", "bokmal"),
        ("\\selectlanguage *{norwegian}", "nynorsk"),
        ("\\xpg@aux {variant=british}{english}", "british"),
        ("\\xpg@aux {}{czech}", "czech"),
        ("\\@writefile{toc}{\\babel@toc {german}{}}", ""),
        ("\\providecommand\\babel@aux[2]{}\n\\babel@aux{nil}{}", ""),
    ],
)
def test_the_first_language_of_the_aux(folder, line, language):
    write_style("own.nbst", '<nbst:template match="/"><nbst:value-of select="$document-language"/></nbst:template>')
    result = job(folder, line, style="own")
    assert (result.text.strip(), messages(result)) == (language, [])


def test_the_option_beats_the_aux(folder):
    assert "Al~Bo et Cy~Do" in job(folder, "\\babel@aux{ngerman}{}", lang="fr").text


@pytest.mark.parametrize(
    ("line", "warning"),
    [("\\babel@aux{elvish}{}", '"elvish", is unknown'), ("\\providecommand\\babel@aux[2]{}", "has not noted")],
)
def test_an_aux_whose_language_cannot_be_told(folder, line, warning):
    result = job(folder, line)
    assert "Al~Bo and Cy~Do" in result.text
    assert [warning in message for message in messages(result)] == [True]


@pytest.mark.parametrize("style", ["plain", "alpha", "abbrv", "plain.bst", "apalike"])
def test_a_job_without_a_language_gives_bibtexs_bytes(folder, style):
    bib = r"""
        @article{a, author={Ann Lee with Bo Ek}, title={Der Bau kleiner M{\"u}hlen}, langid={ngerman}, journal={J},
          month={Oktober}, year=2000, language={Elvish}}
        @book{b, author={{\AA}sa M\"uller}, title={Old Brackets [sic]: French Cooking [1] * 2}, edition=2,
          publisher={P}, year=2000, hyphenation={french}}
        @book{c, author={Zed Zo}, title={Z}, edition={2nd ed.}, publisher={P}, year=2000}"""
    expected, _ = bibtex(folder, bib, style.removesuffix(".bst"))
    result = bibxml.render_job("job", style)
    assert (result.text, messages(result)) == (expected, [])


@pytest.mark.parametrize("field", ["langid={ngerman}", "hyphenation={DE-at}", "language={German and English}"])
def test_an_entry_speaks_its_own_language_only_by_reference(field):
    assert lines(BOOK % field, lang="fr") == ["Al Bo et Cy Do. T. P, mars 2000."]
    assert lines(BOOK % field, lang="fr", by_reference=True) == ["Al Bo und Cy Do. T. P, März 2000."]


def test_by_reference_each_has_its_own_words_for_volume_and_pages():
    bib = """@article{r, author={Иванов, Лев}, title={Мельницы}, journal={Ж}, volume=3, pages={1--5}, year=2000,
               language={russian}}
             @article{e, author={Lee, Ann}, title={Mills}, journal={J}, volume=3, pages={1--5}, year=2000,
               language={english}}
             @article{n, author={Roe, Al}, title={Locks}, journal={J}, volume=3, pages={1--5}, year=2000}"""
    assert lines(bib, "ieee", lang="de", by_reference=True) == [
        "Л. Иванов, «Мельницы», Ж, т. 3, с. 1–5, 2000.",
        "A. Lee, “Mills,” J, vol. 3, pp. 1–5, 2000.",
        "A. Roe, „Locks“, J, Bd. 3, S. 1–5, 2000.",
    ]


def test_an_entrys_own_language_comes_before_an_inherited_one():
    bib = """@inproceedings{c, author={Al Bo and Cy Do}, title={T}, language={french}, crossref={p}}
             @inproceedings{d, author={Ed Fo and Cy Do}, title={T}, crossref={p}}
             @proceedings{p, title={B}, booktitle={B}, year=2000, langid={german}}"""
    french, german = lines(bib, by_reference=True, cite="c,d", min_crossrefs=9)
    assert (french, german) == ("Al Bo et Cy Do. T. Dans B, 2000.", "Ed Fo und Cy Do. T. In B, 2000.")


def test_a_citation_speaks_the_documents_language_but_names_people_as_the_entry_does():
    bib = """@book{k, author={[Ек, Бо and Ли, Ан] * russian [Ek, Bo and Li, An] * english}, title={T}, publisher={P},
             year=2000, langid={russian}}"""
    bbl = render(bib, "authoryear", format="bbl", by_reference=True).text
    assert "\\bibitem[{Ек and Ли}(2000)" in bbl
    assert "Бо~Ек и Ан~Ли" in bbl


def test_an_unknown_language_of_entries_is_reported_once():
    result = render(BOOK % "langid={frensh}" + (BOOK % "langid={frensh}").replace("{b", "{c"), by_reference=True)
    assert messages(result) == [
        'refs.bib:1:84: warning: in langid, the language "frensh" is unknown; did you mean "french"?'
    ]


def test_an_unknown_language_as_an_option(folder):
    (folder / "refs.bib").write_text(BOOK % "")
    status, output, diagnostics = command("render", "refs.bib", "--lang", "germna")
    assert (status, output, 'did you mean "german"?' in diagnostics) == (2, "", True)
    with pytest.raises(bibxml.BibxmlError, match="is unknown"):
        render(BOOK % "", lang="xx")


def test_a_template_for_the_nearest_language_wins(tmp_path):
    versions = "".join(
        f'<nbst:template match="book" {attribute}>{text}</nbst:template>'
        for attribute, text in [('language="de-AT"', "AT"), ('language="german"', "DE"), ('priority="9"', "any")]
    )
    style = write_style(tmp_path / "own.nbst", versions)
    printed = [lines(BOOK % "", style, lang=lang)[0] for lang in ("naustrian", "ngerman", "de-CH", "fr")]
    assert printed == ["AT", "DE", "DE", "any"]
    assert lines(BOOK % "langid={austrian}", style, by_reference=True) == ["AT"]


def test_use_language_changes_terms_months_and_switches_for_one_call(tmp_path):
    style = write_style(
        tmp_path / "own.nbst",
        """<nbst:template name="t">
          <nbst:value-of select="note, month, term('and'), current-language()"/>
        </nbst:template>
        <nbst:template match="note" mode="twice">
          <nbst:value-of select="."/>=<nbst:apply-templates select="." use-language="french"/>
        </nbst:template>
        <nbst:template match="book"><nbst:join separator="; ">
          <nbst:call-template name="t"/><nbst:call-template name="t" use-language="{langid}"/>
          <nbst:call-template name="t"/><nbst:apply-templates select="note" mode="twice"/>
        </nbst:join></nbst:template>""",
    )
    bib = BOOK % "langid={french}, note={[yes] * english [oui] * french [ja] * german}"
    assert lines(bib, style, lang="de") == ["ja März und german; oui mars et french; ja März und german; ja=oui"]


def test_a_style_that_writes_its_own_list_speaks_each_entrys_language(tmp_path):
    body = """<nbst:for-each select="*/*">
        <nbst:term name="and"/><nbst:for-each select="1"><nbst:term name="and"/></nbst:for-each>;</nbst:for-each>"""
    style = write_style(tmp_path / "own.nbst", f'<nbst:template match="/">{body}</nbst:template>')
    bib = BOOK % "langid={german}" + (BOOK % "").replace("{b", "{c")
    assert render(bib, style, by_reference=True).text == "undund;andand;\n"


def test_a_misspelt_language_in_a_style_is_reported(folder):
    style = write_style("own.nbst", '<nbst:import href="plain"/>\n<nbst:template match="title" language="frensh"/>')
    assert messages(render(BOOK % "", style)) == [
        'own.nbst:3:1: warning: the language "frensh" is unknown; did you mean "french"?'
    ]
