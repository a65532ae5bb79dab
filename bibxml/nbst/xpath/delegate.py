"""The expressions that are not compiled, which elementpath checks and evaluates. Importing this module is slow."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from decimal import Decimal
from types import FrameType
from typing import Any

from elementpath import XPathContext
from elementpath.xpath31 import XPath31Parser

from ...diagnostics import BibxmlError, did_you_mean, quoted
from ...model.nodes import Node
from ...pipeline.outward import OUTWARD_FUNCTIONS
from ...tex import marks
from ..bounds import Bounds
from ..faults import StyleFault
from ..punctuation import Marked
from .functions import PATTERN_FUNCTIONS
from .mirror import Image, Mirror
from .parser import called_names
from .values import Item, Value, items, number

Focus = tuple[Item, int, int]
Caller = Callable[[str, Focus, list[Value]], Value]

# analyze-string() would match patterns with no time limit.
_FORBIDDEN = OUTWARD_FUNCTIONS | {"analyze-string"}
_PREFIX = "nbst-function."
_STRING_OR_CALL = re.compile(r"""("[^"]*"|'[^']*')|(?<![\w.:$}-])(?:fn:)?([^\W\d][\w.-]*)(?=\s*[(#])""")
_CALLS_PER_STEP = 10


def _empty_result(name: str, focus: Focus, arguments: list[Value]) -> Value:
    return []


class Delegate:
    """`functions` are the names that `call` answers for. Without `call`, expressions can only be checked."""

    def __init__(self, functions: Iterable[str], call: Caller = _empty_result, bounds: Bounds | None = None) -> None:
        self._functions = {*functions, "current"}
        self._call = call
        self._bounds = bounds or Bounds(0)
        self._mirror = Mirror()
        self._parsed: dict[str, Any] = {}
        self._current: Item = ""
        self._parser: Any = XPath31Parser(
            compatibility_mode=True, namespaces={"xs": "http://www.w3.org/2001/XMLSchema"}
        )
        table = self._parser.symbol_table = dict(self._parser.symbol_table)
        removed = _FORBIDDEN.union(PATTERN_FUNCTIONS)
        for symbol in [symbol for symbol in table if symbol.rpartition("}")[2] in removed]:
            del table[symbol]
        table["to"] = self._bounded_range(table["to"])
        for name in self._functions:
            self._register(name)

    def check(self, source: str) -> None:
        known = {symbol.rpartition("}")[2] for symbol in self._parser.symbol_table} | self._functions
        for name in called_names(source):
            if name in _FORBIDDEN:
                message = f"{name}() is not available, because a style may only read its own entries"
                raise StyleFault(message, code="external-resource")
            if name not in known:
                near = did_you_mean(name, (word for word in known if not word.startswith(_PREFIX)))
                raise StyleFault(f"no function is named {name}()", code="xpath", hint=near)
        self._parse(source)

    def evaluate(self, source: str, focus: Focus, current: Item, variables: Mapping[str, Value]) -> list[Item]:
        token = self._parse(source)
        outer, self._current = self._current, current
        item, position, size = focus
        try:
            with self._guarded(f"{quoted(source)} fails", code="xpath-type"):
                bound = {name: self._exported(value) for name, value in variables.items()}
                root = self._mirror.image([item, *item.ancestors()][-1]) if isinstance(item, Node) else None
                context = XPathContext(root, item=self._exported(item), position=position, size=size, variables=bound)
                return self._imported(token, token.select(context))
        finally:
            self._current = outer

    def _parse(self, source: str) -> Any:
        def rename(found: re.Match[str]) -> str:
            return _PREFIX + found[2] if found[2] in self._functions else found[0]

        if source not in self._parsed:
            # Our functions get a prefix, since elementpath has some of the same names.
            with self._guarded(f"{quoted(source)} is not valid XPath", code="xpath"):
                self._parsed[source] = self._parser.parse(_STRING_OR_CALL.sub(rename, source))
        return self._parsed[source]

    @contextmanager
    def _guarded(self, failure: str, code: str) -> Iterator[None]:
        """Hold elementpath, which has no limits of its own, to the run's, and put its errors in our words."""
        calls = 0

        def watch(_frame: FrameType, event: str, value: object) -> None:
            nonlocal calls
            if event == "return":
                self._bounds.bounded(value)
                calls += 1
                if calls % _CALLS_PER_STEP == 0:
                    self._bounds.step()

        outer = sys.getprofile()
        if outer is None:  # else a profiler is at work, or this guard already
            sys.setprofile(watch)
        try:
            yield
        except StyleFault, BibxmlError, RecursionError:
            raise
        except Exception as problem:  # bad input brings out errors of every kind
            reason = re.sub(r"\[err:\w+\] | at line \d+, column \d+", "", str(problem)).replace(_PREFIX, "")
            raise StyleFault(f"{failure}: {reason}", code=code) from None
        finally:
            if outer is None:
                sys.setprofile(None)

    def _register(self, name: str) -> None:
        def evaluate(token: Any, context: Any = None) -> Any:
            if context is None:  # elementpath tries every expression once without a context
                raise token.missing_context()
            if name == "current":
                return self._exported(self._current)
            [item] = self._imported(token, [context.item])
            arguments: list[Value] = [self._imported(token, operand.select(copy(context))) for operand in token]
            result = self._exported(items(self._call(name, (item, context.position, context.size), arguments)))
            return result[0] if len(result) == 1 else result

        function = self._parser.external_function(lambda *arguments: None, _PREFIX + name)
        # As an ordinary function, it may also be a step of a path.
        function.evaluate, function.nargs, function.label = evaluate, (0, None), "function"

    def _bounded_range(self, operator: Any) -> Any:
        def evaluate(token: Any, context: Any = None) -> list[int]:
            return self._bounds.range(*(number(self._imported(token, end.select(copy(context)))) for end in token))

        return type(operator)(operator.__name__, (operator,), {"evaluate": evaluate})

    def _exported(self, value: Value) -> Any:
        if isinstance(value, list):
            return [self._exported(item) for item in value]
        return (
            self._mirror.image(value) if isinstance(value, Node) else value.tex if isinstance(value, Marked) else value
        )

    def _imported(self, token: Any, results: Iterable[Any]) -> list[Item]:
        def imported(result: Any) -> Item:
            if isinstance(result, Image):
                return result.node
            if isinstance(result, bool):
                return result
            if isinstance(result, int | float | Decimal):
                return int(result) if isinstance(result, int) and abs(result) < 2**63 else float(result)
            return marks.strip(str(token.string_value(result)))

        return [imported(result) for result in results]
