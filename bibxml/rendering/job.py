"""A LaTeX job: its .aux, and the files that this names."""

import os
from pathlib import Path

from ..diagnostics import BibxmlError, Location, Report
from ..files import StrPath, identity
from ..formats.libraries import is_address
from ..styles.lookup import DEFAULT_STYLE
from ..tex.auxfile import LocatedName, read_aux
from ..tex.lookup import find_database
from ..tex.origin import Origin


def aux_path(job: StrPath) -> Path:
    """The .aux of a job that is given by its name, its .aux or its .tex."""
    name = os.fspath(job)
    stem, suffix = os.path.splitext(name)
    return Path(name if suffix.lower() == ".aux" else (stem if suffix.lower() == ".tex" else name) + ".aux")


def job_folders(aux_file: Path) -> list[Path]:
    """With an output folder, LaTeX runs where the sources are and leaves the .aux elsewhere."""
    return Origin(aux_file).folders


class Job:
    def __init__(self, aux_file: Path, report: Report, needs_databases: bool = True) -> None:
        self._report = report
        self._here = Location(str(aux_file))
        self.origin = Origin(aux_file)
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

    def style(self) -> LocatedName:
        if self.aux.style is None:
            message = "the document has no \\bibliographystyle, so plain is used"
            self._report.warn(message, self._here, code="no-style", hint="add one")
        return self.aux.style or LocatedName(DEFAULT_STYLE)

    def databases(self) -> list[StrPath]:
        found: dict[object, StrPath] = {}
        for name, location in self.aux.databases:
            path = name if is_address(name) else find_database(name, self.origin.folders)
            if path is None:
                file = name if name.endswith(".bib") else f"{name}.bib"
                message = f"cannot find {file}"
                hint = "put it beside the document or on BIBINPUTS"
                raise BibxmlError(message, location, code="missing-file", hint=hint)
            found.setdefault(identity(path), path)
        return list(found.values())
