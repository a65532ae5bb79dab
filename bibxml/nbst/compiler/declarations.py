"""The modules of a style to one Python module, which declares its parts to a run."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from types import CodeType

from ...diagnostics import BibxmlError, Location
from ..runtime import CODE_FILE
from ..syntax import Element
from .code import Focus, Scope
from .expressions import ExpressionCompiler
from .instructions import BodyCompiler
from .matching import PatternCompiler
from .parameters import Parameters, for_any_arguments
from .script import Script
from .symbols import Declaration, Symbols


def compile_style(modules: Sequence[Element]) -> tuple[CodeType, list[Location]]:
    """Compile modules, given from the lowest precedence up. Also gives the place of each line of the code."""
    script = Script(modules[-1].location)
    _DeclarationCompiler(script, Symbols(modules)).compile()
    try:
        return compile("\n".join(script.lines), CODE_FILE, "exec"), script.locations
    except (SyntaxError, RecursionError, MemoryError) as problem:  # Python has its own limits on nesting
        line = getattr(problem, "lineno", None)
        location = script.locations[line - 1] if line else modules[-1].location
        raise BibxmlError("this is too deeply nested to compile; move a part into a template", location) from None


class _DeclarationCompiler:
    """Later declarations replace earlier ones in the run, so the order of the code is that of precedence."""

    def __init__(self, script: Script, symbols: Symbols) -> None:
        self._script = script
        self._symbols = symbols
        self._expressions = ExpressionCompiler(script, symbols)
        self._patterns = PatternCompiler(script, self._expressions)

    def compile(self) -> None:
        if any("character(" in declaration.sources for declaration in self._symbols.declarations):
            self._script.line("run.listing.makes_suffixes = True")  # a .bst has no other way to count a, b, c
        for declaration in self._symbols.declarations:
            with self._script.at(declaration.element.location):
                if declaration.element.named("pass"):
                    self._script.line("run.makes_passes = True")
                self._declare(declaration, BodyCompiler(self._script, self._symbols, self._expressions, declaration))
        self._add_names()

    def _add_names(self) -> None:
        """The run needs only those that it must look up. Other calls are compiled to direct ones."""
        for declaration in self._symbols.declarations:
            kind, name = declaration.element.name, declaration.element.words.get("name")
            if kind not in ("template", "function") or name is None:
                continue
            namesakes = self._symbols.namesakes(declaration)
            if self._expressions.has_delegated:  # elementpath may pass any number of arguments
                python = for_any_arguments(declaration, namesakes)
            elif any(each.language for each in namesakes):
                python = declaration.python
            else:
                continue
            with self._script.at(declaration.element.location):
                self._script.line(f"run.rules.add_named({kind!r}, {name!r}, Rule({_rule(declaration, python)}))")

    def _declare(self, declaration: Declaration, body: BodyCompiler) -> None:
        element, python, line = declaration.element, declaration.python, self._script.line
        name = element.words.get("name", "")
        match element.name:
            case "template" | "function":
                self._callable(declaration, body)
            case "define-term":
                one = element.words["one"]
                other = element.words.get("other", one)
                line(f"speech.define_term({name!r}, {declaration.language!r}, {one!r}, {other!r})")
            case "sort":
                line(f"run.listing.sort_by({body.sort_keys([element], _scope(declaration))}, {declaration.precedence})")
            case "label":
                self._label(declaration, body)
            case _:
                kind = "variable" if element.name == "param" else element.name
                key = name if kind == "variable" else element.words.get("field", name).lower()
                if (constant := body.constant(element)) is not None:
                    # A fault may be traced to the line of a variable's function.
                    python = f"lambda node: {constant}" if kind == "variable" else f"always({constant})"
                else:
                    with self._function(declaration) as scope:
                        wanted = self._expressions.types.of_variable(None, name) if kind == "variable" else "?"
                        line(f"return {body.value(element, scope).of_type(wanted).kept}")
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
            if element.name == "function":
                line(body.returning(body.value(element, scope)))
            else:
                line(f"return {body.text(element.without('param'), scope)}")
        if "match" in element.expressions:
            scope = Scope({}, Focus("node"), "node", declaration)
            for alternative in self._patterns.compile(element.expressions["match"], scope):
                priority = float(element.words.get("priority", alternative.priority))
                details = f"{_rule(declaration, declaration.python)}, {priority!r}, {alternative.selector!r}"
                details += alternative.test and f", lambda node: {alternative.test}"
                line(f"run.rules.add({element.words.get('mode', '')!r}, Rule({details}))")

    def _label(self, declaration: Declaration, body: BodyCompiler) -> None:
        element, python = declaration.element, declaration.python
        with self._function(declaration) as scope:
            self._script.line(f"return {body.value(element, scope).to('s')}")
        functions = [python]
        for attribute in ("suffix-key", "widest"):
            expression = element.expressions.get(attribute)
            value = expression and self._expressions.compile(expression, scope).to("s")
            functions.append(f"lambda {scope.focus.arguments}: {value}" if value else "None")
        self._script.line(f"run.listing.labelling = Labelling({', '.join(functions)})")


def _rule(declaration: Declaration, python: str) -> str:
    language = f"speech.named({declaration.language!r})" if declaration.language else None
    return f"{python}, {language}, {declaration.precedence}"


def _scope(owner: Declaration) -> Scope:
    return Scope({}, Focus("node") if owner.is_light else Focus("node", "position", "size"), "node", owner)
