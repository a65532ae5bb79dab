"""How alike two lists of people are."""

from collections.abc import Iterable

from rapidfuzz.distance import Indel

from ...frozen import NamedTuple
from ...model.names import Name
from ..folding import UNKNOWN, without_umlauts, words_of
from ..spelling import FoldedName, given_names_agree

_NOBODY = UNKNOWN - {"na"} | {"others", "al", "etal", "anonymous", "anon"}  # Na is a surname
UNLIKE_AUTHORS = 0.3
_MOST_COMPARED = 30
_MISSPELT = 0.8
_MISDIVIDED = 0.85


class Author(NamedTuple):
    """`words` are those of the whole name that are no initials."""

    name: FoldedName
    words: frozenset[str]


class Authors(NamedTuple):
    """A list that `is_cut` ends in "and others"."""

    people: tuple[Author, ...]
    is_cut: bool

    @property
    def surnames(self) -> list[str]:
        return [without_umlauts(person.name.surname) for person in self.people]

    @classmethod
    def of(cls, names: Iterable[Name]) -> Authors:
        everyone = [_author(name) for name in names if name.last != "N/A"]
        people = [each for each in everyone if each.name.surname not in _NOBODY]
        return cls(tuple(people[:_MOST_COMPARED]), len(people) < len(everyone))


def compare_authors(one: Authors, other: Authors) -> float:
    """In any order. Lists are often cut short, so a name that only the longer has costs little."""
    if one is other or one.people == other.people:
        return 1.0
    shorter, longer = sorted((one, other), key=lambda authors: len(authors.people))
    left, matched = list(longer.people), 0.0
    for person in shorter.people:
        best = max(left, key=lambda each: _likeness(person, each))
        if likeness := _likeness(person, best):
            left.remove(best)
            matched += likeness
    of_shorter = matched / len(shorter.people)
    return of_shorter if shorter.is_cut else 0.85 * of_shorter + 0.15 * matched / len(longer.people)


def _author(name: Name) -> Author:
    words = words_of(f"{name.first} {name.last}")
    return Author(FoldedName.of(name), frozenset([word for word in words if len(word) > 1]))


def _likeness(one: Author, other: Author) -> float:
    ours, theirs = one.name, other.name
    if not ours.surnames.isdisjoint(theirs.surnames):
        if given_names_agree(ours.given, theirs.given):
            return 1.0
        # Bill may be William, and people go by their middle names.
        return 0.9 if {name[0] for name in ours.given} & {name[0] for name in theirs.given} else 0.6
    if ours.surname in other.words or theirs.surname in one.words:  # the parts are in another order, or one is missing
        return 0.9
    if Indel.normalized_similarity(ours.surname, theirs.surname) >= _MISSPELT:
        return 0.9 if given_names_agree(ours.given[:1], theirs.given[:1]) else 0.5
    if Indel.normalized_similarity(ours.letters, theirs.letters) >= _MISDIVIDED:
        return 0.9
    return 0.5 if _is_abbreviated_in(ours, theirs) or _is_abbreviated_in(theirs, ours) else 0.0


def _is_abbreviated_in(one: FoldedName, other: FoldedName) -> bool:
    """As in "R. Camps" and "R. C. Paré", where the first of two surnames was taken for a given name."""
    return bool(one.given) and len(other.given) > 1 and given_names_agree((*one.given, one.surname), other.given)
