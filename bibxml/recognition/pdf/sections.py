"""Finding a document's lists of references."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median

from ...diagnostics import Location, Report, quoted
from ..lines import Line, is_heading
from ..markers import marker_of
from .blocks import Block, leading_of, starts_with_name, turns
from .extent import Extent
from .rows import Row

# In sizes of the type.
_LEAST_INDENT = 0.4
_LEAST_SPACE = 0.12


def sections_in(rows: Sequence[Row], name: str, report: Report) -> list[list[Line]]:
    """A list starts under a heading. In a document without one, it starts at a number 1, or is the whole document."""
    body: list[Row] = []
    headings = []
    for row in rows:
        if is_heading(row.text):  # within a list, it is a running head
            headings.append(len(body))
        else:
            body.append(row)
    firsts = [at for at, row in enumerate(body) if (marker := marker_of(row.text)) and marker.number == 1]
    extents = [*_lists(body, headings, True)] or [*_lists(body, firsts, False)] or [*_lists(body, [0], False)]
    for block in (block for extent in extents for block in extent.doubtful):
        message = f"{quoted(block.text)} does not look like a reference, and is left out"
        report.warn(message, Location(name, block.rows[0].page), code="not-a-reference")
    return [list(_lines(extent.rows, name)) for extent in extents]


def _lists(rows: Sequence[Row], starts: Sequence[int], have_headings: bool) -> Iterator[Extent]:
    done = 0
    for start in starts:
        if start >= done and (extent := Extent(rows[start:])).rows and _is_list(extent.rows, have_headings):
            yield extent
            done = rows.index(extent.rows[-1], start) + 1


def _is_list(rows: Sequence[Row], has_heading: bool) -> bool:
    whole, with_names = Block(rows), sum(starts_with_name(row.text) for row in rows)
    is_evident = has_heading or whole.text.startswith("[1]") or min(whole.years, with_names) >= max(2, len(rows) / 6)
    return is_evident and whole.years >= max(1, len(rows) / 12) and not whole.is_prose


def _lines(rows: Sequence[Row], name: str) -> Iterator[Line]:
    leading, size = leading_of(rows), median(row.size for row in rows)
    starts = [0, *(at for at in range(1, len(rows)) if turns(rows[at - 1], rows[at])), len(rows)]
    for column in (rows[start:end] for start, end in pairwise(starts)):
        margin = min(row.left for row in column)
        indents = [row.left - margin > _LEAST_INDENT * size for row in column]
        for at, row in enumerate(column):
            is_set_off = row.y - column[at - 1].y > (leading + _LEAST_SPACE) * size if at else None
            yield Line(
                row.text, Location(name, row.page), indents[at] if any(indents) else None, is_set_off, row.italics
            )
