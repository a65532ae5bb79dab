"""Rendering for the Python API: from the names of a style, a job and a language to the text and its diagnostics."""

from collections.abc import Iterable
from pathlib import Path

from .. import formats
from ..diagnostics import BibxmlError, Diagnostic, Report
from ..files import StrPath
from ..languages.catalogue import Catalogue
from ..languages.policy import Policy, decide
from ..model.bibliography import Bibliography
from ..model.citing import EVERYTHING
from ..styles.lookup import find_style
from ..styles.style import Style
from ..tex.auxfile import Aux, LocatedName, split_keys
from . import run
from .backends import FORMATS, GROUPINGS
from .job import Job, aux_path, job_folders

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
    keys = [EVERYTHING] if cite is None else split_keys(cite) if isinstance(cite, str) else cite
    report = Report()
    loaded = Style.load(find_style(style, [Path()]), report)
    policy = _policy(lang, by_reference, [Path()], None, report)
    return run.render(bibliography, list(map(LocatedName, keys)), loaded, policy, settings, report), tuple(report)


def render_job(
    job: StrPath, style: str | None, encoding: str | None, settings: run.Settings, lang: str | None, by_reference: bool
) -> Result:
    _check_choice("format", settings.format, FORMATS)
    report = Report()
    opened = Job(aux_path(job), report)
    loaded = Style.load(opened.style(style), report)
    bibliography = formats.read(map(formats.Input.from_file, opened.databases()), encoding)
    policy = _policy(lang, by_reference, job_folders(aux_path(job)), opened.aux, report)
    return run.render(bibliography, opened.citations(), loaded, policy, settings, report), tuple(report)


def _policy(lang: str | None, by_reference: bool, folders: list[Path], job: Aux | None, report: Report) -> Policy:
    return decide(Catalogue(report, folders), None if lang is None else LocatedName(lang), by_reference, job, report)


def _check_choice(name: str, value: str, choices: Iterable[str]) -> None:
    if value not in choices:
        raise BibxmlError(f'{name} cannot be "{value}"; use one of {", ".join(choices)}')
