"""Entries with the fields that they inherit."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from ..diagnostics import Report
from ..formats.export import Export
from ..frozen import NamedTuple
from ..model.bibliography import Bibliography
from ..model.completion import Completion
from ..model.dates import find_year
from ..model.entry import Entry
from ..model.field import Field

VENUE_FIELDS = ("journal", "journaltitle", "booktitle", "school", "institution", "publisher", "organization")
_BIBLATEX_NAMES = {"journal": "journaltitle", "address": "location", "year": "date", "annote": "annotation"}
_COUNTERPARTS = _BIBLATEX_NAMES | {new: old for old, new in _BIBLATEX_NAMES.items()}


class Work(NamedTuple):
    entry: Entry
    fields: Mapping[str, Field]

    def first(self, *names: str) -> Field | None:
        """The first of these fields that has a value."""
        for name in names:
            if (field := self.fields.get(name)) and field.tex:
                return field
        return None

    def text(self, *names: str) -> str:
        return field.text if (field := self.first(*names)) else ""

    @property
    def year(self) -> int | None:
        return find_year(self.text("year")) or find_year(self.text("date"))


def entries_of(bibliography: Bibliography) -> list[Entry]:
    """Also those that repeat a key."""
    return list(Export.of(bibliography).entries)


def works_of(bibliography: Bibliography, entries: Iterable[Entry] | None = None) -> list[Work]:
    """Of these entries, or else of all."""
    completion = Completion(bibliography, Report())
    return [
        Work(entry, completion.fields(entry)) for entry in (entries_of(bibliography) if entries is None else entries)
    ]


def stand_ins(name: str) -> tuple[str, ...]:
    """A field, and the one that the other dialect has for it."""
    return (name, _COUNTERPARTS[name]) if name in _COUNTERPARTS else (name,)
