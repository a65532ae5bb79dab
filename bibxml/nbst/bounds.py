"""What keeps a style from running for ever or filling the memory."""

import math
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice, repeat
from operator import itemgetter

from .. import limits
from .faults import StyleFault
from .punctuation import Marked, unmarked
from .xpath.values import Number

_FIRST = itemgetter(0)
_ROUNDS_PER_CLOCK_CHECK = 200  # most loops end before the first check


class Bounds:
    """The limits of one run. They grow with the number of `characters` in its entries.

    `visible_characters` tells how many of those the running loop can read, which sets that loop's time limit.
    """

    def __init__(self, characters: int, visible_characters: Callable[[], int] = lambda: 0) -> None:
        self._visible_characters = visible_characters
        self._allowed = limits.STYLE_STEP_ALLOWANCE + limits.STYLE_STEPS_PER_CHARACTER * characters
        self._longest = limits.STYLE_TEXT_ALLOWANCE + 4 * characters
        self._short = limits.STYLE_CHARACTERS_PER_STEP
        # An iterator counts in C, at a fraction of the cost of a Python call in every template.
        self._steps = chain(repeat(None, self._allowed), iter(self._exhausted, 0))
        self.step = self._steps.__next__

    def rounds[T](self, items: Iterable[T]) -> Iterator[T]:
        return map(_FIRST, zip(items, self._steps, strict=False))

    def endless_rounds(self) -> Iterator[None]:
        return chain(islice(self._steps, _ROUNDS_PER_CLOCK_CHECK), self._timed_rounds())

    def range(self, first: Number, last: Number) -> list[int]:
        if math.isnan(last - first) or last < first:
            return []
        if last - first >= limits.STYLE_LOOP_ROUNDS:
            message = f"this range is longer than the limit of {limits.STYLE_LOOP_ROUNDS:,} numbers"
            raise StyleFault(message, code="limit")
        numbers = list(range(int(first), int(last) + 1))
        self._spend(len(numbers))
        return numbers

    def kept_text(self, text: str) -> str:
        """A template's output as a variable or a parameter holds it: without marks, and checked for size."""
        return text if text.isascii() and len(text) < self._short else self.bounded(unmarked(text))

    def bounded[T](self, value: T) -> T:
        if isinstance(value, (str, list)) and len(value) < self._short:
            return value
        content = value.text if isinstance(value, Marked) else value
        if isinstance(content, (str, list)) and len(content) >= self._short:
            if len(content) > self._longest:
                message = f"this value has grown past the limit of {self._longest:,} characters or items"
                raise StyleFault(message, code="limit")
            # An endless loop that adds to a text would otherwise spend hours in copying it.
            self._spend(len(content) // self._short)
        return value

    def _spend(self, steps: int) -> None:
        deque(islice(self._steps, steps), maxlen=0)

    def _timed_rounds(self) -> Iterator[None]:
        """One round may cost a thousand times as much as another, so their number alone is no bound."""
        seconds = limits.STYLE_LOOP_SECONDS + self._visible_characters() / limits.STYLE_LOOP_CHARACTERS_A_SECOND
        deadline = time.thread_time() + seconds
        for _ in range(1, limits.STYLE_LOOP_ROUNDS // _ROUNDS_PER_CLOCK_CHECK):
            yield from islice(self._steps, _ROUNDS_PER_CLOCK_CHECK)
            if time.thread_time() > deadline:
                message = f"this loop has run for {seconds:.0f} seconds"
                raise StyleFault(message, code="limit", hint="does its test ever turn false?")
        message = f"this loop has run {limits.STYLE_LOOP_ROUNDS:,} times"
        raise StyleFault(message, code="limit", hint="does its test ever turn false?")

    def _exhausted(self) -> None:
        message = f"the style has taken its limit of {self._allowed:,} steps"
        raise StyleFault(message, code="limit", hint="does it call or loop without end?")
