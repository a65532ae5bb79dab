"""The outside programs and files that tests compare with. Each skips its test, with the reason, if absent."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import bibxml

ROOT = Path(__file__).resolve().parent.parent
NO_PROGRAMS = "BIBXML_TEST_NO_PROGRAMS"


def program(name, path=None):
    if os.environ.get(NO_PROGRAMS):
        pytest.skip("--no-programs leaves out the tests that need an outside program")
    return shutil.which(name, path=path) or pytest.skip(f"{name} is not installed")


def tex_file(name):
    found = subprocess.run([program("kpsewhich"), name], capture_output=True, text=True).stdout.strip()
    return Path(found) if found else pytest.skip(f"TeX has no {name}")


def shared(name):
    path = ROOT.parent / "shared" / name
    return path if path.exists() else pytest.skip(f"../shared/{name} is absent")


def write_aux(folder, style="plain", cite=("*",), databases="refs"):
    citations = "".join(f"\\citation{{{key}}}\n" for key in cite)
    (folder / "job.aux").write_text(f"{citations}\\bibstyle{{{style}}}\n\\bibdata{{{databases}}}\n", "utf-8")


def bibtex(folder, bib, style="plain", cite=("*",), options=()):
    """Run the real BibTeX on a database, and give its .bbl and exit status."""
    # Of the last line, BibTeX reads only the first entry.
    (folder / "refs.bib").write_bytes((bib.encode() if isinstance(bib, str) else bib) + b"\n\n")
    write_aux(folder, style, cite)
    status = subprocess.run([program("bibtex"), "-terse", *options, "job"], cwd=folder, capture_output=True).returncode
    return (folder / "job.bbl").read_text("utf-8", "replace"), status


def command(*arguments, cwd=None, stdin=b"", env=None):
    """Run bibxml as a process of its own, and give its exit status, output and diagnostics."""
    done = subprocess.run(
        [sys.executable, "-m", "bibxml", *map(str, arguments)], cwd=cwd, input=stdin, env=env, capture_output=True
    )
    assert b"Traceback" not in done.stderr, done.stderr.decode()
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def write_style(path, declarations):
    """Write a style whose declarations begin on line 2."""
    path = Path(path)
    path.write_text(f'<nbst:bst xmlns:nbst="urn:bibxml:nbst:1">\n{declarations}\n</nbst:bst>\n', "utf-8")
    return path


def render(bib, style="plain", **options):
    return bibxml.render(bibxml.parse(bib, name="refs.bib"), style, **options)


def messages(result):
    return [str(diagnostic) for diagnostic in result.diagnostics]
