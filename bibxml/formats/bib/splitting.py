"""Well-formed entries, which are taken apart no further than they are used."""

from collections.abc import Iterator, KeysView, Mapping, Sequence, ValuesView
from functools import lru_cache
from itertools import repeat
from sys import intern
from typing import Any

from ...diagnostics import Report
from ...lazy import lazy
from ...model.entry import Entry, by_name
from ...model.field import Field, Origin
from ...model.values import Value
from . import syntax


@lru_cache(maxsize=1024)
def _lowered(names: tuple[str, ...]) -> tuple[str, ...]:
    """Entry after entry has the same names, and so can share one copy of them."""
    return tuple([intern(name.lower()) for name in names])


class WellFormedEntry(Entry):
    def __init__(self, origin: Origin, start: int, end: int, type: str, key: str) -> None:
        self.file = origin.file
        self.start = start
        self.end = end
        self.type = type
        self.key = key
        self._origin = origin

    @lazy
    def fields(self) -> Mapping[str, Field]:
        found = syntax.FIELD.findall(self.file.text, self.start, self.end)
        names, values = zip(*found, strict=True) if found else ((), ())
        sources = dict(zip(_lowered(names), values, strict=True))
        if len(sources) == len(found):
            return _Fields(sources, self._origin, self.start, self.end)
        return by_name(self._placed_fields)

    @lazy
    def all_fields(self) -> Sequence[Field]:
        return list(self.fields.values()) if type(self.fields) is _Fields else self._placed_fields

    @property
    def characters(self) -> int:
        return sum(map(len, self.fields.sources.values())) if type(self.fields) is _Fields else super().characters

    @lazy
    def _placed_fields(self) -> Sequence[Field]:
        """For an entry that repeats a field."""
        placed = syntax.FIELD.finditer(self.file.text, self.start, self.end)
        return [Field(each[1].lower(), each[2], each.start(1), self._origin) for each in placed]

    def forget_fields(self) -> None:
        for name in ("all_fields", "fields"):
            vars(self).pop(name, None)

    def report_repeated_fields(self, report: Report) -> None:
        if type(self.fields) is not _Fields:
            super().report_repeated_fields(report)


class _Fields(Mapping[str, Field]):
    """Those of an entry that repeats none. Only their sources are kept: objects for all would take twice the time."""

    def __init__(self, sources: dict[str, str], origin: Origin, start: int, end: int) -> None:
        self.sources = sources
        self.origin = origin
        self.start = start
        self._end = end

    def __repr__(self) -> str:
        return repr(dict(self))

    def __getitem__(self, name: str) -> Field:
        return _Field(name, self.sources[name], self)

    def __iter__(self) -> Iterator[str]:
        return iter(self.sources)

    def __len__(self) -> int:
        return len(self.sources)

    def __contains__(self, name: object) -> bool:
        return name in self.sources

    def get(self, name: str, default: Any = None) -> Any:
        return _Field(name, self.sources[name], self) if name in self.sources else default

    def keys(self) -> KeysView[str]:
        return self.sources.keys()

    def values(self) -> ValuesView[Field]:
        return _AllFields(self)

    @lazy
    def offsets(self) -> dict[str, int]:
        placed = syntax.FIELD.finditer(self.origin.file.text, self.start, self._end)
        return {field[1].lower(): field.start(1) for field in placed}

    @lazy
    def bound_values(self) -> dict[str, Value]:
        """So that a field counts against the limit on macros only once."""
        return {}


class _AllFields(ValuesView[Field]):
    _mapping: _Fields

    def __iter__(self) -> Iterator[Field]:
        sources = self._mapping.sources
        return map(_Field, sources, sources.values(), repeat(self._mapping))


class _Field(Field):
    __slots__ = ("_owner",)

    def __init__(self, name: str, source: str, owner: _Fields) -> None:
        self.name = name
        self.source = source
        self._origin = owner.origin
        self._owner = owner

    def __eq__(self, other: object) -> bool:
        return type(other) is _Field and other._identity == self._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    @property
    def _identity(self) -> tuple[Origin, int, str]:
        return self._origin, self._owner.start, self.name

    @property
    def offset(self) -> int:
        return self._owner.offsets[self.name]

    @property
    def value(self) -> Value:
        values = self._owner.bound_values
        if self.name not in values:
            values[self.name] = self._bind()
        return values[self.name]
