"""The tree as elementpath's nodes, made only as far as an expression looks."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any
from xml.etree.ElementTree import Element, ElementTree

from elementpath import xpath_nodes
from elementpath.datatypes import UntypedAtomic

from ...model.nodes import Node

# elementpath's node classes are written for wrapping ElementTree, and say little to a type checker.
_classes: Any = xpath_nodes


class Mirror:
    def __init__(self) -> None:
        self._images: dict[Node, Any] = {}
        self.tree: Any = None

    def image(self, node: Node) -> Any:
        if node not in self._images:
            parent = self.image(node.parent) if node.parent else None
            self._images[node] = _IMAGES[node.kind](node, parent, self)
        return self._images[node]


class Image:
    """One of our nodes as elementpath sees it. Its string value is the node's TeX, whatever its children hold."""

    xsd_type = xsd_element = _nsmap = None

    def __init__(self, node: Node, parent: Any, mirror: Mirror) -> None:
        self.node = node
        self.parent = parent
        self.name = node.name or None
        self._mirror = mirror
        self.tree: Any = parent.tree if parent is not None else _classes.XPathNodeTree(self)

    @cached_property
    def value(self) -> Any:
        if self.node.kind == "document":
            return ElementTree(Element("bibliography"))
        return Element(self.node.name) if self.node.kind == "element" else self.node.tex

    @property
    def position(self) -> tuple[int, ...]:
        return self.node.order

    @property
    def children(self) -> list[Any]:
        return [self._mirror.image(child) for child in self.node.children]

    @property
    def attributes(self) -> list[Any]:
        return [self._mirror.image(attribute) for attribute in self.node.attributes.values()]

    @property
    def string_value(self) -> str:
        return self.node.tex

    compat_string_value = string_value

    @property
    def iter_typed_values(self) -> Iterator[UntypedAtomic]:
        yield UntypedAtomic(self.node.tex)


_IMAGES = {
    kind: type(base.__name__, (Image, base), {})
    for kind, base in {
        "document": _classes.EtreeDocumentNode,
        "element": _classes.EtreeElementNode,
        "attribute": _classes.TextAttributeNode,
        "text": _classes.TextNode,
    }.items()
}
