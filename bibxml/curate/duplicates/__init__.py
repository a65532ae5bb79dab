"""Finding the entries that describe one work."""

from collections.abc import Iterable, Sequence
from typing import Literal

from ...frozen import Frozen
from ...model.bibliography import Bibliography
from ...model.entry import Entry
from ...model.work import Work
from ..works import works_of
from .criteria import Criteria
from .groups import Groups
from .matching import Progress, match
from .profiles import profiles_of


class Match(Frozen):
    """Two entries that may be of one work. `a` is from the first database, or else the earlier. An "ask" says why."""

    a: Entry
    b: Entry
    score: float
    verdict: Literal["same", "ask"]
    reason: str = ""


def find_matches(
    databases: Sequence[Bibliography], criteria: Criteria, progress: Progress | None = None
) -> list[Match]:
    """Within one database, or between two. The best first."""
    return match_works(list(map(works_of, databases)), criteria, progress)


def match_works(sides: Sequence[Iterable[Work]], criteria: Criteria, progress: Progress | None = None) -> list[Match]:
    pairs = match(profiles_of(*sides), len(sides) > 1, criteria, progress)
    return [
        Match(pair.a.entry, pair.b.entry, round(pair.score, 3), "ask" if pair.doubt else "same", pair.doubt)
        for pair in pairs
    ]


def grouped(matches: Iterable[Match]) -> list[list[Match]]:
    """The pairs that hang together by their entries, each group where its first pair stood."""
    groups = Groups[Entry]()
    by_group: dict[Entry, list[Match]] = {}
    for each in (matches := list(matches)):
        groups.join(each.a, each.b)
    for each in matches:
        by_group.setdefault(groups.of(each.a)[0], []).append(each)
    return list(by_group.values())
