"""Dates: ISO 8601-2 as biblatex and CSL use it, and BibTeX's year, month and day.

Years are counted as ISO does it, so 0 is 1 BCE and -49 is 50 BCE.
"""

from functools import lru_cache

from ..frozen import Frozen, NamedTuple
from ..languages.months import month_number
from ..lazy import lazy_pattern

# ISO numbers the divisions of a year from 21: the seasons, those of each hemisphere, quarters, thirds and halves.
SEASONS = ("spring", "summer", "autumn", "winter")
FIRST_SEASON, _FIRST_QUARTER = 21, 33
_MONTHS_OF_DIVISIONS = ((1, 3), (4, 6), (7, 9), (10, 12), (1, 4), (5, 8), (9, 12), (1, 6), (7, 12))
DIVISIONS = range(FIRST_SEASON, _FIRST_QUARTER + len(_MONTHS_OF_DIVISIONS))

_POINT = lazy_pattern(
    r"(Y-?[0-9]{5,9}|-?[0-9]{1,4}|-?[0-9]{2}[0-9X]X)(?:-([0-9]{1,2}|XX)(?:-([0-9]{1,2}|XX)(?:[T ][0-9:.Z+-]*)?)?)?"
)
_QUALIFIER = lazy_pattern("[~?%]")
_OPEN = ("", "..", "*")
_YEAR = lazy_pattern(r"(?<![0-9])[0-9]{4}(?![0-9])|^[0-9]{1,3}$")
_ERA = r"(B\.? ?C\.?(?: ?E\.?)?|v\. ?Chr\.?|av\. ?J\.?-C\.?|a\. ?C\.?|до н\. ?э\.?)|A\.? ?D\.?|C\.? ?E\.?"
_WRITTEN_YEAR = rf"(?:(c\.?|ca\.?|circa|um|vers|ок\.) ?)?(-?[0-9]{{1,4}})(?: ?(?:{_ERA}))?(\?)?"
_WRITTEN_YEARS = lazy_pattern(rf"(?i)\[?{_WRITTEN_YEAR}(?: ?(–|—|-(?=[0-9]{{4}}|$)) ?(?:{_WRITTEN_YEAR})?)?\]?")


class Date(Frozen):
    """What the public API tells of a date: the day on which it begins, as far as that is known."""

    year: int
    month: int | None = None
    day: int | None = None


class DatePoint(NamedTuple):
    """One end of a date. In place of a month it may have a `division` of the year, by ISO's number for that."""

    year: int
    month: int | None = None
    day: int | None = None
    division: int | None = None
    is_circa: bool = False
    is_uncertain: bool = False

    @property
    def season(self) -> int | None:
        """From 1 for spring to 4 for winter."""
        return (self.division - FIRST_SEASON) % 4 + 1 if self.division and self.division < _FIRST_QUARTER else None

    @property
    def months(self) -> tuple[int, int] | None:
        """The first and the last month of a quarter, a third or a half of a year."""
        return _MONTHS_OF_DIVISIONS[self.division - _FIRST_QUARTER] if self.division and not self.season else None

    @property
    def order(self) -> tuple[int, int, int]:
        """A season sorts by the month in which it begins in the north."""
        month = self.month or (self.season or 0) * 3 or (self.months or (0,))[0]
        return self.year, month, self.day or 0

    @property
    def iso(self) -> str:
        year = f"Y{self.year}" if abs(self.year) > 9999 else f"{self.year:0{4 + (self.year < 0)}}"
        parts = (f"-{part:02}" for part in (self.month or self.division, self.day) if part)
        return year + "".join(parts) + ("", "~", "?", "%")[self.is_circa + 2 * self.is_uncertain]


class DateRange(NamedTuple):
    """A single date has only a `start`. A range that `is_open` lacks one of its ends."""

    start: DatePoint | None
    end: DatePoint | None = None
    is_open: bool = False

    @property
    def first(self) -> DatePoint:
        """The earlier of the ends that are known."""
        point = self.start or self.end
        assert point
        return point

    @property
    def points(self) -> list[DatePoint]:
        return [point for point in (self.start, self.end) if point]

    @property
    def is_plain(self) -> bool:
        """Whether a year of the common era, a month and a day can say all of it."""
        point = self.first
        is_qualified = point.division or point.is_circa or point.is_uncertain
        return not (self.end or self.is_open or is_qualified) and 0 < point.year <= 9999

    @property
    def iso(self) -> str:
        ends = (point.iso if point else "" for point in (self.start, self.end))
        return "/".join(ends) if self.end or self.is_open else self.first.iso

    def years(self, with_doubts: bool = False) -> str:
        """In English, as the field year would have them: "1984–1986", "1999–", "50 BCE" or "ca. 1611"."""
        first, last = (_written_year(point, with_doubts) if point else "" for point in (self.start, self.end))
        last += " CE" * bool(self.start and self.end and self.start.year <= 0 < self.end.year)
        return f"{first}–{last}" if self.is_open or last not in ("", first) else first


