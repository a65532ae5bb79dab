"""The measure of how far the shipped terms agree with CSL's and biblatex's."""

import re

import pytest

from benchmarks.terms import Comparison, biblatex_strings, comparisons, main
from tests.support import ROOT, tex_file


@pytest.mark.parametrize(
    ("ours", "theirs", "agrees"),
    [
        (["[#\xa0]Aufl."], ["Auflage", "Aufl."], True),
        (["u. a."], ["U.a."], True),
        (["in:"], ["in"], True),
        (["Seite", "Seiten"], ["Seite"], False),
        (["tése"], ["tese"], False),
        (["Manuscrit inèdit"], ["manuscrit"], False),
        ([""], ["de"], False),
    ],
)
def test_what_counts_as_agreement(ours, theirs, agrees):
    assert Comparison("german", "term", ours, [], theirs).agrees == agrees


@pytest.mark.parametrize(
    ("language", "key", "forms"),
    [
        ("german", "translator", ["Übersetzer", "Übers."]),
        ("austrian", "and", ["und", "und"]),
        ("hungarian", "and", ["és", "és"]),
        ("english", "bytranslator", ["translated by", "trans. by"]),
    ],
)
def test_biblatexs_strings(language, key, forms):
    tex_file("german.lbx")
    assert [" ".join(form.split()) for form in biblatex_strings(language)[key]] == forms


def test_a_word_that_csl_leaves_in_english_is_not_compared():
    tex_file("german.lbx")
    assert not next(each for each in comparisons("korean") if each.name == "with").is_comparable


def test_disagreements_are_listed(capsys):
    tex_file("german.lbx")
    main(["--list", "german"])
    assert "german masters-thesis: Masterarbeit; CSL: -; biblatex: Magisterarbeit" in capsys.readouterr().out


def test_the_rate_in_the_docs_is_the_measured_one(capsys):
    """To within what another release of either source may change."""
    tex_file("german.lbx")
    main([])
    measured = re.search(r"words: .*\((.*)%", capsys.readouterr().out)
    stated = re.search(r"\| Words .* ([0-9.]+)% \|", (ROOT / "docs" / "language-files.md").read_text("utf-8"))
    assert float(measured[1]) == pytest.approx(float(stated[1]), abs=3)
