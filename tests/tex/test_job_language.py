"""A job's language, from the lines that TeX Live 2022 and Debian's packages of 2025 and 2026 were seen to write."""

import os
from pathlib import Path

import pytest

import bibxml
from tests.support import messages, write_style

LIST = "\\citation{a}\n\\bibstyle{own}\n\\bibdata{refs}\n"
BABEL_2022 = "\\relax \n\\providecommand\\babel@aux[2]{}\n\\@nameuse{bbl@beforestart}\n"
BABEL_2025 = "\\relax \n\\providecommand \\babel@aux [2]{\\global \\let \\babel@toc \\@gobbletwo }\n"
BABEL_2025 += "\\@nameuse{bbl@beforestart}\n"
POLYGLOSSIA_2025 = "\\relax \n\\ProvideDocumentCommand \\xpg@aux {mm}{}\n"
NO_PACKAGE = "\\relax \n\\gdef \\@abspage@last{1}\n"
HEADING = "\\@writefile{toc}{\\contentsline {chapter}{\\numberline {2}K}{2}{}\\protected@file@percent }\n"
LOG = "This is pdfTeX, Version 3.141592653-2.6-1.40.26\n**job\n"
BABEL_LOG = LOG + "Package: babel 2025/02/14 v25.4 The multilingual framework\n"
ENGLISH_LOADED = "Language: english 2017/06/06 v3.3r English support from the babel system\n"


def selects(*names):
    return "".join(f"\\babel@aux{{{name}}}{{}}\n" for name in names)


def in_contents(line):
    return f"\\@writefile{{toc}}{{{line}}}\n"


def chapter(name, lines=""):
    return (
        f"\\relax \n{lines if LIST in lines else LIST + lines}\\@setckpt{{{name}}}{{\n\\setcounter{{page}}{{3}}\n}}\n"
    )


def writing(name):
    return f"{LOG}\\openout3 = `{name}'.\n\n"


def lay_out(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text, "utf-8")


@pytest.fixture
def spoken(folder):
    """Gives the language of a job among these files, and the messages."""
    write_style("own.nbst", '<nbst:template match="/"><nbst:value-of select="$document-language"/></nbst:template>')
    (folder / "refs.bib").write_text("@misc{a, title={T}}")

    def of(job, files, **options):
        lay_out(files)
        result = bibxml.render_job(job, **options)
        return result.text.strip(), *messages(result)

    return of


@pytest.mark.parametrize(
    ("lines", "language"),
    [
        (BABEL_2025 + selects("ngerman", "english"), "ngerman"),
        (BABEL_2025 + selects("pt-BR"), "brazilian"),
        (BABEL_2025 + selects("nil"), ""),
        (POLYGLOSSIA_2025 + in_contents("\\xpg@aux {}{german}") + in_contents("\\xpg@aux {}{french}"), "german"),
        (POLYGLOSSIA_2025 + in_contents("\\xpg@aux {variant=austrian,spelling=new}{german}"), "austrian"),
        (POLYGLOSSIA_2025 + in_contents("\\xpg@aux {script=latin, variant = {swiss}}{german}"), "swissgerman"),
        (POLYGLOSSIA_2025 + in_contents("\\xpg@aux {variant=british}{english}"), "british"),
        (POLYGLOSSIA_2025 + in_contents("\\xpg@aux {variant=indonesian}{malay}"), "indonesian"),
        (POLYGLOSSIA_2025 + in_contents("\\xpg@aux {variant=upper}{sorbian}"), "uppersorbian"),
        (POLYGLOSSIA_2025 + in_contents("\\xpg@aux {}{norwegian}"), "nynorsk"),
        (POLYGLOSSIA_2025 + in_contents("\\xpg@aux {}{latex}"), ""),
        (in_contents("\\selectlanguage *{german}"), "german"),
        (in_contents("\\selectlanguage *[variant=british]{english}"), "british"),
        (in_contents("\\selectlanguage {english}") + selects("french"), "french"),
        (
            "\\@writefile{lof}{\\contentsline {figure}{\\numberline {1}{\\ignorespaces \\xpg@aux {}{french}c}}{1}{}}\n"
            + in_contents("\\xpg@aux {}{german}"),
            "german",
        ),
    ],
)
def test_the_aux(spoken, lines, language):
    assert spoken("job", {"job.aux": lines + LIST}) == (language,)


