"""How a template or function receives its arguments: by position as Python's own, and by name in `given`.

One with a short signature has no `given`, and gets named arguments as Python's keyword arguments.
"""

from ..xpath.signatures import ANY
from .code import Code, Scope, parameter_name
from .instructions import BodyCompiler
from .script import Script
from .symbols import Declaration, Symbols


class Parameters:
    """A parameter that is given no argument is None, unless its default can stand in the signature."""

    def __init__(self, script: Script, symbols: Symbols, owner: Declaration, body: BodyCompiler) -> None:
        self._script = script
        self._symbols = symbols
        self._owner = owner
        self._body = body
        self._elements = owner.element.named("param")
        # An override need not repeat the parameters that it has no use for, and apply-imports passes all on.
        same_named = symbols.same_named(owner)
        self._names = [parameter_name(index) for index in range(max(len(each.parameters) for each in same_named))]
        is_alone = len(same_named) == 1
        self._defaults = [*map(body.constant, self._elements)] if is_alone else [None] * len(self._names)

    @property
    def signature(self) -> str:
        pairs = zip(self._names, self._defaults, strict=True)
        leading = "node" if self._owner.has_short_signature else "node, position, size, given"
        surplus = ", *surplus" if self._symbols.delegated else ""  # elementpath may pass any number
        return leading + "".join(f", {name}={default}" for name, default in pairs) + surplus

    def bind(self, scope: Scope) -> Scope:
        if "apply-imports" in self._owner.instructions:
            self._script.line(f"listed = [{', '.join(self._names)}]")
        for element, python, default in zip(self._elements, self._names, self._defaults, strict=False):
            name = element.words["name"]
            with self._script.at(element.location):
                if not self._owner.has_short_signature and self._symbols.is_passed_by_name(self._owner, name):
                    self._script.line(f"if {name!r} in given: {python} = given[{name!r}]")
                if default is None:
                    with self._script.block(f"if {python} is None"):
                        self._script.line(f"{python} = {self._body.value(element, scope).kept}")
            scope = scope.bind(name, Code(python, ANY, is_bounded=True))
        return scope
