"""How many values each function takes from the stack and leaves on it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from .program import Comment, Literal, Symbol
from .steps import OPERATIONS, Branch, Drop, Invoke, Loop, Operate, Read, Step, Store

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


def effect_of(step: Step, effects: Mapping[Symbol, Effect]) -> tuple[int, int]:
    """What a step that is neither a branch nor a loop takes and leaves."""
    if isinstance(step, Operate):
        return OPERATIONS[step.name]
    if isinstance(step, Invoke):
        return effects[step.function]
    if isinstance(step, Drop):
        return step.depth + 1, step.depth
    return (0, 1) if isinstance(step, Literal | Read) else (1, 0) if isinstance(step, Store) else (0, 0)


# For each growth of the stack so far, how deep the ways that lead to it have reached.
_Ways = dict[int, int]


def _follow(steps: Sequence[Step], effects: Mapping[Symbol, Effect], ways: _Ways) -> _Ways:
    for step in steps:
        if isinstance(step, Branch):
            ways = _after(ways, 1, 0)
            ways = _joined(_follow(step.then, effects, ways), _follow(step.otherwise, effects, ways))
        elif isinstance(step, Loop):
            ways = _after(_follow(step.test, effects, ways), 1, 0)
            after_a_round = _follow(step.test, effects, _follow(step.body, effects, ways))
            ways = _joined(ways, _after(after_a_round, 1, 0))
        elif not isinstance(step, Comment):
            ways = _after(ways, *effect_of(step, effects))
    return ways


def _after(ways: _Ways, takes: int, leaves: int) -> _Ways:
    return {growth + leaves - takes: max(depth, takes - growth) for growth, depth in ways.items()}


def _joined(some: _Ways, others: _Ways) -> _Ways:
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
            if isinstance(step, Branch):
                ends = follow(step.then, max(height - 1, 0)), follow(step.otherwise, max(height - 1, 0))
                height = min(ends, key=lambda end: abs(end - 1))
            elif isinstance(step, Loop):
                height = max(follow(step.test, height) - 1, 0)
                follow(step.body, height)
            else:
                if isinstance(step, Invoke):
                    calls.append((step.function, height))
                takes, leaves = effect_of(step, effects)
                height = max(height - takes, 0) + leaves
        return height

    follow(steps, height)
    return calls
