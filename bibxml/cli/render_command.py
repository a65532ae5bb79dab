"""What bibxml render does once its command line is understood. It needs no click."""

import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from .. import formats
from ..diagnostics import BibxmlError, Location, Report
from ..formats.libraries import is_address
from ..frozen import Frozen
from ..languages.policy import UnknownLanguage
from ..rendering import run
from ..rendering.backends import LAID_OUT, Layout
from ..rendering.job import aux_path
from ..rendering.job_log import log_text, terminal_text
from ..rendering.task import Choices, Task
from ..saving import write_bytes
from ..tex.auxfile import LocatedName, split_keys
from . import console
from .console import STANDARD_STREAM
from .delivery import deliver
from .project import settings_sought

if TYPE_CHECKING:
    from .settings import Settings


class Request(Frozen):
    """What only the command line can say. It names either a job's `aux_file` or `databases`."""

    aux_file: Path | None
    databases: Sequence[str] = ()
    format: str = "bbl"
    output: str | None = None
    cite: Sequence[str] = ()
    where: str | None = None
    fragment: bool = False
    bibtex_messages: bool = False


class Options(Frozen):
    """The options that bibxml.toml may give too."""

    style: str | None = None
    lang: str | None = None
    by_reference: bool = False
    min_crossrefs: int = 2
    group_by: str | None = None
    title: str | None = None
    encoding: str | None = None
    strict: bool = False


class RenderCommand:
    """One run of the command: it renders the list, delivers it, and writes a job's log."""

    def __init__(self, request: Request, folders: list[Path]) -> None:
        self._request = request
        self._folders = folders
        self._report = Report()
        self._task = Task(folders, self._report)
        self._options = Options()
        self._places: Mapping[str, Location] = {}

    def carry_out(self, read_settings: Callable[[Report], Settings] | None = None) -> int:
        """Gives the exit status. An unknown language on the command line is a wrong call, and is raised."""
        request, task = self._request, self._task
        job = request.aux_file if request.output is None and request.format == "bbl" else None
        try:
            if read_settings:
                self._configure(read_settings(self._report))
            data = self._render().encode(errors="replace")
            self._report.refuse_warnings(self._options.strict)
            destination = str(job.with_suffix(".bbl")) if job else request.output or STANDARD_STREAM
            inputs = filter(None, (*task.databases, task.style_file, request.aux_file))
            # An empty list replaces no file, but for a job's .bbl, which must match its databases.
            deliver(data, destination, inputs, task.lacks_entries and not job)
        except BibxmlError as error:
            if isinstance(error, UnknownLanguage) and "lang" not in self._places:
                raise
            self._report.add(error.diagnostic)
        if job and os.path.isfile(job):
            self._write_log(job)
        if job and request.bibtex_messages:
            self._print_as_bibtex(job)
        else:
            console.print_diagnostics(self._report)
        return console.exit_status(self._report)

    def _configure(self, settings: Settings) -> None:
        self._task.add_folders(settings.folders)
        self._options, self._places = Options(**settings.values), settings.places

    def _render(self) -> str:
        request, options = self._request, self._options
        layout = Layout(options.title, options.group_by, request.fragment) if request.format in LAID_OUT else Layout()
        citations = [LocatedName(key) for keys in request.cite for key in split_keys(keys)]
        style, lang = self._located("style", options.style), self._located("lang", options.lang)
        choices = Choices(style, lang, options.by_reference, citations or None)
        with console.progress("Rendering entry") as progress:
            settings = run.Settings(
                request.format, layout, options.min_crossrefs, progress=progress, where=request.where
            )
            if request.aux_file:
                return self._task.render_job(request.aux_file, options.encoding, choices, settings)
            return self._render_files(choices, settings)

    def _render_files(self, choices: Choices, settings: run.Settings) -> str:
        from .inputs import paths_of, read_inputs

        inputs = read_inputs(self._request.databases)
        self._task.databases = paths = paths_of(inputs)
        self._task.add_folders([path.parent for path in paths])
        return self._task.render(lambda: formats.read(inputs, self._options.encoding), choices, settings)

    def _located(self, option: str, value: str | None) -> LocatedName | None:
        """An option's value, with its place in bibxml.toml if it comes from there."""
        return None if value is None else LocatedName(value, self._places.get(option))

    def _write_log(self, aux_file: Path) -> None:
        sources = [*self._task.sources(), *settings_sought(self._folders)]
        text = log_text(aux_file, self._task.style_file, self._task.databases, sources, list(self._report))
        try:
            write_bytes(aux_file.with_suffix(".blg"), text.encode())
        except BibxmlError as error:
            self._report.add(error.diagnostic)

    def _print_as_bibtex(self, aux_file: Path) -> None:
        try:
            console.print_output(terminal_text(aux_file, list(self._report)).encode())
        except console.OutputFailure, BrokenPipeError:
            console.print_diagnostics(self._report)


def job_named(name: str) -> Path | None:
    """The .aux of the job that an argument names, unless it names a database."""
    if name == STANDARD_STREAM or name.lower().endswith(".bib") or is_address(name):
        return None
    if name.lower().endswith((".aux", ".tex")) or os.path.isfile(aux_path(name)):
        return aux_path(name)
    is_database = (os.path.exists(name) and not os.path.isdir(name)) or os.path.isfile(f"{name}.bib")
    return None if is_database and not os.path.isfile(f"{name}.tex") else aux_path(name)
