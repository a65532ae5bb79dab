"""Running heads, feet and page numbers."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ..lines import is_heading
from ..markers import marker_of
from .pages import Page
from .rows import Row

_ONLY_NUMBER = re.compile(
    r"(?i)[-–— ]*(?:page |seite |p\. )?(?:\d{1,4}|[ivxl]{1,6})(?: ?(?:of|/|von|de) ?\d{1,4})?[-–— ]*"
)
_EDGE_NUMBER = re.compile(r"^\d{1,4}(?= |$)|(?<=[ :])\d{1,4}$")
_MOST_ROWS = 4
# Between baselines, in sizes of the type. Two references may be apart, but hardly far apart.
_APART, _FAR_APART = 1.7, 2.6


def without_margins(pages: Sequence[Page]) -> list[Row]:
    gaps = {row: gap for page in pages for row, gap in sorted(_edges(page.rows), key=lambda each: each[1])}
    outer = [row for row in gaps if not is_heading(row.text)]
    repeats = Counter(text for text, _ in {(_without_figures(row), row.page) for row in outer})
    offsets = Counter(offset for offset, _ in {(offset, row.page) for row in outer for offset in _offsets(row)})

    def is_evident(row: Row) -> bool:
        counts_pages = any(offset == 0 or offsets[offset] > 1 for offset in _offsets(row))
        times, gap = repeats[_without_figures(row)], gaps[row]
        if _ONLY_NUMBER.fullmatch(row.text):
            return counts_pages or gap > _APART
        if times > max(2, len(pages) / 3) and len(row.text) > 8:
            return True
        signs = (times > 1) + counts_pages + (gap > _FAR_APART or (gap > _APART and not row.text.endswith(".")))
        return signs > 1 and not (times == 1 and gap <= _FAR_APART and marker_of(row.text) and "," in row.text)

    evident = set(filter(is_evident, outer))
    # A head that stands only once is known by its height, at which no page has any text of its body.
    heights = {round(row.y) for row in evident}
    body = [row.y for page in pages for row in page.rows if gaps.get(row, 0) <= _APART and row not in evident]
    top, bottom = min(body, default=0.0), max(body, default=0.0)
    single = {
        row
        for row in outer
        if (round(row.y) in heights and not top <= row.y <= bottom)
        or (row.y < top and gaps[row] > _FAR_APART and not (marker_of(row.text) or row.text.endswith(".")))
    }
    return [row for page in pages for row in page.rows if row not in evident and row not in single]


def _edges(rows: Sequence[Row]) -> Iterator[tuple[Row, float]]:
    """The few rows at the top and at the bottom, each with the space that sets it apart from the body."""
    downwards = sorted(rows, key=lambda row: row.y)
    for outer in (downwards[: _MOST_ROWS + 1], downwards[::-1][: _MOST_ROWS + 1]):
        gaps = [abs(inner.y - row.y) / min(row.size, inner.size) for row, inner in pairwise(outer)] or [math.inf]
        last = next((at for at, gap in enumerate(gaps) if gap > _APART), -1)
        yield from ((row, gaps[last] if at <= last else 0.0) for at, row in enumerate(outer[:_MOST_ROWS]))


def _without_figures(row: Row) -> str:
    return f"{round(row.y / 4)} {re.sub(r'[0-9 ]+', '', row.text)}"


def _offsets(row: Row) -> set[int]:
    """Between the page's place in the file and the numbers at the ends of the row."""
    return {int(number) - row.page for number in _EDGE_NUMBER.findall(row.text)}
