"""How alike two titles are."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import accumulate, pairwise

from rapidfuzz.distance import Indel, LCSseq

from ...frozen import NamedTuple
from ..folding import SMALL_WORDS, letters_of, words_of
from ..spelling import is_typo

_NUMERALS = {
    word: str(number)
    for words in (
        "i ii iii iv v vi vii viii ix x xi xii",
        "one two three four five six seven eight nine ten",
        "first second third fourth fifth sixth seventh eighth ninth tenth",
        "1st 2nd 3rd 4th 5th 6th 7th 8th 9th 10th",
    )
    for number, word in enumerate(words.split(), 1)
}
# With one of these, a title names another work than without it.
_OTHER_WORK = frozenset(
    """addendum addenda appendix comment comments correction corrections corrigendum corrigenda erratum errata
    rejoinder reply response retraction revisited supplement supplementary""".split()
)
_NEGATIONS = frozenset("no non not anti semi without".split())
_DIVISIONS = frozenset("part parts vol volume chapter book edition version teil band tome partie".split())
# Catalogues add these to a title, each in its own way.
_REMARKS = frozenset(
    """abstract extended panel session demo demonstration description poster tutorial paper invited talk keynote
    preprint draft al""".split()
)
_ELLIPSIS = re.compile(r"(?:\. ?\. ?\.|…)\W*$")
_YEAR = re.compile("[12][0-9]{3}")
_JOINED_YEAR = re.compile("(?<=[A-Za-z])(?=[12][0-9]{3})")
_LETTER = re.compile("[a-z]")
_BREAK = re.compile(r"[:.?!;(\[–—：]| - ")
_SHORTEST_PART_OF_WORD = 3
_WORDS_THAT_TELL = 3
_WORDS_THAT_EXCUSE_A_SLIP = 5
_LONG_START = 18
_IN_ORDER = 0.8


class Title(NamedTuple):
    """`content` leaves out the small words."""

    text: str
    letters: str
    content: tuple[str, ...]

    @classmethod
    def of(cls, text: str) -> Title:
        words = words_of(_JOINED_YEAR.sub(" ", text))
        return cls(text, "".join(words), tuple([word for word in words if word not in SMALL_WORDS] or words))

    @property
    def is_telling(self) -> bool:
        """Unlike "Preface" or "Book reviews"."""
        return len(self.content) >= _WORDS_THAT_TELL

    def is_cut_from(self, other: Title) -> bool:
        """At an ellipsis, where a subtitle begins, or anywhere after a long start."""
        if _ELLIPSIS.search(self.text[-12:]):
            return True
        if not other.letters.startswith(self.letters):
            return False
        return len(self.letters) >= _LONG_START or self.letters in accumulate(map(letters_of, _BREAK.split(other.text)))


class Likeness(NamedTuple):
    """Titles that `diverge` say different things, however many letters they share. `added` counts the extra words.

    A short title that is part of the other `is_vague`.
    """

    similarity: float
    diverge: bool = False
    added: int = 0
    is_vague: bool = False


def compare_titles(one: Title, other: Title) -> Likeness:
    if one.letters == other.letters:
        return Likeness(1.0)
    by_letters = Indel.normalized_similarity(one.letters, other.letters)
    own, others = _unmatched(one, other), _unmatched(other, one)
    own, others = (_without_remarks(own), _without_remarks(others)) if _years_agree(own, others) else (own, others)
    if own and others:
        of_both = 1 - (len(own) + len(others)) / (len(one.content) + len(other.content))
        of_shorter = max(1 - len(own) / len(one.content), 1 - len(others) / len(other.content))
        by_words = (of_both + of_shorter) / 2
        is_long = len(one.content) - len(own) >= _WORDS_THAT_EXCUSE_A_SLIP
        replaces = not _places(own, one).isdisjoint(_places(others, other))
        diverge = replaces or not is_long or _name_another_work(own) or _name_another_work(others)
        return Likeness(max(by_words, (by_words + by_letters) / 2), diverge, len(own) + len(others))
    if not own and not others:
        return Likeness(0.88 + 0.12 * by_letters)
    return _with_added_words(*((other, one, own) if own else (one, other, others)), by_letters)


def _places(words: Sequence[str], title: Title) -> set[str]:
    """The word after which each run of these words stands."""
    return {before for before, word in pairwise(("", *title.content)) if word in words and before not in words}


def _with_added_words(shorter: Title, longer: Title, added: Sequence[str], by_letters: float) -> Likeness:
    if shorter.is_cut_from(longer):
        floor, diverge = 0.93, False
    elif shorter.is_telling:
        floor, diverge = 0.85, LCSseq.similarity(shorter.letters, longer.letters) < _IN_ORDER * len(shorter.letters)
    else:
        return Likeness(0.7 + 0.28 * by_letters, _name_another_work(added), len(added), is_vague=True)
    if _ELLIPSIS.search(shorter.text[-12:]):  # anything may have followed
        added = [word for word in added if word == longer.content[0]]
    return Likeness(floor + (0.98 - floor) * by_letters, diverge or _name_another_work(added), len(added))


def _unmatched(title: Title, other: Title) -> list[str]:
    """The words that the other title lacks, even as a typo, run together or cut short."""
    theirs = set(other.content)
    left = [word for word in title.content if word not in theirs]
    if not left:
        return left
    candidates = theirs.difference(title.content)
    numbers = {_NUMERALS.get(word, word) for word in candidates}
    excuses_slips = min(len(title.content), len(other.content)) >= _WORDS_THAT_EXCUSE_A_SLIP

    def is_matched(word: str) -> bool:
        if len(word) >= _SHORTEST_PART_OF_WORD and not _is_number(word) and _is_joined(word, title, other):
            return True
        if _NUMERALS.get(word, word) in numbers:
            return True
        if not _is_number(word) and any(_is_cut_word(word, each, title, other) for each in candidates):
            return True
        return any(is_typo(word, each, freely=excuses_slips) for each in candidates)

    return [word for word in left if not is_matched(word)]


def _is_joined(word: str, title: Title, other: Title) -> bool:
    """As "base" is in "database" if "data" stands before it, but not "linear" in "nonlinear"."""
    if word not in other.letters:
        return False
    return all(each in title.letters for each in other.content if word in each)


def _is_cut_word(word: str, counterpart: str, title: Title, other: Title) -> bool:
    if word == title.content[-1] and counterpart.startswith(word):
        return True
    return counterpart == other.content[-1] and len(counterpart) > 1 and word.startswith(counterpart)


def _years_agree(own: Sequence[str], others: Sequence[str]) -> bool:
    return not (any(map(_YEAR.fullmatch, own)) and any(map(_YEAR.fullmatch, others)))


def _without_remarks(words: Sequence[str]) -> list[str]:
    return [word for word in words if word not in _REMARKS and not _YEAR.fullmatch(word)]


def _is_number(word: str) -> bool:
    return word.isdigit() or word in _NUMERALS


def _name_another_work(added: Sequence[str]) -> bool:
    """Among many added words, a number or a "not" is just part of what was cut off or has slipped in."""
    if not added:
        return False
    if not _OTHER_WORK.isdisjoint(added[:1] if len(added) > _WORDS_THAT_TELL else added):
        return True
    if any(
        word in _DIVISIONS and (_is_number(following) or len(following) == 1) for word, following in pairwise(added)
    ):
        return True
    if len(added) >= _WORDS_THAT_TELL:
        return _is_number(added[0]) or added[-1] in _OTHER_WORK
    return bool(_LETTER.fullmatch(added[-1])) or any(_is_number(word) or word in _NEGATIONS for word in added)
