"""The loop whose first round pushes a value that the later rounds add to, as in most lists of names.

It balances once an empty text is pushed before it, which the first round then replaces.
"""

from collections.abc import Mapping, Sequence
from collections.abc import Set as AbstractSet

from .balance import Effect, outcomes
from .program import Comment, Literal, Symbol
from .steps import Branch, Contents, Doubts, Drop, Loop, Operate, Read, Step, Store


class FirstRounds:
    """`effects` is known for the functions before the one at hand, and `balanced` holds those that never stray."""

    def __init__(
        self, effects: Mapping[Symbol, Effect], balanced: AbstractSet[Symbol], variables: set[Symbol], doubts: Doubts
    ) -> None:
        self._variables = variables
        self._effects = effects
        self._balanced = balanced
        self._doubts = doubts
        self._stored_by: dict[Symbol, set[Symbol]] = {}

    def mend(self, function: Symbol, steps: list[Step], contents: Contents) -> None:
        if contents.has_loop:
            self._mend(steps, [])
        self._stored_by[function] = self._stored_in(contents)

    def _mend(self, steps: list[Step], earlier: list[Step]) -> None:
        for index in reversed(range(len(steps))):
            step = steps[index]
            if isinstance(step, Branch):
                self._mend(step.then, earlier + steps[:index])
                self._mend(step.otherwise, earlier + steps[:index])
            elif isinstance(step, Loop):
                self._mend(step.body, [])
                if step.use not in self._doubts and self._mend_loop(step, earlier + steps[:index]):
                    steps.insert(index, Literal("", step.use.line))

    def _mend_loop(self, loop: Loop, earlier: list[Step]) -> bool:
        if len(outcomes(loop.body, self._effects)) == 1 or self._exact_effect(loop.test) != Effect(0, 1):
            return False
        body = _code(loop.body)
        for index in [index for index in range(3, len(body)) if isinstance(body[index], Branch)]:
            match body[index - 3 : index + 1]:
                case [Read(counter), Literal(int(bound)), Operate(relation), Branch(then, otherwise)]:
                    before, after = body[: index - 3], body[index + 1 :]
                case _:
                    continue
            start = self._known_value(counter, _code(earlier))
            if start is None or (relation, bound - start) not in ((">", 0), ("=", 0), ("<", 1)):
                continue
            first, later = (otherwise, then) if relation == ">" else (then, otherwise)
            opening, first_effect = self._exact_effect(before), self._exact_effect(first)
            if opening is None or first_effect is None or opening.takes or first_effect.takes > opening.leaves:
                continue
            if all(effect.growth != first_effect.growth - 1 for effect in outcomes(later, self._effects)):
                continue
            if counter not in self._stored([*loop.test, *before, *first, *later]) and self._rises(counter, after):
                first.insert(0, Drop(opening.leaves))
                loop.assumes_a_round = True
                return True
        return False

    def _exact_effect(self, steps: Sequence[Step]) -> Effect | None:
        found = outcomes(steps, self._effects)
        return found[0] if len(found) == 1 and Contents(steps).callees <= self._balanced else None

    def _known_value(self, variable: Symbol, steps: list[Step]) -> int | None:
        for index in reversed(range(len(steps))):
            if variable in self._stored([steps[index]]):
                match steps[max(index - 1, 0) : index + 1]:
                    case [Literal(int(value)), Store()]:
                        return value
                return None
        return None

    def _rises(self, counter: Symbol, steps: list[Step]) -> bool:
        for index in range(len(steps)):
            match steps[index : index + 4]:
                case [Read(read), Literal(int(rise)), Operate("+"), Store(stored)] | [
                    Literal(int(rise)), Read(read), Operate("+"), Store(stored)
                ] if read is stored is counter and rise > 0:  # fmt: skip
                    return counter not in self._stored(steps[:index] + steps[index + 4 :])
        return False

    def _stored(self, steps: Sequence[Step]) -> set[Symbol]:
        return self._stored_in(Contents(steps))

    def _stored_in(self, contents: Contents) -> set[Symbol]:
        return contents.stored.union(*[self._stored_by.get(callee, self._variables) for callee in contents.callees])


def _code(steps: Sequence[Step]) -> list[Step]:
    return [step for step in steps if not isinstance(step, Comment)]
