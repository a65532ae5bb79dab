"""Entries with the fields that they inherit."""

from collections.abc import Iterable, Mapping, Sequence

from ..diagnostics import Report
from ..formats.export import Export
from ..frozen import NamedTuple
from ..model.bibliography import Bibliography
from ..model.completion import Completion
from ..model.dates import find_year
from ..model.entry import Entry
from ..model.field import Field

# Beside the names of fields, these stand for an entry's key and type.
KEY, TYPE = "@key", "@type"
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
    def surnames(self) -> str:
        """Of its authors or editors, in short."""
        field = self.first("author", "editor")
        surnames = [f"{name.von} {name.last}".strip() for name in field.people] if field else []
        return f"{surnames[0]} et al." if len(surnames) > 2 or "others" in surnames[1:] else " and ".join(surnames)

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


def shown_value(field: Field) -> str:
    """Its TeX. A macro that only a style knows is shown by its name."""
    return field.tex or (" ".join(field.source.split()) if field.uses_style_macro else "")


def values_by_name(entries: Sequence[Entry]) -> dict[str, list[str]]:
    """For the type and each field, the TeX that each entry has, or nothing."""
    rows = {TYPE: [entry.type for entry in entries]}
    for name in dict.fromkeys(name for entry in entries for name in entry.fields):
        fields = (entry.fields.get(name) for entry in entries)
        rows[name] = [shown_value(field) if field else "" for field in fields]
    return rows


def stand_ins(name: str) -> tuple[str, ...]:
    """A field, and the one that the other dialect has for it."""
    return (name, _COUNTERPARTS[name]) if name in _COUNTERPARTS else (name,)
