"""Brace groups as BibTeX counts them: a backslash escapes nothing."""

from __future__ import annotations

import re
from collections.abc import Iterator

_BRACE = re.compile(r"[{}]")


def group_end(text: str, start: int) -> int:
    """The offset just past the group that opens at `start`, or the end of the text if it never closes."""
    depth = 0
    for brace in _BRACE.finditer(text, start):
        depth += 1 if brace[0] == "{" else -1
        if depth == 0:
            return brace.end()
    return len(text)


def segments(text: str) -> Iterator[str]:
    """Cut text into its outermost groups and the stretches between them. Only a group begins with a brace."""
    position = 0
    while (start := text.find("{", position)) >= 0:
        if start > position:
            yield text[position:start]
        position = group_end(text, start)
        yield text[start:position]
    if position < len(text):
        yield text[position:]


def masked(text: str) -> str:
    """The text with its groups blotted out, so that a search finds offsets outside braces only."""
    if "{" not in text:
        return text
    return "".join("{" * len(piece) if piece[0] == "{" else piece for piece in segments(text))


def split_outside_braces(separator: re.Pattern[str], text: str) -> list[str]:
    pieces, position = [], 0
    for found in separator.finditer(masked(text)):
        pieces.append(text[position : found.start()])
        position = found.end()
    return [*pieces, text[position:]]


def is_special(segment: str) -> bool:
    r"""Whether BibTeX takes a segment for one accented or foreign letter, such as {\"o}."""
    return segment.startswith("{\\")


def is_group(text: str) -> bool:
    return text.startswith("{") and text.endswith("}") and group_end(text, 0) == len(text)


def balanced(text: str) -> str:
    """The text without the braces that have no partner."""
    opened, stray = [], set()
    for brace in _BRACE.finditer(text):
        if brace[0] == "{":
            opened.append(brace.start())
        elif opened:
            opened.pop()
        else:
            stray.add(brace.start())
    stray.update(opened)
    return _BRACE.sub(lambda brace: "" if brace.start() in stray else brace[0], text)
