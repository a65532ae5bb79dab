"""XPath's axes. Each gives its nodes in its own direction."""

from collections.abc import Callable, Iterable

from ...model.nodes import Node

REVERSE_AXES = frozenset(("ancestor", "ancestor-or-self", "preceding-sibling"))


def _siblings(node: Node, following: bool) -> Iterable[Node]:
    index = node.parent.child_indexes.get(node) if node.parent else None
    if node.parent is None or index is None:
        return ()
    siblings = node.parent.children
    return map(siblings.__getitem__, range(index + 1, len(siblings)) if following else range(index - 1, -1, -1))


AXES: dict[str, Callable[[Node], Iterable[Node]]] = {
    "child": lambda node: node.children,
    "attribute": lambda node: node.attributes.values(),
    "self": lambda node: (node,),
    "parent": lambda node: () if node.parent is None else (node.parent,),
    "ancestor": lambda node: node.ancestors(),
    "ancestor-or-self": lambda node: (node, *node.ancestors()),
    "descendant": lambda node: node.descendants(),
    "descendant-or-self": lambda node: (node, *node.descendants()),
    "following-sibling": lambda node: _siblings(node, following=True),
    "preceding-sibling": lambda node: _siblings(node, following=False),
}
