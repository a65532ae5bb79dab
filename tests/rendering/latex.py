"""Building documents with real LaTeX, and reading them back from their PDF."""

import re
import subprocess
import unicodedata

import pytest

from tests.support import command, program

# How LaTeX says that a package, a language, a font or a format is not installed.
LACK = re.compile(
    r"[Ff]ile [`'][\w-]+\.(?:sty|cls|def|ldf|fd)' not found|babel Error: Unknown option [`'][\w=-]+'"
    r'|The font "[^"]+" cannot be|Font \S+ .{0,40}not loadable'
    r"|Font \S+ at \d+ not found|cannot open \w+ ?\w* (?:font )?file"
    r"|can't find the format file|module '[\w.-]+' not found"
)


def typeset(folder, job, engine="pdflatex"):
    arguments = [program(engine), "-interaction=nonstopmode", "-halt-on-error", job]
    done = subprocess.run(arguments, cwd=folder, capture_output=True, text=True, errors="replace")
    if done.returncode and (lack := LACK.search((done.stdout + done.stderr).replace("\n", ""))):
        pytest.skip(f"TeX lacks something: {lack[0]}")
    assert done.returncode == 0, done.stdout
    return done.stdout


def pdf_text(folder, job):
    text = subprocess.check_output([program("pdftotext"), f"{job}.pdf", "-"], cwd=folder, text=True)
    return " ".join(unicodedata.normalize("NFKC", text).split())


def build(folder, job, *options, engine="pdflatex"):
    typeset(folder, job, engine)
    status, _, diagnostics = command("render", job, *options, cwd=folder)
    assert (status, diagnostics) == (0, "")
    typeset(folder, job, engine)
    log = typeset(folder, job, engine)
    assert "undefined references" not in log
    assert "undefined citations" not in log
    assert "Rerun" not in log
    return pdf_text(folder, job)


def write_document(folder, preamble, body, style, database="refs"):
    body += rf"\bibliographystyle{{{style}}}\bibliography{{{database}}}"
    document = rf"\documentclass{{article}}{preamble}\begin{{document}}{body}\end{{document}}"
    (folder / "job.tex").write_text(document, "utf-8")
