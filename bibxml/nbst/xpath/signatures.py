"""The types that the compiler tells apart, and functions with the types of their parameters and results."""

import math
from collections.abc import Callable
from enum import StrEnum
from typing import Any

from ...frozen import NamedTuple
from ..faults import StyleFault
from . import values


class Type(StrEnum):
    STRING = "string"
    NUMBER = "number"
    BOOLEAN = "boolean"
    ITEM = "item"  # exactly one, of any kind
    ITEMS = "items"  # a list
    NODES = "nodes"  # a list
    ANY = "any"


STRING, NUMBER, BOOLEAN, ITEM, ITEMS, NODES, ANY = Type
ATOMIC = (STRING, NUMBER, BOOLEAN)
SINGLE = (*ATOMIC, ITEM)

CONVERTERS: dict[Type, Callable[[values.Value], values.Value]] = {
    STRING: values.string, NUMBER: values.number, BOOLEAN: values.boolean, ITEMS: values.items, NODES: values.nodes,
}  # fmt: skip


class Function(NamedTuple):
    """A built-in function. After its `parameters` come the `optional` ones, or any number of the type `repeated`.

    The `implementation` is given the run and the context item before the arguments, if it takes them.
    If a function `defaults_to_context`, the context item stands in for an only argument that is left out.
    """

    implementation: Callable[..., Any]
    parameters: list[Type]
    result: Type
    optional: tuple[Type, ...] = ()
    repeated: Type | None = None
    takes_run: bool = False
    takes_context: bool = False
    defaults_to_context: bool = False

    def parameter_types(self, name: str, count: int) -> list[Type]:
        """For a call with `count` arguments."""
        types = [*self.parameters, *self.optional]
        least, most = len(self.parameters) - self.defaults_to_context, math.inf if self.repeated else len(types)
        if not least <= count <= most:
            wanted = f"{least} or more" if self.repeated else str(least) if least == most else f"{least} to {most}"
            raise StyleFault(f"{name}() takes {wanted} argument{'s' * (wanted != '1')}, not {count}", code="xpath")
        return (types + [self.repeated] * count if self.repeated else types)[:count]

    def implicit_arguments[T](self, run: T, context: T) -> list[T]:
        return [run] * self.takes_run + [context] * self.takes_context


def convert(value: values.Value, wanted: Type) -> values.Value:
    return value if wanted is ANY else CONVERTERS[wanted](value)