@pytest.mark.parametrize(
    ("start", "log", "language"),
    [
        (BABEL_2022, BABEL_LOG + ENGLISH_LOADED + "Language: magyar 2019/01/14 v1.5c Magyar\n", "magyar"),
        (BABEL_2025, BABEL_LOG + ENGLISH_LOADED + "Language: ngermanb 2024/12/10 v2.15 German\n", "ngerman"),
        (BABEL_2025, BABEL_LOG + ENGLISH_LOADED + "Package babel Info: Main language set to 'german'.\n", "german"),
        (BABEL_2025, ENGLISH_LOADED, "english"),
        (BABEL_2025, BABEL_LOG + "Language: nil 2025/02/14 v25.4 Nil language\n", ""),
        (POLYGLOSSIA_2025, LOG + "Package polyglossia Info: Default language is german\n", "german"),
        (
            "\\relax \n",
            LOG + "".join(f"Package polyglossia Info: Default language is {name}.\n" for name in ("latex", "czech")),
            "czech",
        ),
        (NO_PACKAGE, LOG + "Package: ngerman 1998/07/08 v2.5e Support for writing german texts (br)\n", "ngerman"),
        (NO_PACKAGE, LOG, ""),
        ("\\relax \n", BABEL_LOG + ENGLISH_LOADED, ""),
        (NO_PACKAGE, LOG + "Package polyglossia Info: Default language is german\n", ""),
    ],
)
def test_the_log_stands_in_where_the_aux_names_none(spoken, start, log, language):
    assert spoken("job", {"job.aux": start + LIST, "job.log": log}) == (language,)


@pytest.mark.parametrize(("start", "package"), [(BABEL_2025, "babel"), (POLYGLOSSIA_2025, "polyglossia")])
def test_without_the_log_it_is_not_known(spoken, start, package):
    cure = "give --lang, or lang in bibxml.toml"
    warning = f"job.aux: warning: {package} has not noted the document's language; {cure}"
    assert spoken("job", {"job.aux": start + LIST}) == ("", warning)
    assert spoken("job", {}, lang="fr") == ("french",)


@pytest.mark.parametrize("name", ["mine", "'mine'"])
def test_a_name_that_babelprovide_has_made_up(spoken, name):
    log = f"{BABEL_LOG}Package babel Info: Importing data for {name}\n(babel)             from babel-de-AT.ini. Rep\n"
    assert spoken("job", {"job.aux": BABEL_2025 + selects("mine") + LIST, "job.log": log}) == ("austrian",)


def test_a_provided_language_may_be_the_main_one_of_a_document_without_a_page(spoken):
    log = f"{BABEL_LOG}{ENGLISH_LOADED}Package babel Info: Importing data for german\n(babel)    from babel-de.ini.\n"
    _, warning = spoken("job", {"job.aux": BABEL_2025 + LIST, "job.log": log})
    assert "has not noted whether the document's language is german" in warning


@pytest.mark.parametrize(
    ("start", "language"),
    [
        ("\\DocumentMetadata{lang=de-AT}", "austrian"),
        ("\\DocumentMetadata {\n  testphase={a,b}, % lang=de,\n  lang = {fr},\n}", "french"),
        ("% \\DocumentMetadata{lang=de}\n", ""),
        ("\\DocumentMetadata{pdfversion=2.0}\\usepackage[a,lang=de]{other}", ""),
        ("\\begin{document}\\verb|\\DocumentMetadata{lang=de}|", ""),
    ],
)
def test_documentmetadata(spoken, start, language):
    assert spoken("job", {"job.aux": NO_PACKAGE + LIST, "job.tex": start}) == (language,)


