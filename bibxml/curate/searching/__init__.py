"""Finding entries, the best first."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence

import regex

from ... import limits
from ...diagnostics import BibxmlError, Report, quoted, suggestion
from ...frozen import Frozen
from ...lazy import Memo
from ...model.bibliography import Bibliography
from ...model.entry import Entry, date_of
from ...model.field import Field
from ...model.names import NAME_FIELDS
from ..folding import folded, spelt_out, words_of
from ..works import Work, stand_ins, works_of
from .query import Term, Words, parse_query

_WEIGHTS = {"title": 3.0, "author": 3.0, "key": 3.0, "editor": 2.0, "subtitle": 2.0, "keywords": 2.0, "year": 2.0}
_START_OF_WORD = 0.4
_ANY_NAME = "name"
_OF_THE_ENTRY = ("key", "type")
_NUMBER = re.compile(r"[0-9]{1,9}")


class Hit(Frozen):
    """The score only ranks the hits of one search."""

    entry: Entry
    score: float


def search(bibliography: Bibliography, text: str, report: Report) -> list[Hit]:
    query, works = parse_query(text), works_of(bibliography)
    _check_fields([term for clause in query for term in clause], works, report)
    matcher = _Matcher()
    scores = dict.fromkeys(range(len(works)), 0.0)
    # A named field is quick to search, and leaves the other terms fewer entries.
    for clause in sorted(query, key=lambda clause: not all(term.field for term in clause)):
        found = {place: max(matcher.strength(term, works[place]) for term in clause) for place in scores}
        rarity = math.log(2 + len(found) / (1 + sum(map(bool, found.values()))))
        scores = {place: scores[place] + rarity * strength for place, strength in found.items() if strength}
    ranked = sorted(scores, key=lambda place: -scores[place])
    return [Hit(works[place].entry, round(scores[place], 2)) for place in ranked]


def _check_fields(terms: Sequence[Term], works: Sequence[Work], report: Report) -> None:
    known = {_ANY_NAME, *_OF_THE_ENTRY, "month", *(name for work in works for name in work.fields)}
    for term in terms:
        if term.field and works and not term.is_negated and known.isdisjoint(stand_ins(term.field)):
            cure = suggestion(term.field, known) or "; to search for the word, put it in quotation marks"
            report.warn(f"no entry has the field {quoted(term.field)}{cure}")


class _Matcher:
    def __init__(self) -> None:
        self._texts: dict[tuple[bool, str], list[str]] = {}
        self._spaced = Memo(_spaced_words)

    def strength(self, term: Term, work: Work) -> float:
        """0 if the entry does not meet the term. A word counts for more in a title, and in a short text."""
        best = max(
            (_WEIGHTS.get(name, 1) * self._in_text(term, name, text) for name, text in self._values(term, work)),
            default=0,
        )
        return float(not best) if term.is_negated else best

    def _values(self, term: Term, work: Work) -> Iterator[tuple[str, str]]:
        if term.field in (None, "key"):
            yield "key", work.entry.key
        elif term.field == "type":
            yield "type", work.entry.type
        elif term.field in ("year", "month") and (date := date_of(work.fields)):
            yield term.field, str(getattr(date, term.field) or "")
        if term.field is None:
            names: Sequence[str] = list(work.fields)
        else:
            names = {_ANY_NAME: sorted(NAME_FIELDS), "key": ["ids"], "year": ["year"]}.get(term.field) or stand_ins(
                term.field
            )
        for name in names:
            if field := work.fields.get(name):
                yield from ((name, text) for text in self._texts_of(field))

    def _texts_of(self, field: Field) -> list[str]:
        """Each person by itself and in both orders, and with language switches the text of every language."""
        key = field.name in NAME_FIELDS, field.tex
        if key not in self._texts:
            texts = [field.text, *([field.text_of(field.tex)] if "]" in field.tex else [])]
            for name in field.people if field.name in NAME_FIELDS else ():
                surname, first = f"{name.von} {name.last}".strip(), name.first.partition(" ")[0]
                texts += [
                    f"{name.first} {surname}".strip(),
                    f"{surname}, {name.first}".strip(", "),
                    f"{first} {surname}",
                ]
            self._texts[key] = list(filter(None, texts))
        return self._texts[key]

    def _in_text(self, term: Term, name: str, text: str) -> float:
        condition = term.condition
        if isinstance(condition, range):
            return float(any(int(number) in condition for number in _NUMBER.findall(text)[:1]))
        if not isinstance(condition, Words):
            return float(_has_pattern(condition, text))
        if not condition.words:
            return float(bool(text))
        spaced, wanted = self._spaced[text], " " + " ".join(condition.words)
        if wanted not in spaced:
            return 0.0
        is_whole = f"{wanted} " in spaced
        if not is_whole and (condition.is_whole or name == "type"):
            return 0.0
        return (1.0 if is_whole else _START_OF_WORD) * (
            1 if name in NAME_FIELDS else 0.75 + 0.25 * len(wanted) / len(spaced)
        )


def _spaced_words(text: str) -> str:
    spellings = dict.fromkeys((text.lower(), text.lower() if text.isascii() else spelt_out(text)))
    return "".join(f" {' '.join(words_of(each))} " for each in spellings)


def _has_pattern(pattern: regex.Pattern[str], text: str) -> bool:
    try:
        return any(pattern.search(each, timeout=limits.PATTERN_SECONDS) for each in {text, folded(text)})
    except TimeoutError:
        message = f"the regular expression {quoted(pattern.pattern)} takes over {limits.PATTERN_SECONDS:g} seconds"
        raise BibxmlError(f"{message}; simplify it") from None
