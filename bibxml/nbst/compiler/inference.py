"""Which variables and results are always text, a number, a truth value or nodes, and so need no conversion."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from ..library import FUNCTIONS
from ..syntax import Element
from ..xpath import syntax
from ..xpath.signatures import ANY, BOOLEAN, NODES, NUMBER, STRING, Type
from ..xpath.syntax import Tree
from .symbols import RUN_VARIABLES, Declaration, Symbols

_OF_OPERATORS = {
    **dict.fromkeys(("and", "or", "=", "!=", "<", "<=", ">", ">="), BOOLEAN),
    **dict.fromkeys(("+", "-", "*", "div", "idiv", "mod"), NUMBER),
    "||": STRING,
}
_CONTROLS = frozenset(("if", "choose", "when", "otherwise"))
_SILENT = frozenset(("param", "variable", "warning", "assign", "result"))

# What holds a value: a variable, with the declaration that it is local to if any, or a declaration's result.
_Holder = tuple[Declaration | None, str] | Declaration


class Types:
    """The possible types of each variable and result, from the outermost operation of each value that it is given.

    The order of instructions is ignored, so a name stands for every variable that it could mean in its declaration.
    A parameter may have any type.
    """

    def __init__(self, symbols: Symbols) -> None:
        self._symbols = symbols
        self._types: dict[_Holder, set[Type]] = defaultdict(set)
        self._dependents: dict[_Holder, list[_Holder]] = defaultdict(list)
        for declaration in symbols.declarations:
            for holder, source in _Flows(declaration, symbols):
                if isinstance(source, Type):
                    self._types[holder].add(source)
                else:
                    self._dependents[source].append(holder)
        pending = list(self._types)
        while pending:
            for dependent in self._dependents[source := pending.pop()]:
                if not self._types[source] <= self._types[dependent]:
                    self._types[dependent] |= self._types[source]
                    pending.append(dependent)

    def of_variable(self, owner: Declaration | None, name: str) -> Type:
        return only_type(self._types[owner, name])

    def of_results(self, declarations: Iterable[Declaration]) -> set[Type]:
        return set().union(*(self._types[declaration] for declaration in declarations))


def only_type(types: set[Type]) -> Type:
    return next(iter(types)) if types in ({STRING}, {NUMBER}, {BOOLEAN}, {NODES}) else ANY


class _Flows:
    """What one declaration puts into each holder: a type, or whatever another holder has."""

    def __init__(self, owner: Declaration, symbols: Symbols) -> None:
        self._owner = owner
        self._symbols = symbols
        self._local = {
            each.words.get("name") for each in owner.elements[1:] if each.name in ("variable", "param", "pop")
        }

    def __iter__(self) -> Iterator[tuple[_Holder, Type | _Holder]]:
        owner, (top, *inner) = self._owner, self._owner.elements
        if top.name in ("variable", "param"):
            yield from (((None, top.words["name"]), source) for source in self._of_value(top))
            if "limit" in top.words:
                yield (None, top.words["name"]), STRING
        elif "select" in top.expressions:
            yield from ((owner, source) for source in self._of_value(top))
        elif not _ends_in_result(top):
            yield owner, STRING if top.name == "template" or not _writes(top) else ANY
        for element in inner:
            if element.name == "result":
                yield from ((owner, source) for source in self._of_value(element))
            elif element.name in ("variable", "param", "assign", "pop"):
                sources = [ANY] if element.name in ("param", "pop") else self._of_value(element)
                holders = self._variables(element.words.get("into") or element.words.get("name", ""))
                yield from ((holder, source) for holder in holders for source in sources)

    def _of_value(self, element: Element) -> list[Type | _Holder]:
        if "select" not in element.expressions:
            return [ANY if element.children else STRING]
        expression = element.expressions["select"]
        return [ANY] if expression.source in self._symbols.delegated else self._of_tree(expression.tree)

    def _of_tree(self, tree: Tree | None) -> list[Type | _Holder]:
        match tree:
            case syntax.Literal(value):
                return [STRING if isinstance(value, str) else NUMBER]
            case syntax.Variable(name) if name not in RUN_VARIABLES:
                return [*self._variables(name)]
            case syntax.Step() | syntax.Binary("/", _, syntax.Step()):
                return [NODES]
            case syntax.Filter(base, _):
                return [NODES if self._of_tree(base) == [NODES] else ANY]
            case syntax.Items(items):
                return [NODES if all(self._of_tree(item) == [NODES] for item in items) else ANY]
            case syntax.Binary(operator):
                return [_OF_OPERATORS.get(operator, ANY)]
            case syntax.Conditional(_, then, otherwise):
                return self._of_tree(then) + self._of_tree(otherwise)
            case syntax.Call(name):
                if kind := self._symbols.kind_called(name, self._owner):
                    return [*self._symbols.of(kind)[name]]
                return [FUNCTIONS[name].result if name in FUNCTIONS else ANY]
        return [ANY]

    def _variables(self, name: str) -> list[_Holder]:
        local: list[_Holder] = [(self._owner, name)] if name in self._local else []
        return [*local, (None, name)] if name in self._symbols.of("variable") else local


def _writes(element: Element) -> bool:
    """Whether a body writes text. That may hold marks, and is then no plain string."""
    return any(_writes(child) if child.name in _CONTROLS else child.name not in _SILENT for child in element.children)


def _ends_in_result(element: Element) -> bool:
    if not element.children:
        return False
    last = element.children[-1]
    if last.name == "choose":
        return last.children[-1].name == "otherwise" and all(map(_ends_in_result, last.children))
    return last.name == "result"
