"""The field of each word of a reference, and the rules for them that the labeller cannot know."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise, product

from ..frozen import NamedTuple
from .labels import CUE, START
from .model import Labeller
from .words import ADDRESSES, Word

# A reference has one of each at most, and the labeller looks only one word back.
_SINGLE = ({"author"}, {"editor"}, {"title"}, {"journal", "booktitle"})
_TEXTS = "author title journal booktitle series publisher institution address editor note".split()
_IN_ITALICS = ("title", "journal", "booktitle", "series")
_MOST_REPAIRS = 4
# Italics do not count against labels that are this many times as likely.
_WORTH_OF_ITALICS = 1e9


class Run(NamedTuple):
    """Words of one field."""

    field: str
    start: int
    end: int


def runs_of(fields: Sequence[str]) -> list[Run]:
    starts = [at for at, field in enumerate(fields) if at == 0 or field != fields[at - 1] or field in ADDRESSES]
    return [Run(fields[start], start, end) for start, end in pairwise([*starts, len(fields)])]


def labels_of(fields: Sequence[str]) -> list[str]:
    return [START * (field not in (before, CUE)) + field for before, field in pairwise([CUE, *fields])]


def without_twins(fields: list[str], labeller: Labeller) -> list[str]:
    """The likeliest labels nearby that give no field twice."""
    for _ in range(_MOST_REPAIRS):
        if not (twins := _twins(fields)):
            break
        fields = max(_parted(fields, *twins), key=lambda each: labeller.chance_of_all(labels_of(each)))
    return fields


def parted_at_in(fields: list[str], words: Sequence[Word]) -> list[str]:
    """A book's title that no "In" announces, but that has one after a stop or a comma, has swallowed a title."""
    for before, run in pairwise(runs_of(fields)):
        has_room = before.field == "title" or (before.field != CUE and "title" not in fields)
        for at in range(run.start + 2, run.end - 1) if run.field == "booktitle" and has_room else ():
            if words[at].key == "in" and words[at].gap != " " and {*words[at].gap} & {*".,?!"}:
                return _with(fields, Run("title", run.start, at), Run(CUE, at, at + 1))
    return fields


def by_italics(fields: list[str], words: Sequence[Word], italic: Sequence[bool], labeller: Labeller) -> list[str]:
    """Italics that are set off by punctuation are one field, no more and no less."""

    def chance(each: Sequence[str]) -> float:
        return labeller.chance_of_all(labels_of(each))

    for is_italic, group in groupby(range(len(words)), key=italic.__getitem__):
        places = list(group)
        start, end = places[0], places[-1] + 1
        is_set_off = start > 0 and (words[start].gap != " " or fields[start - 1] == CUE)
        is_set_off &= end < len(words) and any(mark in words[end].gap for mark in ",.")
        if (
            is_italic
            and is_set_off
            and words[end - 1].end - words[start].start > 3
            and Run(fields[start], start, end) not in runs_of(fields)
        ):
            best = max((each for each in _fitted(fields, start, end) if not _twins(each)), key=chance, default=fields)
            fields = best if chance(best) * _WORTH_OF_ITALICS > chance(fields) else fields
    return fields


def _twins(fields: Sequence[str]) -> list[Run]:
    runs = runs_of(fields)
    return next((found[:2] for kin in _SINGLE if len(found := [run for run in runs if run.field in kin]) > 1), [])


def _parted(fields: list[str], first: Run, second: Run) -> Iterator[list[str]]:
    for run in (first, second):
        yield _with(fields, Run(run.field, first.start, second.end))
        others = (field for field in _TEXTS if field not in (first.field, second.field))
        yield from (_with(fields, run._replace(field=field)) for field in others)


def _fitted(fields: list[str], start: int, end: int) -> Iterator[list[str]]:
    """With those words as one field, and with any field for what is left of the two that they cut into."""
    runs = runs_of(fields)
    first = next(run.start for run in runs if run.end > start)
    last = next(run.end for run in runs if run.end >= end)
    for before, own, after in product(_TEXTS if first < start else [""], _IN_ITALICS, _TEXTS if last > end else [""]):
        changed = _with(fields, Run(before, first, start), Run(own, start, end), Run(after, end, last))
        if own not in (changed[start - 1], changed[end]):
            yield changed


def _with(fields: Sequence[str], *runs: Run) -> list[str]:
    changed = list(fields)
    for field, start, end in runs:
        changed[start:end] = [field] * (end - start)
    return changed
