"""Dividing one reference into its parts."""

from bisect import bisect_left
from collections.abc import Sequence

from .features.fields import field_features
from .labels import CUE, LINK, START
from .lines import count_letters
from .model import Labeller, Model
from .parts import Part, widened
from .runs import Run, by_italics, labels_of, parted_at_in, runs_of, without_twins
from .words import ADDRESSES, Word, words_in

# Cues that say nothing once their field is found. Any other word is kept.
_DISPENSABLE = frozenset(
    "in and editor translator volume number page chapter access identifier filler particle".split()
)
# China's standard has one of these after the title, as in [J].
_KINDS_OF_WORK = frozenset("JMCDR")


def parts_of(text: str, italics: Sequence[bool], model: Model) -> list[Part]:
    """What is in no part is punctuation, or a cue such as "pp.". `italics` is as in a `Line`."""
    words = words_in(text)
    if not words:
        return [Part("note", 0, len(text), 0.0)]
    fields = [label.removeprefix(START) for label in model.fields.read(field_features(text, words, model.lexicon))]
    fields = parted_at_in(without_twins(fields, model.fields), words)
    if any(italics) and len(italics) == count_letters(text):
        fields = by_italics(fields, words, _of_words(italics, words, text), model.fields)
    labels = labels_of(fields)
    chances = [each for run in runs_of(fields) for each in [_chance(run, labels, model.fields)] * (run.end - run.start)]
    parts = [
        Part(run.field, words[run.start].start, words[run.end - 1].end, min(chances[run.start : run.end]))
        for run in runs_of([_kept_as(word, field, text, model) for word, field in zip(words, fields, strict=True)])
    ]
    return [part for part in widened(parts, text) if part.label != CUE]


def _of_words(italics: Sequence[bool], words: Sequence[Word], text: str) -> list[bool]:
    """An ampersand, which has no letter, goes with the word after it."""
    letters = [at for at, character in enumerate(text) if character.isalnum()]
    return [italics[min(bisect_left(letters, word.start), len(letters) - 1)] for word in words]


def _kept_as(word: Word, field: str, text: str, model: Model) -> str:
    if word.shape in ADDRESSES and field not in ("title", "booktitle"):
        return word.shape
    if word.shape == "ditto" and field != "editor":
        return "author"
    if word.gap.endswith("[") and text.startswith("]", word.end) and word.text in _KINDS_OF_WORK:
        return CUE
    is_cue = model.lexicon.cues.get(word.key) in _DISPENSABLE
    return "note" if field == LINK or (field == CUE and not is_cue) else field


def _chance(run: Run, labels: Sequence[str], labeller: Labeller) -> float:
    """That of its least certain word, or of its ending where it does."""
    chances = [labeller.chance(labels[at], at) for at in range(run.start, run.end)]
    if run.end < len(labels) and run.field != CUE:
        chances.append(1 - labeller.chance(run.field, run.end))
    return max(0.0, min(chances))
