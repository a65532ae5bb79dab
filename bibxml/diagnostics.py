"""Located warnings and errors."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Literal, Self

from .frozen import Frozen
from .lazy import lazy_pattern

_UNPRINTABLE = lazy_pattern("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")

Severity = Literal["warning", "error"]


class Location(Frozen):
    """A place in a file. Lines and columns count from 1; 0 means unknown."""

    file: str
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        return ":".join(str(part) for part in (self.file, self.line, self.column) if part)


class SourceSpan(Frozen):
    """A stretch of a file, up to but without `end`. It is empty where only its start is known."""

    start: Location
    end: Location


class TextEdit(Frozen):
    """`text` takes the place of what stands in `span`."""

    span: SourceSpan
    text: str


Place = Location | SourceSpan | None
Fix = tuple[TextEdit, ...]


class Diagnostic(Frozen):
    """A warning (the result is whole) or an error (something could not be read or done).

    `message` is the whole text: the `problem`, then the `hint`. `code` is one of `codes.CODES`.
    """

    severity: Severity
    message: str
    location: Location | None = None
    code: str = ""
    span: SourceSpan | None = None
    hint: str | None = None
    fix: Fix = ()
    problem: str = ""

    def __str__(self) -> str:
        return printable(f"{self.location or 'bibxml'}: {self.severity}: {self.message}")

    def __eq__(self, other: object) -> bool:
        """Two are equal if they print alike, so one that a program makes of three arguments can equal ours."""
        return self._printed_parts() == other._printed_parts() if isinstance(other, Diagnostic) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._printed_parts())

    def _printed_parts(self) -> tuple[object, ...]:
        return self.severity, self.message, self.location

    def at(self, place: Place) -> Diagnostic:
        """The same fault at another place, for which its fix does not hold."""
        span = _as_span(place)
        return self._changed(location=span and span.start, span=span, fix=())

    def with_severity(self, severity: Severity) -> Diagnostic:
        return self._changed(severity=severity)

    def with_remark(self, remark: str) -> Diagnostic:
        """With a circumstance at the end of its message, which is part of neither the problem nor the hint."""
        return self._changed(message=self.message + remark)

    def _changed(self, **parts: Any) -> Diagnostic:
        return Diagnostic(**vars(self) | parts)


def diagnose(
    severity: Severity, problem: str, place: Place = None, *, code: str, hint: str | None = None, fix: Fix = ()
) -> Diagnostic:
    """The one place where a message is put together from its parts."""
    message, span = f"{problem}; {hint}" if hint else problem, _as_span(place)
    return Diagnostic(severity, message, span.start if span else None, code, span, hint or None, fix, problem)


def _as_span(place: Place) -> SourceSpan | None:
    return SourceSpan(place, place) if isinstance(place, Location) else place


class BibxmlError(Exception):
    """A fault that leaves no result, such as a missing file, a faulty style or an exceeded limit."""

    def __init__(self, message: str, location: Place = None, *, code: str = "", hint: str | None = None) -> None:
        self.diagnostic = diagnose("error", message, location, code=code, hint=hint)
        super().__init__(self.diagnostic.message, self.diagnostic.location)

    @classmethod
    def from_diagnostic(cls, diagnostic: Diagnostic) -> Self:
        error = cls(diagnostic.message, diagnostic.location)
        error.diagnostic = diagnostic.with_severity("error")
        return error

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

    def warn(self, problem: str, place: Place = None, *, code: str, hint: str | None = None, fix: Fix = ()) -> None:
        self.add(diagnose("warning", problem, place, code=code, hint=hint, fix=fix))

    def error(self, problem: str, place: Place = None, *, code: str, hint: str | None = None, fix: Fix = ()) -> None:
        self.add(diagnose("error", problem, place, code=code, hint=hint, fix=fix))

    def refuse_warnings(self, strict: bool) -> None:
        if strict and self._diagnostics:
            raise BibxmlError("nothing is written, because --strict allows no warnings", code="strict")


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


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """The hint for a misspelt word, or nothing if no known word is near."""
    from difflib import get_close_matches

    near = get_close_matches(word[:100], list(known), n=1, cutoff=0.7)
    return f'did you mean "{near[0]}"?' if near else ""
