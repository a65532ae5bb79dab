"""The back ends. Each is a module whose `write` turns a `ReferenceList` into the text of one format."""

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING

from ...frozen import Frozen

if TYPE_CHECKING:
    from ..reference_list import ReferenceList

# These formats hold the entries themselves, and take only their order from the style.
EXPORTS = {"endnote": (".enw",), "endnote-xml": ()}
FORMATS = {"bbl": (".bbl",), "html": (".html", ".htm"), "text": (".txt",), "markdown": (".md", ".markdown"), **EXPORTS}
LAID_OUT = ("html", "markdown", "text")  # the formats that heed a `Layout`
GROUPINGS = ("year", "type")


class Layout(Frozen):
    title: str | None = None
    group_by: str | None = None
    fragment: bool = False


def backend(name: str) -> Callable[[ReferenceList, Layout], str]:
    """For any format but the `EXPORTS`."""
    write: Callable[[ReferenceList, Layout], str] = import_module(f"{__name__}.{name}").write
    return write
