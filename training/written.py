"""References that a language model wrote and labelled, in the manner of real lists."""

from functools import cache
from pathlib import Path
from random import Random

from . import people, values, vocabulary
from .samples import Piece, Sample, read_tagged, text_of

FOLDER = Path(__file__).with_name("references")

_LISTS = {"publisher": "publishers", "address": "places", "institution": "institutions", "series": "series"}


@cache
def references() -> list[Sample]:
    return read_tagged(FOLDER / "training.txt")


def varied(random: Random) -> Sample:
    """The form of one of them, with other words in some of its fields."""
    sample = random.choice(references())
    language = "en" if text_of(sample).isascii() else random.choice(("en", "en", "fr", "de", "it"))
    if not any("a" <= letter <= "z" for piece in sample if piece.label == "title" for letter in piece.text):
        return sample
    is_part = any(piece.label in ("journal", "booktitle") for piece in sample)

    def other(text: str, label: str) -> str:
        if label == "title":
            return values.title(random, language, random.choice(("science", "humanities")) if is_part else "books")
        if label == "journal":
            return values.journal(random, language)
        if label in ("author", "editor") and text[0].isalpha():
            return text_of(people.written(random, values.names(random, language, is_part), language))
        return vocabulary.pick(random, _LISTS[label], language) if label in _LISTS else text

    return [Piece(other(*piece), piece.label) if piece.text and random.random() < 0.6 else piece for piece in sample]
