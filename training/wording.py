"""The ways to write a month, a date, a range of pages and an edition."""

import re
from functools import cache
from random import Random

from icu import DateFormatSymbols, Locale

_SEASONS = ("Winter", "Spring", "Summer", "Fall")
_ORDINALS = "Second Third Fourth Fifth Sixth Seventh Eighth Ninth".split()
_EDITIONS = {
    "en": (
        "{th} ed.",
        "{th} ed.",
        "{th} edition",
        "{th} Edition",
        "{th} edn",
        "{word} edition",
        "Rev. ed.",
        "{th} Ed.",
    ),
    "fr": ("{n}e éd.", "{n}e édition", "{n}ème édition", "nouvelle édition"),
    "de": ("{n}. Aufl.", "{n}. Auflage", "{n}., überarb. Aufl.", "{n}., erweiterte Auflage"),
    "it": ("{n}a ed.", "{n}ª edizione", "nuova edizione"),
    "es": ("{n}ª ed.", "{n}a edición"),
    "pt": ("{n}. ed.", "{n}ª edição"),
    "ru": ("{n}-е изд.",),
    "pl": ("wyd. {n}",),
}


@cache
def month_names(language: str) -> tuple[list[str], list[str]]:
    """In full, and short."""
    symbols = DateFormatSymbols(Locale(language))
    return list(symbols.getMonths()), list(symbols.getShortMonths())


def month(random: Random, number: int, language: str) -> str:
    full, short = (names[number - 1] for names in month_names("en" if language == "zh" else language))
    if language != "en":
        return random.choice((full, full, full, short))
    two = f"{full}{random.choice('-/')}{month_names('en')[0][number % 12]}"
    return random.choice([full] * 6 + [short, short, f"{short}.", f"{short}.", _SEASONS[number // 3 % 4], two])


def date(random: Random, iso: str, language: str) -> str:
    year, number, day = map(int, iso.split("-"))
    name = month(random, number, language)
    forms = (
        iso,
        f"{day} {name} {year}",
        f"{name} {day}, {year}",
        f"{day:02}.{number:02}.{year}",
        f"{day}/{number}/{year}",
    )
    return random.choice(forms)


def pages(random: Random, text: str) -> str:
    found = re.fullmatch(r"(\d+)–(\d+)", text)
    if found and len(found[1]) == len(found[2]) > 2 and random.random() < 0.25:
        text = f"{found[1]}–{found[2][-random.choice((1, 2, 2)) :]}"
    return text.replace("–", random.choice(["-"] * 6 + ["–"] * 4 + [" - ", "--", "- "]))


def edition(random: Random, text: str, language: str) -> str:
    if text not in "23456789" or len(text) > 1:
        return f"{text} edition"
    th = text + {"2": "nd", "3": "rd"}.get(text, "th")
    return random.choice(_EDITIONS.get(language, _EDITIONS["en"])).format(n=text, th=th, word=_ORDINALS[int(text) - 2])
