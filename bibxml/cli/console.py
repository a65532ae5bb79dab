"""What commands print, and how they exit."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from ..diagnostics import BibxmlError, Diagnostic, Location, Report
from ..files import write_bytes
from ..source import codec_name

STANDARD_STREAM = "-"

_QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.1


def print_diagnostics(diagnostics: Iterable[Diagnostic]) -> None:
    click.echo("".join(f"{diagnostic}\n" for diagnostic in diagnostics), err=True, nl=False)


def exit_status(diagnostics: Iterable[Diagnostic]) -> int:
    return int(any(diagnostic.severity == "error" for diagnostic in diagnostics))


def refuse_warnings(diagnostics: Iterable[Diagnostic], strict: bool) -> None:
    Report(diagnostics).refuse_warnings(strict)


def check_encoding(context: click.Context, option: click.Parameter, encoding: str | None) -> str | None:
    if encoding is not None and codec_name(encoding) is None:
        raise click.BadParameter(f"{encoding} is unknown; try utf-8, windows-1252 or latin-1")
    return encoding


def deliver(data: bytes | Iterable[bytes], destination: str | None, inputs: Iterable[Path]) -> None:
    if destination is None or destination == STANDARD_STREAM:
        print_output(data if isinstance(data, bytes) else b"".join(data))
    elif os.path.realpath(destination) in map(os.path.realpath, inputs):
        raise BibxmlError("this file is an input, and is not overwritten; give -o another", Location(destination))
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
    if not sys.stderr.isatty():
        yield None
        return
    due = time.monotonic() + _QUIET_SECONDS
    width = 0

    def show(done: int, total: int) -> None:
        nonlocal due, width
        if time.monotonic() >= due:
            line = f"{label} {done:,} of {total:,}".ljust(width)
            due, width = time.monotonic() + _REDRAW_SECONDS, len(line)
            click.echo(f"\r{line}", err=True, nl=False)

    try:
        yield show
    finally:
        if width:
            click.echo(f"\r{' ' * width}\r", err=True, nl=False)
