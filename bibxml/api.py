"""The functions of the public API, which docs/python.md describes. Each imports only what it needs."""

import os
from collections.abc import Callable, Iterable, Mapping
from typing import Literal

from . import formats
from .diagnostics import BibxmlError, Diagnostic, Location, Report
from .files import StrPath
from .frozen import Frozen
from .model.bibliography import Bibliography
from .saving import write_bytes
from .tex.auxfile import LocatedName, split_keys

Format = Literal["bbl", "html", "text", "markdown", "endnote", "endnote-xml"]
DatabaseFormat = Literal["bib", "xml", "bibtexml", "mods", "endnote", "endnote-xml", "ris", "csl-json"]
Functions = Mapping[str, Callable[..., object]]


class Rendering(Frozen):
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
    cite: Iterable[str] | None = None,
    lang: str | None = None,
    dialect: Literal["bibtex", "biblatex"] | None = None,
    ascii: bool = False,
) -> tuple[Diagnostic, ...]:
    """Write a database, by default in the format of the file's suffix. Gives the warnings of writing."""
    from .formats.bib.writer import in_own_encoding
    from .formats.conversion import Conversion

    name = format or formats.format_of_suffix(path)
    if name is None:
        message = "the suffix tells no format"
        hint = f"give one of {', '.join(formats.FORMATS)}"
        raise BibxmlError(message, Location(os.fspath(path)), code="unknown-format", hint=hint)
    keys = split_keys(cite) if isinstance(cite, str) else cite
    citations = None if keys is None else tuple(map(LocatedName, keys))
    report, conversion = Report(), Conversion(name, where, lang, dialect, ascii, citations)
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
    from .rendering import calls
    from .rendering.backends import Layout
    from .rendering.run import Settings

    settings = Settings(format, Layout(title, group_by, fragment), min_crossrefs, functions)
    return Rendering(*calls.render(bibliography, os.fspath(style), cite, settings, lang, by_reference))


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
    from .rendering import calls
    from .rendering.run import Settings

    settings = Settings(format, min_crossrefs=min_crossrefs, functions=functions)
    chosen = None if style is None else os.fspath(style)
    return Rendering(*calls.render_job(job, chosen, encoding, settings, lang, by_reference))
