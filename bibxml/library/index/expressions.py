"""Questions to the full-text index, in a form that either database can be asked."""

from __future__ import annotations

from collections.abc import Sequence

from ...frozen import NamedTuple


class Phrase(NamedTuple):
    """Tokens that follow each other. If it `is_open`, the last may be the start of a longer one."""

    tokens: Sequence[str]
    is_open: bool = False


class AnyOf(NamedTuple):
    choices: Sequence[Expression]


class AllOf(NamedTuple):
    """At least one is `wanted`."""

    wanted: Sequence[Expression]
    unwanted: Sequence[Expression] = ()


Expression = Phrase | AnyOf | AllOf
