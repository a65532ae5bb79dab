"""The rules on dates, pages and identifiers."""

import datetime
import re
from collections.abc import Callable, Iterator, Mapping
from functools import partial

from ...diagnostics import quoted
from ...languages.months import MACROS, meant_macros, month_number
from ...model.dates import DIVISIONS, DatePoint, find_year, parse_date
from ...model.field import Field
from ...model.identifiers import check_digit, digits_of, doi_in, split_numbers
from ...model.values import is_one_piece

# What is wrong with the field, the hint, and the function that mends its source, if that is safe.
Faults = Iterator[tuple[str, str, Callable[[str], str] | None]]

_YEARS_AHEAD = 3
_YEARS = re.compile(r"[\[(]?(?:c\.?|ca\.|circa)? ?[0-9]{4}[a-z?]?(?: ?[-–—/,] ?(?:[0-9]{2}|[0-9]{4})?)*[\])]?")
_ANCIENT = re.compile(r"-[0-9]{1,4}|[0-9]{1,4} ?(?:[AB]\.? ?[CD]|B?CE).*")
_NOT_YET = re.compile(
    r"(?i)forthcoming|in press|to appear|submitted|in preparation|accepted|n\. ?d\.|s\. ?d\.|o\. ?J\."
)
_ISO_DATE = re.compile(r"(-?[0-9]{2}[0-9X]{2})(?:-([0-9]{2}|XX)(?:-([0-9]{2}|XX)(?:T[0-9:.Z+-]+)?)?)?[~?%]?")
_SEASONS = re.compile(r"(?i)spring|summer|autumn|fall|winter|quarter")
_RANGE = re.compile(r"(?<![\w.:-])([A-Za-z]?)([1-9][0-9]{0,8})\s*(-+|[–—‐‑−])\s*(\1?)([0-9]{1,9})(?![\w.:-])")
_PREFIX = re.compile(r"(?i)^\s*(?:pp?\.|pp\b|pages?\b)[\s~]*(?=[0-9])")
_DOI_PREFIX = re.compile(r"(?i)^\s*(?:(?:https?://)?(?:dx\.|www\.)?doi\.org/|doi:\s*)+(?=10\.[^%?#]*$)")
_REMARK = re.compile(r"\([^()]*\)")
_FORMS = {"isbn": "ISBN, which has 10 or 13 digits", "issn": "ISSN, which has 8 digits"}


def _year(field: Field) -> Faults:
    text = field.text
    if _YEARS.fullmatch(text):
        yield from _distance(find_year(text) or 0, text)
    elif not (_NOT_YET.search(text) or _ANCIENT.fullmatch(text)):
        yield f"{quoted(text)} is no year", "write its four digits alone", None


def _distance(year: int, text: str) -> Faults:
    if year > datetime.date.today().year + _YEARS_AHEAD:
        yield f"{quoted(text)} lies far ahead", "check it", None
    elif year < 1000 and text[0] == "0":
        yield f"{quoted(text)} lies far back", "check it", None


def _month(field: Field) -> Faults:
    if (macro := field.source[1:-1]) in MACROS:
        hint = f"for the month's name, write {macro} without braces"
        yield f"{field.source} is printed as it stands", hint, lambda _: macro
    elif not (month_number(field.text) or _SEASONS.search(field.text) or re.match("[0-9]{1,2}[月월]", field.text)):
        yield f"{quoted(field.text)} is no month", "write one of jan to dec, without braces", None


def month_mend(field: Field) -> Callable[[str], str] | None:
    """For a month that is only an undefined macro, such as June."""
    macros = meant_macros(field.source) if field.name == "month" else []
    return (lambda _: ' # "--" # '.join(macros)) if macros else None


def _date(field: Field) -> Faults:
    date = parse_date(field.tex)
    ends = [end for end in field.tex.split("/") if end not in ("", "..")]
    if date is None and len(ends) == 2 and all(map(_is_date, ends)):
        yield f"{quoted(field.tex)} ends before it begins", "correct it", None
    elif date is None or not all(map(_is_date, ends)):
        yield f"{quoted(field.tex)} is no date", "write one such as 2021-03-04, 2021-03 or 1984/1986", None
    elif date.start and date.end and _ends_early(date.start, date.end):
        yield f"{quoted(field.tex)} ends before it begins", "correct it", None
    elif date.first.year >= 1000:
        yield from _distance(date.first.year, field.tex)


