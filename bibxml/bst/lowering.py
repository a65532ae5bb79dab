"""BibTeX's operations as XPath's and nbst's. Where an operand may be of the wrong type, BibTeX's check is kept."""

from collections.abc import Sequence

from ..tex.text import CASE_LETTERS
from . import kinds
from .footprints import Footprints, Thing
from .ir import (
    Assign,
    Block,
    Call,
    Constant,
    Do,
    Expression,
    Field,
    Function,
    If,
    Operation,
    Reference,
    Statement,
    Variable,
    While,
    concatenated,
    expressions,
    is_pop,
)
from .logic import as_test, both, may_be_absent, negated
from .program import GLOBAL_TEXT_LIMIT, STRING_VARIABLES, Symbol

_FUNCTIONS = {
    "add.period$": "add-period", "chr.to.int$": "character-code", "format.name$": "format-nth-name",
    "int.to.chr$": "character", "missing$": "missing", "num.names$": "count-names", "purify$": "purify",
    "text.length$": "text-length", "text.prefix$": "text-prefix", "type$": "entry-type", "width$": "text-width",
    "cite$": "@id", "same": "=",
}  # fmt: skip
_ALWAYS_CHECKED = ("if$", "while$")


def lower(functions: Sequence[Function], footprints: Footprints) -> None:
    lowering = _Lowering(footprints.changed)
    for function in functions:
        function.body = lowering.block(function.body)
        if lowering.may_complain(expressions(function.body)):
            lowering.complaining.add(function)
        returned = [each.value.kinds for each in function.body if isinstance(each, Do) and each.verb == "return"]
        if returned and returned[0] and kinds.within(returned[0], kinds.ANY_STRING):
            lowering.writing.add(function)


