"""Entries as a list presents them: under the key that cites them, with the fields that they inherit."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from .. import limits
from ..diagnostics import BibxmlError, Report, quoted
from ..tex.auxfile import split_keys
from .entry import Entry, characters_of
from .field import Field

if TYPE_CHECKING:
    from .bibliography import Bibliography

_NEVER_INHERITED = frozenset(("ids", "xdata", "crossref"))


class Record:
    """`own` has the entry's fields and those of its xdata; `fields` adds those of its crossref.

    `crossref` is the key under which the parent stands in the same list, if it does.
    """

    __slots__ = ("crossref", "entry", "fields", "key", "own", "parent")

    def __init__(self, entry: Entry, key: str, own: Mapping[str, Field]) -> None:
        self.entry = entry
        self.key = key
        self.own = own
        self.fields = own
        self.parent: Record | None = None
        self.crossref: str | None = None

    @property
    def characters(self) -> int:
        """The length of its values as they are written, with those that it inherits."""
        return self.entry.characters if self.fields is self.entry.fields else characters_of(self.fields)

    def inherit(self, fields: Mapping[str, Field]) -> None:
        self.fields = _with_inherited(self.fields, fields)


class Records:
    """Makes one record for each entry that is asked for."""

    def __init__(self, bibliography: Bibliography, report: Report) -> None:
        self._bibliography = bibliography
        self._report = report
        self._records: dict[Entry, Record] = {}
        self._with_xdata: dict[Entry, Mapping[str, Field]] = {}

    def of(self, entry: Entry, key: str | None = None) -> Record:
        if entry not in self._records:
            entry.report_repeated_fields(self._report)
            self._records[entry] = Record(entry, key or entry.key, self._own_fields(entry))
        return self._records[entry]

    def link_parent(self, record: Record) -> Record | None:
        """Find the record that a crossref names."""
        field = record.own.get("crossref")
        if record.parent is None and field and field.tex:
            parent = self._named(field.tex, field, record.entry)
            if parent is record.entry:
                self._report.warn(f"{record.key} names itself in its crossref; remove that field", field.location)
            elif parent:
                record.parent = self.of(parent)
        return record.parent

    def _named(self, key: str, field: Field, entry: Entry) -> Entry | None:
        target = self._bibliography.get(key)
        if target is None:
            message = f"the {field.name} of {entry.key} names {quoted(key)}, which no database has; add or correct it"
            self._report.warn(message, field.location)
        return target

    def _xdata(self, entry: Entry) -> Iterator[Entry]:
        if field := entry.fields.get("xdata"):
            yield from filter(None, (self._named(key, field, entry) for key in split_keys(field.tex)))

    def _own_fields(self, entry: Entry) -> Mapping[str, Field]:
        if "xdata" not in entry.fields:
            return entry.fields
        # Depth first without recursion, since a chain may be of any length.
        path = {entry: self._xdata(entry)}
        while path:
            current = next(reversed(path))
            source = next(path[current], None)
            if source is None:
                del path[current]
                fields = current.fields
                for source in reversed(list(self._xdata(current))):  # in biblatex the last one wins
                    fields = _with_inherited(fields, self._with_xdata.get(source, {}))
                self._with_xdata[current] = fields
            elif source in path:
                message = f"the xdata of {current.key} leads back to {source.key}; break the circle"
                self._report.warn(message, current.fields["xdata"].location)
            elif source not in self._with_xdata:
                path[source] = self._xdata(source)
        return self._with_xdata[entry]


def _with_inherited(fields: Mapping[str, Field], inherited: Mapping[str, Field]) -> Mapping[str, Field]:
    missing = {name: field for name, field in inherited.items() if name not in fields and name not in _NEVER_INHERITED}
    if len(missing) > limits.INHERITED_FIELDS:
        message = f"an entry hands down more than the limit of {limits.INHERITED_FIELDS} fields"
        raise BibxmlError(message, next(iter(missing.values())).location)
    return {**fields, **missing}