def test_babel_comes_before_documentmetadata(spoken):
    files = {"job.aux": BABEL_2025 + selects("french") + LIST, "job.tex": "\\DocumentMetadata{lang=de}"}
    assert spoken("job", files) == ("french",)


GERMAN, FRENCH = (BABEL_2025 + selects(name) for name in ("ngerman", "french"))
LONG = "sources-" + "é" * 40


@pytest.mark.parametrize(
    ("job", "evidence"),
    [
        ("q", {"q.aux": LIST, "de.log": writing("q.aux")}),
        ("q", {"q.aux": LIST, "de.log": f"{LOG}\\openout3 = q.aux\n"}),
        ("my q", {"my q.aux": LIST, "de.log": writing('"my q.aux"')}),
        ("lists/q", {"lists/q.aux": LIST, "de.log": writing("lists/q.aux")}),
        (LONG, {f"{LONG}.aux": LIST, "de.log": writing(f"{LONG[:30]}\n{LONG[30:]}.a\nux")}),
        ("one", {"one.aux": chapter("one"), "de.aux": GERMAN + "\\@input{one.aux}\n"}),
        ("a/b/c/one", {"a/b/c/one.aux": chapter("a/b/c/one"), "de.aux": GERMAN + "\\@input{a/b/c/one.aux}\n"}),
        ("one", {"one.aux": chapter("one"), "one.log": writing("one.aux"), "de.log": writing("one.aux")}),
        ("one", {"one.aux": "\\relax \n" + LIST, "one.tex": "", "de.aux": GERMAN + "\\@input{one.aux}\n"}),
    ],
)
def test_a_list_has_the_language_of_the_document_that_owns_it(spoken, job, evidence):
    others = {"at.aux": BABEL_2025 + selects("austrian"), "fr.aux": FRENCH, "fr.log": writing("other/q.aux")}
    assert spoken(job, {"de.aux": GERMAN, **others, **evidence}) == ("ngerman",)


def test_the_fls_shows_the_owner_too(spoken, folder):
    recorded = f"PWD {folder}\nOUTPUT build/de.aux\nOUTPUT build/q.aux\n"
    assert spoken("build/q", {"build/q.aux": LIST, "build/de.aux": GERMAN, "build/de.fls": recorded}) == ("ngerman",)


@pytest.mark.parametrize(
    "files",
    [
        {"job.aux": NO_PACKAGE + LIST},
        {"job.aux": "\\relax \n" + LIST},
        {"job.aux": LIST, "job.tex": ""},
        {"job.aux": LIST, "job.log": LOG},
        {"job.aux": LIST, "en.aux": NO_PACKAGE, "en.log": writing("job.aux")},
        {"job.aux": chapter("job"), "en.aux": NO_PACKAGE + "\\@input{job.aux}\n"},
        # The package xr reads another document's .aux.
        {"job.aux": NO_PACKAGE + LIST, "de.log": LOG + "(./job.aux)\n"},
    ],
)
def test_a_neighbour_lends_no_language_and_causes_no_warning(spoken, files):
    assert spoken("job", {"de.aux": GERMAN, "de.log": LOG, **files}) == ("",)


@pytest.mark.parametrize(("files", "reason"), [({}, "de.log is missing"), ({"de.log": LOG}, "de.log does not name it")])
def test_a_list_that_no_document_is_seen_to_own(spoken, files, reason):
    language, warning = spoken("q", {"q.aux": LIST, "de.aux": GERMAN, **files})
    assert language == ""
    assert warning.startswith(f"q.aux: warning: this list's language is not known, as {reason};")


