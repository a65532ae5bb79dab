"""Whether an entry meets a term, and how well."""

import time
from contextlib import suppress

import regex

from ... import limits
from ...diagnostics import BibxmlError, quoted
from ...lazy import Memo
from ...model.names import NAME_FIELDS
from ...model.work import Work
from ..folding import folded
from ..works import KEY
from .query import Term, Words
from .texts import YEAR, Texts, first_number, names_behind, spellings_of

# Of the places where a word counts for more than 1.
WEIGHTS = {"title": 3, "author": 3, KEY: 3, "editor": 2, "subtitle": 2, "keywords": 2, "year": 2, YEAR: 2}
_START_OF_WORD = 0.4
_QUICK_SECONDS = 0.005


class Allowance:
    """The time that patterns may take. Reading entries does not count, and nor does waiting for other threads."""

    def __init__(self) -> None:
        self._seconds = limits.PATTERN_SECONDS

    def finds(self, pattern: regex.Pattern[str], text: str) -> bool:
        if self._seconds <= 0:
            raise TimeoutError
        start = time.thread_time()
        try:
            # To let other threads run costs a thousand times as much as a usual search, so only a slow one does.
            with suppress(TimeoutError):
                return bool(pattern.search(text, concurrent=False, timeout=_QUICK_SECONDS))
            return bool(pattern.search(text, concurrent=True, timeout=self._seconds))
        finally:
            self._seconds -= time.thread_time() - start


class Matcher:
    """For the works of one bibliography. Patterns have their time for each text, or one `allowance` for all."""

    def __init__(self, allowance: Allowance | None = None) -> None:
        self._texts = Texts()
        self._spaced = Memo(_spaced_words)
        self._allowance = allowance

    def strength(self, term: Term, work: Work) -> float:
        """0 if the entry does not meet the term. A word counts for more in a title, and in a short text."""
        texts = self._texts.of(work, names_behind(term.field) if term.field else (KEY, *work.fields))
        best = max((WEIGHTS.get(name, 1) * self._in_text(term, name, text) for name, text in texts), default=0)
        return float(not best) if term.is_negated else best

    def _in_text(self, term: Term, name: str, text: str) -> float:
        condition = term.condition
        if isinstance(condition, range):
            return float((number := first_number(text)) is not None and number in condition)
        if not isinstance(condition, Words):
            return float(self._has_pattern(condition, text))
        if not condition.words:
            return float(bool(text))
        spaced, wanted = self._spaced[text], " " + " ".join(condition.words)
        if wanted not in spaced:
            return 0.0
        is_whole = f"{wanted} " in spaced
        if not is_whole and condition.is_whole:
            return 0.0
        return (1.0 if is_whole else _START_OF_WORD) * (
            1 if name in NAME_FIELDS else 0.75 + 0.25 * len(wanted) / len(spaced)
        )

    def _has_pattern(self, pattern: regex.Pattern[str], text: str) -> bool:
        allowance = self._allowance or Allowance()
        try:
            return any(allowance.finds(pattern, each) for each in {text, folded(text)})
        except TimeoutError, MemoryError:
            cure = "simplify it" + ", or add a word that leaves it fewer entries" * bool(self._allowance)
            message = f"the regular expression {quoted(pattern.pattern)} takes over {limits.PATTERN_SECONDS:g} seconds"
            raise BibxmlError(message, code="limit", hint=cure) from None


def _spaced_words(text: str) -> str:
    return "".join(f" {' '.join(words)} " for words in spellings_of(text))
