"""XPath expressions to Python expressions."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...diagnostics import did_you_mean
from ...lazy import lazy
from ..faults import StyleFault
from ..library import FUNCTIONS, NBST_FUNCTIONS, callable_names, python_name
from ..syntax import TextTemplate
from ..xpath import syntax
from ..xpath.axes import REVERSE_AXES
from ..xpath.parser import called_names, variable_names
from ..xpath.signatures import ANY, ATOMIC, BOOLEAN, ITEM, ITEMS, NODES, NUMBER, SINGLE, STRING
from ..xpath.syntax import Expression, Tree
from . import operators
from .code import Code, Focus, Scope
from .contexts import Contexts
from .inference import Types, only_type
from .script import Script
from .shortcuts import shortcut
from .symbols import RUN_VARIABLES, Symbols

if TYPE_CHECKING:
    from ..xpath.delegate import Delegate

# The functions whose result is made of the items of their first argument.
_KEEPING_NODES = ("reverse", "head", "tail", "subsequence")


class _NotCompiled(Exception):
    """The expression calls a function that only elementpath has, or that nobody has."""


class ExpressionCompiler:
    def __init__(self, script: Script, symbols: Symbols, contexts: Contexts) -> None:
        self.contexts = contexts
        self._script = script
        self._symbols = symbols
        self.types = Types(symbols)
        self.delegated: set[str] = set()

    def compile(self, expression: Expression, scope: Scope) -> Code:
        try:
            if expression.tree is not None:
                return self._tree(expression.tree, scope)
        except _NotCompiled:
            pass
        return self._delegated(expression.source, scope)

    def text(self, template: TextTemplate, scope: Scope) -> str:
        pieces = [repr(each) if isinstance(each, str) else self.compile(each, scope).to(STRING) for each in template]
        return f"({' + '.join(pieces)})" if pieces else "''"

    def variable(self, name: str, scope: Scope) -> Code:
        """A variable's value, as Python that can also be assigned to."""
        if name in scope.variables:
            return scope.variables[name]
        declared = self._symbols.of("variable")
        if name in declared:
            per_entry = declared[name][-1].element.words.get("scope") == "entry"
            holder = f"entry_variables[{scope.focus.item}]" if per_entry else "variables"
            return Code(f"{holder}[{name!r}]", self.types.of_variable(None, name), is_bounded=True)
        if name in RUN_VARIABLES:
            return Code(RUN_VARIABLES[name], STRING)
        known = [*scope.variables, *declared, *RUN_VARIABLES]
        raise StyleFault(f"no variable ${name} is declared here", code="style-name", hint=did_you_mean(name, known))

    def node_test(self, step: syntax.Step, node: str) -> str:
        kind = "text" if step.test == "text()" else "attribute" if step.axis == "attribute" else "element"
        if step.test == "node()":
            return "True"
        return f"{node}.kind == {kind!r}" + (
            "" if step.test in ("*", "text()") else f" and {node}.name == {step.test!r}"
        )

    def predicate(self, predicate: Expression, scope: Scope, focus: Focus) -> str:
        """The test of a predicate. Afterwards `focus.uses_position` tells whether it depends on position."""
        test = self.compile(predicate, scope.on(focus))
        if test.type in (STRING, BOOLEAN, NODES):
            return test.condition
        focus.uses_position = True
        return f"selects({test.python}, {focus.position})"

    def step(self, step: syntax.Step, scope: Scope) -> Code:
        node = self.contexts.as_node(scope.focus)
        if step.test != step.test.lower():
            message = "types and fields are in lower case in the tree"
            raise StyleFault(message, code="style-name", hint=f'write "{step.test.lower()}"')
        is_named, flat = step.test not in ("*", "text()", "node()"), step.axis in ("child", "attribute")
        if is_named and flat:
            found = f"{node}.named[{step.test!r}]" if step.axis == "child" else f"{node}.attribute({step.test!r})"
            code = Code(found, NODES, flat, is_bounded=True, test=found)
        elif step.axis == "self":
            code = _single(node, f"{node}.kind" if step.test == "node()" else self.node_test(step, node))
        elif step.axis == "parent":
            parent = f"{node}.parent"
            code = _single(parent, parent if step.test == "node()" else f"{parent} and {self.node_test(step, parent)}")
        elif step.axis == "child" and step.test == "node()":
            code = Code(f"[*{node}.children]", NODES, flat)
        else:
            each = self._script.fresh("node")
            found = f"{each} for {each} in AXES[{step.axis!r}]({node}) if {self.node_test(step, each)}"
            # preceding-sibling::*[1] must not walk the whole list for every entry.
            needed = step.predicates and _fixed_position(step.predicates[0])
            code = Code(f"[*islice(({found}), {needed})]" if needed else f"[{found}]", NODES, flat)
        for predicate in step.predicates:
            code = self._filter(code, predicate, scope)
        return Code(f"{code.python}[::-1]", NODES) if step.axis in REVERSE_AXES else code

    def focus_on(self, sequence: Code | None, scope: Scope) -> Focus:
        """A new focus, for each item of a sequence in turn. Without a sequence it is on each entry."""
        names = map(self._script.fresh, ("item", "position", "size"))
        if sequence and sequence.python == scope.focus.item:
            return Focus(*names, is_node=scope.focus.is_node, context_of=scope.focus.context_of)
        return Focus(*names, is_node=sequence is None or sequence.type is NODES)

    def _tree(self, tree: Tree, scope: Scope) -> Code:
        match tree:  # the commonest first
            case syntax.Call(name, arguments):
                if name == "term" and arguments and isinstance(arguments[0], syntax.Literal):
                    self._symbols.check_term(str(arguments[0].value))
                return self._call(name, [self._tree(argument, scope) for argument in arguments], scope)
            case syntax.Variable(name):
                return self.variable(name, scope)
            case syntax.Step():
                return self.step(tree, scope)
            case syntax.Literal(str(text)):
                return Code(repr(text), STRING, is_bounded=True)
            case syntax.Literal(int(number)):
                return operators.integer(number)
            case syntax.Literal(value):
                return Code(f"({value!r})".replace("inf", "1e999"), NUMBER)
            case syntax.ContextItem():
                return Code(scope.focus.item, ITEM, flat=True)
            case syntax.Root():
                return _single("run.document", "True")
            case syntax.Filter(base, predicate):
                return self._filter(self._tree(base, scope), predicate, scope)
            case syntax.Binary("/" | "!" as operator, left, right):
                return self._path(operator, self._tree(left, scope), right, scope)
            case syntax.Binary("=", left, syntax.Items(items)) if texts := _texts(items):
                return operators.is_among(self._tree(left, scope), texts)
            case syntax.Binary(operator, left, right):
                return operators.operation(operator, self._tree(left, scope), self._tree(right, scope))
            case syntax.Conditional(test, then, otherwise):
                yes, no = self._tree(then, scope), self._tree(otherwise, scope)
                python = f"({yes.python} if {self._tree(test, scope).condition} else {no.python})"
                kind = yes.type if yes.type == no.type else ANY
                return Code(python, kind, is_bounded=yes.is_bounded and no.is_bounded)
            case syntax.Binding():
                return self._binding(tree, scope)
            case syntax.Items(items):
                codes = [self._tree(item, scope) for item in items]
                listed = (code.python if code.type in SINGLE else f"*{code.to(ITEMS)}" for code in codes)
                python = f"[{', '.join(listed)}]"
                return Code(python, NODES if all(code.type == NODES for code in codes) else ITEMS)
        raise AssertionError(tree)

    def _filter(self, base: Code, predicate: Expression, scope: Scope) -> Code:
        kind, sequence = NODES if base.type == NODES else ITEMS, base.to(ITEMS)
        if position := _fixed_position(predicate):
            return Code(f"{sequence}[{position - 1}:{position}]", kind, flat=True)
        if base.only:
            test = self.predicate(predicate, scope, Focus(base.only, is_node=True))
            return _single(base.only, f"{base.test} and {test}")
        focus = self.focus_on(base, scope)
        test = self.predicate(predicate, scope, focus)
        python = f"[{focus.item} {_loop(focus, sequence)} if {test}]"
        return Code(_unless_empty(base, python), kind, base.flat)

    def _path(self, operator: str, left: Code, right: Tree, scope: Scope) -> Code:
        start = Code(left.to(NODES), NODES) if operator == "/" else left
        focus = Focus(left.only, is_node=True) if left.only else self.focus_on(start, scope)
        each, result = self._tree(right, scope.on(focus)), self._script.fresh("item")
        if left.only and each.only:
            return _single(each.only, f"{left.test} and {each.test}")
        if left.only:
            python = f"[*{each.to(ITEMS)}]"
        else:
            loop = _loop(focus, start.to(ITEMS))
            python = f"[{result} {loop} for {result} in {each.to(ITEMS)}]"
        flat = left.flat and isinstance(right, syntax.Step) and right.axis in ("child", "attribute", "self")
        if operator == "/" and not flat and each.type not in ATOMIC:
            python = f"in_order({python})"
        return Code(_unless_empty(left, python), NODES if each.type == NODES else ITEMS, flat)

    def _binding(self, binding: syntax.Binding, scope: Scope) -> Code:
        value, name = self._tree(binding.value, scope), self._script.fresh("bound")
        body = self._tree(
            binding.body, scope.bind(binding.name, Code(name, value.type if binding.keyword == "let" else ITEM))
        )
        if binding.keyword == "let":
            return Code(f"(lambda {name}: {body.python})({value.kept})", body.type)
        loop, result = f"for {name} in run.rounds({value.to(ITEMS)})", self._script.fresh("item")
        if binding.keyword == "for":
            return Code(f"[{result} {loop} for {result} in {body.to(ITEMS)}]", ITEMS)
        return Code(f"{'any' if binding.keyword == 'some' else 'all'}({body.condition} {loop})", BOOLEAN)

    def _call(self, name: str, arguments: list[Code], scope: Scope) -> Code:
        focus = scope.focus
        if name in ("position", "last", "current") and not arguments:
            focus.uses_position |= name != "current"
            python = {"position": focus.position, "last": focus.size, "current": scope.current}[name]
            return Code(python, ITEM if name == "current" else NUMBER)
        if kind := self._symbols.kind_called(name, scope.owner):
            return self._call_declared(kind, name, arguments, focus)
        if name not in FUNCTIONS:
            raise _NotCompiled
        function = FUNCTIONS[name]
        try:
            types = function.parameter_types(name, len(arguments))
        except StyleFault:
            if name in NBST_FUNCTIONS:
                raise
            raise _NotCompiled from None  # XPath 3.1 may allow more arguments, such as a collation
        if function.defaults_to_context and not arguments:
            arguments, types = [Code(focus.item, ITEM)], function.parameters
        if name == "name" and arguments[0].python == focus.item:
            return Code(f"{self.contexts.as_node(focus)}.name", STRING, is_bounded=True)
        if name == "name" and arguments[0].only:
            return Code(f"({arguments[0].only}.name if {arguments[0].test} else '')", STRING, is_bounded=True)
        if quick := shortcut(name, arguments, types, function.result):
            return quick
        passed = function.implicit_arguments("run", focus.item)
        passed += [code.to(wanted) for code, wanted in zip(arguments, types, strict=True)]
        call = f"{python_name(name)}({', '.join(passed)})"
        return Code(call, NODES if name in _KEEPING_NODES and arguments[0].type is NODES else function.result)

    def _call_declared(self, kind: str, name: str, arguments: list[Code], focus: Focus) -> Code:
        callee, declarations = self._symbols.callee(kind, name, focus.item)
        self.contexts.note_call(declarations, focus)
        # An overriding template need not repeat the parameters that it has no use for.
        most = max(len(each.parameters) for each in declarations[-1 if kind == "function" else 0 :])
        if len(arguments) > most:
            message = f"{name}() has {most} parameter{'s' * (most != 1)}, but is given {len(arguments)}"
            raise StyleFault(message, code="xpath")
        leading = focus.item if declarations[-1].has_short_signature else f"{focus.arguments}, {{}}"
        call = f"{callee}({', '.join([leading, *(code.kept for code in arguments)])})"
        types = self.types.of_results(declarations)
        if types and types <= {NUMBER, BOOLEAN}:
            return Code(call, only_type(types), is_bounded=True)
        if kind == "function":
            return Code(call, only_type(types))
        if types == {STRING}:
            return Code(f"unmarked({call})", STRING, keeping=f"kept_text({call})")
        return Code(f"template_value({call})", ANY)

    def _delegated(self, source: str, scope: Scope) -> Code:
        self._delegate.check(source)
        self.delegated.add(source)
        # elementpath may call a template or a function on any item, also by way of a reference such as f#0.
        self.contexts.note_call(self._symbols.named_in(source), Focus(scope.focus.item))
        for name in called_names(source):
            # The run knows a name as the style's function if there is one, and else as the built-in.
            found = "function" if name in self._symbols.of("function") else None
            if name in FUNCTIONS and (meant := self._symbols.kind_called(name, scope.owner)) != found:
                message = f"this expression cannot tell the {meant or found} {name} from {name}()"
                raise StyleFault(message, code="style-name", hint="call it in a variable")
        mentioned, passed = variable_names(source), {}
        for name in mentioned:
            try:
                passed[name] = self.variable(name, scope).python
            except StyleFault:
                if mentioned.count(name) == 1 and "function" not in source:  # else the expression may bind it itself
                    raise
        variables = ", ".join(f"{name!r}: {python}" for name, python in passed.items())
        return Code(f"run.delegated({source!r}, {scope.focus.arguments}, {scope.current}, {{{variables}}})", ITEMS)

    @lazy
    def _delegate(self) -> Delegate:
        from ..xpath.delegate import Delegate

        return Delegate([*NBST_FUNCTIONS, *self._symbols.of("function"), *callable_names(self._symbols.of("template"))])


def _fixed_position(predicate: Expression) -> int | None:
    tree = predicate.tree
    return tree.value if isinstance(tree, syntax.Literal) and isinstance(tree.value, int) else None


def _texts(items: Sequence[Tree]) -> list[str]:
    """The values of the items if all are string literals, and else none."""
    texts = [item.value for item in items if isinstance(item, syntax.Literal) and isinstance(item.value, str)]
    return texts if len(texts) == len(items) else []


def _single(node: str, test: str) -> Code:
    return Code(f"([{node}] if {test} else [])", NODES, flat=True, is_bounded=True, test=f"({test})", only=node)


def _unless_empty(base: Code, python: str) -> str:
    """Skip a comprehension if its base is empty, as most are. The base then runs twice, so it must be cheap."""
    is_look_up = base.test == base.python
    return f"({python} if {base.test} else [])" if base.only or is_look_up else python


def _loop(focus: Focus, sequence: str) -> str:
    if focus.uses_position:
        return f"for {focus.arguments} in numbered({sequence})"
    return f"for {focus.item} in {sequence}"
