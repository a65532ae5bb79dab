"""How alike two titles are."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise

from rapidfuzz.distance import Indel, LCSseq

from ...frozen import NamedTuple
from ...lazy import lazy
from ..folding import folded
from ..spelling import is_slip, is_typo
from .title_words import Title, is_year, name_another_work, number_of, without_remarks

_SHORTEST_PART_OF_WORD = 3
_LONG_TITLE = 5
_LONG_WORD = 8
_MOST_WORDS = 100
_ENDINGS = ("s", "es", "al")
_IN_ORDER = 0.8
# A word that so many titles have is no typo, and among so many titles a real word is likely to recur.
_TITLES_OF_A_WORD = 3
_MANY_TITLES = 500


class Likeness(NamedTuple):
    """Titles that `diverge` say different things, however many letters they share. `added` counts the extra words.

    A short title that is part of the other `is_vague`.
    """

    similarity: float
    diverge: bool = False
    added: int = 0
    is_vague: bool = False


class Titles:
    """Those of the databases at hand, which tell a typo from another word, as "protons" is to "photons"."""

    def __init__(self, titles: Iterable[Title]) -> None:
        self._titles = {title.letters: title for title in titles}

    def compare(self, one: Title, other: Title) -> Likeness:
        if one.letters == other.letters:
            return Likeness(1.0, diverge=one is not other and _signs(one) != _signs(other))
        by_letters = Indel.normalized_similarity(one.letters, other.letters)
        if max(len(one.words), len(other.words)) > _MOST_WORDS:  # no title, and too slow to compare word by word
            return Likeness(by_letters, diverge=True)
        own, others = self._unmatched(one, other), self._unmatched(other, one)
        if not (any(map(is_year, own)) and any(map(is_year, others))):
            own, others = without_remarks(own), without_remarks(others)
        if own and others:
            return _with_other_words(one, other, own, others, by_letters)
        if own or others:
            return _with_added_words(*((other, one, own) if own else (one, other, others)), by_letters)
        return Likeness(0.88 + 0.12 * by_letters, diverge=_shared_words(one, other) != _shared_words(other, one))

    def _unmatched(self, title: Title, other: Title) -> list[str]:
        """The words that the other title lacks, even as a typo, run together or cut short."""
        left = [word for word in title.content if word not in other.words]
        candidates = [word for word in other.content if word not in title.words] if left else []
        is_long = min(len(title.content), len(other.content)) >= _LONG_TITLE

        def is_matched(word: str) -> bool:
            if (number := number_of(word)) is not None and number in map(number_of, candidates):
                return True
            if number is None and _is_joined(word, title, other):
                return True
            return any(
                (number is None or number_of(each) is None)
                and (_is_cut_word(word, each, title, other) or self._is_typo(word, each, is_long))
                for each in candidates
            )

        return [word for word in left if not is_matched(word)]

    def _is_typo(self, one: str, other: str, in_long_title: bool) -> bool:
        shorter, longer = sorted((one, other), key=len)
        if longer.startswith(shorter) and longer[len(shorter) :] in _ENDINGS and len(shorter) > _SHORTEST_PART_OF_WORD:
            return True
        if not is_typo(one, other, freely=in_long_title):
            return False
        known = sum(self._counts[word] >= _TITLES_OF_A_WORD for word in (one, other))
        if is_slip(one, other):
            return known < 2 or len(shorter) >= _LONG_WORD
        return known == 1 or (not known and len(self._titles) >= _MANY_TITLES)

    @lazy
    def _counts(self) -> Counter[str]:
        return Counter(word for title in self._titles.values() for word in set(title.content))


def _signs(title: Title) -> int:
    return folded(title.text).replace("±", "+").count("+")


def _shared_words(title: Title, other: Title) -> list[str]:
    return without_remarks([word for word in dict.fromkeys(title.content) if word in other.content])


def _with_other_words(
    one: Title, other: Title, own: Sequence[str], others: Sequence[str], by_letters: float
) -> Likeness:
    """Long titles may each have gained words. One word in the place of another says something else."""
    of_both = 1 - (len(own) + len(others)) / (len(one.content) + len(other.content))
    of_shorter = max(1 - len(own) / len(one.content), 1 - len(others) / len(other.content))
    by_words = (of_both + of_shorter) / 2
    is_long = len(one.content) - len(own) >= _LONG_TITLE
    replaces = not _places(own, one).isdisjoint(_places(others, other))
    diverge = replaces or not is_long or name_another_work(own) or name_another_work(others)
    return Likeness(max(by_words, (by_words + by_letters) / 2), diverge, len(own) + len(others))


def _places(words: Sequence[str], title: Title) -> set[str]:
    """The word after which each run of these words stands."""
    return {before for before, word in pairwise(("", *title.content)) if word in words and before not in words}


def _with_added_words(shorter: Title, longer: Title, added: Sequence[str], by_letters: float) -> Likeness:
    if shorter.is_cut_from(longer):
        floor, diverge = 0.93, False
    elif shorter.is_telling:
        floor, diverge = 0.85, LCSseq.similarity(shorter.letters, longer.letters) < _IN_ORDER * len(shorter.letters)
    else:
        return Likeness(0.7 + 0.28 * by_letters, name_another_work(added), len(added), is_vague=True)
    if shorter.has_ellipsis:  # anything may have followed
        added = [word for word in added if word == longer.content[0]]
    return Likeness(floor + (0.98 - floor) * by_letters, diverge or name_another_work(added), len(added))


def _is_joined(word: str, title: Title, other: Title) -> bool:
    """As "base" is in "database" if "data" stands before it, but not "linear" in "nonlinear"."""
    hosts = [each for each in other.words if word in each]
    if len(word) < _SHORTEST_PART_OF_WORD:  # only as the piece of a word that a space has split
        return any(word not in (each, "a") and each not in title.words and each in title.letters for each in hosts)
    return word in other.letters and all(each in title.letters for each in hosts)


def _is_cut_word(word: str, counterpart: str, title: Title, other: Title) -> bool:
    if not (word + counterpart).isalnum():  # C is not cut from C++
        return False
    if word == title.content[-1] and counterpart.startswith(word):
        return True
    return counterpart == other.content[-1] and word.startswith(counterpart)