class _Lowering:
    def __init__(self, assigned: set[Thing]) -> None:
        self.complaining: set[Function] = set()
        self.writing: set[Function] = set()
        self._assigned = assigned
        self._block: Block = []
        self._line = 0

    def block(self, block: Block) -> Block:
        outer, self._block = self._block, []
        for statement in block:
            self._line = statement.line
            lowered = self._statement(statement)
            self._block.append(lowered)
        lowered_block, self._block = self._block, outer
        return lowered_block

    def may_complain(self, parts: Sequence[Expression]) -> bool:
        for part in parts:
            if type(part) is Call and part.function in self.complaining:
                return True
            if type(part) is Operation and part.name in ("checked", "expect"):
                return True
        return False

    def _statement(self, statement: Statement) -> Statement:
        if type(statement) is If:
            statement.value = self._test(statement.value)
            statement.then, statement.otherwise = self.block(statement.then), self.block(statement.otherwise)
        elif type(statement) is While:
            outer, self._block = self._block, self.block(statement.before)
            statement.value = self._test(statement.value)
            statement.before, self._block = self._block, outer
            statement.body = self.block(statement.body)
        elif type(statement) is Assign and statement.target.symbol:
            return self._guarded(statement, statement.target.symbol.role in STRING_VARIABLES)
        elif type(statement) is Do and statement.verb == "warning":
            return self._guarded(statement, is_string=True)
        else:
            statement.value = self._value(statement.value)
        return statement

    def _guarded(self, statement: Statement, is_string: bool) -> Statement:
        """BibTeX neither stores nor reports a value of the wrong type."""
        value = self._value(statement.value.operands[0])
        is_sound = kinds.within(value.kinds, kinds.ANY_STRING if is_string else kinds.INTEGER)
        value = value if is_sound else self._named(value)
        statement.value = _string(value.again()) if is_string else _number(value.again())
        if is_sound:
            return statement
        test = Operation("expect", [value, Constant("string" if is_string else "integer")], kinds=kinds.BOOLEAN)
        return If(test, statement.line, [statement], [])

    def _test(self, test: Expression) -> Expression:
        value = self._value(test)
        if kinds.within(value.kinds, kinds.INTEGER):
            return as_test(value)
        return Operation("checked", [Constant(">"), value, Constant(0)], kinds=kinds.BOOLEAN)

    def _value(self, expression: Expression) -> Expression:
        operands = list(map(self._value, expression.operands)) if expression.operands else []
        if type(expression) is Call:
            expression.set_operands(operands)
            if expression.kinds & kinds.EMPTY and expression.function in self.writing:
                expression.kinds = expression.kinds & ~kinds.EMPTY | kinds.BLANK
        if type(expression) is not Operation or is_pop(expression):
            return expression
        name = expression.name
        if name == "choice":
            lowered = self._choice(*operands)
        elif kinds.is_sound(name, tuple([operand.kinds for operand in operands])) and name not in _ALWAYS_CHECKED:
            lowered = self._sound(name, operands)
        else:
            lowered = Operation("checked", [Constant(name), *operands])
        lowered.kinds = lowered.kinds or expression.kinds
        return lowered

    def _sound(self, name: str, operands: list[Expression]) -> Expression:
        match name, operands:
            case "*", _:
                return self._concatenation(operands)
            case "empty$", [Field() as field]:
                return Operation("not", [field])
            case "empty$", _:
                return Operation("blank", operands)
            case "=", [left, right]:
                return Operation("=", [self._comparable(left, right), self._comparable(right, left)])
            case "<" | ">" | "int.to.str$", _:
                return Operation("string" if name == "int.to.str$" else name, list(map(_number, operands)))
            case "change.case$", [text, Constant(str(letter))] if letter.lower() in CASE_LETTERS:
                return Operation("change-case", [text, Constant(CASE_LETTERS[letter.lower()])])
            case "change.case$", _:
                return Operation("checked", [Constant(name), *operands])
            case "substring$", [text, start, length]:
                return self._substring(text, start, length)
            case "preamble$", _:
                return Operation("/bibliography/@preamble")
            case "write$" | "top$" | "error" | "pop$", [value]:
                return value
        return Operation(_FUNCTIONS.get(name, name), operands)

    def _concatenation(self, operands: list[Expression]) -> Expression:
        parts: list[Expression] = []
        for part in concatenated(operands):
            if type(part) is not Constant or not isinstance(part.value, str):
                parts.append(part)
            elif part.value and parts and type(last := parts[-1]) is Constant and isinstance(last.value, str):
                parts[-1] = Constant(last.value + part.value)
            elif part.value:
                parts.append(part)
        return Operation("concat", parts) if len(parts) > 1 else _string(parts[0]) if parts else Constant("")

    def _substring(self, text: Expression, start: Expression, length: Expression) -> Expression:
        if not start.kinds or not kinds.within(start.kinds, kinds.POSITIVE):
            return Operation("text-slice", [text, start, length])
        match length:
            case Reference(Variable(Symbol(initial=initial)) as limit) if initial == GLOBAL_TEXT_LIMIT:
                if limit not in self._assigned:
                    return _string(text) if start.kinds == kinds.ONE else Operation("substring", [text, start])
        return Operation("substring", [text, start, length])

    def _choice(self, test: Expression, yes: Expression, no: Expression) -> Expression:
        """BibTeX has worked out all three, whereas XPath stops as soon as it knows the result."""
        test = as_test(test)
        if isinstance(yes, Constant) and isinstance(no, Constant) and {yes.value, no.value} == {0, 1}:
            return _boolean(test if yes.value else negated(test))
        if self.may_complain(test.parts + yes.parts + no.parts):
            yes, no, test = map(self._named, (yes, no, test))
        return both(test, yes, no)

    def _comparable(self, value: Expression, other: Expression) -> Expression:
        # An empty field is an empty sequence, which equals nothing. That is wrong only if the other may be empty.
        return _number(value) if isinstance(other, Constant) and other.value else _string(_number(value))

    def _named(self, value: Expression) -> Expression:
        if isinstance(value, Constant | Field | Reference):
            return value
        self._block.append(Assign(value, self._line, variable := Variable(kinds=value.kinds)))
        return Reference(variable, kinds=value.kinds)


def _string(value: Expression) -> Expression:
    return Operation("string", [value], kinds=kinds.STRING) if may_be_absent(value) else value


def _number(value: Expression) -> Expression:
    return Operation("number", [value], kinds=kinds.as_numbers(value.kinds)) if value.kinds & kinds.BOOLEAN else value


def _boolean(test: Expression) -> Expression:
    return Operation("boolean", [test], kinds=kinds.BOOLEAN) if isinstance(test, Field) else test
