"""What code reads and changes, which decides whether two pieces of it may change places."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from .ir import Assign, Call, Do, Expression, Field, Function, Operation, Reference, Statement, Variable, statements

# Beside variables and the names of fields, these may be changed.
OUTPUT = "the output"
MESSAGES = "the messages"
STACK = "the stack"

Thing = Variable | str

_CHANGED_BY_VERB = {
    "write": {OUTPUT}, "newline": {OUTPUT}, "push": {STACK}, "log-stack": {STACK, MESSAGES},
    "warning": {MESSAGES}, "error": {MESSAGES}, "log": {MESSAGES},
}  # fmt: skip
_CHANGED_BY_OPERATION = {"pop": {STACK, MESSAGES}, "pop-if-any": {STACK}, "checked": {MESSAGES}, "expect": {MESSAGES}}


class Footprint(NamedTuple):
    reads: set[Thing]
    changes: set[Thing]

    def commutes(self, other: Footprint) -> bool:
        clashes = self.changes & other.reads or self.changes & other.changes or other.changes & self.reads
        return not clashes

    def add(self, other: Footprint) -> None:
        self.reads.update(other.reads)
        self.changes.update(other.changes)


class Footprints:
    """A function's footprint leaves out its own variables."""

    def __init__(self, functions: Sequence[Function]) -> None:
        self.of = {function: Footprint(set(), set()) for function in functions}
        own = {function: self._own(function) for function in functions}
        grew = True
        while grew:  # functions may call each other in a circle, through call.type$ or a quoted function
            grew = False
            for function, (footprint, callees) in own.items():
                whole = self.of[function]
                size = len(whole.reads) + len(whole.changes)
                for part in (footprint, *(self.of[callee] for callee in callees)):
                    whole.add(part)
                grew |= len(whole.reads) + len(whole.changes) > size

    def of_expression(self, expression: Expression, footprint: Footprint | None = None) -> Footprint:
        footprint = footprint or Footprint(set(), set())
        for part in expression.walk():
            self.add_own(part, footprint)
        return footprint

    def add_own(self, part: Expression, footprint: Footprint) -> None:
        """Add what an expression does once its operands are known."""
        if isinstance(part, Reference):
            footprint.reads.add(part.variable)
        elif isinstance(part, Field):
            footprint.reads.add(part.name)
        elif isinstance(part, Call):
            footprint.add(self.of[part.function])
        elif isinstance(part, Operation) and part.name in _CHANGED_BY_OPERATION:
            footprint.changes.update(_CHANGED_BY_OPERATION[part.name])

    def of_block(self, block: list[Statement]) -> Footprint:
        footprint = Footprint(set(), set())
        for statement in statements(block):
            self.of_expression(statement.value, footprint)
            if isinstance(statement, Assign):
                footprint.changes.add(statement.target)
            elif isinstance(statement, Do):
                footprint.changes.update(_CHANGED_BY_VERB.get(statement.verb, ()))
        return footprint

    def _own(self, function: Function) -> tuple[Footprint, set[Function]]:
        reads, changes = ({thing for thing in things if _is_shared(thing)} for things in self.of_block(function.body))
        parts = (part for statement in statements(function.body) for part in statement.value.walk())
        return Footprint(reads, changes), {part.function for part in parts if isinstance(part, Call)}


def _is_shared(thing: Thing) -> bool:
    return isinstance(thing, str) or thing.shared
