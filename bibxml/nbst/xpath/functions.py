"""XPath's common functions. The others are elementpath's."""

import math
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from ...model.nodes import Node
from ..faults import StyleFault
from . import patterns, values
from .signatures import ANY, BOOLEAN, ITEMS, NODES, NUMBER, STRING, Function
from .values import Item, Number, Value, number, string

NAME = r"[^\W\d][\w.-]*"  # of a function, a variable or a step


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
        raise StyleFault("codepoints-to-string() was given a number that is no character", code="xpath-type")
    return "".join(chr(int(code)) for code in numbers)


def _index_of(items: list[Item], wanted: list[Item]) -> list[int]:
    return [index for index, item in enumerate(items, 1) if values.atom(item) in map(values.atom, wanted[:1])]


# These also replace elementpath's functions of the same names, which have no time limit.
PATTERN_FUNCTIONS = {
    "matches": Function(patterns.matches, [STRING, STRING], BOOLEAN, optional=(STRING,)),
    "replace": Function(patterns.replace, [STRING, STRING, STRING], STRING, optional=(STRING,)),
    "tokenize": Function(patterns.tokenize, [STRING], ITEMS, optional=(STRING, STRING)),
}

XPATH_FUNCTIONS = {
    "string": Function(str, [STRING], STRING, defaults_to_context=True),
    "number": Function(number, [NUMBER], NUMBER, defaults_to_context=True),
    "boolean": Function(bool, [BOOLEAN], BOOLEAN),
    "not": Function(lambda value: not value, [BOOLEAN], BOOLEAN),
    "true": Function(lambda: True, [], BOOLEAN),
    "false": Function(lambda: False, [], BOOLEAN),
    "name": Function(_name, [NODES], STRING, defaults_to_context=True),
    "local-name": Function(_name, [NODES], STRING, defaults_to_context=True),
    "concat": Function(lambda *texts: "".join(texts), [STRING, STRING], STRING, repeated=STRING),
    "string-join": Function(
        lambda items, separator="": separator.join(map(string, items)), [ITEMS], STRING, optional=(STRING,)
    ),
    "string-length": Function(len, [STRING], NUMBER, defaults_to_context=True),
    "normalize-space": Function(
        lambda text: re.sub(r"[ \t\r\n]+", " ", text).strip(" "), [STRING], STRING, defaults_to_context=True
    ),
    "substring": Function(_substring, [STRING, NUMBER], STRING, optional=(NUMBER,)),
    "substring-before": Function(lambda text, part: text[: max(0, text.find(part))], [STRING, STRING], STRING),
    "substring-after": Function(lambda text, part: text.partition(part)[2] if part else text, [STRING, STRING], STRING),
    "contains": Function(str.__contains__, [STRING, STRING], BOOLEAN),
    "starts-with": Function(str.startswith, [STRING, STRING], BOOLEAN),
    "ends-with": Function(str.endswith, [STRING, STRING], BOOLEAN),
    "translate": Function(_translate, [STRING, STRING, STRING], STRING),
    "upper-case": Function(str.upper, [STRING], STRING),
    "lower-case": Function(str.lower, [STRING], STRING),
    "string-to-codepoints": Function(lambda text: list(map(ord, text)), [STRING], ITEMS),
    "codepoints-to-string": Function(_characters, [ITEMS], STRING),
    "count": Function(len, [ITEMS], NUMBER),
    "exists": Function(bool, [ITEMS], BOOLEAN),
    "empty": Function(lambda items: not items, [ITEMS], BOOLEAN),
    "head": Function(lambda items: items[:1], [ITEMS], ITEMS),
    "tail": Function(lambda items: items[1:], [ITEMS], ITEMS),
    "reverse": Function(lambda items: items[::-1], [ITEMS], ITEMS),
    "subsequence": Function(_subsequence, [ITEMS, NUMBER], ITEMS, optional=(NUMBER,)),
    "distinct-values": Function(values.distinct, [ITEMS], ITEMS),
    "index-of": Function(_index_of, [ITEMS, ITEMS], ITEMS),
    "sum": Function(lambda items: sum(map(number, items)), [ITEMS], NUMBER),
    "min": Function(_extreme(min), [ITEMS], ANY),
    "max": Function(_extreme(max), [ITEMS], ANY),
    "abs": Function(abs, [NUMBER], NUMBER),
    "floor": Function(_whole(math.floor), [NUMBER], NUMBER),
    "ceiling": Function(_whole(math.ceil), [NUMBER], NUMBER),
    "round": Function(round_half_up, [NUMBER], NUMBER),
}
