"""Running heads, feet and page numbers."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from ..lines import is_heading
from .pages import Page
from .rows import Row

_ONLY_NUMBER = re.compile(
    r"(?i)[-–— ]*(?:page |seite |p\. )?(?:\d{1,4}|[ivxl]{1,6})(?: ?(?:of|/|von|de) ?\d{1,4})?[-–— ]*"
)
_EDGE_NUMBER = re.compile(r"^\d{1,4}(?= |$)|(?<=[ :])\d{1,4}$")
_MOST_ROWS = 4
# Between baselines, in sizes of the type.
_APART = 1.7
# In points. No text of a page's body stands this near to its top.
_TOP_MARGIN = 50


def without_margins(pages: Sequence[Page]) -> list[Row]:
    edges = [each for page in pages for each in _edges(page.rows)]
    apart = {row for row, is_apart in edges if is_apart}
    outer = {row for row, _ in edges if not is_heading(row.text)}
    repeats = Counter(text for text, _ in {(_without_figures(row), row.page) for row in outer})
    offsets = Counter(offset for offset, _ in {(offset, row.page) for row in outer for offset in _offsets(row)})

    def is_evident(row: Row) -> bool:
        counts_pages = any(offset == 0 or offsets[offset] > 1 for offset in _offsets(row))
        is_number, times = bool(_ONLY_NUMBER.fullmatch(row.text)), repeats[_without_figures(row)]
        if row in apart:
            return counts_pages or is_number or times > 1
        return (
            (counts_pages and is_number)
            or (times > 1 and counts_pages)
            or (times > max(2, len(pages) / 3) and len(row.text) > 8)
        )

    evident = set(filter(is_evident, outer))
    # A head that stands only once is known by its height, at which no page has any text of its body.
    heights = {round(row.y) for row in evident}
    body = [row.y for page in pages for row in page.rows if row not in apart and row not in evident]
    top, bottom = min(body, default=0.0), max(body, default=0.0)
    single = {row for row in outer if not top <= row.y <= bottom and (round(row.y) in heights or row.y < _TOP_MARGIN)}
    return [row for page in pages for row in page.rows if row not in evident and row not in single]


def _edges(rows: Sequence[Row]) -> Iterator[tuple[Row, bool]]:
    """The few rows at the top and at the bottom, and whether each is set apart from the body."""
    downwards = sorted(rows, key=lambda row: row.y)
    for ordered in (downwards, downwards[::-1]):
        outer = ordered[: _MOST_ROWS + 1]
        gaps = (
            at
            for at in range(1, len(outer))
            if abs(outer[at].y - outer[at - 1].y) > _APART * min(outer[at].size, outer[at - 1].size)
        )
        gap = next(gaps, int(len(rows) == 1))
        yield from ((row, at < gap) for at, row in enumerate(outer[:_MOST_ROWS]))


def _without_figures(row: Row) -> str:
    return f"{round(row.y / 4)} {re.sub(r'[0-9 ]+', '', row.text)}"


def _offsets(row: Row) -> set[int]:
    """Between the page's place in the file and the numbers at the ends of the row."""
    return {int(number) - row.page for number in _EDGE_NUMBER.findall(row.text)}
