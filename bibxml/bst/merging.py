"""Letting one variable serve for values that follow each other, as one place on the stack did."""

from collections.abc import Iterator

from . import kinds
from .ir import Assign, Block, Function, Reference, Variable
from .liveness import Live, Liveness


def merge_variables(function: Function, body: Block) -> bool:
    """`body` has all the function's statements. Tells whether any variables have become one."""
    assignments = [each for each in body if type(each) is Assign and not each.target.shared]
    copies = list(_copies(assignments))
    # A name of the style's goes to a parameter first, and to a place on the stack last.
    copies.sort(key=lambda pair: 1 if pair[0].symbol is pair[1].symbol else 0 if pair[0] in function.parameters else 2)
    pairs = [*copies, *_successors(assignments)]
    if not pairs:
        return False
    variables = {variable for pair in pairs for variable in pair}
    members = {variable: 1 << place for place, variable in enumerate(variables)}
    clashes = _clashes(function, members)
    merged: dict[Variable, Variable] = {}

    def final(variable: Variable) -> Variable:
        while variable in merged:
            variable = merged[variable]
        return variable

    for one, other in pairs:
        one, other = final(one), final(other)
        kept, gone = (other, one) if other.symbol and not one.symbol else (one, other)
        do_clash = clashes[kept] & members[gone] or clashes[gone] & members[kept]
        if kept is not gone and gone.symbol is None and not do_clash:
            merged[gone] = kept
            members[kept] |= members[gone]
            clashes[kept] |= clashes[gone]
            kept.kinds |= gone.kinds
    if not merged:
        return False
    finals = {variable: final(variable) for variable in merged}
    function.parameters = list(map(final, function.parameters))
    for assignment in assignments:
        assignment.target = finals.get(assignment.target, assignment.target)
    for statement in body:
        for part in statement.value.parts:
            if type(part) is Reference:
                part.variable = finals.get(part.variable, part.variable)
    return True


def _copies(assignments: list[Assign]) -> Iterator[tuple[Variable, Variable]]:
    for assignment in assignments:
        if isinstance(assignment.value, Reference) and not assignment.value.variable.shared:
            yield assignment.value.variable, assignment.target


def _successors(assignments: list[Assign]) -> Iterator[tuple[Variable, Variable]]:
    """Each nameless text with the nameless text that it is made from."""
    for assignment in assignments:
        if assignment.value.operands and _is_nameless_text(assignment.target):
            for part in reversed(assignment.value.parts):
                if type(part) is Reference and _is_nameless_text(part.variable):
                    yield part.variable, assignment.target


def _is_nameless_text(variable: Variable) -> bool:
    return not variable.shared and variable.symbol is None and not variable.kinds & kinds.INTEGER


def _clashes(function: Function, bits: dict[Variable, Live]) -> dict[Variable, Live]:
    """For each variable, those that hold another value when it gets one."""
    clashes = dict.fromkeys(bits, 0)

    def on_assign(assignment: Assign, live: Live) -> None:
        source = bits.get(assignment.value.variable, 0) if type(assignment.value) is Reference else 0
        clashes[assignment.target] |= live & ~source

    Liveness(bits, on_assign).before(function.body, 0)
    parameters = bits.keys() & function.parameters
    for parameter in parameters:
        clashes[parameter] |= sum(map(bits.__getitem__, parameters))
    return clashes
