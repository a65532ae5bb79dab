"""Which values a function gets as parameters and gives as results, and which it leaves to the run's stack.

Any choice gives an exact translation. A good one keeps push and pop out of the functions that balance.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from .balance import Effect, effect_of, outcomes
from .first_round import FirstRounds
from .program import DEFAULT_TYPE, Comment, Program, Symbol, Use
from .steps import Branch, Code, Doubts, Invoke, Loop, Operate, Step, walk


class Signatures:
    """`effects` has the effect that each function is meant to have, even if some way through it strays from that."""

    def __init__(self, program: Program, code: Code, doubts: Doubts) -> None:
        self._code = code
        self._fixed = {code.call_type: Effect(), code.run_quoted: Effect(1, 0), code.assign_quoted: Effect(2, 0)}
        self.effects = dict(self._fixed)
        self._outcomes: dict[Symbol, list[Effect]] = {}
        self._callees = {function: _callees(steps) for function, steps in code.functions.items()}
        self._defined = [function for function in code.functions if function not in self._fixed]
        self._balanced: set[Symbol] = set()
        first_rounds = FirstRounds(self.effects, self._balanced, set(program.symbols.values()), doubts)
        for function in self._defined:
            first_rounds.mend(function, code.functions[function])
            self._work_out(function)
            if len(self._outcomes[function]) == 1 and self._callees[function] <= self._balanced:
                self._balanced.add(function)
        self.entry_types = self._entry_types(program)
        self._roots = {*self.entry_types, *(callee for steps in code.commands.values() for callee in _callees(steps))}
        for function in self._defined:
            self._suit_callers(function)
        self.effects |= dict.fromkeys(self._roots, Effect())

    def with_pending_text_on_stack(self) -> dict[Symbol, Effect]:
        """Most styles keep the text that is not yet written at the bottom of the stack, while an entry lasts.

        A function that strays shifts that text, so it has to lie on the run's stack. If the functions that write it
        look for it there, their callers need not.
        """
        effects = dict(self.effects)
        at_bottom: Counter[Symbol] = Counter()
        elsewhere: Counter[Symbol] = Counter()
        for function in reversed(self._defined):
            takes, leaves = self.effects[function]
            holds_it = function in self._roots or at_bottom[function] > elsewhere[function]
            if holds_it:
                effects[function] = Effect(max(takes - 1, 0), max(leaves - 1, 0))
            for callee, height in self._calls(self._code.functions[function], [takes]):
                (at_bottom if holds_it and height <= self.effects[callee].takes else elsewhere)[callee] += 1
        return effects

    def _calls(self, steps: Sequence[Step], height: list[int]) -> Iterator[tuple[Symbol, int]]:
        """The functions that are called, each with the height of the stack. `height` holds that as the steps go."""
        for step in steps:
            if isinstance(step, Branch):
                other = [height[0] - 1]
                height[0] -= 1
                yield from self._calls(step.then, height)
                yield from self._calls(step.otherwise, other)
                height[0] = min(height[0], other[0], key=lambda candidate: abs(candidate - 1))
            elif isinstance(step, Loop):
                yield from self._calls(step.test, height)
                height[0] -= 1
                yield from self._calls(step.body, list(height))
            else:
                if isinstance(step, Invoke):
                    yield step.function, height[0]
                takes, leaves = effect_of(step, self.effects)
                height[0] = max(height[0] - takes, 0) + leaves

    def _work_out(self, function: Symbol) -> None:
        found = self._outcomes[function] = outcomes(self._code.functions[function], self.effects)
        if self.effects.get(function) not in found:
            self.effects[function] = min(found, key=lambda effect: (effect.leaves != 1, effect.takes, effect.leaves))

    def _suit_callers(self, function: Symbol) -> None:
        """Of the effects that a function may have, take the one with which its callers balance best."""
        if len(self._outcomes[function]) == 1:
            return
        affected = {function: None}
        for other in self._defined:
            if not self._callees[other].isdisjoint(affected):
                affected[other] = None
        before = {other: self.effects[other] for other in affected}

        def strays_with(effect: Effect) -> int:
            self.effects |= before | {function: effect}
            for other in affected:
                self._work_out(other)
            return sum(
                len(self._outcomes[other]) + 2 * (other in self._roots and Effect() not in self._outcomes[other])
                for other in affected
            )

        strays_with(min([before[function], *self._outcomes[function]], key=strays_with))

    def _entry_types(self, program: Program) -> list[Symbol]:
        """BibTeX takes any function's name for a type. Here those are left out that are plainly something else."""
        code = self._code
        heights: dict[Symbol, set[int]] = {}
        for function, steps in code.functions.items():
            for callee, height in self._calls(steps, [0 if _is_alias(steps) else self.effects[function].takes]):
                heights.setdefault(callee, set()).add(height)
        commanded = {callee for steps in code.commands.values() for callee in _callees(steps)}
        calls_type = code.call_type in heights or code.call_type in commanded
        types_take_values = any(heights.get(code.call_type, ()))
        writers: set[Symbol] = set()
        types = []
        for function in self._defined:
            if _operates(code.functions[function], "write$") or not self._callees[function].isdisjoint(writers):
                writers.add(function)
            found, is_called = self._outcomes[function], function in heights or function in commanded
            if "." in function.name:
                is_type = Effect() in found and function in writers and not is_called
            elif is_called:
                strays = len(found) > 1 or found[0].takes > 0
                is_type = Effect() in found or (function in writers and strays and heights.get(function) == {0})
            else:
                is_type = function in writers or types_take_values or any(not effect.takes for effect in found)
            if (is_type and function.name in program.known_at_read) or (function.name == DEFAULT_TYPE and calls_type):
                types.append(function)
        if calls_type:
            use = Use(code.call_type, 0)
            code.functions[code.call_type] = [
                step for each in types for step in (Operate("either", use), Branch([Invoke(each, use)], [], use))
            ]
        asks_for_type = any(_operates(steps, "type$") for steps in code.functions.values())
        return types if calls_type or asks_for_type else []


def _is_alias(steps: Sequence[Step]) -> bool:
    return sum(not isinstance(step, Comment) for step in steps) == 1


def _operates(steps: Sequence[Step], name: str) -> bool:
    return any(isinstance(step, Operate) and step.name == name for step in walk(steps))


def _callees(steps: Sequence[Step]) -> set[Symbol]:
    return {step.function for step in walk(steps) if isinstance(step, Invoke)}
