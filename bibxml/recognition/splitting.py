"""Finding the lines at which the references of a list start.

A labeller judges by the words. Each sign of the layout then has its say, as far as it agrees with the labeller about
this list: a blank line may divide references, or pages, or every line from the next.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import log

from ..diagnostics import Report
from .features.lines import line_features
from .labels import START
from .lines import Line, is_heading
from .markers import Marker, marker_of, unmarked, without_lone_markers, without_marker, without_run_ins
from .model import Model

_Sign = Sequence[bool | None]

_ONLY_NUMBER = re.compile(r"\d{1,4}")
_DITTO = re.compile(r"(?:[—―⸺⸻]+|[-–_]{2,})[.,] ")

# All in log odds.
_MOST_BY_WORDS = 5.0
_COUNTING = 20.0
_SAME_AUTHORS = 10.0
_MARKER = 4.0
_INDENT = 7.0
_BLANK_LINE = 6.0
_UNWRAPPED = 3.0


def split(lines: Sequence[Line], model: Model, report: Report) -> list[list[Line]]:
    """The lines of each reference, without the list's heading and its markers."""
    lines = list(without_lone_markers([line for line in lines if not is_heading(line.text)]))
    lines = list(without_run_ins(list(_without_page_numbers(lines, report))))
    if not lines:
        return []
    markers = [marker_of(line.text) for line in lines]
    model.lines.read(line_features([unmarked(line.text) for line in lines], model.lexicon))
    odds = [_log_odds(model.lines.chance(START, at)) for at in range(len(lines))]
    by_words = [each > 0 for each in odds]
    form = _form_of_list(markers, by_words)
    signs = [
        (_MARKER, [bool(marker and marker.form == form) for marker in markers]),
        (_INDENT, max(_indents(lines), key=lambda sign: _agreement(sign, by_words))),
        (_BLANK_LINE, [True, *(line.is_set_off for line in lines[1:])]),
    ]
    votes = [odds, _by_counting(markers, form), *(_votes(weight, sign, by_words) for weight, sign in signs)]
    votes.append([_SAME_AUTHORS * bool(_DITTO.match(line.text)) for line in lines])
    if sum(by_words) > 0.8 * len(lines) > 3:
        votes.append([_UNWRAPPED] * len(lines))
    starts = [0, *(at for at in range(1, len(lines)) if sum(each[at] for each in votes) > 0)]
    return [
        [without_marker(lines[start], form), *lines[start + 1 : end]] for start, end in pairwise([*starts, len(lines)])
    ]


def _without_page_numbers(lines: Sequence[Line], report: Report) -> Iterator[Line]:
    """A number that stands apart, after a full stop, is that of a page or a heading's year."""
    for before, line in zip([None, *lines], lines, strict=False):
        if _ONLY_NUMBER.fullmatch(line.text) and (before is None or (line.is_set_off and before.text.endswith("."))):
            message = f"{line.text} looks like a page number or a heading, and is left out"
            report.warn(message, line.location, code="not-a-reference")
        else:
            yield line


def _log_odds(chance: float) -> float:
    return max(-_MOST_BY_WORDS, min(_MOST_BY_WORDS, log((chance + 1e-9) / (1 - chance + 1e-6))))


def _form_of_list(markers: Sequence[Marker | None], by_words: Sequence[bool]) -> str | None:
    forms = [marker.form if marker else None for marker, starts in zip(markers, by_words, strict=True) if starts]
    forms += [markers[0].form if markers[0] else None] * (1 + len(forms) // 4)
    return max(dict.fromkeys(forms), key=forms.count)


def _indents(lines: Sequence[Line]) -> Iterator[_Sign]:
    """Hanging, and with the first line indented."""
    yield [None if line.is_indented is None else not line.is_indented for line in lines]
    yield [line.is_indented for line in lines]


def _agreement(sign: _Sign, by_words: Sequence[bool]) -> tuple[float, float]:
    """The share of the lines with this sign that read as starts, and the share of those that have the sign."""
    pairs = [(has, starts) for has, starts in zip(sign, by_words, strict=True) if has is not None]
    if len({has for has, _ in pairs}) < 2:
        return 0.0, 0.0
    both = sum(has and starts for has, starts in pairs)
    return both / sum(has for has, _ in pairs), both / max(1, sum(starts for _, starts in pairs))


def _votes(weight: float, sign: _Sign, by_words: Sequence[bool]) -> list[float]:
    precision, recall = _agreement(sign, by_words)
    if precision < 0.6 or all(each is not False for each in sign[1:]):
        return [0.0] * len(sign)
    return [0.0 if has is None else weight if has else -weight * (recall > 0.7) for has in sign]


def _by_counting(markers: Sequence[Marker | None], form: str | None) -> list[float]:
    """Between the lines numbered 7 and 8, no reference starts, unless it has a number and reads like one."""
    votes = [0.0] * len(markers)
    last_line: dict[int, int] = {}
    for at, marker in enumerate(markers):
        if marker and marker.form == form and marker.number is not None:
            before = last_line.get(marker.number - 1)
            if before is not None and not any(votes[before + 1 : at]):
                between = [-_MARKER if each and each.form == form else -_COUNTING for each in markers[before + 1 : at]]
                votes[before : at + 1] = [_COUNTING, *between, _COUNTING]
            last_line[marker.number] = at
    return votes
