"""Telling of the dates that EndNote and RIS can hold only in part."""

from ..diagnostics import Report
from ..model.dates import DateRange
from ..model.inheritance import Works
from .export import Export


def report_partial_dates(export: Export, format: str, report: Report) -> None:
    """One warning, at the first of them."""
    works = Works(export.bibliography, Report())
    for entry in export.entries:
        # The quick test spares most entries the splitting of their fields.
        field = entry.fields.get("date") if "date" in entry.source.lower() else None
        if field and (date := works.of(entry).date) and not _fits(date):
            problem = f"{format} has no place for all of the date {date.iso}, so it and any like it are cut short"
            report.warn(problem, field.location, code="left-out", hint="CSL-JSON and MODS keep such dates")
            return


def _fits(date: DateRange) -> bool:
    """They hold a plain day, a season, or years of any kind."""
    if not any(point.month or point.division for point in date.points):
        return True
    return date._replace(start=date.first._replace(division=None)).is_plain and not date.first.months
