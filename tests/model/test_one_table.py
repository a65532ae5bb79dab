"""An alias or a field of names that is added to the data model's table holds for every command."""

import json
import os
import re
import shutil

import pytest

from bibxml.model.standard_model import STANDARD_MODEL
from tests.support import ROOT, command

ENTRY = """@article{k, auteur={Kari Ness}, title={Tides}, revue={Coast Review}, year=2001, referee={Ola van Berg}}"""


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """Runs a copy of the package whose table has two more aliases, and one more field of names."""
    home = tmp_path_factory.mktemp("extended")
    for folder in ("bibxml", "schemas", "styles-nbst", "xslt"):
        shutil.copytree(ROOT / folder, home / folder)
    table = home / "bibxml" / "model" / "standard_model.py"
    aliases = '_FIELD_ALIASES = (FieldAlias("revue", "journaltitle"), FieldAlias("auteur", "author"),'
    table.write_text(table.read_text().replace("_FIELD_ALIASES = (", aliases).replace("afterword", "afterword referee"))
    (home / "in.bib").write_text(ENTRY)
    environment = {**os.environ, "PYTHONPATH": str(home), "BIBXML_CACHE_DIR": str(home / "cache")}
    return lambda *arguments: command(*arguments, cwd=home, env=environment)[1]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["render", "in.bib", "-s", "apa"], "Ness, K. (2001). Tides. Coast Review."),
        (["render", "in.bib", "-s", "plain"], "Kari Ness. Tides. Coast Review, 2001."),
        (["convert", "in.bib", "-t", "ris"], "AU  - Ness, Kari\nTI  - Tides\nT2  - Coast Review"),
        (["convert", "in.bib", "-t", "endnote"], "%A Ness, Kari\n%T Tides\n%J Coast Review"),
        (["convert", "in.bib", "-t", "mods"], "<title>Coast Review</title>"),
        (["convert", "in.bib", "-t", "csl-json"], '"container-title": "Coast Review"'),
        (["convert", "in.bib", "-t", "bib", "--dialect", "bibtex"], "journal={Coast Review}"),
        (["convert", "in.bib", "-t", "bib", "--dialect", "biblatex"], "journaltitle={Coast Review}"),
        (["convert", "in.bib", "-t", "ris", "--where", "journal = 'Coast Review' and author//last = 'Ness'"], "Tides"),
        (["query", "//referee//von/text()", "in.bib"], "van"),
        (["search", "journal:coast author:ness name:berg", "in.bib"], "Tides"),
        (["names", "in.bib"], "van Berg, Ola"),
    ],
)
def test_each_command_knows_them(run, arguments, expected):
    assert expected in run(*arguments)


def test_the_check_knows_them(run):
    assert json.loads(run("check", "in.bib", "--dialect", "biblatex", "--json")) == []


def test_the_stylesheets_own_aliases_are_the_models():
    """Those for a run by another program, which cannot ask the model."""
    sheet = (ROOT / "xslt" / "lib" / "aliases.xsl").read_text()
    pairs = dict(re.findall(r" ([a-z]+)=([a-z]+)", sheet))
    assert {name: STANDARD_MODEL.usual_name(name) for name in pairs} == pairs
