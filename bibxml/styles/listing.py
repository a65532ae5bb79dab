"""All the styles that a name can find."""

import os
import re
import subprocess
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from ..files import data_folder
from ..frozen import NamedTuple
from ..tex.lookup import search_path
from .lookup import SUFFIXES

_FIRST_COMMENT = re.compile(r"\A\W*(?:\?xml[^>]*>\s*<)?!--(.*?)-->", re.S)
_SECONDS = 30


class Found(NamedTuple):
    """`origin` is "here", "BSTINPUTS", "shipped" or "TeX"."""

    path: Path
    origin: str

    @property
    def summary(self) -> str:
        """The comment that a .nbst opens with."""
        with suppress(OSError), open(self.path, encoding="utf-8", errors="replace") as stream:
            if found := _FIRST_COMMENT.match(stream.read(2000)):
                return " ".join(found[1].split())
        return ""


def all_styles(folders: Sequence[Path]) -> list[Found]:
    """In the order of `find_style`, so that of two with one name it finds the first."""
    places = {
        "here": _styles_in(folders, SUFFIXES),
        "BSTINPUTS": _styles_in(search_path(os.environ.get("BSTINPUTS", "")), SUFFIXES),
        "shipped": _styles_in([data_folder("styles-nbst")], SUFFIXES),
        "TeX": sorted(_styles_in(_folders_of_tex(), SUFFIXES[1:]), key=lambda path: path.name.lower()),
    }
    found: dict[str, Found] = {}
    for origin, paths in places.items():
        for path in paths:
            found.setdefault(path.name, Found(path, origin))
    return list(found.values())


def _styles_in(folders: Iterable[Path], suffixes: Sequence[str]) -> Iterator[Path]:
    for folder in folders:
        with suppress(OSError):
            files = (path for path in folder.iterdir() if path.suffix in suffixes and path.is_file())
            yield from sorted(files, key=lambda path: (path.stem.lower(), suffixes.index(path.suffix)))


def _folders_of_tex() -> Iterator[Path]:
    with suppress(OSError, subprocess.TimeoutExpired):
        asking = ["kpsewhich", "--show-path=bst"]
        answer = subprocess.run(asking, stdin=subprocess.DEVNULL, capture_output=True, timeout=_SECONDS).stdout
        yield from search_path(os.fsdecode(answer).strip())
