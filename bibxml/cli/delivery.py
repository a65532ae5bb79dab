"""Where a command's results go."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable
from contextlib import suppress

from ..diagnostics import BibxmlError, Location
from ..files import StrPath, identity
from ..saving import Data, Transaction, joined
from . import console
from .console import STANDARD_STREAM, OutputFailure


class Delivery(Transaction):
    """All that one command writes. What it prints within the block is printed before any file changes."""

    def __init__(self, inputs: Iterable[StrPath] = ()) -> None:
        super().__init__()
        self.inputs = list(inputs)

    def __exit__(self, kind: object, fault: BaseException | None, trace: object) -> None:
        super().__exit__(kind, fault, trace)
        if self.has_drafts and isinstance(fault, OutputFailure | BrokenPipeError):
            failure = (OutputFailure.of(fault) if isinstance(fault, OSError) else fault).diagnostic
            raise BibxmlError(f"{failure.message}; no file is changed", failure.location) from None

    def send(self, data: Data, destination: str | None, lacks_entries: bool = False, refusal: str = "") -> None:
        """`refusal` is what to say, in place of the usual, if the destination is an input."""
        if destination is None or destination == STANDARD_STREAM or _is_standard_output(destination):
            console.print_output(joined(data))
        elif os.path.isfile(destination) and identity(destination) in map(identity, self.inputs):
            message = refusal or "this file is an input, and is not overwritten; give -o another"
            raise BibxmlError(message, Location(destination))
        elif lacks_entries:
            from ..formats.emptiness import unless_emptying

            self.write(destination, unless_emptying(destination, data))
        else:
            self.write(destination, data)


def deliver(data: Data, destination: str | None, inputs: Iterable[StrPath], lacks_entries: bool = False) -> None:
    """For a command that has one result."""
    with Delivery(inputs) as delivery:
        delivery.send(data, destination, lacks_entries)


def _is_standard_output(name: str) -> bool:
    """As /dev/stdout is. To replace the file behind it would lose what stands there already."""
    with suppress(OSError, ValueError, AttributeError):
        return name.startswith("/dev/") and os.path.samestat(os.stat(name), os.fstat(sys.stdout.fileno()))
    return False
