"""Python expressions whose XPath type is known, and what is in scope where they stand."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from .symbols import Declaration


class Code(NamedTuple):
    """`type` is a letter of `Function`'s signatures, or "." for exactly one item of any kind.

    Nodes are `flat` if they are in document order and none holds another, so that a step down needs no sorting.
    """

    python: str
    type: str
    flat: bool = False

    def to(self, wanted: str) -> str:
        """Python for this value, converted to another type."""
        if wanted in (self.type, "?") or (self.type, wanted) == ("N", "*"):
            return self.python
        if wanted == "*" and self.type in "snb.":
            return f"[{self.python}]"
        if wanted == "b" and self.type in "sN":
            return f"bool({self.python})"
        converter = {"s": "string", "n": "number", "b": "boolean", "*": "items", "N": "nodes"}[wanted]
        return f"{converter}({self.python})"

    @property
    def condition(self) -> str:
        """Python that is truthy if this value is true."""
        return self.python if self.type in "sN" else self.to("b")


class Focus:
    """The Python names of the context item, its position and the size of its sequence."""

    def __init__(self, item: str, position: str = "1", size: str = "1") -> None:
        self.item = item
        self.position = position
        self.size = size
        self.counted = False  # whether position() or last() has been used

    @property
    def arguments(self) -> str:
        self.counted = True
        return f"{self.item}, {self.position}, {self.size}"


@dataclass(frozen=True)
class Scope:
    """`current` is the context item of the instruction, which predicates and steps do not change."""

    variables: Mapping[str, Code]
    focus: Focus
    current: str
    owner: Declaration

    def bind(self, name: str, code: Code) -> Scope:
        return replace(self, variables={**self.variables, name: code})

    def on(self, focus: Focus) -> Scope:
        return replace(self, focus=focus)
