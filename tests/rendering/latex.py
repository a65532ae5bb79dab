"""Building documents with real LaTeX, and reading them back from their PDF."""

import subprocess
import unicodedata

from tests.support import command, program


def typeset(folder, job, engine="pdflatex"):
    arguments = [program(engine), "-interaction=nonstopmode", "-halt-on-error", job]
    done = subprocess.run(arguments, cwd=folder, capture_output=True, text=True, errors="replace")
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
