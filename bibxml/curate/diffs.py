"""Unified diffs. difflib's alignment takes minutes on a large database, whose lines repeat."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_CONTEXT = 3

# The lines from one number to another of the old text, and those that take their place.
Edit = tuple[int, int, int, int]


def unified_diff(name: str, old: str, new: str) -> str:
    if old == new:
        return ""
    old_lines, new_lines = _LINE.findall(old), _LINE.findall(new)
    lines = [f"--- {name}\n", f"+++ {name}\n"]
    for edits in _hunks(_edits(old_lines, new_lines)):
        lines += _hunk(edits, old_lines, new_lines)
    return "".join(line if line.endswith("\n") else f"{line}\n\\ No newline at end of file\n" for line in lines)


def _edits(old: Sequence[str], new: Sequence[str]) -> Iterator[Edit]:
    from rapidfuzz.distance import Levenshtein

    numbers: dict[str, int] = {}
    ours, theirs = ([numbers.setdefault(line, len(numbers)) for line in lines] for lines in (old, new))
    for is_equal, run in groupby(Levenshtein.opcodes(ours, theirs), key=lambda step: step.tag == "equal"):
        if not is_equal:
            steps = list(run)
            yield steps[0].src_start, steps[-1].src_end, steps[0].dest_start, steps[-1].dest_end


def _hunks(edits: Iterator[Edit]) -> list[list[Edit]]:
    hunks: list[list[Edit]] = []
    for edit in edits:
        if not hunks or edit[0] - hunks[-1][-1][1] > 2 * _CONTEXT:
            hunks.append([])
        hunks[-1].append(edit)
    return hunks


def _hunk(edits: Sequence[Edit], old: Sequence[str], new: Sequence[str]) -> Iterator[str]:
    (first, _, new_first, _), (_, last, _, new_last) = edits[0], edits[-1]
    before, after = min(_CONTEXT, first), min(_CONTEXT, len(old) - last)
    yield f"@@ -{_range(first - before, last + after)} +{_range(new_first - before, new_last + after)} @@\n"
    position = first - before
    for start, end, new_start, new_end in edits:
        yield from (f" {line}" for line in old[position:start])
        yield from (f"-{line}" for line in old[start:end])
        yield from (f"+{line}" for line in new[new_start:new_end])
        position = end
    yield from (f" {line}" for line in old[position : last + after])


def _range(start: int, end: int) -> str:
    return f"{start + (end > start)},{end - start}"
