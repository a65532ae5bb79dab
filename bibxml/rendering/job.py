"""A LaTeX job: its .aux, the files that this names, and its log."""

import os
from collections.abc import Sequence
from pathlib import Path

from .. import __version__
from ..diagnostics import BibxmlError, Diagnostic, Location, Report, printable
from ..files import StrPath, identity
from ..formats.libraries import is_address, shown
from ..styles.lookup import DEFAULT_STYLE, find_style
from ..tex.auxfile import LocatedName, read_aux
from ..tex.blg import place, tally
from ..tex.lookup import find_database


def aux_path(job: StrPath) -> Path:
    """The .aux of a job that is given by its name, its .aux or its .tex."""
    name = os.fspath(job)
    stem, suffix = os.path.splitext(name)
    return Path(name if suffix.lower() == ".aux" else (stem if suffix.lower() == ".tex" else name) + ".aux")


def job_folders(aux_file: Path) -> list[Path]:
    """With an output folder, LaTeX runs where the sources are and leaves the .aux elsewhere."""
    return list(dict.fromkeys((aux_file.parent, Path())))


class Job:
    def __init__(self, aux_file: Path, report: Report, needs_databases: bool = True) -> None:
        self._report = report
        self._here = Location(str(aux_file))
        self._folders = job_folders(aux_file)
        if not os.path.exists(aux_file):
            message = "there is no such file"
            hint = "run LaTeX on the document first, or name a .bib file"
            raise BibxmlError(message, self._here, code="missing-file", hint=hint)
        self.aux = aux = read_aux(aux_file, report)
        if needs_databases and not aux.databases:
            cure = r"add \bibliography{...} to the document and run LaTeX again"
            if aux.uses_biblatex:
                cure = r"the document uses biblatex, which needs biber; to use bibxml, replace it by \bibliography{...}"
                cure += ", or for convert name the .bib file too"
            raise BibxmlError("no database is named", self._here, code="no-database", hint=cure)

    def citations(self) -> list[LocatedName]:
        if not self.aux.citations:
            message = "the document cites nothing"
            hint = "use \\cite, or \\nocite{*} to list every entry"
            self._report.warn(message, self._here, code="no-citations", hint=hint)
        return self.aux.citations

    def style(self) -> Path:
        if self.aux.style is None:
            message = "the document has no \\bibliographystyle, so plain is used"
            self._report.warn(message, self._here, code="no-style", hint="add one")
        name, location = self.aux.style or LocatedName(DEFAULT_STYLE)
        return find_style(name, self._folders, location)

    def databases(self) -> list[StrPath]:
        found: dict[object, StrPath] = {}
        for name, location in self.aux.databases:
            path = name if is_address(name) else find_database(name, self._folders)
            if path is None:
                file = name if name.endswith(".bib") else f"{name}.bib"
                message = f"cannot find {file}"
                hint = "put it beside the document or on BIBINPUTS"
                raise BibxmlError(message, location, code="missing-file", hint=hint)
            found.setdefault(identity(path), path)
        return list(found.values())


def log_text(aux_file: Path, style: Path | None, databases: Sequence[StrPath], diagnostics: list[Diagnostic]) -> str:
    """A .blg in BibTeX's line formats, which latexmk and editors know how to read."""
    lines = [f"This is bibxml {__version__}", f"The top-level auxiliary file: {aux_file}"]
    lines += [f"The style file: {style}"] if style else []
    lines += [f"Database file #{number}: {shown(path)}" for number, path in enumerate(databases, 1)]
    for diagnostic in diagnostics:
        location, message = diagnostic.location or Location(str(aux_file)), diagnostic.message
        if diagnostic.severity == "warning":
            lines += [f"Warning--{message}", *([place(location)] if location.line else [])]
        else:
            lines.append(f"{message}-{place(location)}")
    errors = sum(diagnostic.severity == "error" for diagnostic in diagnostics)
    lines += tally(errors, len(diagnostics) - errors)
    return "".join(printable(line) + "\n" for line in lines)
