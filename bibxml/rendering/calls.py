"""Rendering for the Python API and the served pages: it checks a call's arguments, and gathers the diagnostics."""

from collections.abc import Iterable
from pathlib import Path

from ..diagnostics import BibxmlError, Diagnostic, Report
from ..files import StrPath
from ..model.bibliography import Bibliography
from ..tex.auxfile import LocatedName, split_keys
from . import run
from .backends import FORMATS, GROUPINGS
from .job import aux_path, job_folders
from .task import Choices, Task

Result = tuple[str, tuple[Diagnostic, ...]]


def render(
    bibliography: Bibliography,
    style: str,
    cite: Iterable[str] | None,
    settings: run.Settings,
    lang: str | None,
    by_reference: bool,
) -> Result:
    _check_choice("format", settings.format, FORMATS)
    _check_choice("group_by", settings.layout.group_by or GROUPINGS[0], GROUPINGS)
    keys = split_keys(cite) if isinstance(cite, str) else cite
    choices = Choices(_named(style), _named(lang), by_reference, None if keys is None else list(map(LocatedName, keys)))
    report = Report()
    return Task([Path()], report).render(lambda: bibliography, choices, settings), tuple(report)


def render_job(
    job: StrPath, style: str | None, encoding: str | None, settings: run.Settings, lang: str | None, by_reference: bool
) -> Result:
    _check_choice("format", settings.format, FORMATS)
    aux_file, report = aux_path(job), Report()
    choices = Choices(_named(style), _named(lang), by_reference)
    return Task(job_folders(aux_file), report).render_job(aux_file, encoding, choices, settings), tuple(report)


def _named(name: str | None) -> LocatedName | None:
    return None if name is None else LocatedName(name)


def _check_choice(name: str, value: str, choices: Iterable[str]) -> None:
    if value not in choices:
        raise BibxmlError(f'{name} cannot be "{value}"', code="bad-argument", hint=f"use one of {', '.join(choices)}")
