"""What a job's run has to say, in BibTeX's line formats, which latexmk and editors know how to read."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from .. import __version__
from ..diagnostics import Diagnostic, Location, printable
from ..files import StrPath
from ..formats.libraries import is_address, shown
from ..tex.blg import BANNER, place, skipping, tally


def log_text(
    aux_file: Path,
    style: Path | None,
    databases: Sequence[StrPath],
    sources: Iterable[StrPath],
    diagnostics: Sequence[Diagnostic],
) -> str:
    """The .blg. Our latexmkrc reads the `sources` from it, in another folder than ours."""
    lines = [f"This is bibxml {__version__}", f"The top-level auxiliary file: {aux_file}"]
    lines += [f"The style file: {style}"] if style else []
    lines += [f"Database file #{number}: {shown(path)}" for number, path in enumerate(databases, 1)]
    others = dict.fromkeys(map(os.path.abspath, sources))
    lines += [f"Depends on: {path}" for path in others if path != os.path.abspath(aux_file)]
    for diagnostic in diagnostics:
        location, message = diagnostic.location or Location(str(aux_file)), diagnostic.message
        if diagnostic.severity == "warning":
            lines += [f"Warning--{message}", *([place(location)] if location.line else [])]
        else:
            lines.append(f"{message}-{place(location)}")
    return _closed(lines, diagnostics)


def terminal_text(aux_file: Path, diagnostics: Sequence[Diagnostic]) -> str:
    """LaTeX Workshop lists only a message with a line, and only an error that ends as BibTeX's in a database do."""
    lines = [BANNER]
    for diagnostic in diagnostics:
        location = diagnostic.location or Location(str(aux_file))
        file = location.file if is_address(location.file) else os.path.abspath(location.file)
        where = place(Location(file, location.line or 1))
        # With its code at the end, no warning can be taken for BibTeX's "... in KEY", and be listed twice.
        message = f"{diagnostic.message} [{diagnostic.code}]"
        if diagnostic.severity == "warning":
            lines += [f"Warning--{message}", where]
        else:
            lines += [f"{message}-{where}", " :", skipping("entry")]
    return _closed(lines, diagnostics)


def _closed(lines: list[str], diagnostics: Sequence[Diagnostic]) -> str:
    errors = sum(diagnostic.severity == "error" for diagnostic in diagnostics)
    return "".join(printable(line) + "\n" for line in (*lines, *tally(errors, len(diagnostics) - errors)))
