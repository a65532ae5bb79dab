"""Making a function read as if it had been written without a stack: fewer variables, and plainer tests."""

from collections import Counter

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
    tidier = _Tidier(function, footprints)
    comments = _comments(tidier.statements)
    tidier.simplify()
    if merge_variables(function, tidier.statements):
        tidier.count()
        tidier.simplify()
    _drop_empty_result(function.body)
    _order_branches(tidier.statements)
    if comments:
        function.comments[:0] = (Counter(comments) - Counter(_comments(statements(function.body)))).elements()


def _comments(body: Block) -> list[str]:
    return [comment for statement in body for comment in statement.comments]


class _Tidier:
    """`statements` has all those of the function, as they were when last counted."""

    def __init__(self, function: Function, footprints: Footprints) -> None:
        self._function = function
        self._footprints = footprints
        self._changed = False
        self.count()

    def simplify(self) -> None:
        while True:
            self._changed = False
            self._function.body = self._block(self._function.body)
            if not self._changed:
                return
            self.count()

    def count(self) -> None:
        self.statements = statements(self._function.body)
        reads: dict[Variable, int] = {}
        writes = dict.fromkeys(self._function.parameters, 1)
        # The results of the function or of an outer choice, which read better as the text of each branch.
        handed_on: set[Variable] = set()
        for statement in self.statements:
            value = statement.value
            if type(statement) is Assign:
                writes[statement.target] = writes.get(statement.target, 0) + 1
                if type(value) is Reference and statement.target.symbol is None:
                    handed_on.add(value.variable)
            elif type(value) is Reference and type(statement) is Do and statement.verb == "return":
                handed_on.add(value.variable)
            for part in value.parts:
                if type(part) is Reference:
                    reads[part.variable] = reads.get(part.variable, 0) + 1
        self._reads, self._writes, self._handed_on = reads, writes, handed_on

    def _block(self, block: Block) -> Block:
        tidied: Block = []
        comments: tuple[str, ...] = ()
        for statement in block:
            if comments:
                statement.comments, comments = comments + statement.comments, ()
            earlier = tidied
            if type(statement) is If:
                statement.then, statement.otherwise = self._block(statement.then), self._block(statement.otherwise)
                statement = statement if statement is block[-1] else self._as_choice(statement)
            elif type(statement) is While:
                statement.before, statement.body = self._block(statement.before), self._block(statement.body)
                earlier = statement.before
            while earlier and self._absorb(statement, earlier):
                self._changed = True
            if self._is_idle(statement) or (type(statement) is Do and self._return_from_branches(statement, tidied)):
                comments, self._changed = statement.comments, True
            else:
                tidied.append(statement)
        return tidied

    def _is_idle(self, statement: Statement) -> bool:
        value = statement.value
        if type(statement) is Assign:
            if type(value) is Reference and value.variable is statement.target:
                return True
            is_unused = statement.target not in self._reads and not statement.target.shared
        elif type(statement) is Do:
            is_unused = statement.verb == "evaluate"
        else:
            is_unused = type(statement) is If and not statement.then and not statement.otherwise
        # A call stays, so that overriding its template has an effect.
        if not is_unused or (type(value) is Call and not value.function.returns):
            return False
        may_complain = any(type(part) is Operation and part.name in _COMPLAINING for part in value.parts)
        return not may_complain and not self._footprints.of_expression(value).changes

    def _as_choice(self, statement: If) -> Statement:
        if len(statement.then) != 1 or len(statement.otherwise) != 1:
            return statement
        [one], [other] = statement.then, statement.otherwise
        if type(one) is not Assign or type(other) is not Assign or one.target is not other.target:
            return statement
        test, yes, no, target = statement.value, one.value, other.value, one.target
        if target in self._handed_on or is_pop(yes) or is_pop(no):
            return statement
        if any(type(arm) is Reference and not arm.variable.shared for arm in (yes, no)):
            return statement
        if is_negative(test):
            test, yes, no = negated(test), no, yes
        choice = Operation("if", [test, yes, no], kinds=yes.kinds | no.kinds)
        if _size(choice) > _LONGEST_CHOICE:
            return statement
        self._writes[target] -= 1
        self._changed = True
        return Assign(choice, statement.line, target, statement.comments + one.comments + other.comments)

    def _return_from_branches(self, statement: Do, earlier: Block) -> bool:
        """Move the return of a variable into the branches that have just assigned it."""
        value, choice = statement.value, earlier[-1] if earlier else None
        if statement.verb != "return" or type(value) is not Reference or type(choice) is not If:
            return False
        variable = value.variable
        if variable.shared or not _assigns(choice, variable):
            return False
        for block in choice.blocks:
            if block and type(last := block[-1]) is Assign and last.target is variable and not is_pop(last.value):
                block.pop()
                result = Do(last.value, last.line, "return", last.comments)
            else:
                result = Do(value.again(), statement.line, "return")
                self._reads[variable] += 1
            # Going on at once spares a long chain of choices a round for each.
            if not self._return_from_branches(result, block):
                block.append(result)
        return True

    def _absorb(self, statement: Statement, earlier: Block) -> bool:
        """Put the value of an earlier assignment in the place where the statement alone uses it."""
        places: dict[Variable, Reference] = {}
        for part in statement.value.parts:
            if type(part) is Reference and self._reads.get(part.variable) == 1 == self._writes.get(part.variable):
                places[part.variable] = part
        if not places:
            return False
        for index in reversed(range(len(earlier))[-_REACH:]):
            source = earlier[index]
            if type(source) is not Assign or source.target not in places:
                continue
            if self._may_move(source, places[source.target], statement, earlier[index + 1 :]):
                statement.value = _replaced(statement.value, places[source.target], source.value)
                statement.comments = source.comments + statement.comments
                del earlier[index]
                return True
        return False

    def _may_move(self, source: Assign, place: Reference, user: Statement, between: Block) -> bool:
        if source.target.shared or is_pop(source.value):
            return False
        is_whole = place is user.value
        if is_whole and not between:
            return True
        moved = self._footprints.of_expression(source.value)
        is_copy = is_whole and type(user) is Assign and not user.target.shared
        if is_copy or (OUTPUT in moved.changes and not is_whole):
            return False  # the order of the source reads better
        if not is_whole and source.value.operands and _size(source.value) + _size(user.value) > _LONGEST_EXPRESSION:
            return False
        passed = self._footprints.of_block(between)
        return self._is_reached(place, user.value, passed, surely=bool(moved.changes)) and moved.commutes(passed)

    def _is_reached(self, place: Expression, within: Expression, passed: Footprint, surely: bool) -> bool:
        """Add to `passed` all that is worked out before a place. With `surely`, it must be worked out in any case."""
        if within is place:
            return True
        for index, operand in enumerate(within.operands):
            if place in operand.parts:
                is_skippable = index > 0 and isinstance(within, Operation) and within.name in ("and", "or", "if")
                return not (surely and is_skippable) and self._is_reached(place, operand, passed, surely)
            self._footprints.of_expression(operand, passed)
        return False


