"""Working out once the parts of an expression that are alike for all entries, so that max(../*/year) is linear."""

from collections.abc import Callable, Iterator
from copy import copy
from enum import IntEnum
from typing import Any


class _Need(IntEnum):
    """How much of the context decides a value."""

    DOCUMENT = 0
    PARENT = 1
    FOCUS = 2
    VARIABLES = 3


_STEPS = ("/", "//", "[", "!")
_OPERATORS = frozenset(
    "( , | union intersect except + - div idiv mod = != < > <= >= eq ne lt gt le ge and or || to".split()
)
# With an argument, they look at nothing else.
_FUNCTIONS = frozenset(
    """count max min sum avg distinct-values exists empty not boolean number string data head tail reverse subsequence
    string-join lower-case upper-case normalize-space round floor ceiling""".split()
)


class Memory:
    def __init__(self) -> None:
        self._finders: dict[int, Callable[[Any], list[Any]]] = {}
        self._values: dict[tuple[int, Any], list[Any] | Exception] = {}

    def attach(self, token: Any) -> None:
        need = _need(token)
        if need <= _Need.PARENT and len(token):
            self._remember(token, need)
        for operand in operands(token):
            self.attach(operand)

    def holds(self, token: Any) -> bool:
        return id(token) in self._finders

    def items(self, token: Any, context: Any) -> list[Any]:
        """A value that is remembered is the same list each time."""
        return self._finders[id(token)](context) if self.holds(token) else list(token.select(context))

    def clear(self) -> None:
        self._values.clear()

    def _remember(self, token: Any, need: _Need) -> None:
        # elementpath defines select and evaluate by each other, so the work is left to a twin that has neither changed.
        twin = copy(token)

        def find(context: Any) -> list[Any]:
            key = (id(token), getattr(context.item, "parent", None) if need else context.root)
            if key not in self._values:
                try:
                    self._values[key] = list(twin.select(copy(context)))
                except Exception as problem:
                    self._values[key] = problem
            if isinstance(value := self._values[key], Exception):
                raise value.with_traceback(None)
            return value

        def select(context: Any) -> Iterator[Any]:
            return iter(find(context))

        def evaluate(context: Any) -> Any:
            items = find(context)
            return items[0] if len(items) == 1 else list(items)

        self._finders[id(token)] = find
        token.select, token.evaluate = select, evaluate


def operands(token: Any) -> list[Any]:
    """With those that elementpath keeps apart: a map's values and a function's body."""
    body = getattr(token, "body", None)
    return [*token, *getattr(token, "_values", ()), *([] if body is None else [body])]


def _need(token: Any) -> _Need:
    needs = [_need(operand) for operand in operands(token)]
    if token.symbol == "$" or _Need.VARIABLES in needs:
        return _Need.VARIABLES
    if token.label == "literal" or (token.symbol in ("/", "//") and len(token) < 2):
        return _Need.DOCUMENT
    if token.symbol in ("..", "parent", "ancestor"):
        return _Need.PARENT
    if token.symbol in _STEPS and len(token) == 2:
        return needs[0]
    if needs and (token.symbol in _OPERATORS or token.symbol in _FUNCTIONS):
        return max(needs)
    return _Need.FOCUS
