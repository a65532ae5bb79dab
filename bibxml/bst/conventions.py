"""Which values a function gets as parameters and gives as results, and which it leaves to the run's stack.

Any choice gives an exact translation. A good one keeps push and pop out of the functions that balance.

Most styles keep the text that is not yet written at the bottom of the stack while an entry lasts. A function that
strays shifts that text, which must therefore lie on the run's stack. If the few functions that write it look for it
there, their many callers need not put it there.
"""

from collections import Counter
from collections.abc import Sequence
from collections.abc import Set as AbstractSet

from .balance import Effect, calls_with_heights
from .program import Symbol
from .signatures import Signatures
from .steps import Branch, Code, Invoke, Loop, Operate, Step

Effects = dict[Symbol, Effect]


def choose_conventions(code: Code, signatures: Signatures) -> Effects:
    search = _Search(code, signatures)
    if len(search.stack_users(set())) <= 1:
        return signatures.effects
    starts: tuple[set[Symbol], ...] = set(), search.holders_of_pending_text()
    return search.effects(min(map(search.improved, starts), key=lambda lowered: len(search.stack_users(lowered))))


class _Search:
    """A function is `lowered` if its deepest argument and result lie on the run's stack."""

    def __init__(self, code: Code, signatures: Signatures) -> None:
        self._code = code
        self._signatures = signatures
        self._callees = {each: frozenset(contents.callees) for each, contents in code.contents.items() if each.line}
        self._moves: dict[tuple[object, ...], int] = {}

    def effects(self, lowered: AbstractSet[Symbol]) -> Effects:
        meant = self._signatures.effects
        return meant | {each: Effect(max(meant[each].takes - 1, 0), max(meant[each].leaves - 1, 0)) for each in lowered}

    def holders_of_pending_text(self) -> set[Symbol]:
        meant, holders = self._signatures.effects, set(self._signatures.entry_types)
        votes: Counter[Symbol] = Counter()
        for function in reversed(self._callees):
            holders |= {function} if votes[function] > 0 else set()
            for callee, height in calls_with_heights(self._code.functions[function], meant[function].takes, meant):
                votes[callee] += 1 if function in holders and height <= meant[callee].takes else -1
        return {function for function in holders if meant[function] != Effect()}

    def improved(self, lowered: set[Symbol]) -> set[Symbol]:
        users = self.stack_users(lowered)
        for _ in range(2):
            for function in self._callees:
                if function in lowered or (function in users and function not in self._signatures.roots):
                    found = self.stack_users(lowered ^ {function})
                    if len(found) < len(users) + (function in lowered):
                        lowered, users = lowered ^ {function}, found
        return lowered

    def stack_users(self, lowered: AbstractSet[Symbol]) -> set[Symbol]:
        effects, users = self.effects(lowered), set()
        loose = {self._code.call_type, self._code.run_quoted}
        for function, called in self._callees.items():
            loose_callees = called & loose
            key = (function, function in lowered, called & lowered, loose_callees)
            if key not in self._moves:
                self._moves[key] = _Trial(self._code.functions[function], effects[function], effects, loose).moves
            if moves := self._moves[key]:
                users.add(function)
            if moves or loose_callees:
                loose.add(function)
        return users


class _Trial:
    """Counts the pushes and pops that lifting a function would take, by the height of the symbolic stack alone."""

    def __init__(self, steps: Sequence[Step], own: Effect, effects: Effects, loose: AbstractSet[Symbol]) -> None:
        self._effects = effects
        self._loose = loose
        self.moves = 0
        self._bring(self._follow(steps, own.takes), own.leaves)

    def _follow(self, steps: Sequence[Step], height: int) -> int:
        for step in steps:
            if type(step) is Branch:
                height = self._take(height, 1)
                low, high = sorted((self._follow(step.then, height), self._follow(step.otherwise, height)))
                height = self._bring(high, low)
            elif type(step) is Loop:
                after_test = self._take(self._follow(step.test, height), 1)
                self._bring(self._follow(step.body, after_test), height)
                height = after_test
            else:
                if type(step) is Invoke:
                    (takes, leaves), empties = self._effects[step.function], step.function in self._loose
                else:
                    (takes, leaves), empties = step.effect, type(step) is Operate and step.name in ("stack$", "while$")
                height -= takes
                if height < 0 or empties:
                    height = self._bring(height, 0)
                height += leaves
        return height

    def _take(self, height: int, count: int) -> int:
        return self._bring(height, max(height, count)) - count

    def _bring(self, height: int, wanted: int) -> int:
        self.moves += abs(height - wanted)
        return wanted
