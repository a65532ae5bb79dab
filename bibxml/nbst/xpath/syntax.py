"""The syntax tree of the expressions that are compiled."""

from __future__ import annotations

from dataclasses import dataclass


class Tree:
    pass


@dataclass(frozen=True)
class Expression:
    """An attribute's or predicate's expression. It has no tree if it uses syntax that only elementpath reads."""

    source: str
    tree: Tree | None


@dataclass(frozen=True)
class Literal(Tree):
    value: str | int | float


@dataclass(frozen=True)
class Variable(Tree):
    name: str


@dataclass(frozen=True)
class ContextItem(Tree):
    pass


@dataclass(frozen=True)
class Root(Tree):
    pass


@dataclass(frozen=True)
class Step(Tree):
    """`test` is a name, "*", "text()" or "node()"."""

    axis: str
    test: str
    predicates: tuple[Expression, ...] = ()


@dataclass(frozen=True)
class Filter(Tree):
    base: Tree
    predicate: Expression


@dataclass(frozen=True)
class Binary(Tree):
    """Any operator between two operands, "/" and "!" included."""

    operator: str
    left: Tree
    right: Tree


@dataclass(frozen=True)
class Call(Tree):
    name: str
    arguments: tuple[Tree, ...] = ()


@dataclass(frozen=True)
class Conditional(Tree):
    test: Tree
    then: Tree
    otherwise: Tree


@dataclass(frozen=True)
class Binding(Tree):
    """`keyword` is for, let, some or every."""

    keyword: str
    name: str
    value: Tree
    body: Tree


@dataclass(frozen=True)
class Items(Tree):
    items: tuple[Tree, ...]


DESCEND = Step("descendant-or-self", "node()")
