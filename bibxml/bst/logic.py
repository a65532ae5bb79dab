"""Tests, in the form in which a person would write them."""

from . import kinds
from .ir import Constant, Expression, Field, Operation

_OPPOSITES = {">": "<=", "<": ">=", "<=": ">", ">=": "<", "=": "!=", "!=": "="}
_GIVE_BOOLEANS = frozenset((*_OPPOSITES, "and", "or", "not", "boolean", "blank", "missing", "expect"))


def as_test(value: Expression) -> Expression:
    """An expression that XPath takes for true where BibTeX's integer is above 0."""
    match value:
        case Operation("boolean", [operand]):
            return operand
        case Operation("if", [test, yes, Constant(0)]):
            return _boolean("and", as_test(yes), test)
        case Operation("if", [test, Constant(1), no]):
            return _boolean("or", as_test(no), test)
        case Operation(name) if name in _GIVE_BOOLEANS:
            return value
        case Constant(int(number)):
            return _boolean("true" if number > 0 else "false")
    if value.kinds and kinds.within(value.kinds, kinds.FLAG):
        return value
    if value.kinds & kinds.BOOLEAN:
        value = Operation("number", [value], kinds=kinds.NUMBER)
    return _boolean(">", value, Constant(0))


def both(test: Expression, yes: Expression, no: Expression) -> Expression:
    """The choice between two values, as "and" or "or" if they are truth values."""
    choice = Operation("if", [test, yes, no])
    are_flags = all(arm.kinds and kinds.within(arm.kinds, kinds.FLAG) for arm in (yes, no))
    if are_flags and isinstance(simpler := as_test(choice), Operation) and simpler.name in ("and", "or"):
        return simpler
    return choice


def negated(test: Expression) -> Expression:
    match test:
        case Operation("not", [operand]):
            return operand
        case Operation(name, operands) if name in _OPPOSITES and not any(map(may_be_absent, operands)):
            return _boolean(_OPPOSITES[name], *operands)
        case Operation("and" | "or" as name, operands) if all(map(is_negative, operands)):
            return _boolean("or" if name == "and" else "and", *map(negated, operands))
    return _boolean("not", test)


def is_negative(test: Expression) -> bool:
    match test:
        case Operation("and" | "or", operands):
            return all(map(is_negative, operands))
    return isinstance(test, Operation) and test.name == "not"


def may_be_absent(value: Expression) -> bool:
    return bool(value.kinds & kinds.EMPTY) or (isinstance(value, Field) and not value.kinds)


def _boolean(name: str, *operands: Expression) -> Expression:
    return Operation(name, operands, kinds=kinds.BOOLEAN)
