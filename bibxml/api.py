"""The functions of the public API, which docs/python.md describes."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from . import formats
from .diagnostics import BibxmlError, Diagnostic, Location, Report
from .files import StrPath, write_bytes
from .formats.bib.writer import in_own_encoding
from .formats.conversion import Conversion
from .languages.catalogue import Catalogue
from .languages.policy import Policy, decide
from .model.bibliography import Bibliography
from .rendering import run
from .rendering.backends import FORMATS, GROUPINGS, Layout
from .rendering.job import Job, aux_path, job_folders
from .rendering.selection import EVERYTHING
from .styles.lookup import find_style
from .styles.style import Style
from .tex.auxfile import Aux, Mention, split_keys

Format = Literal["bbl", "html", "text", "markdown", "endnote", "endnote-xml"]
DatabaseFormat = Literal["bib", "xml", "bibtexml", "mods", "endnote", "endnote-xml", "ris", "csl-json"]
Functions = Mapping[str, Callable[..., object]]


@dataclass(frozen=True, slots=True)
class Rendering:
    """A finished list, and what was found wrong on the way."""

    text: str
    diagnostics: tuple[Diagnostic, ...]

    def write(self, path: StrPath) -> None:
        """Replace a file by the text, in UTF-8 and in one step."""
        write_bytes(path, self.text.encode())


def read(
    path: StrPath, *more_paths: StrPath, encoding: str | None = None, format: DatabaseFormat | None = None
) -> Bibliography:
    """Read one database or several into one bibliography. Its `diagnostics` tell of broken entries."""
    return formats.read(map(formats.Input.from_file, (path, *more_paths)), encoding, format)


def parse(content: str | bytes, *, name: str = "<string>", format: DatabaseFormat | None = None) -> Bibliography:
    """Read a database from memory. `name` is what diagnostics call it."""
    if isinstance(content, bytes):
        return formats.read([formats.Input(name, content)], format=format)
    return formats.read([formats.Input(name, content.encode(errors="replace"))], "utf-8", format)


def write(
    bibliography: Bibliography,
    path: StrPath,
    *,
    format: DatabaseFormat | None = None,
    where: str | None = None,
    lang: str | None = None,
    dialect: Literal["bibtex", "biblatex"] | None = None,
    ascii: bool = False,
) -> tuple[Diagnostic, ...]:
    """Write a database, by default in the format of the file's suffix. Gives the warnings of writing."""
    name = format or formats.format_of_suffix(path)
    if name is None:
        message = f"the suffix tells no format; give one of {', '.join(formats.FORMATS)}"
        raise BibxmlError(message, Location(os.fspath(path)))
    report, conversion = Report(), Conversion(name, where, lang, dialect, ascii)
    is_copy = conversion == Conversion("bib")
    write_bytes(path, in_own_encoding(bibliography) if is_copy else conversion.run(bibliography, report))
    return tuple(report)


def render(
    bibliography: Bibliography,
    style: StrPath = "plain",
    *,
    format: Format = "text",
    cite: Iterable[str] | None = None,
    lang: str | None = None,
    by_reference: bool = False,
    min_crossrefs: int = 2,
    title: str | None = None,
    group_by: Literal["year", "type"] | None = None,
    fragment: bool = False,
    functions: Functions | None = None,
) -> Rendering:
    """Render the entries that `cite` names, or else all, in a style given by name or path."""
    if not isinstance(bibliography, Bibliography):
        raise TypeError("render() takes a Bibliography; get one from read() or parse()")
    _check_choice("format", format, FORMATS)
    _check_choice("group_by", group_by or GROUPINGS[0], GROUPINGS)
    keys = [EVERYTHING] if cite is None else split_keys(cite) if isinstance(cite, str) else cite
    report = Report()
    loaded = Style.load(find_style(os.fspath(style), [Path()]), report)
    settings = run.Settings(format, Layout(title, group_by, fragment), min_crossrefs, functions or {})
    policy = _policy(lang, by_reference, [Path()], None, report)
    text = run.render(bibliography, list(map(Mention, keys)), loaded, policy, settings, report)
    return Rendering(text, tuple(report))


def render_job(
    job: StrPath,
    style: StrPath | None = None,
    *,
    format: Format = "bbl",
    lang: str | None = None,
    by_reference: bool = False,
    min_crossrefs: int = 2,
    encoding: str | None = None,
    functions: Functions | None = None,
) -> Rendering:
    """Render what a LaTeX job cites, from the databases and in the style that its .aux names. Writes no file."""
    _check_choice("format", format, FORMATS)
    report = Report()
    opened = Job(aux_path(job), report)
    loaded = Style.load(opened.style(None if style is None else os.fspath(style)), report)
    settings = run.Settings(format, min_crossrefs=min_crossrefs, functions=functions or {})
    bibliography = read(*opened.databases(), encoding=encoding)
    policy = _policy(lang, by_reference, job_folders(aux_path(job)), opened.aux, report)
    return Rendering(run.render(bibliography, opened.citations(), loaded, policy, settings, report), tuple(report))


def _policy(lang: str | None, by_reference: bool, folders: list[Path], job: Aux | None, report: Report) -> Policy:
    return decide(Catalogue(report, folders), None if lang is None else Mention(lang), by_reference, job, report)


def _check_choice(name: str, value: str, choices: Iterable[str]) -> None:
    if value not in choices:
        raise BibxmlError(f'{name} cannot be "{value}"; use one of {", ".join(choices)}')
