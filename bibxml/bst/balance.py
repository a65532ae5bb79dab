"""How many values each function takes from the stack and leaves on it."""

from collections.abc import Mapping, Sequence

from ..frozen import NamedTuple
from .program import Symbol
from .steps import Branch, Invoke, Loop, Step

_MOST_OUTCOMES = 6


class Effect(NamedTuple):
    takes: int = 0
    leaves: int = 0

    @property
    def growth(self) -> int:
        return self.leaves - self.takes


def outcomes(steps: Sequence[Step], effects: Mapping[Symbol, Effect]) -> list[Effect]:
    """The effects that the ways through some steps have. Steps that balance have just one."""
    return [Effect(takes, takes + growth) for growth, takes in _follow(steps, effects, {0: 0}).items()]


# For each growth of the stack so far, how deep the ways that lead to it have reached.
_Ways = dict[int, int]


def _follow(steps: Sequence[Step], effects: Mapping[Symbol, Effect], ways: _Ways) -> _Ways:
    # The steps between two branches do the same on every way, so they are summed up first.
    takes = leaves = 0
    for step in steps:
        if type(step) is Branch:
            ways, takes, leaves = _after_test(ways, takes, leaves), 0, 0
            ways = _joined(_follow(step.then, effects, ways), _follow(step.otherwise, effects, ways))
        elif type(step) is Loop:
            ways, takes, leaves = _after(ways, takes, leaves), 0, 0
            ways = _after_test(_follow(step.test, effects, ways), 0, 0)
            after_a_round = _follow(step.test, effects, _follow(step.body, effects, ways))
            ways = _joined(ways, _after_test(after_a_round, 0, 0))
        else:
            taken, left = effects[step.function] if type(step) is Invoke else step.effect
            if taken > leaves:
                takes, leaves = takes + taken - leaves, taken
            leaves += left - taken
    return _after(ways, takes, leaves) if takes or leaves else ways


def _after(ways: _Ways, takes: int, leaves: int) -> _Ways:
    return {growth + leaves - takes: max(depth, takes - growth) for growth, depth in ways.items()}


def _after_test(ways: _Ways, takes: int, leaves: int) -> _Ways:
    return _after(ways, takes, leaves - 1) if leaves else _after(ways, takes + 1, 0)


def _joined(some: _Ways, others: _Ways) -> _Ways:
    if some == others:
        return some
    ways = some | {growth: max(depth, some.get(growth, 0)) for growth, depth in others.items()}
    return (
        ways
        if len(ways) <= _MOST_OUTCOMES
        else {growth: ways[growth] for growth in sorted(ways, key=abs)[:_MOST_OUTCOMES]}
    )


def calls_with_heights(
    steps: Sequence[Step], height: int, effects: Mapping[Symbol, Effect]
) -> list[tuple[Symbol, int]]:
    """The functions that steps call, each with the likely height of the stack at that moment."""
    calls = []

    def follow(steps: Sequence[Step], height: int) -> int:
        for step in steps:
            if type(step) is Branch:
                one, other = follow(step.then, max(height - 1, 0)), follow(step.otherwise, max(height - 1, 0))
                height = one if abs(one - 1) <= abs(other - 1) else other
            elif type(step) is Loop:
                height = max(follow(step.test, height) - 1, 0)
                follow(step.body, height)
            else:
                if type(step) is Invoke:
                    calls.append((step.function, height))
                    takes, leaves = effects[step.function]
                else:
                    takes, leaves = step.effect
                height = height - takes + leaves if height > takes else leaves
        return height

    follow(steps, height)
    return calls
