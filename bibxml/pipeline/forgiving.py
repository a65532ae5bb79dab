"""Comparisons and sums that pass over a value such as "in press", where XPath would stop at the failed cast."""

import operator
from collections.abc import Callable, Iterator, Mapping
from copy import copy
from functools import cached_property
from typing import Any

from elementpath.datatypes import UntypedAtomic

from .remembering import Memory, operands

_COMPARISONS: Mapping[str, Callable[[Any, Any], Any]] = {
    "=": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}  # fmt: skip
_AGGREGATES = ("min", "max", "sum", "avg")


def forgive(token: Any, memory: Memory, skipped: dict[str, None]) -> None:
    """Change a parsed expression in place. As it runs, `skipped` collects the values that it passes over."""
    if token.symbol in _COMPARISONS and len(token) == 2:
        token.evaluate = _comparison(token, memory, skipped)
    elif token.symbol in _AGGREGATES and len(token):
        token[0] = _numbers_of(token[0], skipped)
    elif token.symbol == "distinct-values" and len(token) == 1:
        token.select = _distinct_values(token)
    for operand in operands(token):
        forgive(operand, memory, skipped)


class _Operand:
    def __init__(self, token: Any, items: list[Any]) -> None:
        self.items = items
        self.values = list(token.atomize_item(items))

    @cached_property
    def texts(self) -> frozenset[str] | None:
        """The values, if all are text."""
        is_text = all(isinstance(value, str | UntypedAtomic) for value in self.values)
        return frozenset(map(str, self.values)) if is_text else None


def _comparison(token: Any, memory: Memory, skipped: dict[str, None]) -> Callable[[Any], bool]:
    latest = [_Operand(token, []), _Operand(token, [])]

    def holds(left: Any, right: Any) -> bool:
        if isinstance(left, UntypedAtomic) and isinstance(right, UntypedAtomic):
            left, right = str(left), str(right)
        elif not isinstance(left, UntypedAtomic) and not isinstance(right, UntypedAtomic):
            return bool(_typed(token, left, right))
        try:
            return bool(_COMPARISONS[token.symbol](left, right))
        except ValueError, ArithmeticError:
            skipped[str(left if isinstance(left, UntypedAtomic) else right)] = None
            return bool(token.symbol == "!=")

    def evaluate(context: Any) -> bool:
        for side in (0, 1):
            if (items := memory.items(token[side], copy(context))) is not latest[side].items:
                latest[side] = _Operand(token, items)
        left, right = latest
        if token.symbol == "=" and left.texts is not None and right.texts is not None:
            return not left.texts.isdisjoint(right.texts)
        return any(holds(first, second) for first in left.values for second in right.values)

    return evaluate


def _typed(token: Any, *values: Any) -> Any:
    """elementpath's own comparison, which knows the types that do not go together."""
    literal = token.parser.symbol_table["(string)"]
    pair = type(token)(token.parser)
    pair[:], pair.span = [literal(token.parser, "") for _ in values], token.span
    pair[0].value, pair[1].value = values
    return pair.evaluate()


def _numbers_of(operand: Any, skipped: dict[str, None]) -> Any:
    def select(context: Any) -> Iterator[Any]:
        for value in operand.atomization(context):
            try:
                yield operand.cast_to_double(value) if isinstance(value, UntypedAtomic) else value
            except ValueError:
                skipped[str(value)] = None

    brackets = operand.parser.symbol_table["("](operand.parser)
    brackets[:], brackets.select = [operand], select
    return brackets


def _distinct_values(token: Any) -> Callable[[Any], Iterator[Any]]:
    """elementpath's takes quadratic time."""

    def select(context: Any) -> Iterator[Any]:
        distinct: dict[object, Any] = {}
        for value in token[0].atomization(context):
            key = str(value) if isinstance(value, UntypedAtomic) else value
            # To Python, true is 1 and NaN is unlike itself.
            distinct.setdefault((isinstance(key, bool), key) if key == key else None, value)
        return iter(distinct.values())

    return select
