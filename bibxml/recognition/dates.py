"""The year, month and day in the text of a date."""

import re

from ..languages.months import MACROS, month_number
from ..tex.escaping import as_tex
from .lexicon import Lexicon
from .words import Word, words_in

_ISO = re.compile(r"(?P<year>\d{4})[-/.](?P<month>[01]?\d)[-/.](?P<day>[0-3]?\d)")
_DAY_FIRST = re.compile(r"(?P<day>[0-3]?\d)(?:\. ?|(?<=[2-3]\d|1[3-9])[/-])(?P<month>[01]?\d)[./-] ?(?P<year>\d{4})")
_MONTH_FIRST = re.compile(r"(?P<month>[01]?\d)/(?P<day>1[3-9]|[23]\d)/(?P<year>\d{4})")
_DAY = re.compile(r"([0-3]?[0-9])(?:st|nd|rd|th|er|o)?")


def date_fields(text: str, lexicon: Lexicon) -> tuple[dict[str, str], bool]:
    """Values in .bib syntax, and whether they say all that the text does."""
    if numbers := _in_figures(text):
        year, month, day = numbers
        return {"year": f"{{{year}}}", "month": MACROS[month - 1], "day": f"{{{day}}}"}, True
    words = [word for word in words_in(text) if word.key not in ("de", "of")]
    years = [word for word in words if word.shape.startswith("year")]
    months = [word for word in words if lexicon.cues.get(word.key) in ("month", "season") or _month(word)]
    days = [word for word in words if months and _DAY.fullmatch(word.key)][:2]
    fields, used = {}, {*years[:1], *months, *days}
    if years:
        after = words[words.index(years[0]) + 1 :]
        is_span = after and after[0].gap in ("-", "/") and re.fullmatch(r"\d\d|\d{4}", after[0].text)
        used.update(after[:1] if is_span else ())
        fields["year"] = f"{{{years[0].text[:4]}{f'--{after[0].text}' if is_span else ''}}}"
    elif words and re.fullmatch(r"\d{2,4}", words[-1].text) and (len(words) == 1 or words[-1] not in days):
        used.add(words[-1])
        fields["year"] = f"{{{words[-1].text}}}"
    if months:
        fields["month"] = ' # "--" # '.join(_month(word) or f"{{{as_tex(word.text)}}}" for word in months)
    if days:
        fields["day"] = "{" + "--".join(re.sub(r"^0|\D", "", word.key) for word in days) + "}"
    return fields, used.issuperset(words)


def iso_date(text: str, lexicon: Lexicon) -> str | None:
    fields, is_whole = date_fields(text, lexicon)
    year, day = (fields.get(name, "").strip("{}") for name in ("year", "day"))
    if not (is_whole and fields.get("month") in MACROS and year.isdigit() and day.isdigit()):
        return None
    return f"{year}-{MACROS.index(fields['month']) + 1:02}-{int(day):02}"


def _in_figures(text: str) -> tuple[int, int, int] | None:
    """Not 3/4/2020, which may be in March or in April."""
    for pattern in (_ISO, _DAY_FIRST, _MONTH_FIRST):
        if (found := pattern.fullmatch(text)) and 1 <= int(found["month"]) <= 12:
            return int(found["year"]), int(found["month"]), int(found["day"])
    return None


def _month(word: Word) -> str:
    number = month_number(word.text) if word.text.isalpha() else None
    return MACROS[number - 1] if number else ""