def _assigns(statement: Statement, variable: Variable) -> bool:
    if type(statement) is Assign:
        return statement.target is variable
    return any(_assigns(each, variable) for block in statement.blocks for each in block)


def _replaced(within: Expression, place: Expression, value: Expression) -> Expression:
    if within is place:
        return value
    operands = [_replaced(operand, place, value) if place in operand.parts else operand for operand in within.operands]
    within.set_operands(concatenated(operands) if is_concat(within) else operands)
    return within


def _order_branches(body: Block) -> None:
    """Put first the branch that has something to do, and last the one that goes on choosing."""
    for statement in reversed(body):
        if type(statement) is If:
            then, otherwise = statement.then, statement.otherwise
            _drop_empty_result(then)
            _drop_empty_result(otherwise)
            if not then or (otherwise and _reads_better_reversed(statement)):
                statement.value, statement.then, statement.otherwise = negated(statement.value), otherwise, then


def _reads_better_reversed(choice: If) -> bool:
    first, second = _choices(choice.then), _choices(choice.otherwise)
    return first > max(second, 1) or (first >= second and is_negative(choice.value))


def _drop_empty_result(block: Block) -> None:
    is_result = block and type(block[-1]) is Do and block[-1].verb == "return"
    if is_result and type(result := block[-1].value) is Constant and result.value == "":
        block.pop()


def _choices(block: Block) -> int:
    count = 0
    while len(block) == 1 and isinstance(block[0], If):
        count, block = count + 1, block[0].otherwise
    return count


def _size(value: Expression) -> int:
    return sum([len(str(part.value)) + 4 if type(part) is Constant else 10 for part in value.parts])
