import os

import pytest

from bibxml.tex import kpsewhich
from tests.support import tex_file


@pytest.fixture(params=["spawning", "subprocess"], autouse=True)
def _on_either_kind_of_system(request, monkeypatch):
    if request.param == "subprocess":
        monkeypatch.delattr(os, "posix_spawnp")


def stand_in(folder, monkeypatch, script):
    (folder / "kpsewhich").write_text(f"#!/bin/sh\n{script}\n")
    (folder / "kpsewhich").chmod(0o755)
    monkeypatch.setenv("PATH", f"{folder}{os.pathsep}{os.environ['PATH']}")


def test_it_finds_what_tex_finds():
    assert kpsewhich.ask_tex("plain.bst") == tex_file("plain.bst")
    assert [kpsewhich.ask_tex(name) for name in ("no such.bst", "--version", "nul\0.bst")] == [None] * 3


def test_it_heeds_what_texmf_cnf_sets_for_bibtex_alone(folder, monkeypatch):
    tex_file("plain.bst")
    (folder / "far").mkdir()
    (folder / "far" / "refs.bib").touch()
    (folder / "texmf.cnf").write_text(f"BIBINPUTS.bibtex = {folder / 'far'}\n")
    monkeypatch.setenv("TEXMFCNF", f"{folder}{os.pathsep}")
    assert kpsewhich.ask_tex("refs.bib") == folder / "far" / "refs.bib"


def test_without_tex_nothing_is_found(folder, monkeypatch):
    monkeypatch.setenv("PATH", str(folder))
    assert kpsewhich.ask_tex("plain.bst") is None


@pytest.mark.parametrize("script", ["echo trouble >&2; exit 3", "exec sleep 60", "echo begun; exec sleep 60", "cat"])
def test_a_search_that_fails_or_hangs_finds_nothing_and_prints_nothing(folder, monkeypatch, capfd, script):
    stand_in(folder, monkeypatch, script)
    monkeypatch.setattr(kpsewhich, "_MOST_SECONDS", 0.2)
    assert (kpsewhich.ask_tex("plain.bst"), capfd.readouterr()) == (None, ("", ""))
