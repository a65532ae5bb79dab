"""Values before their macros are replaced, and the macros that a database defines."""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Callable, Mapping
from itertools import groupby
from typing import NamedTuple

from .. import limits
from ..diagnostics import BibxmlError, Location

_SPACES = re.compile(r"[ \t\r\n]{2,}|[\t\r\n]")
_ASCII_LOWER = str.maketrans("ABCDEFGHIJKLMNOPQRSTUVWXYZ", "abcdefghijklmnopqrstuvwxyz")


class MacroUse(NamedTuple):
    """A macro by name. In a finished value it is one that no @string defines, which a style still may."""

    name: str


Value = tuple[str | MacroUse, ...]


def fold(name: str) -> str:
    """A key or macro name as it is compared. Like BibTeX, this ignores the case of ASCII letters only."""
    return name.lower() if name.isascii() else ascii_lower(unicodedata.normalize("NFC", name))


def ascii_lower(name: str) -> str:
    return name.lower() if name.isascii() else name.translate(_ASCII_LOWER)


def expand(value: Value, macros: Mapping[str, str]) -> str:
    """The TeX text of a value, with runs of white space made single spaces."""
    text = "".join([piece if isinstance(piece, str) else macros.get(piece.name, "") for piece in value])
    if "  " in text or not text.isprintable():
        text = _SPACES.sub(" ", text)
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def undefined_macros(value: Value, macros: Mapping[str, str]) -> list[str]:
    return [piece.name for piece in value if not isinstance(piece, str) and piece.name not in macros]


class Strings:
    """The @string definitions of a bibliography. Each holds from its place on, until the name is defined again."""

    def __init__(self) -> None:
        self.count = 0
        self._definitions: dict[str, list[tuple[int, Value, int]]] = {}
        self._allowance = limits.MACRO_ALLOWANCE

    def allow_for(self, characters: int) -> None:
        self._allowance += limits.MACRO_GROWTH * characters

    def define(self, name: str, value: Value) -> None:
        joined: list[str | MacroUse] = []
        for is_text, run in groupby(value, key=lambda piece: isinstance(piece, str)):
            pieces = list(run)
            joined += ["".join(map(str, pieces))] if is_text else pieces
        # An unbound macro is dearer to carry along than a character.
        size = sum(len(piece) if isinstance(piece, str) else 20 for piece in joined)
        self._definitions.setdefault(name, []).append((self.count, tuple(joined), size))
        self.count += 1

    def bind(self, value: Value, defined: int, locate: Callable[[], Location]) -> Value:
        """Replace the macros that the first `defined` definitions cover."""
        bound: list[str | MacroUse] = []
        added = 0
        for piece in value:
            history = [] if isinstance(piece, str) else self._definitions.get(piece.name, [])
            latest = bisect_left(history, (defined,)) - 1
            if latest < 0:
                bound.append(piece)
                continue
            _, pieces, size = history[latest]
            added += size
            self._allowance -= size
            if added > limits.MACRO_CHARACTERS:
                raise BibxmlError(
                    f"the macros of this value expand past the limit of {limits.MACRO_CHARACTERS:,} characters",
                    locate(),
                )
            if self._allowance < 0:
                raise BibxmlError(
                    f"macros expand past the limit of {limits.MACRO_GROWTH} times the database's size", locate()
                )
            bound += pieces
        return tuple(bound)
