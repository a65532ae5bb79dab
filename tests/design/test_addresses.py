"""A described style's .bst spells addresses as its .nbst does."""

import pytest

from bibxml.tex.link_markup import DEFINITIONS
from tests.design.support import by_bibtex, by_bibxml, items, write_styles
from tests.support import command

URLS = [
    "https://a.org/b_c~d&e", r"https://a.org/a\%20b\#c#d", "https://a.org/Müller/中", "www.a.org/b",
    r'https://a.org/a b^|`"\d\{e\}\textunderscore{}f', "https://a.org/?id={12345678-1234-1234-1234-123456789012}&{B}",
]  # fmt: skip
DOIS = ["10.1/é_b", "10.1/(a)1:2<3::B>;2--#", "10.1/a=b!*@$,,'c?"]
BIB = "".join(
    f"@misc{{{field}{number}, author={{Al Bo}}, title={{T}}, year=2001, {field}={{{value}}}}}\n"
    for field, values in (("url", URLS), ("doi", DOIS))
    for number, value in enumerate(values)
)


@pytest.fixture(params=["doi-or-url", "doi"])
def folder(request, tmp_path):
    write_styles(tmp_path, {"types": {"misc": {"fields": ["title", request.param]}}})
    return tmp_path


def test_bibtex_writes_what_the_nbst_does(folder):
    assert items(by_bibtex(folder, BIB)) == items(by_bibxml(folder))


def test_the_bst_defines_the_same_commands(folder):
    assert DEFINITIONS.split() == by_bibtex(folder, BIB).partition(r"\begin{thebibliography}")[0].split()


def test_bibxml_runs_the_bst_as_bibtex_does(folder):
    bbl = by_bibtex(folder, BIB)
    command("render", "job", "-s", "house.bst", cwd=folder)
    assert items((folder / "job.bbl").read_text("utf-8")) == items(bbl)
