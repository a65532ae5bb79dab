"""What one run of LaTeX on a document has left behind: its .aux, its .log and perhaps its .fls."""

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ..diagnostics import BibxmlError, Report
from ..files import identity, read_stream
from ..lazy import lazy, lazy_pattern
from ..source import Source, decode
from .auxfile import included_names

SUFFIXES = (".aux", ".log", ".fls")
_LOG_START = b"This is "
# TeX breaks the lines of its log after 79 characters, even inside a name.
_FIRST_INPUT = lazy_pattern(rb"(?m)^\*\*((?:[^\r\n]{77}\r?\n(?:[^\r\n]{79}\r?\n){0,50})?[^\r\n]*)")
_OPENED = lazy_pattern(rb"\\openout[0-9]+ = `?((?:(?!\\openout).){1,1000}?\.aux)")


class LatexRun:
    """A file that is missing or cannot be read counts as empty, since each is only one of several witnesses."""

    def __init__(self, aux_file: Path) -> None:
        self.aux_file = aux_file
        self.log_file = aux_file.with_suffix(".log")

    @lazy
    def aux(self) -> Source:
        try:
            return decode(_content(self.aux_file), str(self.aux_file), Report())
        except BibxmlError:
            return Source(str(self.aux_file), "")

    @lazy
    def log(self) -> bytes:
        """One with no .aux beside it may be another program's, and long."""
        return _content(self.log_file, b"" if os.path.isfile(self.aux_file) else _LOG_START)

    @lazy
    def _recorded(self) -> list[str]:
        return _decoded(_content(self.aux_file.with_suffix(".fls"))).splitlines()

    @lazy
    def ended(self) -> float:
        """The time at which it did, as its files show."""
        files = (self.aux_file.with_suffix(suffix) for suffix in SUFFIXES)
        return max(map(os.path.getmtime, filter(os.path.isfile, files)), default=0)

    def source_names(self) -> list[str]:
        """What the document's file may be called, from the folder that LaTeX ran in. -jobname gives it another name."""
        usual = f"{self.aux_file.stem}.tex"
        if not (found := self.log and _FIRST_INPUT.search(self.log)):
            return [usual]
        given = _decoded(found[1].translate(None, b'"\r\n').strip())
        path = Path(given if given.lower().endswith((".tex", ".ltx")) else f"{given}.tex")
        if not path.is_absolute():
            return [str(path), usual]
        # Editors give the whole path, of which any end may be the part below that folder.
        return [*(str(path.relative_to(folder)) for folder in path.parents), usual]

    def working_folder(self) -> Path | None:
        """As the .fls has it, unless the files have been copied here from somewhere else."""
        folder = next((Path(line[4:]) for line in self._recorded if line.startswith("PWD ")), None)
        return folder if folder and _among(self.aux_file, folder, self._recorded_outputs()) else None

    def wrote(self, aux_file: Path) -> bool:
        logged = map(_decoded, _OPENED.findall(self.log.translate(None, b"\r\n")))
        if _among(aux_file, self.aux_file.parent, logged):
            return True
        folder = self.working_folder()
        return folder is not None and _among(aux_file, folder, self._recorded_outputs())

    def includes(self, aux_file: Path) -> bool:
        r"""This holds too for a chapter that \includeonly has left out."""
        return _among(aux_file, self.aux_file.parent, included_names(self.aux))

    def _recorded_outputs(self) -> list[str]:
        return [line[7:] for line in self._recorded if line.startswith("OUTPUT ") and line.endswith(".aux")]


def _among(file: Path, folder: Path, names: Iterable[str]) -> bool:
    wanted = identity(file)
    paths = (folder / name.replace('"', "") for name in names)
    return any(os.path.isfile(path) and identity(path) == wanted for path in paths)


def _decoded(data: bytes) -> str:
    """os.fsdecode would fail on Windows, where TeX has written other bytes than UTF-8."""
    return data.decode(errors="surrogateescape")


def _content(path: Path, start: bytes = b"") -> bytes:
    """Nothing, unless the file has this start."""
    if os.path.isfile(path):  # a pipe would never end
        with suppress(OSError, BibxmlError), open(path, "rb") as stream:
            if stream.read(len(start)) == start:
                return start + read_stream(stream, str(path))
    return b""
