"""BibTeX's name formats, such as "{ff~}{vv~}{ll}{, jj}"."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from .braces import group_end, is_group, masked, segments
from .names import NameParts, Words
from .text import is_mark

_PART_LETTERS = "fvlj"
_LETTERS = re.compile(r"[A-Za-z]+")
_INITIAL = re.compile(r"\{\\|[^\W\d_]")
_SHORT = 3  # text under this many characters is tied to what follows


class _Group(NamedTuple):
    before: str
    part: int | None = None
    whole_words: bool = True
    between: str | None = None
    after: str = ""


def format_name(name: NameParts, name_format: str) -> str:
    """Raises ValueError if the format is malformed."""
    writer = _Writer()
    return "".join(piece if isinstance(piece, str) else writer.write(piece, name) for piece in _parse(name_format))


@lru_cache(maxsize=256)
def _parse(name_format: str) -> tuple[str | _Group, ...]:
    if name_format.count("{") != name_format.count("}"):
        raise ValueError(f'the braces of the name format "{name_format}" do not balance')
    return tuple(_parse_group(piece[1:-1]) if is_group(piece) else piece for piece in segments(name_format))


def _parse_group(text: str) -> _Group:
    runs = list(_LETTERS.finditer(masked(text)))
    if not runs:
        return _Group(text)
    letters = runs[0][0].lower()
    if len(runs) > 1 or letters[0] not in _PART_LETTERS or letters not in (letters[0], letters[0] * 2):
        raise ValueError(f'"{{{text}}}" in a name format must hold one of f, v, l, j, ff, vv, ll or jj')
    start, end = runs[0].span()
    between = None
    if text.startswith("{", end):
        opening, end = end, group_end(text, end)
        between = text[opening + 1 : end - 1]
    return _Group(text[:start], _PART_LETTERS.index(letters[0]), len(letters) == 2, between, text[end:])


class _Writer:
    """Writes the groups of one name."""

    def __init__(self) -> None:
        # BibTeX stops counting characters in mid-group and never resets its depth, which moves later ties.
        self._depth = 0

    def write(self, group: _Group, name: NameParts) -> str:
        text = group.before
        if group.part is not None:
            if not name[group.part]:
                return ""
            text = self._with_words(group, name[group.part]) + group.after
        if not text.endswith("~"):
            return text
        text = text[:-1]
        return text if text.endswith("~") else text + ("~" if self._is_short(text) else " ")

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
