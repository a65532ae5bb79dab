"""Asking about a doubtful pair on the terminal."""

import shutil
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest

import click

from ..curate.duplicates import Match
from ..curate.merging.answers import Answer, Side
from ..curate.works import KEY, values_by_name
from ..diagnostics import printable
from . import console
from .tables import padded, pieces, shortened

_MOST_LINES = 6
_MENU = ("One work:  [a] keep a   [b] keep b   [f] choose by field", "Two works: [k] keep both   [s] skip   [q] quit")
_ANSWERS: Mapping[str, Answer | None] = {"a": "a", "b": "b", "k": "both", "s": None}


class Interview:
    """`open_count` is the most questions that there can be; an answer may settle several."""

    def __init__(self, open_count: int) -> None:
        self._left = open_count

    def __call__(self, match: Match) -> Answer | None:
        rows = {KEY: [match.a.key, match.b.key], **values_by_name((match.a, match.b))}
        heading = f"Score {match.score:.2f}, but {match.reason}. At most {self._left:,} to go."
        self._left -= 1
        places = {"": [f"a: {match.a.location}", f"b: {match.b.location}"]}
        console.print_lines_aside(["", heading, *_side_by_side(places, marks=False), *_side_by_side(rows), ""])
        console.print_lines_aside(_MENU)
        choice = _choice("Your choice", list("abfksq"))
        if choice == "q":
            raise click.Abort
        return _by_field(rows) if choice == "f" else _ANSWERS[choice]


def _by_field(rows: Mapping[str, Sequence[str]]) -> dict[str, Side]:
    """What only one entry has is kept without asking, and so are all aliases."""
    sides: dict[str, Side] = {}
    for name, (ours, theirs) in rows.items():
        if ours and theirs and ours != theirs and name != "ids":
            console.print_lines_aside(_side_by_side({name: (ours, theirs)}))
            sides[name] = "b" if _choice(name, ["a", "b"], "a") == "b" else "a"
    return sides


def _choice(question: str, letters: Sequence[str], default: str | None = None) -> str:
    return str(click.prompt(printable(question), default, type=click.Choice(letters, case_sensitive=False), err=True))


def _side_by_side(rows: Mapping[str, Sequence[str]], marks: bool = True) -> Iterator[str]:
    """A star marks what differs."""
    width = max((shutil.get_terminal_size().columns - 19) // 2, 20)
    for name, values in rows.items():
        label = ("* " if marks and values[0] != values[1] else "  ") + shortened(name, 13)
        cells = [list(pieces(shortened(value, width * _MOST_LINES), width)) for value in values]
        for start, ours, theirs in zip_longest([label], *cells, fillvalue=""):
            yield f"{padded(start, 16)}{padded(ours, width)} | {theirs}"
