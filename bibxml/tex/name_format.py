"""BibTeX's name formats, such as "{ff~}{vv~}{ll}{, jj}"."""

import re
from collections.abc import Mapping
from functools import lru_cache

from ..frozen import NamedTuple
from ..lazy import lazy_pattern
from .braces import group_end, masked, segments
from .names import NameParts, Word, Words
from .text import is_mark

_PART_LETTERS = "fvlj"
FIRST, VON, LAST = range(3)
_LETTER = lazy_pattern(r"[^\x00-@\[-`{-\x7f]")  # those of ASCII, and all that lies beyond it
_PART = lazy_pattern(rf"([{_PART_LETTERS}])\1?", re.I | re.A)
_INITIAL = lazy_pattern(r"\{\\|[^\W\d_]")
_SHORT = 3  # text under this many characters is tied to what follows


class _Group(NamedTuple):
    before: str
    part: int | None = None
    whole_words: bool = True
    between: str | None = None
    after: str = ""


class _Format(NamedTuple):
    pieces: tuple[str | _Group, ...]
    faults: tuple[tuple[str, bool], ...]


@lru_cache(maxsize=8192)
def format_name(name: NameParts, name_format: str, initials: str = "", particle: str = "") -> str:
    """Like BibTeX, this leaves out what is malformed in the format.

    `initials` replace those of the first names, and `particle` follows these and is never abbreviated.
    """
    if particle and not name.first:
        name, initials, particle = name._replace(first=(Word("", particle),)), particle, ""
    writer, text = _Writer(initials, particle), ""
    for piece in _parse(name_format).pieces:
        if isinstance(piece, str):
            text += piece
        elif piece.part is None or name[piece.part] or initials:
            text = writer.extended(text, piece, name)
    return text


@lru_cache(maxsize=256)
def parts_in(name_format: str) -> Mapping[int, bool]:
    """The parts that a format shows, in its order, each with whether its words are shown whole."""
    shown: dict[int, bool] = {}
    for piece in _parse(name_format).pieces:
        if isinstance(piece, _Group) and piece.part is not None:
            shown[piece.part] = piece.whole_words or shown.get(piece.part, False)
    return shown


@lru_cache(maxsize=256)
def format_faults(name_format: str) -> tuple[tuple[str, bool], ...]:
    """BibTeX's messages about a format, each with whether it is only a warning."""
    return _parse(name_format).faults


@lru_cache(maxsize=256)
def _parse(name_format: str) -> _Format:
    unbalanced = (f'"{name_format}" isn\'t a brace-balanced string', True)
    illegal = (f'The format string "{name_format}" has an illegal brace-level-1 letter', False)
    pieces: list[str | _Group] = []
    faults = []
    for piece in segments(name_format):
        if piece[0] != "{":
            faults += [unbalanced] * piece.count("}")
            pieces.append(piece.replace("}", ""))
            continue
        is_closed = piece.count("{") == piece.count("}")
        group, wrong_letters = _parse_group(piece[1:-1] if is_closed else piece[1:])
        faults += [illegal] * wrong_letters + [unbalanced] * (not is_closed)
        pieces += [group] if is_closed and not wrong_letters else []
    return _Format(tuple(pieces), tuple(faults))


def _parse_group(text: str) -> tuple[_Group, int]:
    """A group, and how many of its letters have no place in it."""
    outside = masked(text)
    letters = len(_LETTER.findall(outside))
    first = _LETTER.search(outside)
    part = _PART.match(outside, first.start()) if first else None
    if part is None:
        return _Group(text), letters
    start, end = part.span()
    between = None
    if text.startswith("{", end):
        opening, end = end, group_end(text, end)
        between = text[opening + 1 : end - 1]
    group = _Group(text[:start], _PART_LETTERS.index(part[1].lower()), len(part[0]) == 2, between, text[end:])
    return group, letters - len(part[0])


class _Writer:
    """Writes the groups of one name."""

    def __init__(self, initials: str, particle: str) -> None:
        self._initials = initials
        self._particle = particle
        # BibTeX stops counting characters in mid-group and never resets its depth, which moves later ties.
        self._depth = 0

    def extended(self, earlier: str, group: _Group, name: NameParts) -> str:
        text = earlier + group.before
        if self._particle and group.part == FIRST:
            stop = "." * group.after.startswith(".")
            group = group._replace(after=f"{stop} {self._particle}{group.after.removeprefix(stop)}")
        if group.part == FIRST and self._initials and not group.whole_words:
            text += self._initials + group.after.removeprefix(".")  # they bring their own full stops
        elif group.part is not None:
            if not name[group.part]:
                return earlier
            text = earlier + self._with_words(group, name[group.part]) + group.after
        if not text.endswith("~"):
            return text
        text = text[:-1]
        return text if text.endswith("~") else text + ("~" if self._is_short(text[len(earlier) :]) else " ")

    def _with_words(self, group: _Group, words: Words) -> str:
        text = group.before
        for index, (joiner, word) in enumerate(words):
            if index and group.between is not None:
                text += group.between
            elif index:
                text += "" if group.whole_words else "."
                if joiner == " " and (index == len(words) - 1 or self._is_short(text)):
                    joiner = "~"
                text += joiner
            text += word if group.whole_words else _initial(word)
        return text

    def _is_short(self, text: str) -> bool:
        if text.isascii() and "{" not in text and "}" not in text:
            return len(text) < _SHORT
        position = 0
        for _ in range(_SHORT):
            if position >= len(text):
                return True
            if self._depth == 0 and text.startswith("{\\", position):
                position = group_end(text, position)
            else:
                self._depth += {"{": 1, "}": -1}.get(text[position], 0)
                position = _character_end(text, position)
        return False


def _initial(word: str) -> str:
    found = _INITIAL.search(word)
    if not found:
        return ""
    start = found.start()
    return word[start : group_end(word, start) if found[0] == "{\\" else _character_end(word, start)]


def _character_end(text: str, start: int) -> int:
    end = start + 1
    while end < len(text) and text[end] > "\x7f" and is_mark(text[end]):
        end += 1
    return end
