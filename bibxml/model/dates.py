"""Dates and page ranges."""

from ..frozen import Frozen
from ..lazy import lazy_pattern

_ISO_DATE = lazy_pattern(r"(-?[0-9]{1,4})(?:-([0-9]{1,2})(?:-([0-9]{1,2})(?:[T ][0-9:.Z+-]*)?)?)?[~?%]?")
_YEAR = lazy_pattern(r"(?<![0-9])[0-9]{4}(?![0-9])|^[0-9]{1,3}$")
_PAGES = lazy_pattern(r"([^\s,–—-]++)(?:\s*+[–—-]++\s*+([^\s,–—-]++))?")


class Date(Frozen):
    year: int
    month: int | None = None
    day: int | None = None


def parse_iso_date(text: str) -> Date | None:
    found = _ISO_DATE.fullmatch(text.strip())
    if not found:
        return None
    year, month, day = (int(part or 0) for part in found.groups())
    if not 1 <= month <= 12:  # biblatex numbers the seasons from 21
        return Date(year)
    return Date(year, month, day if 1 <= day <= 31 else None)


def parse_date_range(text: str) -> tuple[Date | None, Date | None]:
    """biblatex's "2021-03-04" or "1984/1986"."""
    start, _, end = text.partition("/")
    first, last = parse_iso_date(start), parse_iso_date(end)
    # "2021/03" and "4/3/2021" are dates in some other notation, not ranges.
    is_range = end.strip() in ("", "..") or (first and last and last.year >= first.year and not 0 <= last.year <= 31)
    return (first, last) if is_range else (None, None)


def find_year(text: str) -> int | None:
    found = _YEAR.search(text)
    return int(found[0]) if found else None


def parse_pages(text: str) -> tuple[str, str | None] | None:
    """The first and last page, if the text is one page or one range."""
    found = _PAGES.fullmatch(text)
    return (found[1], found[2]) if found else None
