"""Two entries side by side, and the choice between their fields."""

import re
from collections.abc import Collection, Sequence
from difflib import SequenceMatcher

from flask import request
from markupsafe import Markup

from ..curate.works import KEY, TYPE, values_by_name
from ..frozen import NamedTuple
from ..library.items import Item
from ..library.snapshot import Snapshot
from .references import Look

_SIDE = "side:"
_MOST_WORDS = 500

# The pieces of a text, each with whether the other text lacks it.
Marked = Sequence[tuple[str, bool]]


class Line(NamedTuple):
    """`side` is a or b, whichever is chosen to begin with, or empty if both say the same."""

    name: str
    a: Marked
    b: Marked
    side: str
    inherited: Sequence[str]

    @property
    def label(self) -> str:
        return {KEY: "citation key", TYPE: "entry type"}.get(self.name, self.name)


class Comparison(NamedTuple):
    a: Item
    b: Item
    references: tuple[Markup, Markup]
    lines: Sequence[Line]


def compare(snapshot: Snapshot, a: Item, b: Item, corrected: Collection[str] | None = None) -> Comparison:
    """The second is chosen for the fields that it has `corrected`, or else for those that the first lacks."""
    works = [snapshot.read([item]).works([item])[0] for item in (a, b)]
    rows = values_by_name([work.entry for work in works])
    if corrected is None:  # the aliases of both are kept
        rows = {KEY: [a.key, b.key], **{name: values for name, values in rows.items() if name != "ids"}}
    lines = []
    for name, (ours, theirs) in rows.items():
        prefers_b = not ours if corrected is None else name in corrected
        side = "" if ours == theirs else "b" if prefers_b else "a"
        lines.append(Line(name, *_marked(ours, theirs), side, [work.text(name) for work in works]))
    look = Look.chosen()
    return Comparison(a, b, (look.of_item(snapshot, a), look.of_item(snapshot, b)), lines)


def taken_from_b() -> list[str]:
    return [name.removeprefix(_SIDE) for name, side in request.form.items() if name.startswith(_SIDE) and side == "b"]


def _marked(one: str, other: str) -> tuple[Marked, Marked]:
    ours, theirs = (re.findall(r"\w+|\W", text) for text in (one, other))
    if max(len(ours), len(theirs)) > _MOST_WORDS or not (one and other):
        return [(one, False)] * bool(one), [(other, False)] * bool(other)
    steps = SequenceMatcher(None, ours, theirs, autojunk=False).get_opcodes()
    return (
        [("".join(ours[start:end]), what != "equal") for what, start, end, _, _ in steps if start < end],
        [("".join(theirs[start:end]), what != "equal") for what, _, _, start, end in steps if start < end],
    )
