"""XPath's values and operators, with the forgiving conversions of its 1.0 compatibility mode."""

import math
import operator
from collections.abc import Callable, Iterable
from itertools import product
from typing import Any

from ...lazy import lazy_pattern
from ...model.nodes import Node
from ..faults import StyleFault
from ..punctuation import Marked

Number = int | float
Atom = str | int | float | bool
Item = Atom | Node | Marked
# A single item stands for itself or in a list; lists are never nested.
Value = Item | list[Any]

_NUMBER = lazy_pattern(r"\s*(?:([-+]?[0-9]{1,18})|([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|-?INF))\s*")
_LARGEST_INTEGER = 2**63
_RELATIONS: dict[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "eq": operator.eq, "ne": operator.ne, "lt": operator.lt, "le": operator.le, "gt": operator.gt, "ge": operator.ge,
}  # fmt: skip


class Texts(list[str]):
    """A sequence that is known to hold nothing else, such as the names of some entry types."""


def items(value: Value) -> list[Any]:
    return value if isinstance(value, list) else [value]


def nodes(value: Value) -> list[Node]:
    found = items(value)
    for item in found:
        if not isinstance(item, Node):
            message = f'nodes are needed here, but the expression gives "{string(item)[:40]}"'
            raise StyleFault(message, code="xpath-type")
    return found


def as_node(item: Item) -> Node:
    if not isinstance(item, Node):
        message = "a path cannot start from text or a number"
        raise StyleFault(message, code="xpath-type", hint="keep the node that you mean in a variable")
    return item


def atom(item: Item) -> Atom:
    return item.tex if isinstance(item, (Node, Marked)) else item


def string(value: Value) -> str:
    if type(value) is str:
        return value
    if isinstance(value, list):
        if not value:
            return ""
        value = value[0]
    if isinstance(value, (Node, Marked)):
        return value.tex
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        if not math.isfinite(value):
            return "NaN" if math.isnan(value) else "INF" if value > 0 else "-INF"
        return f"{value:.15g}"
    return str(value).lower()


def number(value: Value) -> Number:
    if type(value) is int:
        return value
    if isinstance(value, list):
        value = value[0] if value else math.nan
    if isinstance(value, (int, float)):
        return +value
    found = _NUMBER.fullmatch(string(value))
    return math.nan if not found else int(found[1]) if found[1] else float(found[2])


def boolean(value: Value) -> bool:
    if value is True or value is False:
        return value
    if isinstance(value, list):
        if len(value) != 1:
            return bool(value)
        value = value[0]
    return bool(value) and value == value  # NaN is false


def selects(predicate: Value, position: int) -> bool:
    """Whether a predicate keeps the item at a position."""
    if isinstance(predicate, list) and len(predicate) == 1:
        predicate = predicate[0]
    return predicate == position if _is_number(predicate) else boolean(predicate)


def compare_general(relation: str, left: Value, right: Value) -> bool:
    holds = _RELATIONS[relation]
    if type(left) is int and type(right) is int:
        return holds(left, right)
    if relation in ("=", "!=") and type(left) is str and type(right) is str:
        return holds(left, right)
    lefts, rights = list(map(atom, items(left))), list(map(atom, items(right)))
    if (len(lefts) == 1 and isinstance(lefts[0], bool)) or (len(rights) == 1 and isinstance(rights[0], bool)):
        return holds(boolean(left), boolean(right))
    by_text = relation in ("=", "!=")
    for a, b in product(lefts, rights):
        if holds(a, b) if by_text and isinstance(a, str) and isinstance(b, str) else holds(number(a), number(b)):
            return True
    return False


def has_text(value: Value, text: str) -> bool:
    """`value = text`, the commonest of comparisons."""
    if type(value) is str:
        return value == text
    if type(value) is Texts:
        return text in value
    for item in value if isinstance(value, list) else (value,):
        if type(item) is not str:
            if not isinstance(item, Node):
                return compare_general("=", value, text)
            item = item.tex
        if item == text:
            return True
    return False


def compare_values(relation: str, left: Value, right: Value) -> Value:
    lefts, rights = items(left), items(right)
    if not lefts or not rights:
        return []
    if len(lefts) > 1 or len(rights) > 1:
        message = f'"{relation}" compares single items'
        raise StyleFault(message, code="xpath-type", hint="pick one with [1], or use = or < on sequences")
    if relation == "is":
        return nodes(lefts)[0] is nodes(rights)[0]
    a, b = atom(lefts[0]), atom(rights[0])
    if isinstance(a, str) != isinstance(b, str):
        message = f'"{relation}" cannot compare text with a number'
        raise StyleFault(message, code="xpath-type", hint="convert one with number() or string()")
    return _RELATIONS[relation](a, b)


def calculate(sign: str, left: Number, right: Number) -> Number:
    if sign == "*":
        result = left * right
        return float(result) if abs(result) > _LARGEST_INTEGER else result
    if sign == "idiv":
        if not math.isfinite(quotient := calculate("div", left, right)):
            raise StyleFault(f"{string(left)} idiv {string(right)} has no whole result", code="xpath-type")
        return int(quotient)
    if sign == "mod":
        return math.fmod(left, right) if right and math.isfinite(left) else math.nan
    return left / right if right else left * math.inf


def combine(sign: str, left: list[Node], right: list[Node]) -> list[Node]:
    if sign == "|":
        return in_order(left + right)
    others = set(right)
    return in_order([node for node in left if (node in others) == (sign == "intersect")])


def in_order(found: list[Any]) -> list[Any]:
    """The result of a path: nodes once each and in document order, other items as they came."""
    if len(found) < 2 or not all(isinstance(item, Node) for item in found):
        return found
    return sorted(dict.fromkeys(found), key=lambda node: node.order)


def distinct(values: Iterable[Item]) -> list[Any]:
    return list(dict.fromkeys(map(atom, values)))


def _is_number(value: object) -> bool:
    return isinstance(value, (int, float)) and not isinstance(value, bool)
