"""From scores to verdicts. A pair is the same only if no other partner of its entries says otherwise."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import product, starmap

from ...model.values import fold
from .candidates import candidate_pairs
from .criteria import Criteria
from .groups import Groups
from .profiles import Profile
from .scoring import Scorer
from .titles import Likeness

_NEARLY_AS_GOOD = 0.005
_MOST_MEMBERS_CHECKED = 20
_RIVALLED = "another entry fits as well or better"

Progress = Callable[[int, int], None]


@dataclass(slots=True, eq=False)
class Pair:
    """`doubt` says why it must be asked about, and is empty for the verdict "same"."""

    a: Profile
    b: Profile
    score: float
    doubt: str
    are_twins: bool

    def partner_of(self, profile: Profile) -> Profile:
        return self.b if profile is self.a else self.a

    @property
    def shares_key(self) -> bool:
        return fold(self.a.entry.key) == fold(self.b.entry.key)


def match(
    profiles: Sequence[Profile], across: bool, criteria: Criteria, progress: Progress | None = None
) -> list[Pair]:
    """The best pair first."""
    scorer = Scorer(profiles, criteria)
    places = candidate_pairs(profiles, across)
    pairs = _scored(((profiles[a], profiles[b]) for a, b in places), scorer, len(places), progress)
    scorer.venues.learn((pair.a.venue, pair.b.venue) for pair in _undisputed(pairs, criteria))
    pairs = _scored(((pair.a, pair.b) for pair in pairs), scorer)
    pairs.sort(key=lambda pair: (-pair.score, not pair.are_twins, not pair.shares_key, pair.a.place, pair.b.place))
    for pair in pairs:
        if not pair.doubt and pair.score < criteria.same:
            pair.doubt = "the score is too low"
    for pair in _with_rivals(pairs, across, scorer):
        pair.doubt = "" if pair.are_twins else _RIVALLED
    _break_chains(pairs, scorer)
    return _without_outdone(pairs) if across else pairs


def _scored(
    candidates: Iterable[tuple[Profile, Profile]], scorer: Scorer, total: int = 0, progress: Progress | None = None
) -> list[Pair]:
    pairs = []
    for done, (a, b) in enumerate(candidates):
        if comparison := scorer.compare(a, b):
            pairs.append(Pair(a, b, *comparison))
        if progress and not done % 1000:
            progress(done, total)
    return pairs


def _by_entry(pairs: Iterable[Pair]) -> dict[Profile, list[Pair]]:
    found = defaultdict(list)
    for pair in pairs:
        found[pair.a].append(pair)
        found[pair.b].append(pair)
    return found


def _undisputed(pairs: Sequence[Pair], criteria: Criteria) -> list[Pair]:
    good = [pair for pair in pairs if not pair.doubt and pair.score >= criteria.same]
    partners = _by_entry(good)
    return [pair for pair in good if 1 in (len(partners[pair.a]), len(partners[pair.b])) and pair.a.year == pair.b.year]


def _with_rivals(pairs: Sequence[Pair], across: bool, scorer: Scorer) -> list[Pair]:
    """An entry may have several partners if they are copies of each other, but no two best ones in another file."""
    disputed = []
    partners = _by_entry(pair for pair in pairs if not pair.doubt)
    for profile, (best, *others) in partners.items():
        for other in others:
            lead = best.score - other.score if best.shares_key == other.shares_key else math.inf
            rival = other.partner_of(profile)
            if (across and not lead) or _cannot_be_one(best.partner_of(profile), rival, scorer):
                disputed += [best, other] if lead <= _NEARLY_AS_GOOD else [other]
            elif across and _are_two_titles(scorer.likeness(profile, rival), best, partners[rival][0]):
                disputed.append(other)
    return disputed


def _are_two_titles(likeness: Likeness | None, *best_pairs: Pair) -> bool:
    """If both files have a title with some words and without, those are two works, as a paper and its demo are."""
    return bool(likeness and likeness.added) and all(
        each.a.title.letters == each.b.title.letters for each in best_pairs
    )


def _cannot_be_one(one: Profile, other: Profile, scorer: Scorer) -> bool:
    if scorer.is_column(one, other) and not (one.page and one.page == other.page):
        return True
    return bool(scorer.conflict(one, other) or (one.year and other.year and one.year != other.year))


def _break_chains(pairs: Sequence[Pair], scorer: Scorer) -> None:
    """An entry that says little must not join two that contradict each other."""
    groups = Groups[Profile]()
    for pair in pairs:
        ours, theirs = groups.of(pair.a), groups.of(pair.b)
        if pair.doubt or ours is theirs:
            continue
        checked = product(ours[:_MOST_MEMBERS_CHECKED], theirs[:_MOST_MEMBERS_CHECKED])
        if not pair.are_twins and any(starmap(scorer.conflict, checked)):
            pair.doubt = _RIVALLED
        else:
            groups.join(pair.a, pair.b)


def _without_outdone(pairs: Sequence[Pair]) -> list[Pair]:
    """There is nothing to ask about two entries that have each found their copy in the other file."""
    settled = {each for pair in pairs if not pair.doubt for each in (pair.a, pair.b)}
    return [pair for pair in pairs if not (pair.doubt and pair.a in settled and pair.b in settled)]
