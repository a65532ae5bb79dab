"""Expressions as the text of XPath."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ..model.field_nodes import ELEMENT_NAME
from .ir import Call, Constant, Expression, Field, Function, Operation, Reference
from .naming import KEYWORDS

NOT_IN_XML = re.compile("([\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff])")

_COMPARISON = 3
_STRENGTHS = {
    "if": 0,
    "or": 1,
    "and": 2,
    **dict.fromkeys(("=", "!=", "<", ">", "<=", ">="), _COMPARISON),
    "+": 4,
    "-": 4,
}
_STRONGEST = 5


def is_step(name: str) -> bool:
    """Whether the name of a field or type can stand by itself in an expression."""
    return ELEMENT_NAME.fullmatch(name) is not None and name not in KEYWORDS and name not in ("field", "entry")


def literal(text: str) -> str:
    if NOT_IN_XML.search(text):
        pieces = filter(None, NOT_IN_XML.split(text))
        spelt = [f"character({ord(piece)})" if NOT_IN_XML.match(piece) else literal(piece) for piece in pieces]
        return f"concat({', '.join(spelt)})" if len(spelt) > 1 else spelt[0]
    return "'" + text.replace("'", "''") + "'"


def spell(value: Expression, templates: Mapping[Function, str]) -> str:
    def within(operand: Expression, strength: int) -> str:
        own = _STRENGTHS.get(operand.name, _STRONGEST) if isinstance(operand, Operation) else _STRONGEST
        # "and" inside "or" needs no parentheses, but reads better with them.
        is_plain = own >= strength and (own, strength) != (_STRENGTHS["and"], _STRENGTHS["or"])
        return spell(operand, templates) if is_plain else f"({spell(operand, templates)})"

    match value:
        case Constant(constant):
            return literal(constant) if isinstance(constant, str) else str(constant)
        case Field(name):
            return name if is_step(name) else f"field({literal(name)})"
        case Reference(variable):
            return f"${variable.name}"
        case Operation("if", [test, yes, no]):
            return f"if ({spell(test, templates)}) then {within(yes, 1)} else {spell(no, templates)}"
        case Operation(name, [left, right]) if name in _STRENGTHS:
            strength = _STRENGTHS[name]
            before = within(left, strength + (strength == _COMPARISON))
            return f"{before} {name} {within(right, strength + (strength >= _COMPARISON))}"
        case Operation(name) if name[0] in "@/":
            return name
    assert isinstance(value, Call | Operation)
    name = templates[value.function] if isinstance(value, Call) else value.name
    return f"{name}({', '.join(spell(operand, templates) for operand in value.operands)})"
