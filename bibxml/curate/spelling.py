"""Whether two words, or two names, may be spellings of one."""

import re
from collections.abc import Sequence

from rapidfuzz.distance import OSA, Indel

from ..frozen import NamedTuple
from ..model.name_parts import without_other_script
from ..model.names import CJK, Name
from ..model.particles import without_particles
from .folding import letters_of, spelt_out, words_of

_SUFFIXES = frozenset(("jr", "sr", "ii", "iii", "iv"))
_CJK_NAME = re.compile(f"[{CJK}]+")
_INITIALS = re.compile(r"(?:[^\W\d_]\.?[ -]?){1,3}")
_PREFIXES = "a un in im de non anti micro macro hyper hypo inter intra endo exo pre post sub super ex".split()
_SHORT_WORD = 5
_LONG_WORD = 9
_MANGLED = 0.65


def is_typo(one: str, other: str, freely: bool = False) -> bool:
    """Of folded words. Unless judged `freely`, short ones such as alder and elder, or mice and mine, are two words."""
    shorter, longer = sorted((len(one), len(other)))
    distance = OSA.distance(one, other, score_cutoff=3)
    if distance > 3 or longer < 3 or not (one.isalpha() and other.isalpha()) or _are_opposites(one, other):
        return False
    if freely and one[0] == other[0]:
        return Indel.normalized_similarity(one, other) >= _MANGLED
    if distance > 1:
        return distance == 2 and shorter >= _LONG_WORD and one[:5] == other[:5]
    if shorter < _SHORT_WORD - 1:
        return False
    return (
        freely
        or shorter > _SHORT_WORD
        or sorted(one) == sorted(other)
        or (one[0] == other[0] and longer >= _SHORT_WORD)
    )


def is_slip(one: str, other: str) -> bool:
    """A letter is missing, or two are swapped. Unlike a wrong letter, that seldom makes another word."""
    return OSA.distance(one, other, score_cutoff=1) == 1 and (len(one) != len(other) or sorted(one) == sorted(other))


def _are_opposites(one: str, other: str) -> bool:
    return not _stems(one).isdisjoint(_stems(other))


def _stems(word: str) -> set[str]:
    return {word, *(word[len(prefix) :] for prefix in _PREFIXES if word.startswith(prefix))}


class FoldedName(NamedTuple):
    """`surname` has no particles, and `surnames` has the ways to write it. An initial in `given` is one letter."""

    surname: str
    surnames: frozenset[str]
    given: tuple[str, ...]
    given_spelt_out: tuple[str, ...]
    junior: str
    letters: str

    @classmethod
    def of(cls, name: Name) -> FoldedName:
        first, last, junior = name.first, name.last, letters_of(name.junior)
        if not (first + last).isascii():
            first, last = without_other_script(first)[0], without_other_script(last)[0]
        letters = letters_of(f"{first}{name.von}{last}")
        if first and _CJK_NAME.fullmatch(last + first):  # mostly written as one word
            first, last = "", last + first
        elif first and letters_of(last) in _SUFFIXES:  # "Guy L. Steele Jr."
            (first, _, last), junior = first.rpartition(" "), letters_of(last)
        elif letters_of(first) in _SUFFIXES and " " in last:  # "Guy L. Steele, Jr."
            (first, _, last), junior = last.rpartition(" "), letters_of(first)
        elif first and are_initials(last) and not are_initials(first):  # "Knuth DE"
            first, last = f"{first.partition(' ')[2]} {last}", first.partition(" ")[0]
        given = [part for word in first.split() for part in _given_names(word)]
        whole = letters_of(last)
        bare = last if name.corporate or last.isalpha() else without_particles(last)
        surname = whole if bare == last else letters_of(bare)
        forms = {surname, whole, letters_of(spelt_out(bare)), letters_of(name.von) + whole}
        return cls(
            surname,
            frozenset(forms),
            tuple(given),
            tuple(given if first.isascii() else words_of(spelt_out(first))),
            junior,
            letters,
        )


def given_names_agree(one: Sequence[str], other: Sequence[str]) -> bool:
    """Whether one may be short for the other. Later names may be missing, and "Xiao Ming" is "Xiaoming"."""
    if len(one) > len(other):
        one, other = other, one
    if not one or "".join(one) == "".join(other):
        return True
    rest = iter(other[1:])
    return abbreviates(one[0], other[0]) and all(any(abbreviates(name, each) for each in rest) for name in one[1:])


def abbreviates(one: str, other: str) -> bool:
    return one.startswith(other) or other.startswith(one)


def are_initials(text: str) -> bool:
    return text.isupper() and _INITIALS.fullmatch(text) is not None


def _given_names(word: str) -> list[str]:
    return list(letters_of(word)) if are_initials(word) else words_of(word)
