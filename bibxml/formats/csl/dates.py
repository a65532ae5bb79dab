"""Dates in CSL-JSON, which has no year 0: its -50 is 50 BCE, and a 0 stands for the open end of a range."""

import re
from collections.abc import Mapping
from itertools import takewhile
from typing import Any

from ...model.dates import DIVISIONS, FIRST_SEASON, DatePoint, DateRange, parse_date, season_number

_WHOLE_NUMBER = re.compile(r"\s*(-?[0-9]{1,9})(?:\.0*)?\s*")
_SEASON = re.compile(r"(?:season-0)?([1-4])")


def as_csl(date: DateRange) -> dict[str, Any]:
    ends = (date.start, date.end) if date.end or date.is_open else (date.start,)
    value: dict[str, Any] = {"date-parts": [_parts(point, len(ends) > 1) for point in ends]}
    if len(ends) == 1 and date.first.season:
        value["season"] = date.first.season
    elif len(ends) == 1 and date.first.months:
        value["date-parts"] = [[*value["date-parts"][0], month] for month in date.first.months]
    if any(point.is_circa or point.is_uncertain for point in date.points):
        value["circa"] = True
    return value


def _parts(point: DatePoint | None, is_in_range: bool) -> list[int]:
    """A range has no place for a season but that of the month."""
    if point is None:
        return [0]
    season = point.season and is_in_range and FIRST_SEASON + point.season - 1
    return [point.year - (point.year <= 0), *filter(None, (point.month or season, point.day))]


def from_csl(value: Mapping[str, Any]) -> DateRange | None:
    given = value.get("date-parts")
    lists = [parts for parts in given if isinstance(parts, list)] if isinstance(given, list) else []
    start, end, *_ = [*(_point(_numbers(parts)) for parts in lists), None, None]
    is_open = len(lists) > 1 and any(_numbers(parts)[:1] == [0] for parts in lists[:2])
    if start or end:
        date = DateRange(start, end, is_open=True) if is_open else DateRange(start or end, end if start else None)
    elif (raw := parse_date(str(value.get("raw", "")))) is None:
        return None
    else:
        date = raw
    if date.end == date.start:
        date = date._replace(end=None)
    if date.start and not (date.start.month or date.start.division) and (season := season_in(value)):
        date = date._replace(start=date.start._replace(division=FIRST_SEASON + season - 1))
    if str(value.get("circa") or "").lower() in ("", "0", "false"):
        return date
    start, end = (point and point._replace(is_circa=True) for point in (date.start, date.end))
    return date._replace(start=start, end=end)


def season_in(value: Mapping[str, Any]) -> int | None:
    text = str(value.get("season", ""))
    return int(found[1]) if (found := _SEASON.fullmatch(text)) else season_number(text)


def _numbers(parts: list[object]) -> list[int]:
    numbers = takewhile(bool, (_WHOLE_NUMBER.fullmatch(str(part)) for part in parts))
    return [int(found[1]) for found in numbers if found]


def _point(numbers: list[int]) -> DatePoint | None:
    year, month, day, *_ = [*numbers, 0, 0, 0]
    if not year:
        return None
    point = DatePoint(year + (year < 0))
    if 1 <= month <= 12:
        return point._replace(month=month, day=day if 1 <= day <= 31 else None)
    if 12 < month < FIRST_SEASON:  # processors number the seasons from 13 and from 17 too
        month = FIRST_SEASON + (month - 1) % 4
    return point._replace(division=month) if month in DIVISIONS else point
