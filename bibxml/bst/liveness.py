"""Where a variable's value is still needed, and which of the style's variables only serve one function at a time."""

from collections.abc import Callable, Mapping

from .footprints import Footprints
from .ir import Assign, Block, Call, Expression, Function, If, Reference, Variable, While, statements
from .lifting import Lifted
from .program import GLOBAL_VARIABLES

Live = int  # a set of variables, as the sum of their bits


class Liveness:
    """Goes through code backwards, for the variables of `bits`. `on_assign` and `on_call` are told what is needed
    afterwards."""

    def __init__(
        self,
        bits: Mapping[Variable, Live],
        on_assign: Callable[[Assign, Live], None] | None = None,
        on_call: Callable[[Function, Live], Live] | None = None,
    ) -> None:
        self._bits = bits
        self._on_assign = on_assign
        self._on_call = on_call
        self._needed_by_body: dict[While, Live] = {}

    def before(self, block: Block, live: Live) -> Live:
        for statement in reversed(block):
            if type(statement) is Assign:
                if statement.target in self._bits:
                    if self._on_assign:
                        self._on_assign(statement, live)
                    live &= ~self._bits[statement.target]
            elif type(statement) is If:
                live = self.before(statement.then, live) | self.before(statement.otherwise, live)
            elif type(statement) is While:
                live = self._before_loop(statement, live)
                continue
            live = self._before_value(statement.value, live)
        return live

    def _before_loop(self, loop: While, after: Live) -> Live:
        at_test = after | self._needed_by_body.get(loop, 0)
        while True:
            at_start = self.before(loop.before, self._before_value(loop.value, at_test))
            more = self.before(loop.body, at_start) & ~at_test
            if not more:
                return at_start
            # Kept for the next visit, so that the time for nested loops does not double with each level.
            self._needed_by_body[loop] = self._needed_by_body.get(loop, 0) | more
            at_test |= more

    def _before_value(self, value: Expression, live: Live) -> Live:
        for part in value.parts:
            if type(part) is Reference:
                live |= self._bits.get(part.variable, 0)
            elif type(part) is Call and self._on_call:
                live = self._on_call(part.function, live)
        return live


def localize(style: Lifted, footprints: Footprints) -> None:
    """Give a function its own copy of each global variable that carries no value into it or out of it."""
    candidates = [variable for symbol, variable in style.variables.items() if symbol.role in GLOBAL_VARIABLES]
    flow = _Flow(style, candidates, footprints)
    for function in style.everything:
        if footprints.of[function].reads.isdisjoint(candidates):
            continue
        body, shared = statements(function.body), flow.shared(function)
        references = [part for statement in body for part in statement.value.parts if type(part) is Reference]
        own: dict[Variable, Variable] = {}
        for reference in references:
            variable = reference.variable
            if flow.bits.get(variable, 0) & ~shared:
                reference.variable = own.setdefault(variable, Variable(variable.symbol, kinds=variable.kinds))
        for statement in body if own else ():
            if type(statement) is Assign:
                statement.target = own.get(statement.target, statement.target)


class _Flow:
    """One walk through a function follows two cases, side by side in one integer. In the lower half no variable is
    needed after the function, and in the upper half all are. Every other case can be told from these."""

    def __init__(self, style: Lifted, candidates: list[Variable], footprints: Footprints) -> None:
        self.bits = {variable: 1 << place for place, variable in enumerate(candidates)}
        self._half = len(candidates)
        self._all = (1 << self._half) - 1
        self._bits_of_both = {variable: self._both(bit) for variable, bit in self.bits.items()}
        self._changes = {
            function: sum([self.bits[variable] for variable in self.bits.keys() & footprint.changes])
            for function, footprint in footprints.of.items()
        }
        # What a function needs on entry and what it may leave as it was, each in both halves.
        self._needs: dict[Function, Live] = {}
        self._keeps: dict[Function, Live] = {}
        self._after_calls: dict[Function, dict[Function, Live]] = {}
        in_circles = []
        for function in style.everything:
            on_entry = self._walk(function)
            if not self._after_calls[function].keys() <= self._needs.keys():
                in_circles.append(function)
            self._needs[function] = self._both(on_entry & self._all)
            self._keeps[function] = self._both(on_entry >> self._half)
        for function in in_circles:
            self._walk(function)
        self._needed_after = dict.fromkeys(style.everything, 0)
        self._find_needed_after(style)

    def shared(self, function: Function) -> Live:
        shared = self._needs[function] | self._needed_after[function]
        for callee, live in self._calls(function):
            shared |= self._needs[callee] | (live & self._changes[callee])
        return shared

    def _find_needed_after(self, style: Lifted) -> None:
        live = 0
        for command, function in reversed(style.commands.items()):
            after = live if command.name == "execute" else (live | self._needs[function]) & self._all
            self._needed_after[function] = after
            live = (self._before_call(function, after) | (0 if command.name == "execute" else live)) & self._all
        waiting = dict.fromkeys(style.everything)
        while waiting:
            caller, _ = waiting.popitem()
            for callee, live in self._calls(caller):
                if live & ~self._needed_after[callee]:
                    self._needed_after[callee] |= live
                    waiting[callee] = None

    def _calls(self, function: Function) -> list[tuple[Function, Live]]:
        """Each callee, with what is needed after its calls."""
        after = self._needed_after[function]
        return [
            (callee, (both & self._all) | ((both >> self._half) & after))
            for callee, both in self._after_calls[function].items()
        ]

    def _walk(self, function: Function) -> Live:
        after_calls = self._after_calls[function] = {}

        def note(callee: Function, live: Live) -> Live:
            after_calls[callee] = after_calls.get(callee, 0) | live
            return self._before_call(callee, live)

        return Liveness(self._bits_of_both, on_call=note).before(function.body, self._all << self._half)

    def _before_call(self, callee: Function, live: Live) -> Live:
        if callee not in self._needs:  # it calls its caller in turn
            return self._both(self._all)
        return (live & self._keeps[callee]) | self._needs[callee]

    def _both(self, variables: Live) -> Live:
        return variables | variables << self._half
