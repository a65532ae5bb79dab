"""Taking a well-formed entry apart into its fields."""

from __future__ import annotations

from ...lazy import Memo
from ...model.entry import Definitions, Entry, Field, Origin
from ...source import Source
from . import syntax


class Splitter(Origin):
    """Few fields are ever asked for their place, and finding them all with it would take half as long again."""

    def __init__(self, file: Source, definitions: Definitions) -> None:
        super().__init__(file, definitions)
        self.offsets = Memo(self._offsets_in)
        self._lowered: Memo[str, str] = Memo(str.lower)

    def split(self, entry: Entry) -> list[Field]:
        found, lowered = syntax.FIELD.findall(self.file.text, entry.start, entry.end), self._lowered
        return [_SplitField(lowered[name], source, entry, index, self) for index, (name, source) in enumerate(found)]

    def _offsets_in(self, entry: Entry) -> list[int]:
        return [field.start(1) for field in syntax.FIELD.finditer(self.file.text, entry.start, entry.end)]


class _SplitField(Field):
    __slots__ = ("_entry", "_index")
    _origin: Splitter

    def __init__(self, name: str, source: str, entry: Entry, index: int, splitter: Splitter) -> None:
        self.name = name
        self.source = source
        self._entry = entry
        self._index = index
        self._origin = splitter
        self._value = None

    @property
    def offset(self) -> int:
        return self._origin.offsets[self._entry][self._index]
