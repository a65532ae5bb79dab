"""Entries, and the other stretches of a file."""

from collections.abc import Mapping, Sequence

from ..diagnostics import Diagnostic, Location, Report, SourceSpan, diagnose
from ..lazy import lazy
from ..source import Source
from .dates import Date
from .field import Field
from .work import Work


class Block:
    """A stretch of a file. The blocks of a bibliography hold every character of its files, in order."""

    commented_out = False

    def __init__(self, file: Source, start: int, end: int) -> None:
        self.file = file
        self.start = start
        self.end = end

    @property
    def source(self) -> str:
        return self.file.text[self.start : self.end]

    @property
    def location(self) -> Location:
        return self.file.locate(self.start)

    @property
    def span(self) -> SourceSpan:
        return self.file.span(self.start, self.end)


class Comment(Block):
    """Whatever stands between entries, including what could not be read."""


class Command(Block):
    """A @string, whose field has the macro's name, or a @preamble."""

    def __init__(self, file: Source, start: int, end: int, kind: str, fields: Sequence[Field]) -> None:
        super().__init__(file, start, end)
        self.kind = kind
        self.fields = fields


class Entry(Block):
    """One work. `type` and the names of `fields` are in lower case."""

    def __init__(self, file: Source, start: int, end: int, type: str, key: str, fields: Sequence[Field] = ()) -> None:
        super().__init__(file, start, end)
        self.type = type
        self.key = key
        self._given = fields

    def __repr__(self) -> str:
        return f"<Entry @{self.type} {self.key}>"

    @lazy
    def all_fields(self) -> Sequence[Field]:
        """The fields as written, with any repeats."""
        return self._given

    @lazy
    def fields(self) -> Mapping[str, Field]:
        """The entry's own fields by name."""
        return by_name(self.all_fields)

    @property
    def date(self) -> Date | None:
        """When the work appeared, as far as the entry's own fields tell."""
        date = Work(self, self.fields).date
        return date and Date(date.first.year, date.first.month, date.first.day)

    @property
    def characters(self) -> int:
        return characters_of(self.fields)

    def forget_fields(self) -> None:
        """Free their memory, if they can be split again when they are needed."""

    def report_repeated_fields(self, report: Report) -> None:
        if len(self.all_fields) > len(self.fields):
            for field in self.all_fields:
                if self.fields[field.name] != field:
                    report.add(self.repeat_warning(field))

    def repeat_warning(self, field: Field) -> Diagnostic:
        message = f"{self.key} has a second {field.name}; that of line {self.fields[field.name].location.line} is used"
        return diagnose("warning", message, field.span, code="repeated-field", hint="join them or remove one")


def fields_of(block: Block) -> Sequence[Field]:
    return block.all_fields if isinstance(block, Entry) else block.fields if isinstance(block, Command) else ()


def by_name(fields: Sequence[Field]) -> dict[str, Field]:
    """Of a repeated one the first counts, as in BibTeX."""
    named: dict[str, Field] = {}
    for field in fields:
        named.setdefault(field.name, field)
    return named


def characters_of(fields: Mapping[str, Field]) -> int:
    return sum([len(field.source) for field in fields.values()])
