"""Finding databases and styles where BibTeX would, with or without a TeX installation."""

import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from .kpsewhich import ask_tex


def find_database(name: str, folders: Sequence[Path]) -> Path | None:
    name = name.replace('"', "")
    names = [name] if name.lower().endswith(".bib") else [f"{name}.bib", name]
    return next(candidates(names, folders, "BIBINPUTS"), None) or ask_tex(names[0])


def candidates(names: Sequence[str], folders: Sequence[Path], variable: str = "") -> Iterator[Path]:
    """The files of these names in `folders`, then along the search path that an environment variable holds."""
    yield from _existing(names, folders)
    yield from candidates_along(names, setting_of(variable) if variable else "")


def setting_of(*variables: str) -> str:
    """The first search path that is set. As in TeX, one that is for BibTeX alone comes before the general one."""
    names = (variable + suffix for variable in variables for suffix in (".bibtex", "_bibtex", ""))
    return next(filter(None, map(os.environ.get, names)), "")


def candidates_along(names: Sequence[str], setting: str) -> Iterator[Path]:
    return _existing(names, search_path(setting))


def _existing(names: Sequence[str], folders: Iterable[Path]) -> Iterator[Path]:
    return (folder / name for folder in folders for name in names if os.path.isfile(folder / name))


def search_path(setting: str) -> Iterator[Path]:
    for element in filter(None, setting.replace(os.pathsep, ";").split(";")):
        folder = os.path.expanduser(os.path.expandvars(element.removeprefix("!!")))
        if not folder.endswith("//"):
            yield Path(folder)
            continue
        for parent, children, _ in os.walk(folder):  # "//" means all folders below
            children[:] = sorted(child for child in children if not child.startswith("."))
            yield Path(parent)
