"""Unified diffs. difflib's alignment takes minutes on a large database, whose lines repeat."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_CONTEXT = 3
_MOST_ALIGNED = 20_000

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
    for (start, new_start), (end, new_end) in pairwise([(0, 0), *_anchors(ours, theirs), (len(old), len(new))]):
        if min(end - start, new_end - new_start) > _MOST_ALIGNED:
            yield start, end, new_start, new_end
            continue
        opcodes = Levenshtein.opcodes(ours[start:end], theirs[new_start:new_end])
        for is_equal, run in groupby(opcodes, key=lambda step: step.tag == "equal"):
            if not is_equal:
                steps = list(run)
                first, last = steps[0], steps[-1]
                yield (
                    start + first.src_start,
                    start + last.src_end,
                    new_start + first.dest_start,
                    new_start + last.dest_end,
                )


def _anchors(old: Sequence[int], new: Sequence[int]) -> list[tuple[int, int]]:
    """The places of the most lines that stand once in each text, and in the same order."""
    old_counts, new_counts = Counter(old), Counter(new)
    places = {line: place for place, line in enumerate(new) if new_counts[line] == old_counts[line] == 1}
    ends: list[tuple[int, int]] = []  # of the best run of each length
    before: dict[tuple[int, int], tuple[int, int] | None] = {}
    for pair in ((place, places[line]) for place, line in enumerate(old) if line in places):
        length = bisect_left(ends, pair[1], key=lambda end: end[1])
        before[pair] = ends[length - 1] if length else None
        ends[length : length + 1] = [pair]
    run, last = [], ends[-1] if ends else None
    while last:
        run.append(last)
        last = before[last]
    return run[::-1]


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
