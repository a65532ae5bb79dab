"""Lists with an .aux of their own, and other folders than the document's, as real LaTeX leaves them."""

import shutil
import subprocess

import pytest

from tests.rendering.latex import typeset, write_document
from tests.support import command, program

BOOK = "@book{a, author={Ness, Kari and Berg, Ola}, title={Wehre}, publisher={Holm}, year=2001}\n\n"
LIST = r"x\cite{a}\bibliographystyle{plain}\bibliography{refs}"
GERMAN = r"\usepackage[english,ngerman]{babel}"
PACKAGES = {
    "q": (r"\usepackage{multibib}\newcites{q}{Q}", r"x\citeq{a}\bibliographystyleq{plain}\bibliographyq{refs}"),
    "bu1": (r"\usepackage{bibunits}", r"\begin{bibunit}[plain]x\cite{a}\putbib[refs]\end{bibunit}"),
    "main1": (
        r"\usepackage{bibtopic}",
        r"x\cite{a}\bibliographystyle{plain}\begin{btSect}{refs}\btPrintCited\end{btSect}",
    ),
    "Teil ü/eins zwei": (r"\usepackage{chapterbib}", r"\include{Teil ü/eins zwei}"),
}


@pytest.fixture(autouse=True)
def _sources(folder):
    (folder / "refs.bib").write_text(BOOK)
    (folder / "Teil ü").mkdir()
    (folder / "Teil ü" / "eins zwei.tex").write_text(LIST)


def run_latex(folder, name, preamble, body, engine="pdflatex"):
    document = rf"\documentclass{{article}}{preamble}\begin{{document}}{body}\end{{document}}"
    (folder / f"{name}.tex").write_text(document, "utf-8")
    typeset(folder, name, engine)


def bbl(folder, job):
    assert command("render", job, cwd=folder) == (0, "", "")
    return (folder / f"{job}.bbl").read_text("utf-8")


@pytest.mark.parametrize("job", PACKAGES)
@pytest.mark.parametrize(
    ("engine", "language"), [("pdflatex", GERMAN), ("lualatex", r"\usepackage{polyglossia}\setmainlanguage{german}")]
)
def test_each_packages_list_has_the_documents_language(folder, job, engine, language):
    preamble, body = PACKAGES[job]
    run_latex(folder, "main", language + preamble, body, engine)
    assert "Kari Ness und Ola Berg" in bbl(folder, job)


@pytest.mark.parametrize("job", ["q", "bu1", "main1"])
def test_without_a_language_it_has_bibtexs_bytes_even_beside_a_german_document(folder, job):
    run_latex(folder, "main", *PACKAGES[job])
    run_latex(folder, "other", GERMAN, LIST)
    subprocess.run([program("bibtex"), job], cwd=folder, check=True, capture_output=True)
    expected = (folder / f"{job}.bbl").read_text("utf-8")
    assert bbl(folder, job) == expected


def test_two_documents_that_write_the_same_file(folder):
    preamble, body = PACKAGES["bu1"]
    run_latex(folder, "de", GERMAN + preamble, body)
    run_latex(folder, "fr", r"\usepackage[french]{babel}" + preamble, body)
    assert "Ness et Ola" in bbl(folder, "bu1")
    typeset(folder, "de")
    assert "Ness und Ola" in bbl(folder, "bu1")


def test_a_chapter_that_includeonly_leaves_out(folder):
    preamble, body = PACKAGES[job := "Teil ü/eins zwei"]
    run_latex(folder, "main", GERMAN + preamble, body)
    run_latex(folder, "main", GERMAN + preamble + r"\includeonly{}", f"x{body}")
    assert "Ness und Ola" in bbl(folder, job)


@pytest.mark.parametrize(
    "preamble",
    [
        r"\usepackage[english]{babel}\babelprovide[import,main]{german}",
        r"\usepackage{babel}\babelprovide[import=de-AT,main]{mine}",
        r"\usepackage[main=ngerman,english]{babel}",
        r"\usepackage{ngerman}",
    ],
)
def test_ways_to_name_the_main_language(folder, preamble):
    run_latex(folder, "main", preamble, LIST)
    assert "Ness und Ola" in bbl(folder, "main")


@pytest.fixture
def elsewhere(folder, tmp_path_factory):
    """The output folder of a project with settings."""
    build = tmp_path_factory.mktemp("build")
    write_document(folder, "", r"\cite{a}", "plain")
    (folder / "bibxml.toml").write_text('lang = "de"')
    call = [program("pdflatex"), "-recorder", "-interaction=batchmode", f"-output-directory={build}", "job"]
    subprocess.run(call, cwd=folder, check=True, capture_output=True)
    return build


def test_the_fls_leads_from_the_output_folder_to_the_project(elsewhere):
    assert "Ness und Ola" in bbl(elsewhere, "job")


def test_but_not_from_a_copy_of_that_folder(elsewhere, tmp_path_factory):
    copy = shutil.copytree(elsewhere, tmp_path_factory.mktemp("copy") / "build")
    (copy / "refs.bib").write_text(BOOK)
    assert "Ness and Ola" in bbl(copy, "job")
