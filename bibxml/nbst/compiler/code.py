"""Python expressions whose XPath type is known, and what is in scope where they stand."""

from collections.abc import Mapping

from ...frozen import NamedTuple
from ..xpath.signatures import ANY, BOOLEAN, CONVERTERS, ITEM, ITEMS, NODES, NUMBER, SINGLE, STRING, Type
from .symbols import Declaration


class Code(NamedTuple):
    """The `python` of an expression, with its `type`.

    Nodes are `flat` if they are in document order and none holds another, so that a step down needs no sorting.
    A value `is_bounded` if keeping it needs no check of its size and costs no steps: it is short, or no new copy.
    The other members are optional, and allow quicker Python. `test` is truthy if the value is true, `opposite` is
    truthy if it is false, and `keeping` replaces the usual Python of `kept`. The value is the one node `only` if `test`
    holds, and else empty. `integer` is the value of a whole number that is written out.
    """

    python: str
    type: Type
    flat: bool = False
    is_bounded: bool = False
    test: str = ""
    opposite: str = ""
    keeping: str = ""
    only: str = ""
    integer: int | None = None

    def to(self, wanted: Type) -> str:
        """Python for this value, converted to another type."""
        if wanted in (self.type, ANY) or (self.type, wanted) == (NODES, ITEMS):
            return self.python
        if wanted == ITEMS and self.type in SINGLE:
            return f"[{self.python}]"
        if wanted == BOOLEAN and self.type in (STRING, NODES):
            return f"bool({self.condition})"
        if wanted == STRING and self.type == ANY:
            return self.as_text("string")
        return f"{CONVERTERS[wanted].__name__}({self.python})"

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
        return self.test or (self.python if self.type in (STRING, NODES) else self.to(BOOLEAN))

    @property
    def negated(self) -> Code:
        return Code(f"(not {self.condition})", BOOLEAN, test=self.opposite, opposite=self.condition)

    @property
    def kept(self) -> str:
        """Python for this value where a variable or a parameter is to hold it."""
        if self.is_bounded or self.type in (NUMBER, BOOLEAN, ITEM):
            return self.python
        return self.keeping or f"bounded({self.python})"


class Focus:
    """The Python names of the context item, its position and the size of its sequence.

    The item either is the one that the declaration `context_of` is called on, or `is_node` says if it surely is a node.
    """

    def __init__(
        self,
        item: str,
        position: str = "1",
        size: str = "1",
        *,
        is_node: bool = False,
        context_of: Declaration | None = None,
    ) -> None:
        self.is_node = is_node
        self.context_of = context_of
        self.item = item
        self.position = position
        self.size = size
        self.uses_position = False  # whether position() or last() has been used

    @property
    def arguments(self) -> str:
        self.uses_position = True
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
