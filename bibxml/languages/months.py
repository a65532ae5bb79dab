"""Recognising a month, however it is written."""

from __future__ import annotations

import re
from functools import cache

from . import DEFAULT_LANGUAGE, terms

MACROS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")

# Where two languages give one name to different months, the earlier wins.
_LOCALES = "de de_AT fr es it pt nl da nb sv fi pl cs sk hu ro ca sl hr ru uk bg el tr id et lv lt is he ar"


@cache
def standard_macros() -> dict[str, str]:
    """What the month macros stand for when no style says otherwise."""
    return {macro: terms(DEFAULT_LANGUAGE)[f"month-{number}"].one for number, macro in enumerate(MACROS, 1)}


def month_number(text: str) -> int | None:
    """The first month that a text such as "3", "March 4", "Sept.–Oct." or "März" names."""
    words = re.findall(r"[^\W\d_]{3,}", text.lower())
    for word in words:
        english = (name.lower() for name in standard_macros().values())
        if number := next((number for number, name in enumerate(english, 1) if name.startswith(word)), None):
            return number
        if word in _foreign_months():
            return _foreign_months()[word]
    digits = re.match(r"[0-9]{1,2}(?![0-9])", text)
    return int(digits[0]) if digits and not words and 1 <= int(digits[0]) <= 12 else None


@cache
def _foreign_months() -> dict[str, int]:
    from icu import DateFormatSymbols, Locale

    numbers: dict[str, int] = {}
    for width in (DateFormatSymbols.WIDE, DateFormatSymbols.ABBREVIATED):
        for locale in _LOCALES.split():
            symbols = DateFormatSymbols(Locale(locale))
            for context in (DateFormatSymbols.STANDALONE, DateFormatSymbols.FORMAT):
                for number, name in enumerate(symbols.getMonths(context, width), 1):
                    numbers.setdefault(name.lower().rstrip("."), number)
    return numbers
