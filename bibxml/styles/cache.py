"""Compiled styles on disk. A cache that is stale, corrupt or unwritable costs time and changes nothing else."""

from __future__ import annotations

import hashlib
import marshal
import os
import sys
from contextlib import suppress
from pathlib import Path
from types import CodeType
from typing import Any, NamedTuple

from .. import __version__
from ..diagnostics import BibxmlError
from ..files import read_bytes, write_bytes
from .lookup import find_import

# The importing file, the name that it gave, the file that was found and the digest of its content.
Import = tuple[str, str, str, bytes]
Place = tuple[str, int, int]

_DIGEST_SIZE = 32
_MOST_FILES = 500


class Compiled(NamedTuple):
    """`places` has the place in the style of each line of the code; `files` runs from the lowest precedence up.

    `outline` is plain data that bibxml-bibtex keeps with a .bst.
    """

    code: CodeType
    places: list[Place]
    files: list[str]
    imports: list[Import]
    outline: tuple[Any, ...]


def digest(data: bytes) -> bytes:
    return hashlib.blake2b(data, digest_size=_DIGEST_SIZE).digest()


class Slot:
    """Where the compiled form of one style, with this content, is kept."""

    def __init__(self, path: Path, data: bytes, purpose: str = "") -> None:
        identity = repr((__version__, sys.version, _engine_stamp(), str(path), os.path.abspath(path), purpose))
        self._file = _folder() / f"{digest(identity.encode() + data).hex()}.style"

    def load(self) -> Compiled | None:
        with suppress(BibxmlError):
            stored = read_bytes(self._file)
            if digest(stored[_DIGEST_SIZE:]) == stored[:_DIGEST_SIZE]:
                compiled = Compiled(*marshal.loads(stored[_DIGEST_SIZE:]))
                if all(map(_is_unchanged, compiled.imports)):
                    return compiled
        return None

    def store(self, compiled: Compiled) -> None:
        content = marshal.dumps(tuple(compiled))
        with suppress(OSError, BibxmlError):
            self._file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            write_bytes(self._file, digest(content) + content)
            # Every edit of a style leaves a file behind.
            stored = list(self._file.parent.glob("*.style"))
            if len(stored) > _MOST_FILES:
                for old in sorted(stored, key=os.path.getmtime)[: _MOST_FILES // 2]:
                    old.unlink()


def _is_unchanged(record: Import) -> bool:
    importer, name, found, content = record
    return find_import(name, Path(importer)) == Path(found) and digest(read_bytes(found)) == content


def _folder() -> Path:
    if chosen := os.environ.get("BIBXML_CACHE_DIR"):
        return Path(chosen)
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache")
    return Path(base, "bibxml")


def _engine_stamp() -> list[tuple[int, int]]:
    """An install from git changes the compiler without changing the version."""
    package = Path(__file__).parent.parent
    files = sorted(
        file for folder in ("tex", "nbst", "bst", "styles", "dropin") for file in (package / folder).rglob("*.py")
    )
    return [(status.st_size, status.st_mtime_ns) for status in map(os.stat, files)]
