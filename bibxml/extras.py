"""The packages that only an extra installs."""

from __future__ import annotations

from importlib import import_module
from types import ModuleType

from .diagnostics import BibxmlError

# For each module: its package, the extra that has it, and what needs it.
_MODULES = {
    "pycrfsuite": ("python-crfsuite", "recognize", "recognising references"),
    "pypdfium2": ("pypdfium2", "recognize", "recognising references"),
    "sqlalchemy": ("SQLAlchemy", "serve", "keeping a library"),
    "flask": ("Flask", "serve", "serving a library"),
    "waitress": ("waitress", "serve", "serving a library"),
    "psycopg": ("psycopg", "postgres", "a library in PostgreSQL"),
}


def require(module: str) -> ModuleType:
    try:
        return import_module(module)
    except ImportError:
        package, extra, purpose = _MODULES[module]
        cure = f'in bibxml\'s folder, run: pip install ".[{extra}]"'
        raise BibxmlError(f"{purpose} needs {package}, which is not installed; {cure}") from None
