"""Database formats, behind one registry. Each reader and writer is imported when it is used."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from importlib import import_module
from typing import TYPE_CHECKING

from ..diagnostics import BibxmlError, Report
from ..files import StrPath, read_bytes
from ..frozen import NamedTuple
from ..source import Source, decode
from . import libraries

if TYPE_CHECKING:
    from ..model.bibliography import Bibliography
    from ..model.entry import Entry
    from .export import Export


class Format(NamedTuple):
    """`reader` and `writer` name modules. A format that `is_exact` gives back every key, type and field."""

    title: str
    suffixes: tuple[str, ...]
    reader: str
    writer: str
    is_exact: bool = False
    keeps_dates: bool = True


# The first suffix is the one that files are given.
FORMATS: Mapping[str, Format] = {
    "bib": Format("BibTeX", (".bib", ".bibtex"), "bib.reader", "bib.writer", is_exact=True),
    "xml": Format("the tree", (".xml",), "tree.reader", "tree.writer", is_exact=True),
    "bibtexml": Format("BibTeXML", (".xml", ".bibtexml"), "bibtexml", "bibtexml", is_exact=True),
    "mods": Format("MODS", (".xml", ".mods"), "mods", "mods", is_exact=True),
    "endnote": Format("EndNote", (".enw",), "tagged.endnote_reader", "tagged.endnote_writer", keeps_dates=False),
    "endnote-xml": Format("EndNote", (".xml",), "endnote_xml", "endnote_xml", keeps_dates=False),
    "ris": Format("RIS", (".ris",), "tagged.ris_reader", "tagged.ris_writer", keeps_dates=False),
    "csl-json": Format("CSL-JSON", (".json",), "csl.reader", "csl.writer"),
}


class Input(NamedTuple):
    """The data of one that `is_library` is its .bib text."""

    name: str
    data: bytes
    is_library: bool = False

    @classmethod
    def from_file(cls, path: StrPath) -> Input:
        if libraries.is_library(path):
            return cls(libraries.shown(path), libraries.read(path), is_library=True)
        return cls(os.fspath(path), read_bytes(path))

    def format(self, encoding: str | None, given: str | None) -> str:
        from .detection import detect

        return "bib" if self.is_library else detect(self.name, self.data, encoding, given and checked(given))

    def source(self, encoding: str | None, report: Report) -> Source:
        if not self.is_library:
            return decode(self.data, self.name, report, encoding)
        source = Source(self.name, self.data.decode())
        source.is_converted = True
        return source


def format_of_suffix(path: StrPath) -> str | None:
    suffix = os.path.splitext(path)[1].lower()
    return next((name for name, format in FORMATS.items() if suffix in format.suffixes), None)


def read(inputs: Iterable[Input], encoding: str | None = None, format: str | None = None) -> Bibliography:
    """Each input is of the format named, or else of the one that its content shows."""
    from .bib import reader

    report = Report()
    typed = [(each, each.format(encoding, format)) for each in inputs]
    sources = {each: each.source(encoding, report) for each, found in typed if found == "bib"}
    if others := [(each, found) for each, found in typed if found != "bib"]:
        sources |= _imported(others, list(sources.values()), encoding, report)
    return reader.read((sources[each] for each, _ in typed), report)


def write(bibliography: Bibliography, format: str, report: Report) -> Iterator[bytes]:
    from .export import Export

    return write_export(Export.of(bibliography), format, report)


def write_export(export: Export, format: str, report: Report) -> Iterator[bytes]:
    """The file in pieces, in UTF-8."""
    if not FORMATS[checked(format)].is_exact:
        from .adapting.languages import in_own_languages

        export = in_own_languages(export, FORMATS[format].title, report).without_xdata()
    if not FORMATS[format].keeps_dates:
        from .partial_dates import report_partial_dates

        report_partial_dates(export, FORMATS[format].title, report)
    module = import_module(f"{__name__}.{FORMATS[format].writer}")
    writer: Callable[[Export, Report], Iterator[bytes]] = module.write
    return writer(export, report)


def write_chosen(bibliography: Bibliography, entries: Sequence[Entry], format: str, report: Report) -> Iterator[bytes]:
    """A .bib file has just what these entries need, even if they are all that there are."""
    from .bib.excerpts import excerpt
    from .export import Export

    if format == "bib":
        return iter([excerpt(bibliography, entries).encode() if entries else b""])
    return write_export(Export(bibliography, entries), format, report)


def checked(format: str) -> str:
    if format not in FORMATS:
        raise BibxmlError(f'"{format}" is no format', code="unknown-format", hint=f"use one of {', '.join(FORMATS)}")
    return format


def _imported(
    inputs: Sequence[tuple[Input, str]], beside: Sequence[Source], encoding: str | None, report: Report
) -> dict[Input, Source]:
    """Other formats become .bib text, whose places are those of their own files."""
    from .bib import reader
    from .importing import Import
    from .keys import give_keys

    imports = {}
    for each, format in inputs:
        imports[each] = Import(each.name, report, keeps_keys=FORMATS[format].is_exact)
        import_module(f"{__name__}.{FORMATS[format].reader}").read(each.data, encoding, imports[each])
    taken = (entry.key for entry in reader.read(beside, Report()))
    give_keys([draft for each in imports.values() for draft in each.drafts], taken, report)
    return {each: imported.as_source() for each, imported in imports.items()}
