"""How a template or function receives its arguments: by position as Python's own, and by name in `given`.

A light one gets those by name as Python's own too.
"""

from __future__ import annotations

from collections.abc import Sequence

from .code import Code, Scope, parameter_name
from .instructions import BodyCompiler
from .script import Script
from .symbols import Declaration, Symbols

_LEADING = "node, position, size, given"


class Parameters:
    """A parameter that is given no argument is None, unless its default can stand in the signature."""

    def __init__(self, script: Script, symbols: Symbols, owner: Declaration, body: BodyCompiler) -> None:
        self._script = script
        self._symbols = symbols
        self._owner = owner
        self._body = body
        self._elements = owner.element.named("param")
        # An override need not repeat the parameters that it has no use for, and apply-imports passes all on.
        namesakes = symbols.namesakes(owner)
        self._names = [parameter_name(index) for index in range(_most(namesakes))]
        is_alone = len(namesakes) == 1
        self._defaults = [*map(body.constant, self._elements)] if is_alone else [None] * len(self._names)

    @property
    def signature(self) -> str:
        pairs = zip(self._names, self._defaults, strict=True)
        return _leading(self._owner) + "".join(f", {name}={default}" for name, default in pairs)

    def bind(self, scope: Scope) -> Scope:
        if "apply-imports" in self._owner.instructions:
            self._script.line(f"listed = [{', '.join(self._names)}]")
        for element, python, default in zip(self._elements, self._names, self._defaults, strict=False):
            name = element.words["name"]
            with self._script.at(element.location):
                if not self._owner.is_light and self._symbols.is_passed_by_name(self._owner, name):
                    self._script.line(f"if {name!r} in given: {python} = given[{name!r}]")
                if default is None:
                    with self._script.block(f"if {python} is None"):
                        self._script.line(f"{python} = {self._body.value(element, scope).kept}")
            scope = scope.bind(name, Code(python, "?", is_bounded=True))
        return scope


def for_any_arguments(declaration: Declaration, namesakes: Sequence[Declaration]) -> str:
    """Python for a function that calls it, light or not, without the arguments that it has no parameter for."""
    return f"lambda {_LEADING}, *listed: {declaration.python}({_leading(declaration)}, *listed[:{_most(namesakes)}])"


def _leading(declaration: Declaration) -> str:
    return "node" if declaration.is_light else _LEADING


def _most(namesakes: Sequence[Declaration]) -> int:
    return max(len(each.parameters) for each in namesakes)
