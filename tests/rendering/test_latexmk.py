"""Whole projects, built by latexmk with the lines that `bibxml latexmkrc` prints."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.rendering.latex import LACK, pdf_text, write_document
from tests.support import command, program, write_style

PROJECTS = Path(__file__).parent / "projects"
BOOK = "@book{a, author={Ness, Kari and Berg, Ola}, title={Wehre}, publisher={Holm}, year=2001}\n"
PUBLISHER = '<nbst:import href="plain"/><nbst:template match="publisher">%s</nbst:template>'


def latexmk(project, *arguments, fails=False):
    """Gives what it has printed."""
    (project / "latexmkrc").write_text(command("latexmkrc")[1])
    path = os.pathsep.join((os.path.dirname(sys.executable), os.environ["PATH"]))
    call = [program("latexmk"), "-norc", "-r", "latexmkrc", "-pdf", "-interaction=nonstopmode", *arguments]
    done = subprocess.run(call, cwd=project, env=os.environ | {"PATH": path}, capture_output=True)
    printed = (done.stdout + done.stderr).decode(errors="replace")
    if done.returncode and (lack := LACK.search(printed.replace("\n", ""))):
        pytest.skip(f"TeX lacks something: {lack[0]}")
    assert bool(done.returncode) == fails, printed
    return printed


def save(path, text):
    """latexmk tells times by the second, and takes a file or folder of the same time and size for unchanged."""
    path.parent.mkdir(exist_ok=True)
    before = max(each.stat().st_mtime for each in (path, path.parent) if each.exists())
    write_style(path, text) if path.suffix == ".nbst" else path.write_text(text, "utf-8")
    for each in (path, path.parent):
        os.utime(each, (before + 2, before + 2))


def built(name, document, output, tmp_path_factory):
    project = shutil.copytree(PROJECTS / name, tmp_path_factory.mktemp(name) / "Entwürfe und Thèses")
    printed = latexmk(project, f"-outdir={output}", document)
    assert "Warning--" not in printed
    return pdf_text(project / output, document)


@pytest.fixture(scope="module")
def thesis(tmp_path_factory):
    return built("thesis", "arbeit", "build", tmp_path_factory)


@pytest.fixture(scope="module")
def paper(tmp_path_factory):
    return built("paper", "article", "../build", tmp_path_factory)


@pytest.mark.parametrize(
    "text",
    [
        "beschreiben Östberg und Berg (1998)",
        "Literaturverzeichnis Kari Ness, Hg. (2001)",
        "Wien, 2. Aufl.",
        "Dissertation, Universität Kiel",
        "Ebbe und Flut im Wattenmeer. In Eva Kuhn und Udo Roth",
        "Seiten 101–120",
        "Slack water in narrow sounds",
        "Bibliography Lena Östberg and Ola Berg (1998)",
    ],
)
def test_a_german_thesis_with_a_list_for_each_chapter(thesis, text):
    assert text in thesis


@pytest.mark.parametrize(
    "text",
    [
        "ces ouvrages [1, 2]",
        "Sources [1] É. Dorel et P. Cruz, Mémoire sur les moulins de la Rance, 2e éd.",
        "Londres : Le Goff",
        "Travaux [3] L. Roy et A. Faure, « Les digues du Morbihan »",
        "févr. 2004",
        "Thèse de doctorat",
    ],
)
def test_a_french_paper_with_lists_of_sources_and_literature(paper, text):
    assert text in paper


@pytest.fixture
def project(tmp_path):
    (folder := tmp_path / "my thèse").mkdir()
    (folder / "refs.bib").write_text(BOOK)
    write_document(folder, "", r"\cite{a}", "house")
    write_style(folder / "house.nbst", '<nbst:import href="base"/>')
    write_style(folder / "base.nbst", '<nbst:import href="plain"/>')
    return folder


@pytest.mark.parametrize(
    ("options", "output"),
    [
        (["-outdir=build"], "build"),
        (["-outdir=../build", "-silent"], "../build"),
        (["-outdir=../build", "-recorder-"], "../build"),
        (["-outdir=../build", "-bibfudge-"], "../build"),
        (["-outdir=../pdf", "-auxdir=../work"], "../pdf"),
        (["-auxdir=work"], "."),
    ],
)
def test_the_projects_files_are_found_from_any_output_folder(project, options, output):
    save(project / "bibxml.toml", 'lang = "de"')
    save(project / "bibxml-languages" / "german.toml", '[terms]\nand = "sowie"')
    save(project.parent / "shared" / "refs.bib", BOOK.replace("Holm", "Eiche"))
    write_document(project, "", r"\cite{a}", "house", "../shared/refs")
    latexmk(project, *options, "job")
    assert "Kari Ness sowie Ola Berg. Wehre. Eiche, 2001." in pdf_text(project / output, "job")


def test_a_document_under_another_job_name(project):
    save(project / "bibxml.toml", 'lang = "de"')
    latexmk(project, "-outdir=../build", "-jobname=draft", "job")
    assert "Ness und Ola" in pdf_text(project.parent / "build", "draft")


def test_a_document_in_a_subfolder_given_by_its_whole_path(project):
    save(project / "bibxml.toml", 'lang = "de"')
    (project / "text").mkdir()
    source = (project / "job.tex").rename(project / "text" / "job.tex")
    latexmk(project, "-outdir=../build", "-recorder-", str(source))
    assert "Ness und Ola" in pdf_text(project.parent / "build", "job")


@pytest.mark.parametrize("output", [".", "../build"])
def test_it_runs_again_for_each_file_that_counts(project, output):
    def text_after(name, content):
        save(project / name, content)
        latexmk(project, f"-outdir={output}", "job")
        return pdf_text(project / output, "job")

    assert "Holm" in text_after("refs.bib", BOOK)
    assert "Oak" in text_after("base.nbst", PUBLISHER % "Oak")
    assert "Elm" in text_after("plain.nbst", PUBLISHER.replace("publisher", "title") % "Elm")
    assert "Ash" in text_after("house.nbst", PUBLISHER % "Ash")
    assert "Ness und Ola" in text_after("bibxml.toml", 'lang = "de"')
    assert "Ness et Ola" in text_after("bibxml.toml", 'lang = "fr"')
    assert "Ness sowie Ola" not in text_after("bibxml-languages/german.toml", '[terms]\nand = "sowie"')
    assert "Ness avec Ola" in text_after("bibxml-languages/french.toml", '[terms]\nand = "avec"')
    assert "Ness puis Ola" in text_after("bibxml-languages/french.toml", '[terms]\nand = "puis"')
    assert "Run number" not in latexmk(project, f"-outdir={output}", "job")


def test_it_runs_again_when_a_fault_is_mended(project):
    save(project / "base.nbst", '<nbst:import href="parts"/>')
    assert 'cannot find the style "parts"' in latexmk(project, "-outdir=build", "job", fails=True)
    save(project / "parts.nbst", PUBLISHER % "Oak")
    latexmk(project, "-outdir=build", "job")
    assert "Oak" in pdf_text(project / "build", "job")


def test_a_list_with_its_own_aux_follows_a_change_of_the_documents_language(project):
    document = r"""\documentclass{article}\usepackage[%s]{babel}\usepackage{bibunits}
        \begin{document}\begin{bibunit}[plain]x\cite{a}\putbib[refs]\end{bibunit}\end{document}"""
    for languages in ("french,ngerman", "ngerman,french"):
        save(project / "job.tex", document % languages)
        latexmk(project, "-outdir=build", "job")
    assert "Ness et Ola" in pdf_text(project / "build", "job")


def test_a_second_file_of_settings_for_latexmk_gets_a_warning(tmp_path):
    for name in ("latexmkrc", ".latexmkrc"):
        (tmp_path / name).touch()
    assert "reads only one of latexmkrc and .latexmkrc" in command("latexmkrc", cwd=tmp_path)[2]