def test_such_a_list_among_documents_without_a_language(spoken):
    assert spoken("q", {"q.aux": LIST, "en.aux": NO_PACKAGE, "server.log": "Package: ngerman 1"}) == ("",)


def test_a_main_aux_that_a_failed_run_has_emptied(spoken):
    log = writing("q.aux") + BABEL_LOG + "Language: french 2024-07-25 v3.6c French support\n"
    assert spoken("q", {"q.aux": LIST, "fr.aux": "", "fr.log": log}) == ("french",)


@pytest.mark.parametrize("name", ["de.aux", "de.log", "de.fls", "q.log"])
@pytest.mark.parametrize(
    "damage", [b"\xff\xfe\0", b"PWD \0\nOUTPUT \xff.aux\n", b"**\0/\n\\openout1 = `\0.aux\\@input{\0", None]
)
def test_a_damaged_witness_does_not_stop_the_run(spoken, name, damage):
    lay_out({"q.aux": LIST, "fr.aux": FRENCH, "fr.log": writing("q.aux")})
    Path(name).write_bytes(damage) if damage else Path(name).mkdir()
    assert spoken("q", {}) == ("french",)


SHARED = {"bu1.aux": LIST, "de.aux": GERMAN, "fr.aux": FRENCH} | dict.fromkeys(("de.log", "fr.log"), writing("bu1.aux"))


@pytest.mark.parametrize(("earlier", "language"), [("de", "french"), ("fr", "ngerman")])
def test_of_two_documents_that_write_one_file_the_last_owns_it(spoken, earlier, language):
    lay_out(SHARED)
    for name in SHARED:
        os.utime(name, (1000, 1000 if name.startswith(earlier) else 2000))
    assert spoken("bu1", {}) == (language,)


def test_where_their_times_do_not_tell_it_is_not_known(spoken):
    lay_out(SHARED)
    os.utime("bu1.aux", (1000, 1000))
    assert "it may belong to any of de.aux, fr.aux;" in spoken("bu1", {})[1]
    assert spoken("bu1", {"fr.aux": GERMAN}) == ("ngerman",)


def test_a_document_whose_includeonly_leaves_a_chapter_out_does_not_own_it(spoken):
    included = "\\@input{one.aux}\n"
    files = {"one.aux": chapter("one"), "de.aux": GERMAN + included, "de.log": writing("one.aux")}
    assert spoken("one", files | {"fr.aux": FRENCH + included, "fr.log": LOG}) == ("ngerman",)


@pytest.mark.parametrize(
    ("lines", "language"),
    [
        (HEADING + selects("english", "ngerman"), "ngerman"),
        (selects("english", "ngerman") + HEADING, "ngerman"),
        (selects("english", "ngerman"), "ngerman"),
        (selects("english") + HEADING + selects("ngerman") + HEADING, "ngerman"),
        (selects("english") + HEADING + selects("ngerman"), "english"),
        (selects("english") + HEADING + selects("french", "english", "ngerman"), "english"),
        (HEADING + selects("english") + LIST, "english"),
        (HEADING + selects("english") + LIST + selects("ngerman"), "ngerman"),
        (HEADING + LIST + selects("english"), "ngerman"),
    ],
)
def test_a_chapter_in_another_language_and_one_that_only_quotes_it(spoken, lines, language):
    assert spoken("one", {"one.aux": chapter("one", lines), "de.aux": GERMAN + "\\@input{one.aux}\n"}) == (language,)


def test_a_chapter_without_its_document_does_not_take_a_quotations_language(spoken):
    assert spoken("one", {"one.aux": chapter("one", HEADING + selects("english", "french"))}) == ("french",)


def test_a_chapters_language_is_not_the_documents(spoken):
    main = BABEL_2025 + "\\@input{one.aux}\n" + selects("ngerman")
    assert spoken("de", {"one.aux": chapter("one", selects("english")), "de.aux": main}) == ("ngerman",)
