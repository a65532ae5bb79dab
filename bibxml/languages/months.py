"""Recognising a month, however it is written, and naming it in another language."""

import re
from collections.abc import Callable, Mapping
from functools import cache

from ..lazy import lazy_pattern
from ..tex.months import MONTHS

MACROS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")

# Where two languages give one name to different months, the earlier wins.
_LOCALES = "de de_AT fr es it pt nl da nb sv fi pl cs sk hu ro ca sl hr ru uk bg el tr id et lv lt is he ar"
_ONE_MONTH = lazy_pattern(r"[^\W\d_]{3,}\.?|[0-9]{1,2}[月월]?")


@cache
def standard_macros() -> dict[str, str]:
    """What the month macros stand for when no style says otherwise."""
    return dict(zip(MACROS, MONTHS, strict=True))


def translated_macros(macros: Mapping[str, str], word: Callable[[str], str]) -> dict[str, str]:
    """A style's macros with other words for the months, long or short as they were, if it has them in English."""
    names = {macro: re.sub(r"[{}~. ]|\\ ", "", macros[macro]).lower() for macro in MACROS if macro in macros}
    english = {macro: name.lower() for macro, name in standard_macros().items()}
    if not all(len(name) >= 3 and english[macro].startswith(name) for macro, name in names.items()):
        return dict(macros)
    length = "" if names.items() <= english.items() else "-short"
    return {**macros, **{macro: word(f"month-{MACROS.index(macro) + 1}{length}") for macro in names}}


def meant_macros(name: str) -> list[str]:
    """BibTeX's macros for an undefined one that names a month or a range of them, such as "sept" or "june-july"."""
    numbers = [sole_month(word) for word in re.split("[-/]+", name, maxsplit=1)]
    return [MACROS[number - 1] for number in numbers if number] if all(numbers) else []


def month_number(text: str) -> int | None:
    """The first month that a text such as "3", "March 4", "Sept.–Oct." or "März" names."""
    words = re.findall(r"[^\W\d_]{3,}", text.lower())
    for word in words:
        if number := english_month(word) or _foreign_months().get(word):
            return number
    digits = re.match(r"[0-9]{1,2}(?![0-9])", text)
    return int(digits[0]) if digits and not words and 1 <= int(digits[0]) <= 12 else None


def sole_month(text: str) -> int | None:
    """The month of a text that names one and says nothing else."""
    return month_number(text) if _ONE_MONTH.fullmatch(text) else None


def english_month(word: str) -> int | None:
    names = enumerate(standard_macros().values(), 1)
    return next((number for number, name in names if name.lower().startswith(word.lower().rstrip("."))), None)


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
