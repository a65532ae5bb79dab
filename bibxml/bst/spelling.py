"""Expressions as XPath: the text, and the tree that parsing it would give."""

from collections.abc import Iterable, Mapping

from ..lazy import Memo, lazy_pattern
from ..model.field_nodes import ELEMENT_NAME
from ..nbst.xpath import syntax
from ..nbst.xpath.syntax import Binary, Step, Tree
from ..nbst.xpath.syntax import Expression as XPath
from .ir import Call, Constant, Expression, Field, Function, Operation, Reference
from .naming import KEYWORDS

_NOT_IN_XML = lazy_pattern("([\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff])")

_COMPARISON = 3
_STRENGTHS = {
    "if": 0,
    "or": 1,
    "and": 2,
    **dict.fromkeys(("=", "!=", "<", ">", "<=", ">="), _COMPARISON),
    "+": 4,
    "-": 4,
}
_STRONGEST = 5

ENTRIES = XPath("bibliography/*", Binary("/", Step("child", "bibliography"), Step("child", "*")))
_PATHS = {
    "@id": Step("attribute", "id"),
    "/bibliography/@preamble": Binary(
        "/", Binary("/", syntax.Root(), Step("child", "bibliography")), Step("attribute", "preamble")
    ),
}


def is_step(name: str) -> bool:
    """Whether the name of a field or type can stand by itself in an expression."""
    return ELEMENT_NAME.fullmatch(name) is not None and name not in KEYWORDS and name not in ("field", "entry")


def fits_xml(text: str) -> bool:
    return text.isprintable() or not _NOT_IN_XML.search(text)


def literal(value: str | int) -> XPath:
    if isinstance(value, int):
        magnitude = syntax.Literal(abs(value))
        return XPath(str(value), Binary("-", syntax.Literal(0), magnitude) if value < 0 else magnitude)
    if fits_xml(value):
        return XPath("'" + value.replace("'", "''") + "'", syntax.Literal(value))
    pieces = filter(None, _NOT_IN_XML.split(value))
    spelt = [literal(piece) if fits_xml(piece) else call("character", [literal(ord(piece))]) for piece in pieces]
    return call("concat", spelt) if len(spelt) > 1 else spelt[0]


def child(name: str) -> XPath:
    return XPath(name, Step("child", name))


def variable(name: str) -> XPath:
    return XPath(f"${name}", syntax.Variable(name))


def call(name: str, arguments: Iterable[XPath] = ()) -> XPath:
    sources, trees = [], []
    for argument in arguments:
        sources.append(argument.source)
        trees.append(_tree(argument))
    return XPath(f"{name}({', '.join(sources)})", syntax.Call(name, tuple(trees)))


class Speller:
    def __init__(self, templates: Mapping[Function, str]) -> None:
        self._templates = templates
        self._literals = Memo(literal)
        self._variables = Memo(variable)
        self._fields = Memo[str, XPath](lambda name: child(name) if is_step(name) else call("field", [literal(name)]))

    def spell(self, value: Expression) -> XPath:
        if type(value) is Reference:
            return self._variables[value.variable.name]
        if type(value) is Constant:
            return self._literals[value.value]
        if type(value) is Field:
            return self._fields[value.name]
        if type(value) is Call:
            return call(self._templates[value.function], map(self.spell, value.operands))
        assert type(value) is Operation
        if value.name == "if":
            return self._choice(*value.operands)
        if value.name in _STRENGTHS:
            return self._binary(value.name, *value.operands)
        if value.name in _PATHS:
            return XPath(value.name, _PATHS[value.name])
        return call(value.name, map(self.spell, value.operands))

    def _choice(self, test: Expression, yes: Expression, no: Expression) -> XPath:
        condition, then, otherwise = self.spell(test), self._within(yes, 1), self.spell(no)
        tree = syntax.Conditional(_tree(condition), _tree(then), _tree(otherwise))
        return XPath(f"if ({condition.source}) then {then.source} else {otherwise.source}", tree)

    def _binary(self, operator: str, left: Expression, right: Expression) -> XPath:
        strength = _STRENGTHS[operator]
        before = self._within(left, strength + (strength == _COMPARISON))
        after = self._within(right, strength + (strength >= _COMPARISON))
        return XPath(f"{before.source} {operator} {after.source}", _joined(operator, _tree(before), _tree(after)))

    def _within(self, operand: Expression, strength: int) -> XPath:
        spelt = self.spell(operand)
        own = _STRENGTHS.get(operand.name, _STRONGEST) if type(operand) is Operation else _STRONGEST
        # "and" inside "or" needs no parentheses, but reads better with them.
        is_plain = own >= strength and (own, strength) != (_STRENGTHS["and"], _STRENGTHS["or"])
        return spelt if is_plain else XPath(f"({spelt.source})", spelt.tree)


def _joined(operator: str, left: Tree, right: Tree) -> Tree:
    """A run of "and" or of "or" is written without parentheses, so it is read from the left."""
    if operator in ("and", "or") and isinstance(right, Binary) and right.operator == operator:
        return Binary(operator, _joined(operator, left, right.left), right.right)
    return Binary(operator, left, right)


def _tree(expression: XPath) -> Tree:
    assert expression.tree is not None
    return expression.tree
