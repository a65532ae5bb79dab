"""Python expressions whose XPath type is known, and what is in scope where they stand."""

from collections.abc import Mapping

from ...frozen import NamedTuple
from .symbols import Declaration


class Code(NamedTuple):
    """`type` is a letter of `Function`'s signatures, or "." for exactly one item of any kind.

    Nodes are `flat` if they are in document order and none holds another, so that a step down needs no sorting.
    A value `is_bounded` if keeping it needs no check of its size and costs no steps: it is short, or no new copy.
    The rest allow quicker Python: `test` for its truth, `opposite` for its falsity, `keeping` for `kept`, and `only`
    for the node that it consists of if `test` holds. `integer` is the number that it is written as.
    """

    python: str
    type: str
    flat: bool = False
    is_bounded: bool = False
    test: str = ""
    opposite: str = ""
    keeping: str = ""
    only: str = ""
    integer: int | None = None

    def to(self, wanted: str) -> str:
        """Python for this value, converted to another type."""
        if wanted in (self.type, "?") or (self.type, wanted) == ("N", "*"):
            return self.python
        if wanted == "*" and self.type in "snb.":
            return f"[{self.python}]"
        if wanted == "b" and self.type in "sN":
            return f"bool({self.condition})"
        if wanted == "s" and self.type == "?":
            return self.as_text("string")
        converter = {"s": "string", "n": "number", "b": "boolean", "*": "items", "N": "nodes"}[wanted]
        return f"{converter}({self.python})"

    def as_text(self, converter: str) -> str:
        """Most variables hold text already, which is quicker to test than to call the converter."""
        name = self.python
        return (
            f"({name} if type({name}) is str else {converter}({name}))"
            if name.isidentifier()
            else f"{converter}({name})"
        )

    @property
    def condition(self) -> str:
        """Python that is truthy if this value is true."""
        return self.test or (self.python if self.type in "sN" else self.to("b"))

    @property
    def negated(self) -> Code:
        return Code(f"(not {self.condition})", "b", test=self.opposite, opposite=self.condition)

    @property
    def kept(self) -> str:
        """Python for this value where a variable or a parameter is to hold it."""
        return self.python if self.is_bounded or self.type in "nb." else self.keeping or f"bounded({self.python})"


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


class Scope(NamedTuple):
    """`current` is the context item of the instruction, which predicates and steps do not change."""

    variables: Mapping[str, Code]
    focus: Focus
    current: str
    owner: Declaration

    def bind(self, name: str, code: Code) -> Scope:
        return Scope({**self.variables, name: code}, self.focus, self.current, self.owner)

    def on(self, focus: Focus) -> Scope:
        return Scope(self.variables, focus, self.current, self.owner)

    def within(self, focus: Focus) -> Scope:
        """That of the content of an instruction which moves the focus."""
        return Scope(self.variables, focus, focus.item, self.owner)


def parameter_name(index: int) -> str:
    return f"parameter_{index}"
