"""XPath's common functions. The others are elementpath's."""

import math
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from ...frozen import NamedTuple
from ...model.nodes import Node
from ..faults import StyleFault
from . import patterns, values
from .values import Item, Number, Value, number, string

NAME = r"[^\W\d][\w.-]*"  # of a function, a variable or a step


class Function(NamedTuple):
    """A function with its signature, in which each letter is a type.

    s is a string, n a number, b a boolean, * a list of items, N a list of nodes and ? any value. Parameters after
    "|" are optional, and "+" repeats the last. `implicit` names what comes before them without being written:
    r the run, c the context node, or both; or "." if the context item stands in for a first argument that is left out.
    """

    implementation: Callable[..., Any]
    parameters: str
    result: str
    implicit: str = ""

    def parameter_types(self, name: str, count: int) -> str:
        required, _, optional = self.parameters.removesuffix("+").partition("|")
        types = required + optional
        least, most = len(required) - (self.implicit == "."), math.inf if "+" in self.parameters else len(types)
        if not least <= count <= most:
            wanted = f"{least} or more" if most == math.inf else str(least) if least == most else f"{least} to {most}"
            raise StyleFault(f"{name}() takes {wanted} argument{'s' * (wanted != '1')}, not {count}")
        return (types + types[-1:] * count)[:count]


def round_half_up(value: Number) -> Number:
    return math.floor(value + 0.5) if math.isfinite(value) else value


def _window(length: int, start: Number, count: Number) -> slice:
    first = round_half_up(start)
    end = first + round_half_up(count)
    if math.isnan(end):
        return slice(0) if count != math.inf or math.isnan(first) else slice(None)
    return slice(int(min(max(first, 1), length + 1)) - 1, int(min(max(end, 1), length + 1)) - 1)


def _substring(text: str, start: Number, count: Number = math.inf) -> str:
    if type(start) is int and start > 0:
        if count is math.inf:
            return text[start - 1 :]
        if type(count) is int and count >= 0:
            return text[start - 1 : start - 1 + count]
    return text[_window(len(text), start, count)]


def _subsequence(items: list[Item], start: Number, count: Number = math.inf) -> list[Item]:
    return items[_window(len(items), start, count)]


def _translate(text: str, old: str, new: str) -> str:
    return text.translate(_table(old, new))


@lru_cache(maxsize=64)
def _table(old: str, new: str) -> dict[int, str]:
    return {ord(letter): new[index : index + 1] for index, letter in reversed(list(enumerate(old)))}


def _name(found: list[Node]) -> str:
    return found[0].name if found else ""


def _extreme(choose: Callable[[list[Any]], Any]) -> Callable[[list[Item]], Value]:
    def extreme(items: list[Item]) -> Value:
        if not items or all(isinstance(item, str) for item in items):
            return [choose(items)] if items else []
        numbers = [number(item) for item in items]
        return math.nan if any(map(math.isnan, numbers)) else choose(numbers)

    return extreme


def _whole(convert: Callable[[Number], int]) -> Callable[[Number], Number]:
    return lambda value: convert(value) if math.isfinite(value) else value


def _characters(codes: list[Item]) -> str:
    numbers = [number(code) for code in codes]
    if not all(0 < code < 0xD800 or 0xDFFF < code < 0x110000 for code in numbers):
        raise StyleFault("codepoints-to-string() was given a number that is no character")
    return "".join(chr(int(code)) for code in numbers)


def _index_of(items: list[Item], wanted: list[Item]) -> list[int]:
    return [index for index, item in enumerate(items, 1) if values.atom(item) in map(values.atom, wanted[:1])]


# elementpath's own would run without a time limit, so these also replace them there.
PATTERN_FUNCTIONS = {
    "matches": Function(patterns.matches, "ss|s", "b"),
    "replace": Function(patterns.replace, "sss|s", "s"),
    "tokenize": Function(patterns.tokenize, "s|ss", "*"),
}

XPATH_FUNCTIONS = {
    "string": Function(str, "s", "s", "."),
    "number": Function(number, "n", "n", "."),
    "boolean": Function(bool, "b", "b"),
    "not": Function(lambda value: not value, "b", "b"),
    "true": Function(lambda: True, "", "b"),
    "false": Function(lambda: False, "", "b"),
    "name": Function(_name, "N", "s", "."),
    "local-name": Function(_name, "N", "s", "."),
    "concat": Function(lambda *texts: "".join(texts), "ss+", "s"),
    "string-join": Function(lambda items, separator="": separator.join(map(string, items)), "*|s", "s"),
    "string-length": Function(len, "s", "n", "."),
    "normalize-space": Function(lambda text: re.sub(r"[ \t\r\n]+", " ", text).strip(" "), "s", "s", "."),
    "substring": Function(_substring, "sn|n", "s"),
    "substring-before": Function(lambda text, part: text[: max(0, text.find(part))], "ss", "s"),
    "substring-after": Function(lambda text, part: text.partition(part)[2] if part else text, "ss", "s"),
    "contains": Function(str.__contains__, "ss", "b"),
    "starts-with": Function(str.startswith, "ss", "b"),
    "ends-with": Function(str.endswith, "ss", "b"),
    "translate": Function(_translate, "sss", "s"),
    "upper-case": Function(str.upper, "s", "s"),
    "lower-case": Function(str.lower, "s", "s"),
    "string-to-codepoints": Function(lambda text: list(map(ord, text)), "s", "*"),
    "codepoints-to-string": Function(_characters, "*", "s"),
    "count": Function(len, "*", "n"),
    "exists": Function(bool, "*", "b"),
    "empty": Function(lambda items: not items, "*", "b"),
    "head": Function(lambda items: items[:1], "*", "*"),
    "tail": Function(lambda items: items[1:], "*", "*"),
    "reverse": Function(lambda items: items[::-1], "*", "*"),
    "subsequence": Function(_subsequence, "*n|n", "*"),
    "distinct-values": Function(values.distinct, "*", "*"),
    "index-of": Function(_index_of, "**", "*"),
    "sum": Function(lambda items: sum(map(number, items)), "*", "n"),
    "min": Function(_extreme(min), "*", "?"),
    "max": Function(_extreme(max), "*", "?"),
    "abs": Function(abs, "n", "n"),
    "floor": Function(_whole(math.floor), "n", "n"),
    "ceiling": Function(_whole(math.ceil), "n", "n"),
    "round": Function(round_half_up, "n", "n"),
}
