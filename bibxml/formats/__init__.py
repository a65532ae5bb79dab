"""Database formats, behind one registry."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ..diagnostics import BibxmlError, Location, Report
from ..files import StrPath, read_bytes
from ..model.bibliography import Bibliography
from ..source import decode
from .bib import reader


class Input(NamedTuple):
    name: str
    data: bytes

    @classmethod
    def from_file(cls, path: StrPath) -> Input:
        return cls(os.fspath(path), read_bytes(path))


def read(inputs: Iterable[Input], encoding: str | None = None) -> Bibliography:
    report = Report()
    return reader.read((decode(data, name, report, encoding) for name, data in inputs), report)


def writer_for(path: StrPath, name: str | None) -> Callable[[Bibliography, Report], bytes]:
    """The writer of the format with this name, or else of the one that the file's suffix stands for."""
    name = name or os.path.splitext(path)[1].lower().removeprefix(".")
    if name not in _WRITERS:
        raise BibxmlError(
            f'"{name}" is no format to write; use one of {", ".join(_WRITERS)}', Location(os.fspath(path))
        )
    return _WRITERS[name]


# Each writer is imported when it is used.


def _write_bib(bibliography: Bibliography, report: Report) -> bytes:
    from .bib import writer

    return writer.write(bibliography)


def _write_tree(bibliography: Bibliography, report: Report) -> bytes:
    from . import tree_xml

    return tree_xml.write(bibliography, report)


_WRITERS = {"bib": _write_bib, "xml": _write_tree}
