"""Which names are likely spellings of one person's."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Set

from ...model.names import Name
from ..spelling import FoldedName, given_names_agree, is_typo

_SHORTEST_MISSPELT = 6
_SYLLABLE = re.compile("(?:[zcs]h|[a-z])?[aeiou]{1,3}(?:ng?|m|rk)?")


def spelling_groups(counts: Mapping[Name, int], colleagues: Mapping[Name, Set[Name]]) -> list[list[Name]]:
    """Groups of two or more, each with the fullest name first. "J. Smith" joins John or Jane only by a colleague."""
    folded = {name: FoldedName.of(name) for name in counts}
    circles = {name: {folded[each].surname for each in colleagues[name]} - {folded[name].surname} for name in counts}

    def agree(one: Name, other: Name) -> bool:
        are_linked = not circles[one].isdisjoint(circles[other])
        return other not in colleagues[one] and _may_be_one(folded[one], folded[other], are_linked)

    groups: list[list[Name]] = []
    index: defaultdict[Hashable, set[int]] = defaultdict(set)
    for name in sorted(counts, key=lambda name: (_fullness(name, folded[name]), counts[name]), reverse=True):
        clues = list(_clues(folded[name]))
        near = (groups[number] for number in sorted({number for clue in clues for number in index[clue]}))
        fitting = [group for group in near if all(agree(name, each) for each in group)]
        if len(fitting) > 1:
            fitting = [group for group in fitting if _share(circles[name], (circles[each] for each in group))]
        if len(fitting) == 1:
            fitting[0].append(name)
            continue
        for clue in clues:
            index[clue].add(len(groups))
        groups.append([name])
    return [group for group in groups if len(group) > 1]


def _fullness(name: Name, folded: FoldedName) -> tuple[int, int, bool]:
    spelt = sum(len(each) > 1 for each in folded.given)
    return spelt, len(folded.given), not (name.first + name.last).isascii()


def _clues(name: FoldedName) -> Iterator[Hashable]:
    yield from ((surname, name.given[0][0] if name.given else "") for surname in name.surnames)
    yield name.letters
    if name.given and len(name.given[0]) > 1:
        yield name.given[0], name.surname[:2], ""


def _share(circle: Set[str], others: Iterable[Set[str]]) -> bool:
    return not all(map(circle.isdisjoint, others))


def _may_be_one(one: FoldedName, other: FoldedName, are_linked: bool) -> bool:
    """What may also be two names, as Dan and Daniela or Mayer and Meyer, needs a colleague that both have."""
    if one.junior and other.junior and one.junior != other.junior:
        return False
    if one.letters == other.letters:  # whichever words are taken for the surname
        return True
    if one.surnames.isdisjoint(other.surnames):
        is_likely = are_linked or min(len(one.surname), len(other.surname)) > _SHORTEST_MISSPELT
        return is_likely and is_typo(one.surname, other.surname) and given_names_agree(one.given, other.given)
    if not one.given or not other.given:
        return one.given == other.given
    if one.given_spelt_out == other.given_spelt_out:
        return True
    shorter, longer = sorted((one.given[0], other.given[0]), key=len)
    if not given_names_agree(one.given, other.given):
        is_slip = is_typo(shorter, longer) and (are_linked or sorted(shorter) == sorted(longer))
        return is_slip and given_names_agree(("x", *one.given[1:]), ("x", *other.given[1:]))
    if are_linked or len(shorter) == 1 or "".join(one.given) == "".join(other.given):
        return True
    if _SYLLABLE.fullmatch(one.surname):  # Wei is not short for Weinan, nor Jun for Jun-Yan
        return shorter == longer and all(len(name) == 1 for name in (*one.given[1:], *other.given[1:]))
    return shorter == longer or len(longer) - len(shorter) > 2
