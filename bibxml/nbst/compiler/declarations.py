"""The modules of a style to one Python module, which declares its parts to a run."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from types import CodeType

from ...diagnostics import BibxmlError, Location
from ..runtime import CODE_FILE
from ..syntax import Element
from ..xpath.signatures import STRING
from .code import Focus, Scope
from .contexts import Contexts
from .expressions import ExpressionCompiler
from .instructions import BodyCompiler
from .matching import PatternCompiler
from .parameters import Parameters
from .script import Script
from .symbols import Declaration, Symbols


def compile_style(modules: Sequence[Element]) -> tuple[CodeType, list[Location]]:
    """Compile modules, given from the lowest precedence up. Also gives the place of each line of the code."""
    script, symbols, contexts = Script(modules[-1].location), Symbols(modules), Contexts()
    # Each compilation rests on assumptions, and is repeated if they prove wrong. The first is that no expression is
    # left to elementpath, which may give any value and call any template.
    if delegated := _DeclarationCompiler(script, symbols, contexts).compile():
        script, symbols, contexts = Script(modules[-1].location), Symbols(modules, delegated), Contexts()
        _DeclarationCompiler(script, symbols, contexts).compile()
    if unproven := contexts.unproven():
        script = Script(modules[-1].location)
        _DeclarationCompiler(script, symbols, Contexts(unproven)).compile()
    try:
        return compile("\n".join(script.lines), CODE_FILE, "exec"), script.locations
    except (SyntaxError, RecursionError, MemoryError) as problem:  # Python has its own limits on nesting
        line = getattr(problem, "lineno", None)
        location = script.locations[line - 1] if line else modules[-1].location
        message = "this is too deeply nested to compile"
        raise BibxmlError(message, location, code="limit", hint="move a part into a template") from None


class _DeclarationCompiler:
    """Later declarations replace earlier ones in the run, so the order of the code is that of precedence."""

    def __init__(self, script: Script, symbols: Symbols, contexts: Contexts) -> None:
        self._script = script
        self._symbols = symbols
        self._expressions = ExpressionCompiler(script, symbols, contexts)
        self._patterns = PatternCompiler(script, self._expressions)

    def compile(self) -> set[str]:
        """Gives the expressions that are left to elementpath."""
        if any("character(" in declaration.sources for declaration in self._symbols.declarations):
            self._script.line("run.listing.makes_suffixes = True")  # a .bst needs character() to count a, b, c
        for declaration in self._symbols.declarations:
            with self._script.at(declaration.element.location):
                if declaration.element.named("pass"):
                    self._script.line("run.makes_passes = True")
                self._declare(declaration, BodyCompiler(self._script, self._symbols, self._expressions, declaration))
        return self._expressions.delegated

    def _declare(self, declaration: Declaration, body: BodyCompiler) -> None:
        element, python, line = declaration.element, declaration.python, self._script.line
        name = element.words.get("name", "")
        match element.name:
            case "template" | "function":
                self._callable(declaration, body)
            case "define-term":
                one = element.words["one"]
                other = element.words.get("other", one)
                line(f"locale.define_term({name!r}, {declaration.language!r}, {one!r}, {other!r})")
            case "sort":
                line(f"run.listing.sort_by({body.sort_keys([element], _scope(declaration))}, {declaration.precedence})")
            case "alias":
                line(f"run.aliases[{element.words['type'].lower()!r}] = {element.words['like'].lower()!r}")
            case "data-model":
                line("run.reads_aliases = True")
            case "label" if not (element.expressions or element.children):
                line("run.listing.labelling = None")
            case "label":
                self._label(declaration, body)
            case _:
                kind = "variable" if element.name == "param" else element.name
                key = name if kind in ("variable", "key") else element.words.get("field", name).lower()
                if (constant := body.constant(element)) is not None:
                    # A fault may be traced to the line of a variable's function.
                    python = f"lambda node: {constant}" if kind == "variable" else f"always({constant})"
                else:
                    with self._function(declaration) as scope:
                        line(f"return {body.value(element, scope).kept}")
                line(f"declared[{kind!r}][{key!r}] = {python}")

    @contextmanager
    def _function(self, declaration: Declaration, parameters: str = "node, position=1, size=1") -> Iterator[Scope]:
        with self._script.block(f"def {declaration.python}({parameters})"):
            yield _scope(declaration)

    def _callable(self, declaration: Declaration, body: BodyCompiler) -> None:
        element, line = declaration.element, self._script.line
        parameters = Parameters(self._script, self._symbols, declaration, body)
        with self._function(declaration, parameters.signature) as scope:
            line("step()")
            scope = parameters.bind(scope)
            is_silent = not element.expressions and self._expressions.types.of_results([declaration]) == {STRING}
            if element.name == "function" and not is_silent:
                line(f"return {body.value(element, scope).python}")
            else:
                line(f"return {body.text(element.without('param'), scope)}")
        # The run looks up only these. Other calls are compiled to direct ones.
        has_variants = any(each.language for each in self._symbols.same_named(declaration))
        if "name" in element.words and (has_variants or self._symbols.delegated):
            line(f"run.rules.add_named({element.name!r}, {element.words['name']!r}, Rule({_rule(declaration)}))")
        if "match" in element.expressions:
            scope = Scope({}, Focus("node", is_node=True), "node", declaration)
            for alternative in self._patterns.compile(element.expressions["match"], scope):
                priority = float(element.words.get("priority", alternative.priority))
                details = f"{_rule(declaration)}, {priority!r}, {alternative.selector!r}"
                details += alternative.test and f", lambda node: {alternative.test}"
                line(f"run.rules.add({element.words.get('mode', '')!r}, Rule({details}))")

    def _label(self, declaration: Declaration, body: BodyCompiler) -> None:
        element, python = declaration.element, declaration.python
        with self._function(declaration) as scope:
            self._script.line(f"return {body.value(element, scope).to(STRING)}")
        functions = [python]
        for attribute in ("suffix-key", "widest"):
            expression = element.expressions.get(attribute)
            value = expression and self._expressions.compile(expression, scope).to(STRING)
            functions.append(f"lambda {scope.focus.arguments}: {value}" if value else "None")
        self._script.line(f"run.listing.labelling = Labelling({', '.join(functions)})")


def _rule(declaration: Declaration) -> str:
    language = f"locale.named({declaration.language!r})" if declaration.language else None
    return f"{declaration.python}, {language}, {declaration.precedence}"


def _scope(owner: Declaration) -> Scope:
    names = ["node"] if owner.has_short_signature else ["node", "position", "size"]
    return Scope({}, Focus(*names, context_of=owner), "node", owner)
