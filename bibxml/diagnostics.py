"""Located warnings and errors."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Literal

from .frozen import Frozen
from .lazy import lazy_pattern

_UNPRINTABLE = lazy_pattern("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")


class Location(Frozen):
    """A place in a file. Lines and columns count from 1; 0 means unknown."""

    file: str
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        return ":".join(str(part) for part in (self.file, self.line, self.column) if part)


class Diagnostic(Frozen):
    """A warning (the result is whole) or an error (something could not be read or done)."""

    severity: Literal["warning", "error"]
    message: str
    location: Location | None = None

    def __str__(self) -> str:
        return printable(f"{self.location or 'bibxml'}: {self.severity}: {self.message}")


class BibxmlError(Exception):
    """A fault that leaves no result, such as a missing file, a faulty style or an exceeded limit."""

    def __init__(self, message: str, location: Location | None = None) -> None:
        super().__init__(message, location)
        self.diagnostic = Diagnostic("error", message, location)

    def __str__(self) -> str:
        return str(self.diagnostic)


class Report:
    """The diagnostics of one piece of work, in order and without repeats."""

    def __init__(self, diagnostics: Iterable[Diagnostic] = ()) -> None:
        self._diagnostics = dict.fromkeys(diagnostics)

    def __iter__(self) -> Iterator[Diagnostic]:
        return iter(self._diagnostics)

    def add(self, *diagnostics: Diagnostic) -> None:
        self._diagnostics.update(dict.fromkeys(diagnostics))

    def warn(self, message: str, location: Location | None = None) -> None:
        self.add(Diagnostic("warning", message, location))

    def error(self, message: str, location: Location | None = None) -> None:
        self.add(Diagnostic("error", message, location))

    def refuse_warnings(self, strict: bool) -> None:
        if strict and self._diagnostics:
            raise BibxmlError("nothing is written, because --strict allows no warnings")


def printable(text: str, keeps_layout: bool = False) -> str:
    """Messages quote users' files, whose control characters must not reach a terminal."""
    return _UNPRINTABLE.sub(lambda found: found[0] if keeps_layout and found[0] in "\t\n" else "\ufffd", text)


def quoted(text: str, width: int = 50) -> str:
    """Users' text as a message shows it: on one line, and cut short."""
    line = " ".join(text[: width * 4].split())
    return f'"{line}"' if len(line) <= width else f'"{line[: width - 3]}..."'


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(names: Sequence[str], most: int = 5) -> str:
    return ", ".join(names[:most]) + f" and {len(names) - most:,} more" * (len(names) > most)


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message about a misspelt word, or nothing if no known word is near."""
    from difflib import get_close_matches

    near = get_close_matches(word[:100], list(known), n=1, cutoff=0.7)
    return f'; did you mean "{near[0]}"?' if near else ""
