"""The hook bibxml-check, which is given only the files of a commit."""

import re

import pytest

from tests.library.support import run
from tests.support import ROOT

[HOOK] = re.findall(r"entry: bibxml (check .*)", (ROOT / ".pre-commit-hooks.yaml").read_text())
PAPER = "@inproceedings{k, author={Al Bo}, title={T}, crossref={conf}, note=%s}\n"
PROJECT = {
    "refs.bib": PAPER % "press",
    "confs.bib": "@proceedings{conf, title={C}, booktitle={C}, year=2001, publisher=press, address=city}\n",
    "shared/strings.bib": '@string{city = "Oslo"}\n@string{press = "Holm, " # city}\n',
    "other/broken.bib": "@book{k, title={Unclosed & more\n",
    "other/binary.bib": "PK\x03\x04",
}


@pytest.fixture(autouse=True)
def _project(folder):
    for name, text in PROJECT.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)


@pytest.mark.parametrize(
    "staged",
    ["refs.bib", "confs.bib", "shared/strings.bib", "confs.bib refs.bib", "confs.bib refs.bib shared/strings.bib"],
)
def test_a_valid_commit_passes(staged):
    status, _, messages = run(*HOOK.split(), *staged.split())
    assert status == 0, messages


@pytest.mark.parametrize("text", [PAPER % "absent", PAPER % "late" + '@string{late = "x"}'])
def test_a_macro_that_no_other_file_has_is_still_a_fault(folder, text):
    (folder / "refs.bib").write_text(text)
    assert re.findall(r"\[(.*)\]\n", run(*HOOK.split(), "refs.bib")[2]) == ["undefined-macro"]


def test_a_borrowed_macro_comes_after_those_that_it_uses(folder):
    (folder / "years.bib").write_text("@string{a = 2001} @string{b = a} @string{c = a # b}")
    (folder / "refs.bib").write_text("@misc{k, note = c # a, year = b}")
    assert run(*HOOK.split(), "refs.bib")[2] == "1 entry: no fault\n"


def test_only_the_named_files_are_counted():
    assert run("check", "refs.bib", "--borrow", "confs.bib", "--borrow", "shared")[2] == "1 entry: no fault\n"
