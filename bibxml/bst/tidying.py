"""Making a function read as if it had been written without a stack: fewer variables, and plainer tests."""

from __future__ import annotations

from collections import Counter
from copy import copy

from .footprints import OUTPUT, Footprint, Footprints
from .ir import (
    Assign,
    Block,
    Call,
    Constant,
    Do,
    Expression,
    Function,
    If,
    Operation,
    Reference,
    Statement,
    Variable,
    While,
    concatenated,
    is_concat,
    is_pop,
    statements,
)
from .logic import is_negative, negated
from .merging import merge_variables

# Roughly in characters. A longer expression reads better in several steps.
_LONGEST_EXPRESSION = 110
_LONGEST_CHOICE = 80
_REACH = 8
# These may complain of their text, so they are worked out even where the result is not used.
_COMPLAINING = frozenset(("character", "character-code", "format-nth-name", "change-case", "count-names", "text-width"))


def tidy(function: Function, footprints: Footprints) -> None:
    comments = [comment for statement in statements(function.body) for comment in statement.comments]
    tidier = _Tidier(function, footprints)
    tidier.simplify()
    merge_variables(function)
    tidier.simplify()
    _drop_empty_result(function.body)
    _order_branches(function.body)
    kept = Counter(comment for statement in statements(function.body) for comment in statement.comments)
    function.comments[:0] = (Counter(comments) - kept).elements()


