"""What the library has that is like an entry, by the comparison of `bibxml dedupe`."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

from ..curate.duplicates import Match, match_works
from ..curate.duplicates.candidates import MOST_SHARING, strong_clues, weak_clues
from ..curate.duplicates.criteria import Criteria
from ..curate.duplicates.profiles import profiles_of
from ..curate.works import Work, values_by_name
from ..frozen import NamedTuple
from ..model.entry import Entry
from .index.expressions import AnyOf, Phrase
from .index.fulltext import fulltext_of
from .index.updating import clue_tag
from .items import DISTINCTION, ENTRY, Item
from .snapshot import Snapshot

# Looking up the neighbours of one entry costs about as much as comparing with so many.
_COST_OF_LOOKING_UP = 50


class Similar(NamedTuple):
    """`doubt` is empty for the same work. `news` are the fields in which the other entry says something else."""

    item: Item
    score: float
    doubt: str
    news: Sequence[str]

    @classmethod
    def of(cls, item: Item, match: Match) -> Similar:
        """The item is that of the pair's first entry."""
        rows = values_by_name((match.a, match.b))
        differing = [name for name, (old, new) in rows.items() if old != new and name != "ids"]
        is_copy = not differing and "crossref" not in rows
        news = [name.lstrip("@") for name in differing if rows[name][1]]
        return cls(item, match.score, "" if is_copy else match.reason, news)


def similar_to(
    snapshot: Snapshot, works: Sequence[Work], criteria: Criteria, kind: str = ENTRY
) -> dict[Entry, list[Similar]]:
    """Among the entries or the submissions. For each, the sure ones first, and then by score."""
    is_quicker = len(works) * _COST_OF_LOOKING_UP < snapshot.count(kind)
    items = snapshot.items(sorted(_neighbours(snapshot, works, kind)) if is_quicker else snapshot.ids_of(kind))
    if not items or not works:
        return {}
    reading, found = snapshot.read(items), defaultdict(list)
    for match in match_works([reading.works(items), works], criteria):
        found[match.b].append(Similar.of(reading.item(match.a), match))
    return {entry: sorted(similar, key=lambda each: bool(each.doubt)) for entry, similar in found.items()}


def distinction(one: Item, other: Item) -> Item:
    return Item(DISTINCTION, key=f"{one.key} and {other.key}", details={"entries": sorted((one.id, other.id))})


def distinct_pairs(snapshot: Snapshot) -> set[frozenset[int]]:
    return {frozenset(item.details["entries"]) for item in snapshot.of_kinds(DISTINCTION)}


def _neighbours(snapshot: Snapshot, works: Iterable[Work], kind: str) -> set[int]:
    """Those that share a clue, as in `candidates`."""
    fulltext, found = fulltext_of(snapshot.connection), set[int]()
    for profile in profiles_of(works):
        strong = AnyOf([Phrase([clue_tag(kind, clue)]) for clue in strong_clues(profile)])
        found.update(snapshot.connection.scalars(fulltext.matching(strong)))
        for clue in weak_clues(profile):
            sharing = snapshot.connection.scalars(fulltext.matching(Phrase([clue_tag(kind, clue)]))).all()
            found.update(sharing if len(sharing) <= MOST_SHARING else ())
    return found
