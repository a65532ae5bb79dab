"""Finding a style and the modules that it imports."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..diagnostics import BibxmlError, Location, did_you_mean
from ..files import data_folder, identity
from ..tex.kpsewhich import ask_tex
from ..tex.lookup import candidates

SUFFIXES = (".nbst", ".bst")
DEFAULT_STYLE = "plain"


def find_style(name: str, folders: Sequence[Path], location: Location | None = None) -> Path:
    """Look in `folders`, along BSTINPUTS, among the shipped styles and in TeX's trees, in that order."""
    found = next(_search(name, folders, SUFFIXES), None)
    if found is None:
        shipped = shipped_styles()
        file = name if name.endswith(SUFFIXES) else f"{name}.bst or {name}.nbst"
        cure = did_you_mean(name, shipped) or f"put {file} beside the document, or use one of {', '.join(shipped)}"
        if next(candidates([description := f"{name.removesuffix('.toml')}.toml"], folders), None):
            cure = f"make it from its description with: bibxml style new {description}"
        raise BibxmlError(f'cannot find the style "{name}"', location, code="unknown-style", hint=cure)
    return found


def find_bst(name: str, folders: Sequence[Path]) -> Path | None:
    return next(_search(name, folders, SUFFIXES[1:]), None)


def is_bst(path: Path) -> bool:
    return path.suffix.lower() == SUFFIXES[1]


def is_shipped(path: Path) -> bool:
    return str(path).startswith(os.path.join(data_folder("styles-nbst"), ""))


def find_import(name: str, importer: Path) -> Path | None:
    """A style may bear the name of the one that it imports, so it finds itself only if there is no other."""
    itself = None
    for found in _search(name, [importer.parent], SUFFIXES):
        if identity(found) != identity(importer):
            return found
        itself = found
    return itself


def places_for(name: str, folders: Sequence[Path]) -> list[Path]:
    """The files in these folders that would be the style, if they existed."""
    return [folder / file for folder in folders for file in _file_names(name, SUFFIXES)]


def shipped_styles() -> list[str]:
    return sorted(path.stem for path in data_folder("styles-nbst").glob("*.nbst"))


def _file_names(name: str, suffixes: Sequence[str]) -> list[str]:
    return [name] if name.lower().endswith(tuple(suffixes)) else [name + suffix for suffix in suffixes]


def _search(name: str, folders: Sequence[Path], suffixes: Sequence[str]) -> Iterator[Path]:
    names = _file_names(name, suffixes)
    yield from candidates(names, folders, "BSTINPUTS")
    yield from candidates(names, [data_folder("styles-nbst")])
    yield from filter(None, (ask_tex(name) for name in names if name.endswith(".bst")))
