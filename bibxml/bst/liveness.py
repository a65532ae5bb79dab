"""Where a variable's value is still needed, and which of the style's variables only serve one function at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from .footprints import Footprints
from .ir import Assign, Block, Call, Expression, Function, If, Reference, Variable, While, expressions, statements
from .lifting import Lifted
from .program import GLOBAL_VARIABLES

Live = frozenset[Variable]


class Liveness:
    """Goes through code backwards. `on_assign` and `on_call` are told what is needed afterwards."""

    def __init__(
        self,
        on_assign: Callable[[Assign, Live], None] | None = None,
        on_call: Callable[[Function, Live], Live] | None = None,
    ) -> None:
        self._on_assign = on_assign
        self._on_call = on_call
        self._needed_by_body: dict[While, Live] = {}

    def before(self, block: Block, live: Live) -> Live:
        for statement in reversed(block):
            if isinstance(statement, While):
                live = self._before_loop(statement, live)
                continue
            if isinstance(statement, If):
                live = self.before(statement.then, live) | self.before(statement.otherwise, live)
            elif isinstance(statement, Assign):
                if self._on_assign:
                    self._on_assign(statement, live)
                live -= {statement.target}
            live = self._before_value(statement.value, live)
        return live

    def _before_loop(self, loop: While, after: Live) -> Live:
        at_test = after | self._needed_by_body.get(loop, frozenset())
        while True:
            at_start = self.before(loop.before, self._before_value(loop.value, at_test))
            needed = self.before(loop.body, at_start)
            if needed <= at_test:
                return at_start
            # Kept for the next visit, so that the time for nested loops does not double with each level.
            self._needed_by_body[loop] = self._needed_by_body.get(loop, frozenset()) | (needed - at_test)
            at_test |= needed

    def _before_value(self, value: Expression, live: Live) -> Live:
        for part in value.walk():  # the last to be worked out comes first
            if isinstance(part, Reference):
                live |= {part.variable}
            elif isinstance(part, Call) and self._on_call:
                live = self._on_call(part.function, live)
        return live


def localize(style: Lifted) -> None:
    """Give a function its own copy of each global variable that carries no value into it or out of it."""
    functions = [*style.functions, *style.commands.values()]
    candidates = frozenset(each for symbol, each in style.variables.items() if symbol.role in GLOBAL_VARIABLES)
    flow = _Flow(functions, candidates)
    flow.find_needed_after(style)
    for function in functions:
        read = {part.variable for part in expressions(function.body) if isinstance(part, Reference)}
        own = {
            variable: Variable(variable.symbol, kinds=variable.kinds)
            for variable in (read & candidates) - flow.shared(function)
        }
        for statement in statements(function.body) if own else ():
            if isinstance(statement, Assign):
                statement.target = own.get(statement.target, statement.target)
            for part in statement.value.walk():
                if isinstance(part, Reference):
                    part.variable = own.get(part.variable, part.variable)


class _Flow:
    def __init__(self, functions: Sequence[Function], candidates: Live) -> None:
        self._functions = functions
        self._candidates = candidates
        self._footprints = Footprints(functions)
        # What a function needs on entry, and what it may leave as it was.
        self._needs: dict[Function, Live] = {}
        self._keeps: dict[Function, Live] = {}
        self._needed_after: dict[Function, Live] = dict.fromkeys(functions, frozenset())
        for function in functions:
            liveness = Liveness(on_call=self._before_call)
            needs, keeps = liveness.before(function.body, frozenset()), liveness.before(function.body, candidates)
            self._needs[function], self._keeps[function] = needs & candidates, keeps & candidates

    def find_needed_after(self, style: Lifted) -> None:
        live: Live = frozenset()
        for command, function in reversed(style.commands.items()):
            after = live if command.name == "execute" else live | self._needs[function]
            self._needed_after[function] = after
            live = self._before_call(function, after) | (frozenset() if command.name == "execute" else live)
        waiting = list(self._functions)
        while waiting:
            caller = waiting.pop()
            for callee, live in self._calls(caller):
                if not live <= self._needed_after[callee]:
                    self._needed_after[callee] |= live
                    waiting += [callee] * (callee not in waiting)

    def shared(self, function: Function) -> set[Variable]:
        shared = set(self._needs[function] | self._needed_after[function])
        for callee, live in self._calls(function):
            shared |= self._needs.get(callee, self._candidates) | (live & self._footprints.of[callee].changes)
        return shared

    def _calls(self, function: Function) -> Iterator[tuple[Function, Live]]:
        calls = []

        def note(callee: Function, live: Live) -> Live:
            calls.append((callee, live & self._candidates))
            return self._before_call(callee, live)

        Liveness(on_call=note).before(function.body, self._needed_after[function])
        return iter(calls)

    def _before_call(self, callee: Function, live: Live) -> Live:
        if callee not in self._needs:  # it calls its caller in turn
            return live | self._candidates
        return (live & self._keeps[callee]) | self._needs[callee]
