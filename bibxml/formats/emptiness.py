"""An input without entries is most often a failed export, whose result must not take the place of a good one."""

import os

from ..diagnostics import BibxmlError, Location
from ..files import StrPath, read_bytes
from ..model.entry import Command
from ..saving import Data, joined
from . import Input, read


def unless_emptying(path: StrPath, data: Data) -> bytes:
    """The result of such an input, if the file at this path has nothing to lose by it."""
    new = joined(data)
    old = read_bytes(path) if os.path.isfile(path) else b""
    if old.strip() and old != new and not (_holds_only_macros(new) and _holds_only_macros(old)):
        message = "this file is not emptied by an input that holds no entry"
        hint = "if you want that, remove it first"
        raise BibxmlError(message, Location(os.fspath(path)), code="overwrite", hint=hint)
    return new


def _holds_only_macros(data: bytes) -> bool:
    try:
        bibliography = read([Input("", data)])
    except BibxmlError:
        return False
    return not len(bibliography) and any(isinstance(block, Command) for block in bibliography.blocks)
