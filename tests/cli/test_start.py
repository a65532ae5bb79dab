"""`bibxml render JOB`, which starts without click."""

import os
import subprocess
import sys

import pytest

from tests.support import command, write_aux, write_style

BIB = "@book{a, author={Al Bo}, title={Ä}, year=2000}\n@book{b, title={Unclosed, year=1}\n"
UNNEEDED = "click dataclasses difflib hashlib icu inspect lxml subprocess tomllib traceback".split()
UNNEEDED += ["nbst.compiler", "tex.decode"]


def outcome(folder, *arguments):
    result = command("render", *arguments, cwd=folder)
    files = {file: file.read_bytes() for file in folder.glob("job.b[bl][lg]")}
    for file in files:
        file.unlink()
    return result, files


@pytest.mark.parametrize(
    ("name", "style"), [("job", "plain"), ("job.aux", "absent"), ("job.tex", "alpha"), ("none", "plain")]
)
def test_it_does_as_a_call_with_options_does(folder, name, style):
    (folder / "refs.bib").write_text(BIB, "utf-8")
    write_aux(folder, style)
    (status, _, messages), _ = quick = outcome(folder, name)
    assert quick == outcome(folder, name, "--no-strict")
    assert (status, "error:" in messages) == (1, True)


def test_it_does_so_too_with_the_flag_for_editors(folder):
    (folder / "refs.bib").write_text(BIB, "utf-8")
    write_aux(folder)
    assert outcome(folder, "--bibtex-messages", "job") == outcome(folder, "job", "--bibtex-messages")


def test_it_heeds_settings(folder):
    (folder / "refs.bib").write_text(BIB, "utf-8")
    (folder / "bibxml.toml").write_text('style = "alpha"\n')
    write_aux(folder)
    command("render", "job", cwd=folder)
    assert r"\bibitem[Bo00]{a}" in (folder / "job.bbl").read_text("utf-8")


@pytest.mark.parametrize("flags", [[], ["--bibtex-messages"]])
def test_with_a_cached_style_it_imports_nothing_that_is_slow_and_unneeded(folder, flags):
    (folder / "refs.bib").write_text("@book{a, author={Al Bo}, title={T}, publisher={P}, year=2000}\n")
    write_aux(folder)
    command("render", "job", cwd=folder)
    arguments = [sys.executable, "-X", "importtime", "-m", "bibxml", "render", *flags, "job"]
    modules = subprocess.run(arguments, capture_output=True, text=True).stderr.replace(" bibxml.", " ").split()
    assert ("nbst.runtime" in modules, [name for name in UNNEEDED if name in modules]) == (True, [])


def test_help_lists_every_command_and_a_misspelt_one_is_a_wrong_call():
    assert "Convert between .bib" in command("--help")[1]
    status, _, message = command("rendre", "job")
    assert (status, "No such command" in message) == (2, True)


def test_an_installed_function_keeps_what_it_has_written(folder):
    (folder / "notes.py").write_text('log = open("seen.txt", "w")\nnote = log.write\n')
    (folder / "notes-1.dist-info").mkdir()
    (folder / "notes-1.dist-info" / "METADATA").write_text("Name: notes\nVersion: 1\n")
    (folder / "notes-1.dist-info" / "entry_points.txt").write_text("[bibxml.functions]\nnote = notes:note\n")
    template = """<nbst:template match="book"><nbst:value-of select="call('note', @id)"/></nbst:template>"""
    write_style(folder / "own.nbst", template)
    assert command("render", "-", "-s", "own", cwd=folder, stdin=b"@book{a} @book{b}")[0] == 0
    assert (folder / "seen.txt").read_text() == "ab"


def test_diagnostics_are_not_escaped_where_the_terminal_claims_ascii(folder):
    (folder / "refs.bib").write_text("@misc{k}")
    write_aux(folder, cite=["Žluť"])
    assert '"Žluť"' in command("render", "job", cwd=folder, env=os.environ | {"PYTHONIOENCODING": "ascii"})[2]
