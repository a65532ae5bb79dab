"""bibxml-bibtex as a process: its options, its environment, and latexmk."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from tests.bst.support import write_job
from tests.dropin.damage import LISTING_STYLE
from tests.rendering.latex import pdf_text, write_document
from tests.support import program, tex_file

OURS = [sys.executable, "-m", "bibxml.cli.bibtex"]
BIB = "@book{a, crossref = {p}, note = nope}\n@book{p}\n"


def both(*arguments, bbl="job.bbl", **environment):
    """The status, the terminal's lines and the .bbl of our command, which must be those of BibTeX."""
    results = []
    for command in ([program("bibtex")], OURS):
        Path(bbl).unlink(missing_ok=True)
        done = subprocess.run([*command, *arguments], capture_output=True, text=True, env=os.environ | environment)
        assert "Traceback" not in done.stderr
        lines = [line for line in done.stdout.splitlines() if not line.startswith("This is BibTeX, Version 0.99d")]
        results.append((done.returncode, lines, Path(bbl).read_text() if Path(bbl).exists() else None))
    assert results[0] == results[1]
    return results[1]


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("job", 0), ("job.aux", 0), ("-terse job", 0), ("job --terse", 0), ("-t -min-crossrefs=1 job", 0),
        ("--min 1 job", 0), ("-min-crossrefs=x job", 0), ("absent", 1), ("", 1), ("job job", 1), ("-nope job", 1),
        ("job -min-crossrefs", 1),
    ],
)  # fmt: skip
def test_options(folder, arguments, status):
    write_job(LISTING_STYLE, BIB, cite=["a"])
    assert both(*arguments.split())[0] == status


@pytest.mark.parametrize("option", ["--quiet", "-q"])
def test_miktexs_quiet_is_terse(folder, option):
    write_job(LISTING_STYLE, BIB, cite=["a"])
    assert subprocess.check_output([*OURS, option, "job"]) == subprocess.check_output([*OURS, "-terse", "job"])


@pytest.mark.parametrize("options", [["--include-directory=a b"], ["-include-directory", "c", "-i", "a b"]])
def test_miktexs_include_directory_is_searched_first_for_every_kind_of_file(folder, options):
    write_job(LISTING_STYLE, "@book{far}\n")
    (folder / "a b").mkdir()
    for file in [*folder.glob("*.*")]:
        file.rename(folder / "a b" / file.name.replace("job.aux", "part.aux"))
    (folder / "job.aux").write_text("\\@input{part.aux}\n")
    (folder / "c").mkdir()
    for nearer in (folder, folder / "c"):
        (nearer / "refs.bib").write_text("@book{near}\n")
    subprocess.run([*OURS, *options, "job"], check=True, capture_output=True)
    assert "far" in (folder / "job.bbl").read_text()


@pytest.mark.parametrize(
    ("option", "start"), [("-help", "Usage: bibxml-bibtex"), ("--version", "bibxml-bibtex, version")]
)
def test_help_and_version(option, start):
    assert subprocess.check_output([*OURS, option], text=True).startswith(start)


@pytest.mark.parametrize(
    ("environment", "found"),
    [
        ({"BIBINPUTS": "far/away:"}, "far"), ({"BIBINPUTS": ":far/away"}, "here"), ({"BIBINPUTS": "far//"}, "far"),
        ({"BIBINPUTS": ".", "BIBINPUTS_bibtex": "far/away"}, "far"), ({"BIBINPUTS.bibtex": "far/away"}, "far"),
        ({"TEXBIB": "far/away"}, "far"), ({"BIBINPUTS": "far"}, None), ({"BIBINPUTS": "{nowhere,far/away}"}, "far"),
    ],
)  # fmt: skip
def test_search_paths(folder, environment, found):
    write_job(LISTING_STYLE, "@book{here}\n")
    (folder / "far" / "away").mkdir(parents=True)
    (folder / "far" / "away" / "refs.bib").write_text("@book{far}\n")
    (folder / "trial.bst").rename(folder / "far" / "trial.bst")
    status, _, bbl = both("job", BSTINPUTS="far", **environment)
    assert (status, f"<{found}: book>" in bbl) == ((0, True) if found else (2, False))


def test_a_job_in_an_output_folder(folder):
    write_job(LISTING_STYLE, BIB, cite=[])
    (folder / "out").mkdir()
    (folder / "out" / "part.aux").write_text("\\citation{p}\n")
    (folder / "out" / "job.aux").write_text("\\@input{part.aux}\n" + (folder / "job.aux").read_text())
    assert "<p: book>" in both("out/job", bbl="out/job.bbl")[2]


def test_a_cached_run_needs_neither_click_nor_the_decompiler(folder):
    write_job(LISTING_STYLE, BIB)
    subprocess.run([*OURS, "job"], check=True, capture_output=True)
    imports = subprocess.run([OURS[0], "-X", "importtime", *OURS[1:], "job"], capture_output=True, text=True).stderr
    assert [name for name in ("click", "bibxml.bst", "nbst.compiler", "lxml") if name in imports] == []


@pytest.mark.parametrize(
    ("style", "preamble"),
    [("IEEEtran", ""), ("plainnat", r"\usepackage{natbib}"), ("ACM-Reference-Format", r"\usepackage{natbib,url}")],
)
def test_latexmk_builds_a_document_and_reruns_when_the_database_changes(folder, style, preamble):
    tex_file(f"{style}.bst")
    write_document(folder, preamble, r"See \cite{a}.", style)
    rule = f"$bibtex = q({shlex.join(OURS)} %O %S)"
    for seconds, journal in enumerate(("Floating", "Sinking")):
        database = folder / "refs.bib"
        database.write_text(
            f"@article{{a, author={{Šimon Örn}}, title={{T}}, journal={{{journal}}}, year=2020}}\n", "utf-8"
        )
        os.utime(database, (0, database.stat().st_mtime + 5 * seconds))
        arguments = [program("latexmk"), "-norc", "-pdf", "-interaction=nonstopmode", "-e", rule, "job"]
        done = subprocess.run(arguments, capture_output=True, text=True, errors="replace")
        assert done.returncode == 0, done.stdout + done.stderr
        text = pdf_text(folder, "job")
        assert (journal in text, "?" in text, "undefined" in (folder / "job.log").read_text("latin-1")) == (
            True,
            False,
            False,
        )
