"""What commands print, and how they exit."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from io import TextIOWrapper
from typing import NoReturn

from ..diagnostics import BibxmlError, Diagnostic, Location, Report, printable
from ..files import StrPath, write_bytes

STANDARD_STREAM = "-"

_QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.1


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


def deliver(
    data: bytes | Iterable[bytes], destination: str | None, inputs: Iterable[StrPath], refusal: str | None = None
) -> None:
    """`refusal` is what to say, in place of the usual, if the destination is an input."""
    if destination is None or destination == STANDARD_STREAM:
        print_output(data if isinstance(data, bytes) else b"".join(data))
    elif os.path.realpath(destination) in map(os.path.realpath, inputs):
        raise BibxmlError(
            refusal or "this file is an input, and is not overwritten; give -o another", Location(destination)
        )
    else:
        write_bytes(destination, data)


def print_output(data: bytes) -> None:
    """Write bytes, so that output is UTF-8 whatever the locale."""
    try:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        raise  # click ends quietly, as a pipe into head expects
    except OSError as problem:
        raise BibxmlError(f"cannot write the output: {problem.strerror}", Location("<stdout>")) from None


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
