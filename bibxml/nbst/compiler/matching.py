"""The `match` pattern of a template to Python tests."""

from collections.abc import Iterator

from ...frozen import NamedTuple
from ..faults import StyleFault
from ..rules import ANY_ENTRY, ANY_NODE, DOCUMENT
from ..xpath import syntax
from ..xpath.syntax import DESCEND, Binary, Expression, Step, Tree
from .code import Focus, Scope
from .expressions import ExpressionCompiler
from .script import Script


class Alternative(NamedTuple):
    """One side of a "|". A node matches if it fits the `selector` and passes the `test`. A bare name has no test."""

    selector: str
    priority: float
    test: str


class PatternCompiler:
    def __init__(self, script: Script, expressions: ExpressionCompiler) -> None:
        self._script = script
        self._expressions = expressions

    def compile(self, pattern: Expression, scope: Scope) -> Iterator[Alternative]:
        self._expressions.compile(pattern, scope)  # bad XPath is reported as such
        for tree in _alternatives(pattern.tree):
            test = self._test(tree, scope.focus.item, scope) if tree else None
            if not tree or test is None:
                message = f'"{pattern.source}" is no pattern'
                raise StyleFault(message, code="xpath", hint="use names, *, @, text(), /, //, | and predicates")
            is_name = isinstance(tree, Step) and tree.axis == "child" and _priority(tree) == 0
            yield Alternative(_selector(tree), _priority(tree), "" if is_name else test)

    def _test(self, tree: Tree, node: str, scope: Scope) -> str | None:
        match tree:
            case syntax.Root():
                return f"{node}.kind == 'document'"
            case Step("child" | "attribute"):
                return self._step_test(tree, node, scope)
            case Binary("/", Binary("/", above, step), Step() as last) if step == DESCEND:
                ancestor = self._script.fresh("ancestor")
                upper, lower = self._test(above, ancestor, scope), self._test(last, node, scope)
                return upper and lower and f"{lower} and any({upper} for {ancestor} in {node}.ancestors())"
            case Binary("/", above, Step() as last):
                upper, lower = self._test(above, f"{node}.parent", scope), self._test(last, node, scope)
                return upper and lower and f"{lower} and {upper}"
        return None

    def _step_test(self, step: Step, node: str, scope: Scope) -> str:
        tests = [self._expressions.node_test(step, node)]
        if step.test == "node()":
            tests = [f"{node}.kind in {('attribute',) if step.axis == 'attribute' else ('element', 'text')}"]
        focus = Focus(node, is_node=True)
        predicates = [self._expressions.predicate(predicate, scope, focus) for predicate in step.predicates]
        if focus.uses_position:  # a position is one among the siblings that the step selects
            siblings = self._expressions.step(step, scope.on(Focus(f"{node}.parent", is_node=True))).python
            predicates = [f"run.rules.is_among({node}, {self._script.fresh('step')!r}, lambda: {siblings})"]
        return " and ".join(tests + predicates)


def _alternatives(tree: Tree | None) -> list[Tree | None]:
    if isinstance(tree, Binary) and tree.operator == "|":
        return _alternatives(tree.left) + _alternatives(tree.right)
    return [tree]


def _selector(tree: Tree) -> str:
    match tree:
        case Binary(
            "/", Step("child", "bibliography") | Binary("/", _, Step("child", "bibliography")), Step("child", "*")
        ):
            return ANY_ENTRY
        case Binary("/", _, last):
            return _selector(last)
        case Step(_, test):
            return ANY_NODE if test in ("*", "node()") else "" if test == "text()" else test
    return DOCUMENT


def _priority(tree: Tree) -> float:
    """XSLT's default: a bare name beats a wildcard, and anything more particular beats both."""
    if not isinstance(tree, Step) or tree.predicates:
        return 0.5
    return -0.5 if tree.test in ("*", "node()", "text()") else 0.0
