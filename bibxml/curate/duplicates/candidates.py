"""The pairs that are worth comparing, from an index. Their number grows with that of the entries, and no faster."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import combinations, pairwise, product

from ...model.values import fold
from .profiles import Profile

# A clue that more entries share is too common to tell anything by itself.
MOST_SHARING = 12
_NEIGHBOURS = 6
_LONGEST_TITLE = 20
_START = 16

Pair = tuple[int, int]


def candidate_pairs(profiles: Sequence[Profile], across: bool) -> set[Pair]:
    """Places, the lower first. Those `across` have one entry from each side."""
    pairs: set[Pair] = set()
    for clues, is_strong in ((strong_clues, True), (weak_clues, False)):
        index: defaultdict[Hashable, list[Profile]] = defaultdict(list)
        for profile in profiles:
            for clue in clues(profile):
                index[clue].append(profile)
        for sharing in index.values():
            if len(sharing) > 1:
                pairs.update(_pairs_among(sharing, across, is_strong))
    return pairs


def strong_clues(profile: Profile) -> Iterator[Hashable]:
    yield "key", fold(profile.entry.key)
    yield from filter(None, (profile.doi, profile.arxiv, profile.pmid, profile.address, *profile.isbns))
    if letters := profile.title.letters:
        yield letters
        yield from ((letters[:_START], surname) for surname in profile.authors.surnames[:1])
    if profile.page and profile.volume:
        yield profile.volume, profile.page


def weak_clues(profile: Profile) -> set[Hashable]:
    """Many and small, so that one of them survives a typo, a cut or another order."""
    words = profile.title.content[:_LONGEST_TITLE]
    surnames = sorted(profile.authors.surnames)
    clues: set[Hashable] = {*pairwise(words), *product(surnames[:2], words)}
    if surnames:
        clues.add((profile.year, *surnames))
    return clues


def _pairs_among(sharing: list[Profile], across: bool, is_strong: bool) -> Iterable[Pair]:
    places = [profile.place for profile in sharing]
    if across:
        firsts = sum(not profile.side for profile in sharing)
        if firsts * (len(places) - firsts) <= MOST_SHARING * len(places) // 2:
            return product(places[:firsts], places[firsts:])
    elif len(places) <= MOST_SHARING:
        return combinations(places, 2)
    return _neighbours(sharing, across) if is_strong else ()


def _neighbours(sharing: list[Profile], across: bool) -> Iterator[Pair]:
    """For a column that recurs in every issue: two copies of one instalment are next to each other in this order."""
    for order in (_by_date, _by_place):
        ordered = sorted(sharing, key=order)
        for position, one in enumerate(ordered, 1):
            for other in ordered[position : position + _NEIGHBOURS]:
                if not across or one.side != other.side:
                    yield min(one.place, other.place), max(one.place, other.place)


def _by_date(profile: Profile) -> tuple[object, ...]:
    surname = min(profile.authors.surnames, default="")
    return profile.year, surname, profile.title.letters, profile.volume, profile.number, profile.page


def _by_place(profile: Profile) -> tuple[object, ...]:
    return profile.volume, profile.page, profile.title.letters, fold(profile.entry.key)
