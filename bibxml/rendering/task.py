"""The steps from the names that a user gives to a finished list. The command line and the Python API share them."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from .. import formats
from ..diagnostics import Report
from ..files import StrPath
from ..frozen import Frozen
from ..languages.catalogue import USER_FOLDER, Catalogue, user_files
from ..languages.policy import decide
from ..model.bibliography import Bibliography
from ..model.citing import EVERYTHING
from ..styles.lookup import DEFAULT_STYLE, find_style, is_shipped, places_for
from ..styles.style import Style
from ..tex.auxfile import LocatedName
from ..tex.job_language import language_of
from . import run
from .job import Job


class Choices(Frozen):
    """What the user has asked for. Where one is None, a job's document decides, or else the default holds."""

    style: LocatedName | None = None
    lang: LocatedName | None = None
    by_reference: bool = False
    citations: Sequence[LocatedName] | None = None


class Task:
    """The rendering of one list. It notes each file as it finds it, so that a log can name them even after an error.

    `folders` are where styles and language files are looked for.
    """

    def __init__(self, folders: Sequence[Path], report: Report) -> None:
        self.folders = list(folders)
        self.style_file: Path | None = None
        self.databases: Sequence[StrPath] = []
        self.lacks_entries = False
        self._sources: list[Path] = []
        self._report = report

    def add_folders(self, folders: Sequence[Path]) -> None:
        self.folders = list(dict.fromkeys((*self.folders, *folders)))

    def sources(self) -> list[StrPath]:
        """The files and folders that the list has depended on, and those that would count if they were made."""
        language_files = user_files(self.folders)
        language_folders = [
            *(folder / USER_FOLDER for folder in self.folders),
            *(file.parent for file in language_files),
        ]
        return [*filter(os.path.isfile, self.databases), *self._sources, *language_folders, *language_files]

    def render_job(self, aux_file: Path, encoding: str | None, choices: Choices, settings: run.Settings) -> str:
        job = Job(aux_file, self._report)
        self.databases = job.databases()
        inputs = map(formats.Input.from_file, self.databases)
        return self.render(lambda: formats.read(inputs, encoding), choices, settings, job)

    def render(
        self, read: Callable[[], Bibliography], choices: Choices, settings: run.Settings, job: Job | None = None
    ) -> str:
        """The databases are `read` last, since that may take long, and a wrong style or language should fail early."""
        report = self._report
        self.style_file = self._find_style(choices.style, job)
        style = Style.load(self.style_file, report, self._note_import)
        language = language_of(job.origin) if job else None
        self._sources += language.sources if language else ()
        policy = decide(Catalogue(report, self.folders), choices.lang, choices.by_reference, language, report)
        bibliography = read()
        self.lacks_entries = not len(bibliography)
        citations = choices.citations
        if citations is None:
            citations = job.citations() if job else [LocatedName(EVERYTHING)]
        return run.render(bibliography, citations, style, policy, settings, report)

    def _find_style(self, chosen: LocatedName | None, job: Job | None) -> Path:
        name, location = chosen or (job.style() if job else LocatedName(DEFAULT_STYLE))
        self._sources += places_for(name, self.folders)
        self._sources.append(found := find_style(name, self.folders, location))
        return found

    def _note_import(self, importer: Path, name: str, found: Path | None) -> None:
        if not is_shipped(importer):
            self._sources += filter(None, (*places_for(name, [importer.parent]), found))
