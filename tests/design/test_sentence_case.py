"""The sentence case of a generated .bst, run by BibTeX, against that of its .nbst."""

import pytest

import bibxml
from tests.design.support import by_bibtex, by_bibxml, items, write_styles
from tests.tex.titles import CHANGED, UNCHANGED, random_titles

DESCRIPTION = {"base": "unsrt", "types": {"misc": {"fields": [{"field": "title", "case": "sentence"}]}}}


def by_bst(folder, titles):
    write_styles(folder, DESCRIPTION)
    bib = "".join(f"@misc{{k{number}, title={{{title}}}}}\n" for number, title in enumerate(titles))
    return items(by_bibtex(folder, bib))


def test_the_examples(tmp_path):
    titles = [*CHANGED, *UNCHANGED]
    assert by_bst(tmp_path, titles) == items(by_bibxml(tmp_path))


@pytest.mark.parametrize("seed", range(3))
def test_random_titles(tmp_path, seed):
    assert by_bst(tmp_path, random_titles(seed, 400)) == items(by_bibxml(tmp_path))


def test_bibxml_runs_the_bst_as_bibtex_does(tmp_path):
    expected = by_bst(tmp_path, [*CHANGED, *UNCHANGED])
    assert items(bibxml.render_job(tmp_path / "job", tmp_path / "house.bst").text) == expected
