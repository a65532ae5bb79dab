"""The text of a .bib file put together from pieces, each of which remembers where it came from."""

import re
from bisect import bisect_right
from dataclasses import dataclass
from functools import lru_cache

from ...diagnostics import Fix, Location, Report, SourceSpan
from ...frozen import NamedTuple
from ...model.entry import Entry
from ...source import Source
from . import reader
from .writer import entry_lines

_PLAIN_NAME = re.compile(r"[a-z][\w.:+-]{0,99}", re.A)
_PLAIN_KEY = re.compile(r"[\w.:+/-]{1,300}")

Origin = Location | tuple[Source, int]


class DraftField(NamedTuple):
    """`source` is a value in .bib syntax. `giver` is the key of the entry that it is inherited from.

    An inherited field `is_changed` if someone has edited this copy of it. `reference` is the value as it was written,
    if it took its text from fields of xdata entries.
    """

    name: str
    source: str
    location: Location
    giver: str | None = None
    is_changed: bool = False
    reference: str = ""


@dataclass(slots=True)
class Draft:
    """An entry that is yet to be written. A key that `is_exact` is kept even if it is repeated or hard to cite."""

    type: str
    key: str
    fields: list[DraftField]
    location: Location
    is_exact: bool = True


class Assembly:
    def __init__(self, name: str) -> None:
        self._name = name
        self._pieces: list[str] = []
        self._starts: list[int] = []
        self._origins: list[Origin] = []
        self._length = 0

    def add(self, text: str, origin: Origin) -> None:
        self._pieces.append(text)
        if not (self._origins and self._origins[-1] is origin):
            self._starts.append(self._length)
            self._origins.append(origin)
        self._length += len(text)

    def copy(self, file: Source, start: int, end: int) -> None:
        self.add(file.text[start:end], (file, start))

    def add_entry(self, draft: Draft) -> None:
        head, *lines, end = entry_lines(draft.type, draft.key, [field[:2] for field in draft.fields])
        self.add(head, draft.location)
        for line, field in zip(lines, draft.fields, strict=True):
            self.add(line, field.location)
        self.add(end, draft.location)

    def source(self) -> Source:
        return _Assembled(self._name, "".join(self._pieces), self._starts, self._origins)


class _Assembled(Source):
    def __init__(self, name: str, text: str, starts: list[int], origins: list[Origin]) -> None:
        super().__init__(name, text)
        self._starts = starts
        self._origins = origins

    def locate(self, offset: int) -> Location:
        piece = bisect_right(self._starts, offset) - 1
        origin = self._origins[piece] if piece >= 0 else Location(self.name)
        return origin if isinstance(origin, Location) else origin[0].locate(origin[1] + offset - self._starts[piece])

    def span(self, start: int, end: int) -> SourceSpan:
        """The piece that begins at `end` may come from anywhere, so the span ends behind its own last character."""
        first, last = self.locate(start), self.locate(end - 1)
        if last.file != first.file or not last.column or (last.line, last.column) < (first.line, first.column):
            return SourceSpan(first, first)
        return SourceSpan(first, Location(last.file, last.line, last.column + 1))

    def fix(self, *replacements: tuple[int, int, str]) -> Fix:
        return ()


def usable_key(key: str) -> bool:
    """Whether the reader gives it back."""
    return bool(_PLAIN_KEY.fullmatch(key)) or _reads_back("misc", key, "note")


def usable_type(type: str) -> bool:
    return _reads_back(type, "key", "note")


def usable_field_name(name: str) -> str:
    if _PLAIN_NAME.fullmatch(name) or _reads_back("misc", "key", name):
        return name
    return re.sub(r"[\W_]+", "-", f"field-{name[:80]}").strip("-")


@lru_cache(maxsize=256)
def _reads_back(type: str, key: str, name: str) -> bool:
    text = "".join(entry_lines(type, key, [(name, "{x}")]))
    blocks = reader.read([Source("", text)], Report()).blocks
    read = [(each.type, each.key, *each.fields, each.source) for each in blocks if isinstance(each, Entry)]
    return read == [(type, key, name, text)]
