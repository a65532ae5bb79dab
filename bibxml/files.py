"""Reading files and telling them apart, with failures turned into diagnostics."""

import os
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from . import limits
from .diagnostics import BibxmlError, Location

StrPath = str | os.PathLike[str]
SQLITE_START = b"SQLite format 3\0"


def read_bytes(path: StrPath, subject: str = "this file") -> bytes:
    """`subject` is what a message calls the file."""
    name = os.fspath(path)
    try:
        with open(name, "rb") as stream:
            _refuse_oversize(os.fstat(stream.fileno()).st_size, name, subject)
            return read_stream(stream, name, subject)
    except (OSError, ValueError) as problem:
        message = f"cannot read {subject}: {reason_of(problem)}"
        raise BibxmlError(message, Location(name), code="unreadable-file") from None


def read_stream(stream: BinaryIO, name: str, subject: str = "this file") -> bytes:
    data = stream.read(limits.FILE_BYTES + 1)
    _refuse_oversize(len(data), name, subject)
    return data


def identity(path: StrPath) -> object:
    """The same for all names of one file: through links, and in another letter case where that does not count."""
    with suppress(OSError, ValueError):
        if (status := os.stat(path)).st_ino:  # some network drives number no files
            return status.st_dev, status.st_ino
    return os.path.normcase(os.path.realpath(path))


def is_sqlite(path: StrPath) -> bool:
    if os.path.isfile(path):  # a pipe can be read only once
        with suppress(OSError), open(path, "rb") as stream:
            return stream.read(len(SQLITE_START)) == SQLITE_START
    return False


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError) as problem:
        message = f"cannot make this folder: {reason_of(problem)}"
        raise BibxmlError(message, Location(str(path)), code="unwritable-file") from None


def data_folder(name: str) -> Path:
    """A folder of shipped data: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).parent
    return package / name if (package / name).is_dir() else package.parent / name


def reason_of(problem: Exception) -> str:
    return (getattr(problem, "strerror", None) or str(problem)).lower()


def _refuse_oversize(size: int, name: str, subject: str) -> None:
    if size > limits.FILE_BYTES:
        message = f"{subject} is over the limit of {limits.FILE_BYTES >> 20} MB"
        raise BibxmlError(message, Location(name), code="limit", hint="split it")
