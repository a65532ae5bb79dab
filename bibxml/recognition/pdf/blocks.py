"""Rows that follow each other with no space between, and what they read like."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import mode

import regex

from ..markers import marker_of, unmarked
from ..words import YEAR
from .rows import Row

_YEAR = re.compile(rf"(?<![\d.]){YEAR}(?!\d)")
_NAME = regex.compile(
    r"""(?:\p{Ll}{1,3}\ ){0,2}
    (?:\p{Lu}\p{Ll}?\.[ -]?\p{L}
      |\p{Lu}[\p{L}'’-]+(?:\ \p{Lu}[\p{L}'’.-]+){0,2}(?:[,.]\ \p{Lu}|\ \p{Lu}{1,3}\b|\ and\ |\ \(\d))
    |[—–_]|\p{Han}""",
    regex.VERBOSE,
)
_OF_PROSE = frozenset("is are was were we be been has have this that which it can not ist sind wird est sont".split())
# Beyond the leading, in sizes of the type.
_SPACE_BETWEEN = 0.45


class Block:
    def __init__(self, rows: Sequence[Row]) -> None:
        self.rows = rows
        self.text = " ".join(row.text for row in rows)
        self.size = mode(row.size for row in rows)
        self.marker = marker_of(rows[0].text)
        self.years = len(_YEAR.findall(self.text))

    @property
    def starts_with_name(self) -> bool:
        return starts_with_name(self.text)

    @property
    def is_prose(self) -> bool:
        """References have more punctuation than sentences have, and hardly a verb."""
        words = self.text.split()
        verbs, marks = sum(word in _OF_PROSE for word in words), sum(word[-1] in ".,;:)" for word in words)
        return len(words) > 8 and verbs * 30 > len(words) and marks * 5 < len(words)

    @property
    def is_like_a_reference(self) -> bool:
        return self.years > 0 and self.is_punctuated and self.starts_with_name

    @property
    def is_punctuated(self) -> bool:
        return len(re.findall("[.,:] ", self.text)) > 1


def starts_with_name(text: str) -> bool:
    """Or with the dash that stands for one."""
    return _NAME.match(unmarked(text)) is not None


def turns(row: Row, after: Row) -> bool:
    """Whether a new column or page begins between them."""
    return after.page != row.page or after.y < row.y - row.size


def leading_of(rows: Sequence[Row]) -> float:
    """The usual distance of two lines of one paragraph, in sizes of their type."""
    steps = sorted((after.y - row.y) / row.size for row, after in pairwise(rows[:200]) if not turns(row, after))
    steps = [step for step in steps if step > 0.8]
    return steps[len(steps) // 5] if steps else 1.2


def blocks_of(rows: Sequence[Row]) -> Iterator[Block]:
    leading, start = leading_of(rows), 0
    for at, (row, after) in enumerate(pairwise(rows), 1):
        is_apart = after.y - row.y > (leading + _SPACE_BETWEEN) * max(row.size, after.size)
        if is_apart or turns(row, after) or after.size > 1.3 * row.size:
            yield Block(rows[start:at])
            start = at
    if rows:
        yield Block(rows[start:])
