"""What the library has that is like an entry, by the comparison of `bibxml dedupe`."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ..curate.duplicates import Match, match_works
from ..curate.duplicates.candidates import MOST_SHARING, strong_clues, weak_clues
from ..curate.duplicates.criteria import Criteria
from ..curate.duplicates.profiles import profiles_of
from ..curate.works import values_by_name
from ..frozen import NamedTuple
from ..model.entry import Entry
from ..model.links import KEY_FIELDS, aliases_of
from ..model.values import fold
from ..model.work import Work
from .index.expressions import AnyOf, Phrase
from .index.fulltext import fulltext_of
from .index.updating import clue_tag, fingerprint
from .items import DISTINCTION, ENTRY, SUBMISSION, Item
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
    def of(cls, item: Item, match: Match, known: Work, new: Work) -> Similar:
        """A duplicate is turned away unseen, so it takes more than a merge does: a yearbook is not last year's."""
        news = [name.lstrip("@") for name in news_in(known.entry, new.entry)]
        years_differ = known.year and new.year and known.year != new.year
        return cls(item, match.score, match.reason or ("the years differ" if years_differ else ""), news)


def news_in(known: Entry, new: Entry) -> list[str]:
    """The fields, or TYPE, in which the new entry says something else."""
    rows = values_by_name((known, new)).items()
    return [name for name, (old, value) in rows if value not in ("", old) and name not in KEY_FIELDS]


def similar_to(
    snapshot: Snapshot, works: Sequence[Work], criteria: Criteria, kind: str = ENTRY
) -> dict[Entry, list[Similar]]:
    """Among the entries or the submissions. For each, the sure ones first, and then by score."""
    if not (count := snapshot.count(kind)):
        return {}
    # Submissions may be few and yet long.
    is_quicker = kind == SUBMISSION or len(works) * _COST_OF_LOOKING_UP < count
    items = snapshot.items(sorted(_neighbours(snapshot, works, kind)) if is_quicker else snapshot.ids_of(kind))
    if not items:
        return {}
    reading = snapshot.read(items)
    known = reading.works(items)
    found: defaultdict[Entry, list[Similar]] = defaultdict(list)
    for entry, copy in _copies(known, works):
        found[entry].append(Similar(reading.item(copy), 1, "", ()))
    by_entry = {work.entry: work for work in (*known, *works)}
    for match in match_works([known, works], criteria) if len(found) < len(works) else ():
        if (item := reading.item(match.a)) not in (each.item for each in found[match.b]):
            found[match.b].append(Similar.of(item, match, by_entry[match.a], by_entry[match.b]))
    return {entry: sorted(similar, key=lambda each: bool(each.doubt)) for entry, similar in found.items()}


def distinction(one: Item, other: Item) -> Item:
    return Item(DISTINCTION, key=f"{one.key} and {other.key}", details={"entries": sorted((one.id, other.id))})


def distinct_pairs(snapshot: Snapshot) -> set[frozenset[int]]:
    return {frozenset(item.details["entries"]) for item in snapshot.of_kinds(DISTINCTION)}


def _copies(known: Iterable[Work], works: Iterable[Work]) -> Iterator[tuple[Entry, Entry]]:
    """Of several equal entries, the one that has the key."""
    equals = defaultdict(list)
    for work in known:
        equals[fingerprint(work)].append(work.entry)
    for work in works:
        if copies := equals.get(fingerprint(work)):
            namesakes = (each for each in copies if fold(work.entry.key) in map(fold, (each.key, *aliases_of(each))))
            yield work.entry, next(namesakes, copies[0])


def _neighbours(snapshot: Snapshot, works: Iterable[Work], kind: str) -> set[int]:
    """Those that share a clue, as in `candidates`."""
    fulltext, found = fulltext_of(snapshot.connection), set[int]()
    for profile in profiles_of(works):
        strong = AnyOf([Phrase([clue_tag(kind, clue)]) for clue in (fingerprint(profile.work), *strong_clues(profile))])
        found.update(snapshot.connection.scalars(fulltext.matching(strong)))
        for clue in weak_clues(profile):
            sharing = snapshot.connection.scalars(fulltext.matching(Phrase([clue_tag(kind, clue)]))).all()
            found.update(sharing if len(sharing) <= MOST_SHARING else ())
    return found
