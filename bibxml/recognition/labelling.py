"""Dividing one reference into its parts."""

from __future__ import annotations

from collections.abc import Sequence

from .features.fields import field_features
from .labels import CUE, LINK, START
from .model import Labeller, Model
from .parts import Part, widened
from .runs import Run, by_italics, labels_of, runs_of, without_twins
from .words import ADDRESSES, Word, words_in

# Cues that say nothing once their field is found. Any other word is kept.
_DISPENSABLE = frozenset(
    "in and editor translator volume number page chapter access identifier filler particle".split()
)


def parts_of(text: str, italics: Sequence[bool], model: Model) -> list[Part]:
    """What is in no part is punctuation, or a cue such as "pp.". `italics` is as in a `Line`."""
    words = words_in(text)
    if not words:
        return [Part("note", 0, len(text), 0.0)]
    fields = [label.removeprefix(START) for label in model.fields.read(field_features(text, words, model.lexicon))]
    fields = without_twins(fields, model.fields)
    letters = [at for at, character in enumerate(text) if character.isalnum()]
    if any(italics) and len(italics) == len(letters):
        is_italic = dict(zip(letters, italics, strict=True))
        fields = by_italics(
            fields,
            words,
            [is_italic.get(word.end - 1, is_italic.get(word.end + 1, False)) for word in words],
            model.fields,
        )
    labels = labels_of(fields)
    chances = [each for run in runs_of(fields) for each in [_chance(run, labels, model.fields)] * (run.end - run.start)]
    parts = [
        Part(run.field, words[run.start].start, words[run.end - 1].end, min(chances[run.start : run.end]))
        for run in runs_of([_kept_as(word, field, model) for word, field in zip(words, fields, strict=True)])
    ]
    return [part for part in widened(parts, text) if part.label != CUE]


def _kept_as(word: Word, field: str, model: Model) -> str:
    if word.shape in ADDRESSES and field not in ("title", "booktitle"):
        return word.shape
    if word.shape == "ditto" and field != "editor":
        return "author"
    is_cue = model.lexicon.cues.get(word.key) in _DISPENSABLE or word.gap.endswith("[") * word.text == "J"
    return "note" if field == LINK or (field == CUE and not is_cue) else field


def _chance(run: Run, labels: Sequence[str], labeller: Labeller) -> float:
    """That of its least certain word, or of its ending where it does."""
    chances = [labeller.chance(labels[at], at) for at in range(run.start, run.end)]
    if run.end < len(labels) and run.field != CUE:
        chances.append(1 - labeller.chance(run.field, run.end))
    return max(0.0, min(chances))
