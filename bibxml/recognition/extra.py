"""The libraries that only the extra `recognize` installs."""

from __future__ import annotations

from importlib import import_module
from types import ModuleType

from ..diagnostics import BibxmlError

_PACKAGES = {"pycrfsuite": "python-crfsuite", "pypdfium2": "pypdfium2"}


def library(name: str) -> ModuleType:
    try:
        return import_module(name)
    except ImportError:
        cure = 'in bibxml\'s folder, run: pip install ".[recognize]"'
        raise BibxmlError(f"recognising references needs {_PACKAGES[name]}, which is not installed; {cure}") from None
