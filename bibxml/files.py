"""Reading and writing files, with failures turned into diagnostics."""

from __future__ import annotations

import os
import stat
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from . import limits
from .diagnostics import BibxmlError, Location

StrPath = str | os.PathLike[str]
SQLITE_START = b"SQLite format 3\0"


def read_bytes(path: StrPath) -> bytes:
    name = os.fspath(path)
    try:
        with open(name, "rb") as stream:
            _refuse_oversize(os.fstat(stream.fileno()).st_size, name)
            return read_stream(stream, name)
    except (OSError, ValueError) as problem:
        raise BibxmlError(f"cannot read this file: {_reason(problem)}", Location(name)) from None


def read_stream(stream: BinaryIO, name: str) -> bytes:
    data = stream.read(limits.FILE_BYTES + 1)
    _refuse_oversize(len(data), name)
    return data


def write_bytes(path: StrPath, data: bytes | Iterable[bytes]) -> None:
    """Replace a file in one step, so that a failure leaves the old one whole. The data may come in pieces."""
    if is_sqlite(path):
        raise BibxmlError(
            "this file is a library or another database, and is not overwritten", Location(os.fspath(path))
        )
    pieces = [data] if isinstance(data, bytes) else data
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            Path(path).write_bytes(b"".join(pieces))  # a pipe or device can only be written to
        else:
            _replace(Path(os.path.realpath(path)), pieces)
    except (OSError, ValueError) as problem:
        raise BibxmlError(f"cannot write this file: {_reason(problem)}", Location(os.fspath(path))) from None


def is_sqlite(path: StrPath) -> bool:
    if os.path.isfile(path):  # a pipe can be read only once
        with suppress(OSError), open(path, "rb") as stream:
            return stream.read(len(SQLITE_START)) == SQLITE_START
    return False


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError) as problem:
        raise BibxmlError(f"cannot make this folder: {_reason(problem)}", Location(str(path))) from None


def data_folder(name: str) -> Path:
    """A folder of shipped data: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).parent
    return package / name if (package / name).is_dir() else package.parent / name


def _replace(target: Path, pieces: Iterable[bytes]) -> None:
    draft = target.with_name(f".bibxml-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "wb") as stream:
            stream.writelines(pieces)
        with suppress(OSError):
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _refuse_oversize(size: int, name: str) -> None:
    if size > limits.FILE_BYTES:
        raise BibxmlError(f"this file is over the limit of {limits.FILE_BYTES >> 20} MB; split it", Location(name))


def _reason(problem: Exception) -> str:
    return (getattr(problem, "strerror", None) or str(problem)).lower()
