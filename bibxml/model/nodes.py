"""The nodes of the tree, apart from what they mean. Each part of a node is made when it is first asked for."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from ..lazy import Memo, lazy

if TYPE_CHECKING:
    from ..languages.language import Language


class Node:
    """An element, unless a subclass says otherwise. Its string value is `tex`."""

    kind = "element"
    opening = closing = ""
    # Its language, if the text round it is in another.
    foreign: Language | None = None

    def __init__(self, parent: Node | None, name: str) -> None:
        self.parent = parent
        self.name = name

    def __repr__(self) -> str:
        return f"<{self.kind} {self.name}>"

    @lazy
    def tex(self) -> str:
        return self.opening + "".join(child.tex for child in self.children) + self.closing

    @lazy
    def children(self) -> Sequence[Node]:
        return ()

    @lazy
    def named(self) -> Mapping[str, list[Node]]:
        """The child elements of any name. The lists are shared, and must not be changed."""
        return Memo(self._children_named)

    @lazy
    def attributes(self) -> dict[str, Node]:
        return {name: Attribute(self, name, value) for name, value in self._attribute_values().items()}

    @lazy
    def child_indexes(self) -> Mapping[Node, int]:
        return {child: index for index, child in enumerate(self.children)}

    @property
    def order(self) -> tuple[int, ...]:
        """A key that sorts nodes as they stand in the document."""
        return () if self.parent is None else (*self.parent.order, self.parent.rank(self))

    def attribute(self, name: str) -> list[Node]:
        return [self.attributes[name]] if name in self.attributes else []

    def rank(self, child: Node) -> int:
        return self.child_indexes[child]

    def ancestors(self) -> Iterator[Node]:
        node = self.parent
        while node is not None:
            yield node
            node = node.parent

    def descendants(self) -> Iterator[Node]:
        pending = list(reversed(self.children))
        while pending:
            yield (node := pending.pop())
            pending += reversed(node.children)

    def _children_named(self, name: str) -> list[Node]:
        return [child for child in self.children if child.name == name]

    def _attribute_values(self) -> Mapping[str, str]:
        return {}


class Element(Node):
    """An element whose attributes are known from the start."""

    def __init__(self, parent: Node, name: str, attributes: Mapping[str, str]) -> None:
        super().__init__(parent, name)
        self._given = attributes

    def _attribute_values(self) -> Mapping[str, str]:
        return self._given


class Text(Node):
    kind = "text"

    def __init__(self, parent: Node, tex: str) -> None:
        self.parent = parent
        self.name = ""
        self.tex = tex


class Attribute(Node):
    kind = "attribute"

    def __init__(self, parent: Node, name: str, tex: str) -> None:
        self.parent = parent
        self.name = name
        self.tex = tex

    @property
    def order(self) -> tuple[int, ...]:
        assert self.parent
        return (*self.parent.order, -1, list(self.parent.attributes).index(self.name))
