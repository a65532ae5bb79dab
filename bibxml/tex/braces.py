"""Brace groups as BibTeX counts them: a backslash escapes nothing."""

import re
from collections.abc import Iterator
from itertools import accumulate

from ..lazy import lazy_pattern

_BRACE = lazy_pattern(r"[{}]")
# Nearly every group is this shallow, and is then passed over without a loop in Python.
SHALLOW = r"\{[^{}]*+(?:\{[^{}]*+(?:\{[^{}]*+\}[^{}]*+)*\}[^{}]*+)*\}"
_SHALLOW_GROUP = lazy_pattern(SHALLOW)
_SHALLOW_AND_BALANCED = lazy_pattern(rf"[^{{}}]*+(?:{SHALLOW}[^{{}}]*+)*")


def group_end(text: str, start: int) -> int:
    """The offset just past the group that opens at `start`, or the end of the text if it never closes."""
    if group := _SHALLOW_GROUP.match(text, start):
        return group.end()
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
    """The separator has no groups."""
    if "{" not in text:
        return separator.split(text)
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


def group_ends(text: str, start: int = 0, end: int | None = None, braces: re.Pattern[str] = _BRACE) -> dict[int, int]:
    """For each group that closes, the offset of its opening brace and the offset just past it.

    `braces` finds the braces, and may match other text to hide those that are escaped.
    """
    ends: dict[int, int] = {}
    opened: list[int] = []
    for brace in braces.finditer(text, start, len(text) if end is None else end):
        if brace[0] == "{":
            opened.append(brace.start())
        elif brace[0] == "}" and opened:
            ends[opened.pop()] = brace.end()
    return ends


def unbalanced_braces(text: str) -> int:
    """How often BibTeX complains of a text: for each brace that closes nothing, and once for all that stay open."""
    if ("{" not in text and "}" not in text) or _SHALLOW_AND_BALANCED.fullmatch(text):
        return 0
    depth = stray = 0
    for brace in _BRACE.findall(text):
        stray += brace == "}" and not depth
        depth = depth + 1 if brace == "{" else max(depth - 1, 0)
    return stray + (depth > 0)


def deepest_nesting(text: str) -> int:
    return max(accumulate(1 if brace == "{" else -1 for brace in _BRACE.findall(text)), default=0)


def balanced(text: str) -> str:
    """The text without the braces that have no partner."""
    paired = {offset for start, end in group_ends(text).items() for offset in (start, end - 1)}
    return _BRACE.sub(lambda brace: brace[0] if brace.start() in paired else "", text)
