"""Compiled styles on disk. A cache that is stale, corrupt or unwritable costs time and changes nothing else."""

from __future__ import annotations

import marshal
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from types import CodeType
from typing import Any
from zlib import crc32

from .. import __version__
from ..diagnostics import BibxmlError, Location
from ..files import read_bytes, write_bytes
from ..frozen import NamedTuple
from .lookup import find_import

# The importing file, the name that it gave, the file that was found and its content.
Import = tuple[str, str, str, bytes]
Place = tuple[str, int, int]

_ENGINE = ("tex", "languages", "model", "nbst", "bst", "styles", "dropin")
_CHECKSUM_SIZE = 4
_MOST_FILES = 500


class Compiled(NamedTuple):
    """`places` has the place in the style of each line of the code; `files` runs from the lowest precedence up.

    `found` is plain data: what compiling found wrong, and for bibxml-bibtex the outline of its .bst.
    """

    code: CodeType
    places: list[Place]
    files: list[str]
    imports: list[Import]
    found: tuple[Any, ...]


class Slot:
    """Where the compiled form of one style, with this content, is kept.

    The file begins with all that it was made from, so two styles that chance on one name cannot be confused.
    """

    def __init__(self, path: Path, data: bytes, purpose: str = "") -> None:
        identity = (__version__, sys.version, _engine_stamp(), str(path), os.path.abspath(path), purpose, len(data))
        self._head = ascii(identity).encode() + data
        self._file = _folder() / f"{_checksum(self._head).hex()}.style"

    def load(self) -> Compiled | None:
        with suppress(BibxmlError):
            stored = read_bytes(self._file) if os.path.isfile(self._file) else b""
            content, checksum = stored[len(self._head) : -_CHECKSUM_SIZE], stored[-_CHECKSUM_SIZE:]
            if stored.startswith(self._head) and content and _checksum(content) == checksum:
                compiled = Compiled(*marshal.loads(content))
                if all(map(_is_unchanged, compiled.imports)):
                    return compiled
        return None

    def store(self, compiled: Compiled) -> None:
        content = marshal.dumps(tuple(compiled))
        with suppress(OSError, BibxmlError):
            self._file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            write_bytes(self._file, [self._head, content, _checksum(content)])
            # Every edit of a style leaves a file behind.
            stored = [file for file in self._file.parent.iterdir() if file.suffix == self._file.suffix]
            if len(stored) > _MOST_FILES:
                for old in sorted(stored, key=os.path.getmtime)[: _MOST_FILES // 2]:
                    old.unlink()


def place_of(location: Location | None) -> Place | None:
    return None if location is None else (location.file, location.line, location.column)


def _checksum(data: bytes) -> bytes:
    return crc32(data).to_bytes(_CHECKSUM_SIZE)


def _is_unchanged(record: Import) -> bool:
    importer, name, found, content = record
    return str(find_import(name, Path(importer))) == found and read_bytes(found) == content


def _folder() -> Path:
    if chosen := os.environ.get("BIBXML_CACHE_DIR"):
        return Path(chosen)
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache")
    return Path(base, "bibxml")


def _engine_stamp() -> list[tuple[int, int]]:
    """An install from git changes the compiler without changing the version."""
    package = os.path.dirname(os.path.dirname(__file__))
    statuses = (status for folder in _ENGINE for status in _statuses_of_sources(os.path.join(package, folder)))
    return sorted((status.st_size, status.st_mtime_ns) for status in statuses)


def _statuses_of_sources(folder: str) -> Iterator[os.stat_result]:
    with os.scandir(folder) as files:
        for file in files:
            if file.name.endswith(".py"):
                yield file.stat()
            elif file.is_dir() and file.name != "__pycache__":
                yield from _statuses_of_sources(file.path)
