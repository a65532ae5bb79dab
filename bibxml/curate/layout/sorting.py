"""The order of the entries in a file."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from ...diagnostics import BibxmlError, Report, did_you_mean, quoted
from ...languages.alphabets import collation_key
from ...languages.catalogue import Catalogue
from ...model.bibliography import Bibliography
from ...model.entry import Block, Entry
from ...model.names import NAME_FIELDS
from ...model.work import Work
from ..crossrefs import generations
from ..works import works_of

SortKey = Callable[[Block], Any]

_NUMBER = re.compile(r"[0-9]+")
_OF_THE_ENTRY = ("key", "type")
_OF_THE_DATE = ("year", "month", "date")


def sort_key(bibliography: Bibliography, names: Sequence[str], lang: str | None, report: Report) -> SortKey:
    """A "-" before a name reverses its order. What lacks a field comes after what has it, and parents after all."""
    collation = _collation(lang, report)
    works = works_of(bibliography) if names else []
    for name in reversed(names):
        values = {work.entry: _value(work, name.removeprefix("-").lower(), collation) for work in works}
        known = [work for work in works if values[work.entry]]
        if works and not known:
            cure = did_you_mean(name, {*_OF_THE_ENTRY, *(each for work in works for each in work.fields)})
            message = f"no entry has the field {quoted(name.removeprefix('-'))} to sort by"
            report.warn(message, code="no-match", hint=cure)
        known.sort(key=lambda work: values[work.entry], reverse=name.startswith("-"))
        works = known + [work for work in works if not values[work.entry]]
    places, heights = {work.entry: place for place, work in enumerate(works)}, generations(bibliography)

    def key(block: Block) -> tuple[int, int]:
        assert isinstance(block, Entry)
        first = bibliography[block.key]  # of a repeated key the first counts, and so must stay the first
        return heights.get(first, 0), places[first]

    return key


def _collation(lang: str | None, report: Report) -> str:
    if lang is None:
        return "und"
    catalogue = Catalogue(report, [Path()])
    if (language := catalogue.find(lang)) is None:
        raise BibxmlError.from_diagnostic(catalogue.unknown_language(lang))
    return catalogue.collation(language)


def _value(work: Work, name: str, collation: str) -> Any:
    if name in _OF_THE_DATE:
        if (date := work.date) is None:
            return None
        return {"year": date.first.order[:1], "month": date.first.order[1], "date": date.first.order}[name]
    if name in _OF_THE_ENTRY:
        text = getattr(work.entry, name)
    elif name in NAME_FIELDS:
        people = work.people(name, "editor") if name == "author" else work.people(name)
        text = "   ".join(f"{each.filed_under}  {each.first}".strip() for each in people)
    else:
        text = work.text(name)
    return text and collation_key(_NUMBER.sub(lambda number: number[0].zfill(12), text), collation)
