"""Rebuilding the whole model takes too long for a test, so these try its steps."""

from random import Random

import pytest

from bibxml import Name
from bibxml.recognition import model
from bibxml.recognition.features.names import name_features
from bibxml.recognition.words import words_in
from tests.support import tex_file
from training import house_styles, labellers, noise, rendering, sequences, works
from training.alignment import aligned
from training.beebe import BEEBE
from training.cues import cues
from training.samples import labelled_words
from training.work import SampleWork

WORK = SampleWork(
    "article",
    "en",
    {"author": [Name("Kai Uwe", last="Rösler"), Name("Maike", "van", "Drossel")]},
    {"title": "Ladders in May", "journal": "Nature", "year": "2014", "month": "3", "volume": "12", "pages": "215–230"},
)


def test_each_word_is_traced_to_its_field():
    sample = aligned("[1] Rösler KU and van Drossel M: Ladders in May. Nature, vol. 12, 215-30 (March 2014).", [WORK])
    assert [piece for piece in sample if piece.label] == [
        ("Rösler KU and van Drossel M", "author"),
        ("Ladders in May", "title"),
        ("Nature", "journal"),
        ("12", "volume"),
        ("215-30", "pages"),
        ("March 2014", "date"),
    ]


@pytest.mark.parametrize(
    "line", ["K. Rösler. Ladders in May. Nature, 2014, xyzzy.", "K. Rösler. Nature 12, 12 (2014)."]
)
def test_a_word_without_an_origin_or_with_two_is_not_trained_on(line):
    assert aligned(line, [WORK]) is None


def test_a_seed_gives_the_same_references_again():
    def drawn():
        random = Random(5)
        return [
            noise.noisy(random, noise.tidied(house_styles.written(random, works.any_work(random)))) for _ in range(300)
        ]

    for name in BEEBE:
        tex_file(f"{name}.bib")
    style = str(tex_file("plain.bst"))
    assert drawn() == drawn()
    assert sum("title" in labelled_words(sample)[2] for sample in drawn()) > 290
    assert len(first := rendering.samples_in(1, "bst", style, "")) > 25
    assert rendering.samples_in(1, "bst", style, "") == first


def test_the_shipped_model_has_todays_cues():
    assert model.load().lexicon.cues == cues()


def test_a_labeller_is_trained_and_read_back(tmp_path, monkeypatch):
    monkeypatch.setattr(sequences, "LISTS_OF_NAMES", 1500)
    monkeypatch.setattr(labellers, "lexicon", lambda share, seed: model.load().lexicon)
    labellers.train(1, [], tmp_path, "names")
    labels = model.Labeller((tmp_path / "names").read_bytes()).read(
        name_features(words_in("Smith, J"), model.load().lexicon)
    )
    assert labels == ["+family", "given"]
