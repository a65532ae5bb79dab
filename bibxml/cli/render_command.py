"""What bibxml render does once its command line is understood. It needs no click."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from .. import formats
from ..diagnostics import BibxmlError, Location, Report
from ..files import StrPath
from ..formats.libraries import is_address
from ..frozen import Frozen
from ..languages.catalogue import Catalogue
from ..languages.policy import Policy, UnknownLanguage, decide
from ..model.citing import EVERYTHING
from ..rendering import run
from ..rendering.backends import EXPORTS, Layout
from ..rendering.job import Job, aux_path, log_text
from ..saving import write_bytes
from ..styles.lookup import find_style
from ..styles.style import Style
from ..tex.auxfile import Aux, LocatedName, split_keys
from . import console
from .console import STANDARD_STREAM
from .delivery import deliver

if TYPE_CHECKING:
    from ..model.bibliography import Bibliography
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


class Options(Frozen):
    """Those that bibxml.toml may give too."""

    style: str | None = None
    lang: str | None = None
    by_reference: bool = False
    min_crossrefs: int = 2
    group_by: str | None = None
    title: str | None = None
    encoding: str | None = None
    strict: bool = False


class RenderCommand:
    """One run, which remembers the files that it has used for the sake of its log."""

    def __init__(self, request: Request, folders: list[Path]) -> None:
        self._request = request
        self._report = Report()
        self._style_file: Path | None = None
        self._databases: Sequence[StrPath] = []
        self._citations = [LocatedName(key) for keys in request.cite for key in split_keys(keys)]
        self._options = Options()
        self._lacks_entries = False
        self._folders = folders
        self._places: Mapping[str, Location] = {}

    def carry_out(self, read_settings: Callable[[Report], Settings] | None = None) -> int:
        """Gives the exit status. An unknown language on the command line is a wrong call, and is raised."""
        request = self._request
        job = request.aux_file if request.output is None and request.format == "bbl" else None
        try:
            if read_settings:
                self._configure(read_settings(self._report))
            data = self._render().encode(errors="replace")
            self._report.refuse_warnings(self._options.strict)
            destination = str(job.with_suffix(".bbl")) if job else request.output or STANDARD_STREAM
            inputs = filter(None, (*self._databases, self._style_file, request.aux_file))
            deliver(data, destination, inputs, self._lacks_entries and not job)  # a job's .bbl follows its databases
        except BibxmlError as error:
            if isinstance(error, UnknownLanguage) and "lang" not in self._places:
                raise
            self._report.add(error.diagnostic)
        if job and os.path.isfile(job):
            self._write_log(job)
        console.print_diagnostics(self._report)
        return console.exit_status(self._report)

    def _configure(self, settings: Settings) -> None:
        self._folders = list(dict.fromkeys((*self._folders, *settings.folders)))
        self._options, self._places = Options(**settings.values), settings.places

    def _render(self) -> str:
        request, options = self._request, self._options
        has_layout = request.format not in ("bbl", *EXPORTS)
        layout = Layout(options.title, options.group_by, request.fragment) if has_layout else Layout()
        with console.progress("Rendering entry") as progress:
            settings = run.Settings(
                request.format, layout, options.min_crossrefs, progress=progress, where=request.where
            )
            if request.aux_file:
                return self._render_job(request.aux_file, settings)
            return self._render_files(request.databases, settings)

    def _render_job(self, aux_file: Path, settings: run.Settings) -> str:
        job = Job(aux_file, self._report)
        self._databases = job.databases()
        style = self._style(self._chosen_style() or job.style(None))
        policy = self._policy(job.aux)
        bibliography = self._read(map(formats.Input.from_file, self._databases))
        return run.render(bibliography, self._citations or job.citations(), style, policy, settings, self._report)

    def _render_files(self, names: Sequence[str], settings: run.Settings) -> str:
        from .inputs import paths_of, read_inputs

        inputs = read_inputs(names)
        self._databases = paths = paths_of(inputs)
        self._folders = list(dict.fromkeys((*self._folders, *(path.parent for path in paths))))
        style = self._style(self._chosen_style() or find_style("plain", self._folders))
        policy = self._policy(None)
        bibliography = self._read(inputs)
        return run.render(
            bibliography, self._citations or [LocatedName(EVERYTHING)], style, policy, settings, self._report
        )

    def _read(self, inputs: Iterable[formats.Input]) -> Bibliography:
        bibliography = formats.read(inputs, self._options.encoding)
        self._lacks_entries = not len(bibliography)
        return bibliography

    def _write_log(self, aux_file: Path) -> None:
        text = log_text(aux_file, self._style_file, self._databases, list(self._report))
        try:
            write_bytes(aux_file.with_suffix(".blg"), text.encode())
        except BibxmlError as error:
            self._report.add(error.diagnostic)

    def _chosen_style(self) -> Path | None:
        name = self._options.style
        return None if name is None else find_style(name, self._folders, self._places.get("style"))

    def _style(self, path: Path) -> Style:
        self._style_file = path
        return Style.load(path, self._report)

    def _policy(self, job: Aux | None) -> Policy:
        lang = self._options.lang
        chosen = None if lang is None else LocatedName(lang, self._places.get("lang"))
        return decide(Catalogue(self._report, self._folders), chosen, self._options.by_reference, job, self._report)


def job_named(name: str) -> Path | None:
    """The .aux of the job that an argument names, unless it names a database."""
    if name == STANDARD_STREAM or name.lower().endswith(".bib") or is_address(name):
        return None
    if name.lower().endswith((".aux", ".tex")) or os.path.isfile(aux_path(name)):
        return aux_path(name)
    is_database = (os.path.exists(name) and not os.path.isdir(name)) or os.path.isfile(f"{name}.bib")
    return None if is_database and not os.path.isfile(f"{name}.tex") else aux_path(name)
