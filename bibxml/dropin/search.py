"""Finding a job's files in the order of TeX's search paths."""

import os
from collections.abc import Sequence
from functools import cache, partial
from importlib import import_module
from pathlib import Path

from ..tex.kpsewhich import ask_tex
from ..tex.lookup import candidates, candidates_along, setting_of

_VARIABLES = {".bib": ("BIBINPUTS", "TEXBIB"), ".bst": ("BSTINPUTS",)}


def with_suffix(name: str, suffix: str) -> str:
    return name if name.endswith(suffix) else name + suffix


def find_input(name: str, suffix: str, first: Sequence[Path]) -> Path | None:
    """Look in the folders `first`, then along the search path.

    An empty place there stands for the usual ones: the working folder, and then TeX's trees.
    """
    names = list(dict.fromkeys((with_suffix(name, suffix), name)))
    if os.path.isabs(name) or name.startswith(("./", "../")):
        return next(candidates_along(names, "."), None)
    if found := next(candidates(names, first), None):
        return found
    setting = setting_of(*_VARIABLES[suffix])
    in_tex_trees = cache(partial(ask_tex, names[0], _import_engine))  # each asking starts a program
    for place in setting.replace(os.pathsep, ";").split(";"):
        found = next(candidates_along(names, place or "."), None)
        if found or (not place and (found := in_tex_trees())):
            return found
    return in_tex_trees()  # which also knows the rarer syntax of a path


def _import_engine() -> None:
    """This is needed next, and takes about as long as TeX's search."""
    import_module(f"{__package__}.execution")
