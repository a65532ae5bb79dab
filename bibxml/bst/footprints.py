"""What code reads and changes, which decides whether two pieces of it may change places."""

from collections.abc import Sequence

from .ir import Assign, Block, Call, Do, Expression, Field, Function, Operation, Reference, Variable, statements

# Beside variables, these may be changed.
OUTPUT = "the output"
MESSAGES = "the messages"
STACK = "the stack"

Thing = Variable | str

_CHANGED_BY_VERB = {
    "write": {OUTPUT}, "newline": {OUTPUT}, "push": {STACK}, "log-stack": {STACK, MESSAGES},
    "warning": {MESSAGES}, "error": {MESSAGES}, "log": {MESSAGES},
}  # fmt: skip
_CHANGED_BY_OPERATION: dict[str, set[Thing]] = {
    "pop": {STACK, MESSAGES},
    "pop-if-any": {STACK},
    "checked": {MESSAGES},
    "expect": {MESSAGES},
}


class Footprint:
    __slots__ = ("changes", "reads")

    def __init__(self) -> None:
        self.reads: set[Thing] = set()
        self.changes: set[Thing] = set()

    def commutes(self, other: Footprint) -> bool:
        mine, theirs = self.changes, other.changes
        return mine.isdisjoint(other.reads) and mine.isdisjoint(theirs) and theirs.isdisjoint(self.reads)


class Footprints:
    """A function's footprint leaves out its own variables. Nothing changes a field, so those read are kept apart."""

    def __init__(self, functions: Sequence[Function]) -> None:
        self.of = {function: Footprint() for function in functions}
        self.fields: dict[Function, set[Thing]] = {function: set() for function in functions}
        callees: dict[Function, set[Function]] = {}
        # Callees come before their callers, unless call.type$ or a quoted function makes a circle.
        self.has_circle = False
        for function in functions:
            called = self._add_own(function)
            self.has_circle |= not called <= callees.keys()
            callees[function] = called
            self._add_callees(function, called)
        may_grow = self.has_circle
        while may_grow:
            may_grow = False
            for function, called in callees.items():
                may_grow |= self._add_callees(function, called)
        self.changed = {thing for footprint in self.of.values() for thing in footprint.changes}

    def of_expression(self, expression: Expression, footprint: Footprint | None = None) -> Footprint:
        footprint = footprint or Footprint()
        for part in expression.parts:
            if type(part) is Reference:
                footprint.reads.add(part.variable)
            elif type(part) is Call:
                footprint.reads |= self.of[part.function].reads
                footprint.changes |= self.of[part.function].changes
            elif type(part) is Operation and part.name in _CHANGED_BY_OPERATION:
                footprint.changes |= _CHANGED_BY_OPERATION[part.name]
        return footprint

    def of_block(self, block: Block) -> Footprint:
        footprint = Footprint()
        for statement in statements(block):
            self.of_expression(statement.value, footprint)
            if type(statement) is Assign:
                footprint.changes.add(statement.target)
            elif type(statement) is Do:
                footprint.changes.update(_CHANGED_BY_VERB.get(statement.verb, ()))
        return footprint

    def _add_own(self, function: Function) -> set[Function]:
        """Note what a function does by itself, and give those that it calls."""
        footprint, called = self.of[function], set()
        for statement in statements(function.body):
            if type(statement) is Assign and statement.target.shared:
                footprint.changes.add(statement.target)
            elif type(statement) is Do:
                footprint.changes.update(_CHANGED_BY_VERB.get(statement.verb, ()))
            for part in statement.value.parts:
                if type(part) is Reference:
                    if part.variable.shared:
                        footprint.reads.add(part.variable)
                elif type(part) is Call:
                    called.add(part.function)
                elif type(part) is Field:
                    self.fields[function].add(part.name)
                elif type(part) is Operation and part.name in _CHANGED_BY_OPERATION:
                    footprint.changes.update(_CHANGED_BY_OPERATION[part.name])
        return called

    def _add_callees(self, function: Function, called: set[Function]) -> bool:
        """Tell whether the function's footprint has grown."""
        footprint, fields = self.of[function], self.fields[function]
        size = len(footprint.reads) + len(footprint.changes) + len(fields)
        for callee in called:
            footprint.reads |= self.of[callee].reads
            footprint.changes |= self.of[callee].changes
            fields |= self.fields[callee]
        return len(footprint.reads) + len(footprint.changes) + len(fields) > size
