"""Values before their macros are replaced, and the macros that a database defines."""

import unicodedata
from bisect import bisect_left
from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import groupby

from .. import limits
from ..diagnostics import BibxmlError, Place
from ..frozen import NamedTuple
from ..lazy import lazy_pattern
from ..tex.braces import masked

_SPACES = lazy_pattern("  +")
_MASKED_PIECE = lazy_pattern(r'"[^"]*"|\{+|[^\s#]+')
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


def parse_value(source: str) -> Value:
    """Of a value that is well-formed."""
    return (_piece(source),) if is_one_piece(source) else tuple(map(_piece, pieces_of(source)))


def is_one_piece(source: str) -> bool:
    """True for most that are, which spares them a search for the "#"s outside braces."""
    return "#" not in source or (source[0] + source[-1] in ('""', "{}") and source.find(source[-1], 1, -1) < 0)


def pieces_of(source: str) -> list[str]:
    """What the "#"s of a value join."""
    return [source[start:end] for start, end in piece_spans(source)]


def piece_spans(source: str) -> list[tuple[int, int]]:
    if is_one_piece(source):
        return [(0, len(source))]
    return [found.span() for found in _MASKED_PIECE.finditer(masked(source))]


def _piece(source: str) -> str | MacroUse:
    if source[0] in '{"':
        return source[1:-1]
    return source if source[0] in "0123456789" else MacroUse(fold(source))


def expand(value: Value, macros: Mapping[str, str]) -> str:
    """The TeX text of a value."""
    if len(value) == 1:
        return normalised(value[0] if isinstance(value[0], str) else macros.get(value[0].name, ""))
    return _joined(tuple([piece if isinstance(piece, str) else macros.get(piece.name, "") for piece in value]))


@lru_cache(maxsize=64)
def _joined(pieces: tuple[str, ...]) -> str:
    return normalised("".join(pieces))


def normalised(text: str) -> str:
    """With runs of white space made single spaces, and letters composed."""
    if "\n" in text or "\t" in text or "\r" in text:
        text = text.replace("\n", " ").replace("\t", " ").replace("\r", " ")
    if "  " in text:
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
        self._bound: dict[tuple[str, int], tuple[Value, int]] = {}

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

    def value_of(self, source: str, defined: int, locate: Callable[[], Place]) -> Value:
        """A source, parsed and bound. Those with macros come again and again, as a journal's name does."""
        bound, added = self._bound.get((source, defined), ((), 0))
        if bound and added <= self._allowance:
            self._allowance -= added
            return bound
        value, before = parse_value(source), self._allowance
        if len(value) > 1 or not isinstance(value[0], str):
            value = self.bind(value, defined, locate)
            self._bound[source, defined] = value, before - self._allowance
        return value

    def bind(self, value: Value, defined: int, locate: Callable[[], Place]) -> Value:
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
                message = f"the macros of this value expand past the limit of {limits.MACRO_CHARACTERS:,} characters"
                raise BibxmlError(message, locate(), code="limit")
            if self._allowance < 0:
                message = f"macros expand past the limit of {limits.MACRO_GROWTH} times the database's size"
                raise BibxmlError(message, locate(), code="limit")
            bound += pieces
        return tuple(bound)
