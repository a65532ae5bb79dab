"""A bibliography processor built as an XML pipeline.

The names in `__all__` are the public API. Every submodule is private.
"""

from importlib import import_module

# A command cannot deal with Ctrl-C until this module is loaded, and typing is slow to import.
TYPE_CHECKING = False

if TYPE_CHECKING:
    from .api import Rendering, parse, read, render, render_job, write
    from .curate.api import check, dedupe, fix, fmt, keys, merge, names, rename, rename_citations, search
    from .curate.checking.findings import Finding
    from .curate.duplicates import Match
    from .curate.merging.outcome import Merge
    from .curate.people import Person
    from .curate.revision import Revision
    from .curate.searching import Hit
    from .diagnostics import BibxmlError, Diagnostic, Location, SourceSpan, TextEdit
    from .model.bibliography import Bibliography
    from .model.dates import Date
    from .model.entry import Entry
    from .model.field import Field
    from .model.names import Name
    from .recognition.api import Recognition, Reference, recognize

__version__ = "0.1.0"

__all__ = [  # noqa: RUF022
    "Bibliography", "BibxmlError", "Date", "Diagnostic", "Entry", "Field", "Location", "Name", "Rendering",
    "SourceSpan", "TextEdit", "parse", "read", "render", "render_job", "write",
    "Finding", "Hit", "Match", "Merge", "Person", "Revision",
    "check", "dedupe", "fix", "fmt", "keys", "merge", "names", "rename", "rename_citations", "search",
    "Recognition", "Reference", "recognize",
]  # fmt: skip

_HOMES = (
    "diagnostics",
    "model.dates",
    "model.names",
    "model.field",
    "model.entry",
    "model.bibliography",
    "api",
    "curate.api",
    "recognition.api",
)

if not TYPE_CHECKING:  # or a type checker would accept any name

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        modules = (import_module(f"{__name__}.{home}") for home in _HOMES)
        return next(getattr(module, name) for module in modules if hasattr(module, name))


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
