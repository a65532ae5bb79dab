"""The entries and works of a bibliography, as the commands that look after it take them."""

from collections.abc import Iterable, Sequence

from ..diagnostics import Report
from ..formats.export import Export
from ..model.bibliography import Bibliography
from ..model.entry import Entry
from ..model.field import Field
from ..model.inheritance import Works
from ..model.standard_model import STANDARD_MODEL
from ..model.work import Work

# Beside the names of fields, these stand for an entry's key and type.
KEY, TYPE = "@key", "@type"


def entries_of(bibliography: Bibliography) -> list[Entry]:
    """Also those that repeat a key."""
    return list(Export.of(bibliography).entries)


def works_of(bibliography: Bibliography, entries: Iterable[Entry] | None = None) -> list[Work]:
    """Of these entries, or else of all."""
    return list(map(Works(bibliography, Report()).of, entries_of(bibliography) if entries is None else entries))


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


def names_of_field(name: str, type: str | None = None) -> tuple[str, ...]:
    """Those that a user may mean by it. The parts of a date stand for each other too."""
    return STANDARD_MODEL.names_for((name, *{"year": ("date",), "date": ("year",)}.get(name, ())), type)