class _Tidier:
    def __init__(self, function: Function, footprints: Footprints) -> None:
        self._function = function
        self._footprints = footprints
        self._reads: Counter[Variable] = Counter()
        self._writes: Counter[Variable] = Counter()
        # The results of the function or of an outer choice, which read better as the text of each branch.
        self._handed_on: set[Variable] = set()
        self._changed = True

    def simplify(self) -> None:
        self._changed = True
        while self._changed:
            self._changed = False
            self._count()
            self._function.body = self._block(self._function.body)

    def _count(self) -> None:
        self._reads, self._writes = Counter(), Counter(self._function.parameters)
        self._handed_on = set()
        for statement in statements(self._function.body):
            match statement:
                case Do(Reference(variable), _, "return") | Assign(Reference(variable), _, Variable(symbol=None)):
                    self._handed_on.add(variable)
            if isinstance(statement, Assign):
                self._writes[statement.target] += 1
            for part in statement.value.walk():
                if isinstance(part, Reference):
                    self._reads[part.variable] += 1

    def _block(self, block: Block) -> Block:
        tidied: Block = []
        comments: list[str] = []
        for statement in block:
            statement.comments[:0], comments = comments, []
            if isinstance(statement, If):
                statement.then, statement.otherwise = self._block(statement.then), self._block(statement.otherwise)
                statement = statement if statement is block[-1] else self._as_choice(statement)
            elif isinstance(statement, While):
                statement.before, statement.body = self._block(statement.before), self._block(statement.body)
            earlier = statement.before if isinstance(statement, While) else tidied
            while self._absorb(statement, earlier):
                self._changed = True
            if self._is_idle(statement) or self._return_from_branches(statement, tidied):
                comments, self._changed = statement.comments, True
            else:
                tidied.append(statement)
        return tidied

    def _is_idle(self, statement: Statement) -> bool:
        match statement:
            case Assign(Reference(source), _, target) if source is target:
                return True
            case Assign(_, _, target) if not target.shared and target not in self._reads:
                pass
            case Do(_, _, "evaluate") | If(_, _, [], []):
                pass
            case _:
                return False
        # A call stays, so that overriding its template has an effect.
        is_bare_call = isinstance(statement.value, Call) and not statement.value.function.returns
        may_complain = any(isinstance(part, Operation) and part.name in _COMPLAINING for part in statement.value.walk())
        return not is_bare_call and not may_complain and not self._footprints.of_expression(statement.value).changes

    def _as_choice(self, statement: If) -> Statement:
        match statement:
            case If(test, line, [Assign(yes, _, target) as one], [Assign(no, _, same) as other]) if target is same:
                if is_negative(test):
                    test, yes, no = negated(test), no, yes
                choice = Operation("if", [test, yes, no], kinds=yes.kinds | no.kinds)
                is_kept = any(isinstance(arm, Reference) and not arm.variable.shared for arm in (yes, no))
                stays = is_kept or is_pop(yes) or is_pop(no) or target in self._handed_on
                if not stays and _size(choice) <= _LONGEST_CHOICE:
                    self._writes[target] -= 1
                    self._changed = True
                    return Assign(choice, line, target, comments=statement.comments + one.comments + other.comments)
        return statement

    def _return_from_branches(self, statement: Statement, earlier: Block) -> bool:
        """Move the return of a variable into the branches that have just assigned it."""
        match statement, earlier[-1:]:
            case Do(Reference(variable) as value, line, "return"), [If() as choice] if not variable.shared:
                if not any(isinstance(each, Assign) and each.target is variable for each in statements([choice])):
                    return False
                for block in choice.blocks:
                    match block[-1:]:
                        case [Assign(result, _, target) as last] if target is variable and not is_pop(result):
                            block[-1] = Do(result, last.line, "return", comments=last.comments)
                        case _:
                            block.append(Do(copy(value), line, "return"))
                self._count()
                return True
        return False

    def _absorb(self, statement: Statement, earlier: Block) -> bool:
        """Put the value of an earlier assignment in the place where the statement alone uses it."""
        used = {part.variable: part for part in statement.value.walk() if isinstance(part, Reference)}
        for index in reversed(range(max(len(earlier) - _REACH, 0), len(earlier) if used else 0)):
            source = earlier[index]
            if not (isinstance(source, Assign) and source.target in used and self._is_single_use(source, statement)):
                continue
            moved = self._footprints.of_expression(source.value)
            passed = self._footprints.of_block(earlier[index + 1 :])
            place = used[source.target]
            is_copy = place is statement.value and isinstance(statement, Assign) and not statement.target.shared
            if (is_copy and index < len(earlier) - 1) or (OUTPUT in moved.changes and place is not statement.value):
                continue  # the order of the source reads better
            if self._is_reached(place, statement.value, passed, surely=bool(moved.changes)) and moved.commutes(passed):
                statement.value = _replaced(statement.value, place, source.value)
                statement.comments[:0] = source.comments
                del earlier[index]
                return True
        return False

    def _is_single_use(self, source: Assign, user: Statement) -> bool:
        variable = source.target
        if variable.shared or is_pop(source.value) or self._reads[variable] != 1 or self._writes[variable] != 1:
            return False
        is_whole = isinstance(user.value, Reference)
        return is_whole or not source.value.operands or _size(source.value) + _size(user.value) <= _LONGEST_EXPRESSION

    def _is_reached(self, place: Expression, within: Expression, passed: Footprint, surely: bool) -> bool:
        """Add to `passed` all that is worked out before a place. With `surely`, it must be worked out in any case."""
        if within is place:
            return True
        for index, operand in enumerate(within.operands):
            if any(part is place for part in operand.walk()):
                is_skippable = index > 0 and isinstance(within, Operation) and within.name in ("and", "or", "if")
                return not (surely and is_skippable) and self._is_reached(place, operand, passed, surely)
            self._footprints.of_expression(operand, passed)
        return False


def _replaced(within: Expression, place: Expression, value: Expression) -> Expression:
    if within is place:
        return value
    operands = [_replaced(operand, place, value) for operand in within.operands]
    within.operands = concatenated(operands) if is_concat(within) else operands
    return within


def _order_branches(block: Block) -> None:
    """Put first the branch that has something to do, and last the one that goes on choosing."""
    for statement in reversed(list(statements(block))):
        if isinstance(statement, If):
            for inner in statement.blocks:
                _drop_empty_result(inner)
            then, otherwise = statement.blocks
            if not then or (otherwise and _reads_better_reversed(statement)):
                statement.value, statement.then, statement.otherwise = negated(statement.value), otherwise, then


def _reads_better_reversed(choice: If) -> bool:
    first, second = _choices(choice.then), _choices(choice.otherwise)
    return first > max(second, 1) or (first >= second and is_negative(choice.value))


def _drop_empty_result(block: Block) -> None:
    match block[-1:]:
        case [Do(Constant(""), _, "return")]:
            block.pop()


def _choices(block: Block) -> int:
    count = 0
    while len(block) == 1 and isinstance(block[0], If):
        count, block = count + 1, block[0].otherwise
    return count


def _size(value: Expression) -> int:
    return sum(len(str(part.value)) + 4 if isinstance(part, Constant) else 10 for part in value.walk())