def year_in_era(year: int) -> str:
    return str(year) if year > 0 else f"{1 - year} BCE"


def _written_year(point: DatePoint, with_doubts: bool) -> str:
    year = year_in_era(point.year)
    return "ca. " * point.is_circa + year + "?" * point.is_uncertain if with_doubts else year


@lru_cache(maxsize=1024)
def parse_date(text: str) -> DateRange | None:
    """Of ISO's notation. Unspecified digits of a year give the range that they stand for, as in biber."""
    start, slash, end = (part.strip() for part in text.partition("/"))
    first, last = _points(start), _points(end)
    if not slash:
        return DateRange(first[0], first[1] if first[1:] else None) if first else None
    if first and last:
        # "2021/03" and "4/3/2021" are dates in some other notation.
        is_range = last[-1].year >= first[0].year and len(_QUALIFIER.sub("", end)) > 2
        return DateRange(first[0], last[-1]) if is_range else None
    if first and end in _OPEN:
        return DateRange(first[0], None, is_open=True)
    return DateRange(None, last[-1], is_open=True) if last and start in _OPEN else None


def _points(text: str) -> list[DatePoint]:
    """The date, or the first and the last of the years that it may be."""
    marks = set(_QUALIFIER.findall(text))
    found = _POINT.fullmatch(_QUALIFIER.sub("", text) if marks else text)
    if not found:
        return []
    qualified = DatePoint(0, is_circa=bool(marks - {"?"}), is_uncertain=bool(marks - {"~"}))
    if "X" in found[1]:
        return [qualified._replace(year=year) for year in sorted(int(found[1].replace("X", each)) for each in "09")]
    month, day = (int(part) if part and part != "XX" else 0 for part in found.groups()[1:])
    point = qualified._replace(year=int(found[1].removeprefix("Y")))
    if 1 <= month <= 12:
        return [point._replace(month=month, day=day if 1 <= day <= 31 else None)]
    return [point._replace(division=month) if month in DIVISIONS else point]


@lru_cache(maxsize=1024)
def parse_year(text: str) -> DateRange | None:
    """Of the field year, which may say "1984a", "1968–90", "ca. 1611" or "50 BC"."""
    found = None if text.isdigit() else _WRITTEN_YEARS.fullmatch(text)
    if not found:
        year = find_year(text)
        return None if year is None else DateRange(DatePoint(year))
    circa, first, bce, doubt, dash, last_circa, last, last_bce, last_doubt = found.groups()
    start = DatePoint(_year(first, bce or last_bce), is_circa=bool(circa), is_uncertain=bool(doubt))
    if not last:
        return DateRange(start, None, is_open=bool(dash))
    whole = last if last_bce or start.year < 1000 else first[: -len(last)] + last
    end = DatePoint(_year(whole, last_bce), is_circa=bool(last_circa), is_uncertain=bool(last_doubt))
    return DateRange(start, end if end.year > start.year else None)


def _year(digits: str, bce: str | None) -> int:
    return 1 - abs(int(digits)) if bce else int(digits)


def find_year(text: str) -> int | None:
    found = _YEAR.search(text)
    return int(found[0]) if found else None


def season_number(text: str) -> int | None:
    """Of a month that is the English name of a season."""
    name = text.lower().replace("fall", "autumn")
    return SEASONS.index(name) + 1 if name in SEASONS else None


@lru_cache(maxsize=4096)
def date_of(year: str, month: str, day: str, date: str) -> DateRange | None:
    """The date that the fields of these names give together.

    `date` says the most, and so counts unless `year` or `month` contradicts it. Classic databases use it for
    other things.
    """
    written, exact = parse_year(year), parse_date(date)
    is_exact = exact and (not written or written.first.year == exact.first.year)
    found = exact if is_exact else written or parse_year(date)
    if found is None:
        return None
    start = found.start
    if not (start and month) or start.division or found.end or found.is_open:
        return found
    if (number := month_number(month)) and number != start.month:
        has_day = day.isascii() and day.isdigit() and len(day) <= 2 and 1 <= int(day) <= 31
        return DateRange(start._replace(month=number, day=int(day) if has_day else None))
    season = None if start.month else season_number(month)
    return DateRange(start._replace(division=FIRST_SEASON + season - 1)) if season else found
