"""Where a command's results go."""

import os
import stat
import sys
from collections.abc import Iterable
from contextlib import suppress
from typing import TextIO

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
            raise BibxmlError.from_diagnostic(failure.with_remark("; no file is changed")) from None

    def send(self, data: Data, destination: str | None, lacks_entries: bool = False, can_edit: bool = False) -> None:
        """`can_edit` tells that the command has --in-place, which is the cure if the destination is an input."""
        destination = STANDARD_STREAM if destination is None else destination
        # To replace the file behind /dev/stdout would lose what stands there already.
        if destination == STANDARD_STREAM or (destination.startswith("/dev/") and _is_behind(sys.stdout, destination)):
            console.print_output(joined(data))
        elif _is_terminal(destination):
            self.write(destination, console.harmless(joined(data)))
        elif self._is_input(destination):
            message = "this file is an input" if can_edit else "this file is an input, and is not overwritten"
            hint = "to change it, give --in-place" if can_edit else "give -o another"
            raise BibxmlError(message, Location(destination), code="overwrite", hint=hint)
        elif lacks_entries:
            from ..formats.emptiness import unless_emptying

            self.write(destination, unless_emptying(destination, data))
        else:
            self.write(destination, data)

    def _is_input(self, name: str) -> bool:
        return os.path.isfile(name) and (identity(name) in map(identity, self.inputs) or _is_behind(sys.stdin, name))


def deliver(data: Data, destination: str | None, inputs: Iterable[StrPath], lacks_entries: bool = False) -> None:
    """For a command that has one result."""
    with Delivery(inputs) as delivery:
        delivery.send(data, destination, lacks_entries)


def _is_behind(stream: TextIO, name: str) -> bool:
    with suppress(OSError, ValueError, AttributeError):
        return os.path.samestat(os.stat(name), os.fstat(stream.fileno()))
    return False


def _is_terminal(name: str) -> bool:
    with suppress(OSError, ValueError):
        if stat.S_ISCHR(os.stat(name).st_mode):
            with open(name, "wb") as device:
                return device.isatty()
    return False
