"""What commands print, and how they exit."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from io import TextIOWrapper
from typing import NoReturn

from ..diagnostics import BibxmlError, Diagnostic, Location, Report, printable
from ..files import reason_of

STANDARD_STREAM = "-"

_QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.1
_PAUSE_SECONDS = 0.005


class OutputFailure(BibxmlError):
    @classmethod
    def of(cls, problem: OSError) -> OutputFailure:
        return cls(f"cannot write the output: {reason_of(problem)}", Location("<stdout>"), code="unwritable-file")


@contextmanager
def reporting() -> Iterator[Report]:
    """Round a command's work. Prints what it has reported, and ends the command."""
    report = Report()
    try:
        yield report
    except BibxmlError as error:
        report.add(error.diagnostic)
    finish(report)


def finish(report: Report, *last_lines: str, fails: bool = False) -> NoReturn:
    print_diagnostics(report)
    print_lines_aside(last_lines)
    sys.exit(int(fails) or exit_status(report))


def print_diagnostics(diagnostics: Iterable[Diagnostic]) -> None:
    _show("".join(f"{diagnostic}\n" for diagnostic in diagnostics))


def print_lines_aside(lines: Iterable[str]) -> None:
    """On standard error, which leaves standard output to the result."""
    _show(text_of_lines(lines))


def text_of_lines(lines: Iterable[str]) -> str:
    return "".join(f"{printable(line).rstrip()}\n" for line in lines)


def hint(line: str) -> None:
    if sys.stderr and sys.stderr.isatty():
        print_lines_aside([line])


def exit_status(diagnostics: Iterable[Diagnostic]) -> int:
    return int(any(diagnostic.severity == "error" for diagnostic in diagnostics))


def print_output(data: bytes) -> None:
    """Write bytes, so that output is UTF-8 whatever the locale. All of them arrive, or this fails."""
    if sys.stdout is None:
        raise OutputFailure.of(OSError("it is closed"))
    # What a failure left in a buffer would fail again, as Python ends.
    stream = getattr(sys.stdout.buffer, "raw", sys.stdout.buffer)
    rest = memoryview(harmless(data) if sys.stdout.isatty() else data)
    try:
        while rest:
            if (written := stream.write(rest)) is None:  # a pipe that is full, and set not to block
                time.sleep(_PAUSE_SECONDS)
            rest = rest[written:]
    except BrokenPipeError:
        raise  # click ends quietly, as a pipe into head expects
    except OSError as problem:
        raise OutputFailure.of(problem) from None


def harmless(data: bytes) -> bytes:
    """For a terminal, which would obey the escape codes in a user's file."""
    text = data.decode(errors="replace").replace("\r\n", "\n").replace("\r", "\n")
    return printable(text, keeps_layout=True).encode()


@contextmanager
def progress(label: str) -> Iterator[Callable[[int, int], None] | None]:
    """A counter on the terminal, if there is one and the work turns out to be long."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield None
        return
    due = time.monotonic() + _QUIET_SECONDS
    width = 0

    def show(done: int, total: int) -> None:
        nonlocal due, width
        if time.monotonic() >= due:
            line = f"{label} {done:,} of {total:,}".ljust(width)
            due, width = time.monotonic() + _REDRAW_SECONDS, len(line)
            _show(f"\r{line}")

    try:
        yield show
    finally:
        if width:
            _show(f"\r{' ' * width}\r")


def _show(text: str) -> None:
    if sys.stderr:  # it may be closed
        if isinstance(sys.stderr, TextIOWrapper) and sys.stderr.encoding == "ascii":  # as click mends it
            sys.stderr.reconfigure(encoding="utf-8", errors="replace")
        sys.stderr.write(text)
        sys.stderr.flush()
