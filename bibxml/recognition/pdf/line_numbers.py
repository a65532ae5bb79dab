"""The numbers beside the lines of a manuscript."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from .rows import Row

_FEWEST = 4
# In points: the space that divides them from the text, which a reference's raised number lacks.
_CLEARANCE = 3.5
_REACH = 60


def without_line_numbers(words: Sequence[Row]) -> list[Row]:
    figures = [word for word in words if word.text.isdecimal() and len(word.text) < 6]
    numbers = {word for stack in _stacks(figures) if _counts_lines(stack, words) for word in stack}
    return [word for word in words if word not in numbers]


def _stacks(figures: Sequence[Row]) -> Iterator[list[Row]]:
    """Those that stand under each other, flush left or right, in one size."""
    for side in ("left", "right"):
        stacks: dict[tuple[int, int], list[Row]] = {}
        for word in sorted(figures, key=lambda word: word.y):
            edge, size = round(getattr(word, side)), round(word.size)
            near = next((each for each in (edge - 1, edge + 1) if (each, size) in stacks), edge)
            stacks.setdefault((near, size), []).append(word)
        yield from (stack for stack in stacks.values() if len(stack) >= _FEWEST)


def _counts_lines(stack: Sequence[Row], words: Sequence[Row]) -> bool:
    steps = [int(after.text) - int(word.text) for word, after in pairwise(stack)]
    step = max(steps, key=steps.count)
    if step not in (1, 2, 5) or steps.count(step) < 0.7 * len(steps):
        return False
    left, right, own = min(word.left for word in stack), max(word.right for word in stack), set(stack)
    beside = [word for word in words if stack[0].y - 1 <= word.y <= stack[-1].y + 1 and word not in own]
    touching = sum(word.left < right + _CLEARANCE and word.right > left - _CLEARANCE for word in beside)
    if touching * 10 > len(stack):
        return False
    # The numbers of a list skip the further lines of each reference, and are mostly as large as its text.
    lines = {round(word.y / 4) for word in beside if word.left < right + _REACH and word.right > left - _REACH}
    gaps = [round(after.y - word.y) for word, after in pairwise(stack)]
    is_ruler = len(stack) > 20 and max(gaps) - min(gaps) <= 1
    is_small = sum(word.size > 1.15 * stack[0].size for word in beside) * 2 > len(beside)
    return step > 1 or (is_small and is_ruler) or ((is_small or is_ruler) and len(stack) > 0.8 * len(lines))