def _ends_early(start: DatePoint, end: DatePoint) -> bool:
    """An end that is only a year or a month lasts to the end of that. Winter may be at either end of a year."""
    return (end.year, end.month or 12, end.day or 31) < (start.year, start.month or 1, start.day or 1)


def _is_date(text: str) -> bool:
    """In the strict form that biber takes. Our reader also takes 2021-3-4, and passes over a 13th month."""
    if not (found := _ISO_DATE.fullmatch(text)):
        return False
    year, month, day = (int(part) if part and part.isdigit() else None for part in found.groups())
    try:
        datetime.date(year or 2000, 1 if month is None else month, 1 if day is None else day)
    except ValueError:
        return day is None and month in DIVISIONS
    return True


def _pages(field: Field) -> Faults:
    tex = field.tex
    if _PREFIX.match(tex):
        yield f"{quoted(tex)} has the word that the style adds", "remove it", _in_text(field, partial(_PREFIX.sub, ""))
    for found in _RANGE.finditer(tex):
        first, last = found[2], found[5]
        if int(first[: max(len(first) - len(last), 0)] + last) < int(first):  # 123--45 is short for 123--145
            yield f"{quoted(found[0])} ends before it begins", "correct it", None
        elif _dashed(found) != found[0]:
            mend = _in_text(field, partial(_RANGE.sub, _dashed))
            yield f"{quoted(found[0])} is a range", f"write {_dashed(found)}", mend
    if re.fullmatch(r"[0-9]+ ?[-–]+|[-–]+ ?[0-9]*|.*\?.*", tex):
        yield f"{quoted(tex)} is incomplete", "add the missing page", None


def _dashed(found: re.Match[str]) -> str:
    if int(found[5]) < int(found[2]) and len(found[5]) >= len(found[2]):
        return found[0]
    return f"{found[1]}{found[2]}{'–' if found[3] == '–' else '--'}{found[4]}{found[5]}"


def _numbers(field: Field) -> Faults:
    numbers, rest = split_numbers(field.text, field.name)
    for number in numbers:
        digits = digits_of(number)
        if (due := check_digit(digits[:-1])) != digits[-1]:
            yield f"the check digit of {number} should be {due}, so one of its digits is wrong", "look it up", None
    if not numbers or re.search("[0-9]{3}", _REMARK.sub("", rest)):
        yield f"{quoted(rest if numbers else field.text)} is no {_FORMS[field.name]}", "look it up", None


def _doi(field: Field) -> Faults:
    doi = doi_in(field.text)
    if doi is None:
        yield f"{quoted(field.text)} is no DOI, which is like 10.1000/182", "put an address in url", None
    elif doi != field.text:
        mend = _in_text(field, partial(_DOI_PREFIX.sub, ""))
        yield "styles make an address of the DOI themselves", f"write just {doi}", mend
    elif doi[-1] in ".,;":
        yield f'{quoted(doi)} ends in "{doi[-1]}"', "check that this belongs to it", None


def _in_text(field: Field, mend: Callable[[str], str]) -> Callable[[str], str] | None:
    """Only for a value that stands in the field itself."""
    source = field.source
    if source[0] not in '{"' or not is_one_piece(source) or mend(source[1:-1]) == source[1:-1]:
        return None
    return lambda source: source[0] + mend(source[1:-1]) + source[-1]


# By field: the rule's name and its test.
VALUE_RULES: Mapping[str, tuple[str, Callable[[Field], Faults]]] = {
    "year": ("year", _year),
    "month": ("year", _month),
    **dict.fromkeys(("date", "origdate", "eventdate"), ("year", _date)),
    "pages": ("pages", _pages),
    "isbn": ("isbn", _numbers),
    "issn": ("issn", _numbers),
    "doi": ("doi", _doi),
}
