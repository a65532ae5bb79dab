"""The packages that only an extra installs, or that some machines lack."""

from importlib import import_module
from types import ModuleType

from .diagnostics import BibxmlError, Location


def _by_extra(name: str) -> str:
    return f'in bibxml\'s folder, run: pip install ".[{name}]"'


_BY_COMPILER = "on an Intel Mac or on Windows on Arm, install a C++ compiler and run: pip install python-crfsuite"
_WITHOUT_SAXON = "it exists only for 64 bits, and not for musl or Windows on Arm; XSLT 1.0 works without it"
# For each module: its package, what needs it, and the cure.
_MODULES = {
    "saxonche": ("saxonche", "XSLT 2.0 or 3.0", f"run: pip install saxonche; {_WITHOUT_SAXON}"),
    "pycrfsuite": ("python-crfsuite", "recognising references", f"{_by_extra('recognize')}; {_BY_COMPILER}"),
    "pypdfium2": ("pypdfium2", "recognising references", _by_extra("recognize")),
    "sqlalchemy": ("SQLAlchemy", "keeping a library", _by_extra("serve")),
    "flask": ("Flask", "serving a library", _by_extra("serve")),
    "waitress": ("waitress", "serving a library", _by_extra("serve")),
    "psycopg": ("psycopg", "a library in PostgreSQL", _by_extra("postgres")),
}


def require(module: str, location: Location | None = None) -> ModuleType:
    try:
        return import_module(module)
    except ImportError as problem:
        package, purpose, cure = _MODULES[module]
        fault = "is not installed" if isinstance(problem, ModuleNotFoundError) else f"cannot be loaded ({problem})"
        message = f"{purpose} needs {package}, which {fault}"
        raise BibxmlError(message, location, code="missing-package", hint=cure) from None
