"""How alike the names of two journals, conferences or publishers are."""

from collections import Counter
from collections.abc import Iterable

from rapidfuzz.distance import Indel

from ...lazy import Memo
from ..folding import SMALL_WORDS, UNKNOWN, letters_of, words_of
from ..spelling import abbreviates, is_typo

Venue = tuple[str, ...]

_USUAL_WORDS = {word for word in SMALL_WORDS if len(word) > 1} | set(
    "proceedings proc annual international intl int".split()
)
_PAIRS_THAT_TEACH = 5
_MOST_WORDS = 30
_FEW_WORDS = 0.6
_PREPRINT_SERVERS = frozenset("arxiv corr biorxiv medrxiv ssrn preprint".split())
# Sources name one venue in ways that share no word, so that says less than it seems to.
_UNRELATED = 0.7
_RELATED = 0.95


def venue_of(text: str) -> Venue:
    if letters_of(text) in UNKNOWN:
        return ()
    return tuple([word for word in words_of(text) if word not in _USUAL_WORDS and not word[0].isdigit()][:_MOST_WORDS])


def is_preprint_server(venue: Venue) -> bool:
    return not _PREPRINT_SERVERS.isdisjoint(venue)


def are_siblings(one: Venue, other: Venue) -> bool:
    """As are Phys. Rev. B and Phys. Rev. Lett."""
    if len(one) != len(other) or len(one) < 3:
        return False
    *start, last = map(abbreviates, one, other, strict=False)
    return all(start) and not last and not is_typo(one[-1], other[-1])


class Venues:
    """Also learns from the data which names go together, such as a conference's short name and its full one."""

    def __init__(self) -> None:
        self._partners: dict[Venue, set[Venue]] = {}
        self._by_words = Memo(_by_words)

    def learn(self, pairs: Iterable[tuple[Venue, Venue]]) -> None:
        """From the venues of entries that are surely of one work."""
        counts = Counter(pair for one, other in pairs if one and other for pair in {(one, other), (other, one)})
        totals: Counter[Venue] = Counter()
        for (one, _), count in counts.items():
            totals[one] += count
        for (one, other), count in counts.items():
            if count >= _PAIRS_THAT_TEACH and count * 10 >= min(totals[one], totals[other]):
                self._partners.setdefault(one, {one}).add(other)

    def compare(self, one: Venue, other: Venue) -> float:
        if one == other or self.are_distinct(one, other):
            return float(one == other)
        floor = _RELATED if self.are_partners(one, other) else _UNRELATED
        return floor + (1 - floor) * self._by_words[one, other]

    def are_partners(self, one: Venue, other: Venue) -> bool:
        return other in self._partners.get(one, ())

    def are_unrelated(self, one: Venue, other: Venue) -> bool:
        return self._by_words[one, other] < _FEW_WORDS

    def are_distinct(self, one: Venue, other: Venue) -> bool:
        """Both are well known, and by different names."""
        ours, theirs = self._partners.get(one), self._partners.get(other)
        return ours is not None and theirs is not None and ours.isdisjoint(theirs)


def _by_words(pair: tuple[Venue, Venue]) -> float:
    """Mostly the share of the shorter name that abbreviates the longer."""
    shorter, longer = sorted(pair, key=len)
    initials = "".join(word[0] for word in longer)
    found = sum(
        (len(word) > 2 and word in initials) or any(abbreviates(word, each) for each in longer) for word in shorter
    )
    return 0.9 * found / len(shorter) + 0.1 * Indel.normalized_similarity("".join(shorter), "".join(longer))
