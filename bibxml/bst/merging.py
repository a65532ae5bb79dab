"""Letting one variable serve for values that follow each other, as one place on the stack did."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from . import kinds
from .ir import Assign, Call, Function, Operation, Reference, Variable, statements
from .liveness import Live, Liveness


def merge_variables(function: Function) -> None:
    assignments = [each for each in statements(function.body) if isinstance(each, Assign) and not each.target.shared]
    copies = list(_copies(assignments))
    # A name of the style's goes to a parameter first, and to a place on the stack last.
    copies.sort(key=lambda pair: 1 if pair[0].symbol is pair[1].symbol else 0 if pair[0] in function.parameters else 2)
    pairs = [*copies, *_successors(assignments)]
    if not pairs:
        return
    clashes = _clashes(function)
    merged: dict[Variable, Variable] = {}

    def final(variable: Variable) -> Variable:
        while variable in merged:
            variable = merged[variable]
        return variable

    for one, other in pairs:
        kept, gone = sorted((final(one), final(other)), key=lambda variable: variable.symbol is None)
        if kept is not gone and gone.symbol is None and gone not in map(final, clashes[kept]):
            merged[gone] = kept
            clashes[kept] |= clashes[gone]
            kept.kinds |= gone.kinds
    function.parameters = list(map(final, function.parameters))
    for statement in statements(function.body):
        if isinstance(statement, Assign):
            statement.target = final(statement.target)
        for part in statement.value.walk():
            if isinstance(part, Reference):
                part.variable = final(part.variable)


def _copies(assignments: list[Assign]) -> Iterator[tuple[Variable, Variable]]:
    for assignment in assignments:
        if isinstance(assignment.value, Reference) and not assignment.value.variable.shared:
            yield assignment.value.variable, assignment.target


def _successors(assignments: list[Assign]) -> Iterator[tuple[Variable, Variable]]:
    """Each nameless text with the nameless text that it is made from."""
    for assignment in assignments:
        if isinstance(assignment.value, Call | Operation) and _is_nameless_text(assignment.target):
            sources = [part.variable for part in assignment.value.walk() if isinstance(part, Reference)]
            yield from ((source, assignment.target) for source in sources[::-1] if _is_nameless_text(source))


def _is_nameless_text(variable: Variable) -> bool:
    return not variable.shared and variable.symbol is None and not variable.kinds & kinds.INTEGER


def _clashes(function: Function) -> defaultdict[Variable, set[Variable]]:
    """For each variable, those that hold another value at the same time."""
    clashes: defaultdict[Variable, set[Variable]] = defaultdict(set)

    def note(variable: Variable, others: Live) -> None:
        for other in others - {variable}:
            clashes[variable].add(other)
            clashes[other].add(variable)

    def on_assign(assignment: Assign, live: Live) -> None:
        source = {assignment.value.variable} if isinstance(assignment.value, Reference) else set()
        note(assignment.target, live - source)

    Liveness(on_assign).before(function.body, frozenset())
    for parameter in function.parameters:
        note(parameter, frozenset(function.parameters))
    return clashes
