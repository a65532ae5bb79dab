"""The outside programs and files that tests compare with. Each skips its test, with the reason, if absent."""

import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


def program(name):
    return shutil.which(name) or pytest.skip(f"{name} is not installed")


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
    (folder / "refs.bib").write_bytes(bib.encode() if isinstance(bib, str) else bib)
    write_aux(folder, style, cite)
    status = subprocess.run([program("bibtex"), "-terse", *options, "job"], cwd=folder, capture_output=True).returncode
    return (folder / "job.bbl").read_text("utf-8", "replace"), status
