"""The syntax tree of the expressions that are compiled."""


class _Value:
    """Equal to another of its class with the same attributes. None is changed once it is made, so parts are shared."""

    __slots__: tuple[str, ...] = ()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Value) and type(other) is type(self) and self._attributes() == other._attributes()

    def __hash__(self) -> int:
        return hash(self._attributes())

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, self._attributes()))})"

    def _attributes(self) -> tuple[object, ...]:
        return tuple([getattr(self, name) for name in self.__slots__])


class Tree(_Value):
    __slots__ = ()


class Expression(_Value):
    """An attribute's or predicate's expression. It has no tree if it uses syntax that only elementpath reads."""

    __slots__ = __match_args__ = ("source", "tree")

    def __init__(self, source: str, tree: Tree | None) -> None:
        self.source = source
        self.tree = tree


class Literal(Tree):
    __slots__ = __match_args__ = ("value",)

    def __init__(self, value: str | int | float) -> None:
        self.value = value


class Variable(Tree):
    __slots__ = __match_args__ = ("name",)

    def __init__(self, name: str) -> None:
        self.name = name


class ContextItem(Tree):
    __slots__ = ()


class Root(Tree):
    __slots__ = ()


class Step(Tree):
    """`test` is a name, "*", "text()" or "node()"."""

    __slots__ = __match_args__ = ("axis", "test", "predicates")

    def __init__(self, axis: str, test: str, predicates: tuple[Expression, ...] = ()) -> None:
        self.axis = axis
        self.test = test
        self.predicates = predicates


class Filter(Tree):
    __slots__ = __match_args__ = ("base", "predicate")

    def __init__(self, base: Tree, predicate: Expression) -> None:
        self.base = base
        self.predicate = predicate


class Binary(Tree):
    """Any operator between two operands, "/" and "!" included."""

    __slots__ = __match_args__ = ("operator", "left", "right")

    def __init__(self, operator: str, left: Tree, right: Tree) -> None:
        self.operator = operator
        self.left = left
        self.right = right


class Call(Tree):
    __slots__ = __match_args__ = ("name", "arguments")

    def __init__(self, name: str, arguments: tuple[Tree, ...] = ()) -> None:
        self.name = name
        self.arguments = arguments


class Conditional(Tree):
    __slots__ = __match_args__ = ("test", "then", "otherwise")

    def __init__(self, test: Tree, then: Tree, otherwise: Tree) -> None:
        self.test = test
        self.then = then
        self.otherwise = otherwise


class Binding(Tree):
    """`keyword` is for, let, some or every."""

    __slots__ = __match_args__ = ("keyword", "name", "value", "body")

    def __init__(self, keyword: str, name: str, value: Tree, body: Tree) -> None:
        self.keyword = keyword
        self.name = name
        self.value = value
        self.body = body


class Items(Tree):
    __slots__ = __match_args__ = ("items",)

    def __init__(self, items: tuple[Tree, ...]) -> None:
        self.items = items


DESCEND = Step("descendant-or-self", "node()")
