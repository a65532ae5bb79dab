"""Compiled styles in the cache, each valid while it, its imports and the engine stay the same."""

import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from types import CodeType
from typing import Any

from ..cache import Slot
from ..diagnostics import BibxmlError, Location
from ..files import read_bytes
from ..frozen import NamedTuple
from .lookup import find_import

# The importing file, the name that it gave, the file that was found and its content.
Import = tuple[str, str, str, bytes]
# Is told of the importing file, the name that it gave and the file that was found, if any.
OnImport = Callable[[Path, str, Path | None], object]
Place = tuple[str, int, int]

_ENGINE = ("tex", "languages", "model", "nbst", "bst", "styles", "dropin")


class Compiled(NamedTuple):
    """`places` has the place in the style of each line of the code; `files` runs from the lowest precedence up.

    `found` is plain data: what compiling found wrong, and for bibxml-bibtex the outline of its .bst.
    `data_model` says which entries inherit by the data model, if the style declares that.
    """

    code: CodeType
    places: list[Place]
    files: list[str]
    imports: list[Import]
    found: tuple[Any, ...]
    data_model: str = ""


class StyleSlot:
    """Where the compiled form of one style, with this content, is kept."""

    def __init__(self, path: Path, data: bytes, purpose: str = "") -> None:
        self._slot = Slot("style", data, _engine_stamp(), str(path), os.path.abspath(path), purpose)

    def load(self) -> Compiled | None:
        stored = self._slot.load()
        with suppress(BibxmlError):
            if stored and all(map(_is_unchanged, (compiled := Compiled(*stored)).imports)):
                return compiled
        return None

    def store(self, compiled: Compiled) -> None:
        self._slot.store(tuple(compiled))


def place_of(location: Location) -> Place:
    return location.file, location.line, location.column


def _is_unchanged(record: Import) -> bool:
    importer, name, found, content = record
    return str(find_import(name, Path(importer))) == found and read_bytes(found) == content


def _engine_stamp() -> list[tuple[int, int]]:
    """The sizes and times of our sources, since an install from git changes the compiler but not the version."""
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
