"""The effect that each function is meant to have, even if some way through it strays from that."""

from .balance import Effect, outcomes
from .entry_types import find_entry_types
from .first_round import FirstRounds
from .program import Comment, Literal, Program, Symbol
from .steps import Branch, Code, Findings, Operate, Step


class Signatures:
    """`roots` are run by a command or by call.type$, which hand them no values and take none."""

    def __init__(self, program: Program, code: Code, findings: Findings) -> None:
        self._code = code
        self._findings = findings
        self.effects = {code.call_type: Effect(), code.run_quoted: Effect(1, 0), code.assign_quoted: Effect(2, 0)}
        self._callees = {each: contents.callees for each, contents in code.contents.items() if each not in self.effects}
        self._outcomes: dict[Symbol, list[Effect]] = {}
        balanced: set[Symbol] = set()
        first_rounds = FirstRounds(self.effects, balanced, set(program.symbols.values()), findings.doubts)
        for function, called in self._callees.items():
            first_rounds.mend(function, code.functions[function], code.contents[function])
            self._mend_unreached(code.contents[function].branches)
            self._work_out(function)
            if len(self._outcomes[function]) == 1 and called <= balanced:
                balanced.add(function)
        self.entry_types = find_entry_types(program, code, self.effects, self._outcomes)
        self.roots = code.of_commands.callees.union(self.entry_types) & self._callees.keys()
        for function in self._callees:
            self._suit_callers(function)
        self.effects |= dict.fromkeys(self.roots, Effect())

    def straying_branches(self) -> list[Branch]:
        straying = (function for function, found in self._outcomes.items() if len(found) > 1)
        branches = (branch for function in straying for branch in self._code.contents[function].branches)
        return [
            branch
            for branch in branches
            if branch.use.symbol.name == "if$" and self._surplus(branch.then, branch.otherwise)
        ]

    def _mend_unreached(self, branches: list[Branch]) -> None:
        """A branch that is never taken need not keep its function from balancing."""
        unreached = self._findings.unreached
        for branch in reversed([branch for branch in branches if branch.use in unreached]):
            dead, live = (branch.then, branch.otherwise)[:: 1 if unreached[branch.use] else -1]
            if surplus := self._surplus(dead, live):
                dead.append(
                    Comment(f"Never reached. The .bst would leave too {'many' if surplus > 0 else 'few'} values.")
                )
                dead += [Operate("pop$", branch.use)] * surplus + [Literal("", branch.use.line)] * -surplus

    def _surplus(self, steps: list[Step], others: list[Step]) -> int:
        """How many more values some steps leave than others do, if each balances by itself."""
        mine, theirs = outcomes(steps, self.effects), outcomes(others, self.effects)
        return mine[0].growth - theirs[0].growth if len(mine) == len(theirs) == 1 else 0

    def _work_out(self, function: Symbol) -> None:
        found = self._outcomes[function] = outcomes(self._code.functions[function], self.effects)
        if self.effects.get(function) not in found:
            self.effects[function] = min(found, key=lambda effect: (effect.leaves != 1, effect.takes, effect.leaves))

    def _suit_callers(self, function: Symbol) -> None:
        """Of the effects that a function may have, take the one with which its callers balance best."""
        if len(self._outcomes[function]) == 1 or function in self.roots:
            return
        before = {function: self.effects[function]}
        for other, called in self._callees.items():
            if not called.isdisjoint(before):
                before[other] = self.effects[other]

        def strays_with(effect: Effect) -> int:
            self.effects |= before | {function: effect}
            for other in before:
                self._work_out(other)
            return sum(
                len(self._outcomes[other]) + 2 * (other in self.roots and Effect() not in self._outcomes[other])
                for other in before
            )

        strays_with(min(dict.fromkeys([before[function], *self._outcomes[function]]), key=strays_with))
