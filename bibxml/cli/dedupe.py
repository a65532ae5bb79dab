"""bibxml dedupe"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import click

from ..curate.duplicates import Match, grouped
from ..curate.works import values_by_name
from ..diagnostics import counted
from ..model.entry import Entry
from ..model.work import Work
from . import console
from .comparing import SETTABLE, compare, comparing_options, match_as_json
from .curating import Call, json_option, print_json, print_lines, reading_options
from .tables import columns, line_width, shortened

_MOST_PAIRS_SHOWN = 10
_BANDS_PER_UNIT = 20


@click.command(short_help="Find the entries that describe one work.")
@comparing_options
@json_option
@reading_options
def dedupe(files: tuple[str, ...], **given: Any) -> None:
    """Find duplicates within a database, or between two. Nothing is changed; bibxml merge does that.

    A pair is "same" if it is safe to merge, and "ask" if someone should look at it.

    \b
      bibxml dedupe refs.bib
      bibxml dedupe mine.bib theirs.bib --json
    """
    with console.reporting() as report:
        call = Call(files, given, report, SETTABLE)
        _, matches = compare(files, call)
        call.refuse_warnings()
        if call.as_json:
            print_json(list(map(match_as_json, matches)))
            return
        groups = sorted(grouped(matches), key=lambda group: any(match.verdict == "ask" for match in group))
        width = line_width()
        print_lines([*(line for group in groups for line in _group(group, width)), *_summary(matches, len(groups))])


def _group(matches: Sequence[Match], width: int) -> Iterator[str]:
    entries = list(dict.fromkeys(entry for match in matches for entry in (match.a, match.b)))
    numbers = {entry: str(number) for number, entry in enumerate(entries, 1)}
    yield shortened(Work(entries[0], entries[0].fields).text("title") or entries[0].key, width)
    yield from columns(
        [("", numbers[each], each.key, f"{each.file.name}:{each.location.line}") for each in entries], width
    )
    for match in matches[:_MOST_PAIRS_SHOWN]:
        reason = match.reason and f", as {match.reason}"
        yield f"  {numbers[match.a]} and {numbers[match.b]}: {match.score:.2f}, {match.verdict}{reason}"
    if len(matches) > _MOST_PAIRS_SHOWN:
        yield f"  and {counted(len(matches) - _MOST_PAIRS_SHOWN, 'more pair')}"
    yield from columns(list(_differences(entries)), width)
    yield ""


def _differences(entries: Sequence[Entry]) -> Iterator[tuple[str, ...]]:
    """The fields with more than one value, and then by name those that some entries lack."""
    partial: defaultdict[str, list[str]] = defaultdict(list)
    for name, values in values_by_name(entries).items():
        distinct = list(filter(None, dict.fromkeys(values)))
        for place, value in enumerate(distinct):
            holders = shortened(",".join(str(number) for number, own in enumerate(values, 1) if own == value), 20)
            if len(distinct) > 1:
                yield "  ", "" if place else name, holders, value
            elif not all(values):
                partial[holders].append(name)
    yield from (("  ", "only in", holders, ", ".join(names)) for holders, names in partial.items())


def _summary(matches: Sequence[Match], groups: int) -> Iterator[str]:
    if not matches:
        yield "No duplicates."
        return
    counts = Counter((_band(match.score), match.verdict) for match in matches)
    yield f"{'score':<12}{'same':>7}{'ask':>7}"
    for band in sorted({band for band, _ in counts}, reverse=True):
        scores = f"{band / _BANDS_PER_UNIT:.2f} to {(band + 1) / _BANDS_PER_UNIT:.2f}"
        yield f"{scores}{counts[band, 'same']:>7,}{counts[band, 'ask']:>7,}"
    same = sum(match.verdict == "same" for match in matches)
    yield f"{counted(groups, 'group')}, with {counted(same, 'pair')} the same and {len(matches) - same:,} to ask about."


def _band(score: float) -> int:
    return min(round(score * 1000) * _BANDS_PER_UNIT // 1000, _BANDS_PER_UNIT - 1)
