"""Results kept on disk. A cache that is stale, corrupt or unwritable costs time and changes nothing else."""

import marshal
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any
from zlib import crc32

from . import __version__
from .diagnostics import BibxmlError
from .files import read_bytes
from .saving import write_bytes

_CHECKSUM_SIZE = 4
_MOST_FILES = 500


class Slot:
    """Where one result is kept: of this kind, made from this data under these circumstances.

    The file begins with all of those, so two results that chance on one name cannot be confused.
    """

    def __init__(self, kind: str, data: bytes, *circumstances: object) -> None:
        self._head = ascii((__version__, sys.version, *circumstances, len(data))).encode() + data
        self._file = _folder() / f"{_checksum(self._head).hex()}.{kind}"

    def load(self) -> Any:
        """None if it is not there."""
        with suppress(BibxmlError):
            stored = read_bytes(self._file) if os.path.isfile(self._file) else b""
            content, checksum = stored[len(self._head) : -_CHECKSUM_SIZE], stored[-_CHECKSUM_SIZE:]
            if stored.startswith(self._head) and content and _checksum(content) == checksum:
                return marshal.loads(content)
        return None

    def store(self, result: Any) -> None:
        """Of plain data and code."""
        if os.path.exists(self._file) and not os.path.isfile(self._file):
            return  # writing to a pipe would wait for a reader
        content = marshal.dumps(result)
        with suppress(OSError, BibxmlError):
            self._file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            write_bytes(self._file, [self._head, content, _checksum(content)])
            # Every edit of a style leaves a file behind.
            stored = [file for file in self._file.parent.iterdir() if file.suffix == self._file.suffix]
            if len(stored) > _MOST_FILES:
                for old in sorted(stored, key=os.path.getmtime)[: _MOST_FILES // 2]:
                    old.unlink()


def _checksum(data: bytes) -> bytes:
    return crc32(data).to_bytes(_CHECKSUM_SIZE)


def _folder() -> Path:
    if chosen := os.environ.get("BIBXML_CACHE_DIR"):
        return Path(chosen)
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache")
    return Path(base, "bibxml")
