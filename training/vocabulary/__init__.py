"""The lists beside this file, and the names of people in many countries."""

import re
import tomllib
from functools import cache
from importlib import import_module
from pathlib import Path
from random import Random

from bibxml import Name

FOLDER = Path(__file__).parent

# Faker's lists of names, by the language whose references they are likeliest in.
LOCALES = {
    "en": "en_US en_GB en_IE en_NZ en_IN", "fr": "fr_FR fr_BE fr_CA fr_CH", "de": "de_DE de_AT de_CH", "it": "it_IT",
    "es": "es_ES es_MX es_CO", "pt": "pt_BR pt_PT", "nl": "nl_NL nl_BE", "pl": "pl_PL", "ru": "ru_RU",
    "sv": "sv_SE da_DK no_NO fi_FI", "cs": "cs_CZ sk_SK hr_HR hu_HU ro_RO", "tr": "tr_TR", "zh": "zh_CN",
    "romanised": "zh_CN zh_TW ja_JP",
}  # fmt: skip
_IN_LATIN_LETTERS = [language for language in LOCALES if language not in ("ru", "zh")]


@cache
def lists(name: str) -> dict[str, list[str]]:
    """By language. In a file, a line such as [fr] starts those of a language."""
    _, *parts = re.split(r"(?m)^\[([a-z]{2})\]\n", (FOLDER / f"{name}.txt").read_text("utf-8"))
    return {language: text.splitlines() for language, text in zip(parts[::2], parts[1::2], strict=True)}


def everything(name: str) -> list[str]:
    return [line for lines in lists(name).values() for line in lines]


def pick(random: Random, name: str, language: str = "en") -> str:
    return random.choice(lists(name).get(language) or lists(name)["en"])


@cache
def table(name: str) -> dict[str, dict[str, list[str]]]:
    return tomllib.loads((FOLDER / f"{name}.toml").read_text("utf-8"))


@cache
def names_in(language: str) -> tuple[list[str], list[str]]:
    """Given names and family names."""
    given: list[str] = []
    family: list[str] = []
    suffix = "_romanized_names" if language == "romanised" else "_names"
    for locale in LOCALES[language].split():
        provider = import_module(f"faker.providers.person.{locale}").Provider
        given += getattr(provider, f"first{suffix}")
        family += getattr(provider, "unisex_last_names", None) or getattr(provider, f"last{suffix}")
    return _tidy(given), _tidy(family)


def _tidy(names: list[str]) -> list[str]:
    """Some lists are in capitals, which in a reference mark a surname."""
    return sorted({name.title() if name.isupper() else name for name in names if name})


def person(random: Random, language: str) -> Name:
    if language not in ("ru", "zh") and random.random() < (0.5 if language == "en" else 0.25):
        language = random.choice([*_IN_LATIN_LETTERS, "romanised", "romanised"])
    given, family = names_in(language)
    first, last, draw = random.choice(given), random.choice(family), random.random()
    if language == "zh":
        return Name(first, last=last)
    if draw > 0.9:  # what is a given name in one country is a surname in another
        first, last = (random.choice(family), last) if draw > 0.95 else (first, random.choice(given))
    elif draw < 0.2 and language != "ru":
        last = pick(random, "surnames")
    elif draw < (0.5 if language in ("es", "pt") else 0.24):
        last += random.choice(" " if language in ("es", "pt") else "--- ") + random.choice(family)
    draw = random.random()
    if draw < (0.9 if language == "ru" else 0.4 if language == "en" else 0.15):
        first += f" {random.choice(given)[0]}." * random.choice((1, 1, 1, 1, 1, 1, 2))
    elif draw > 0.85:
        second = random.choice(family if language == "en" and draw > 0.95 else given)
        first = random.choice((first, first, first, f"{first[0]}.")) + random.choice("  -") + second
    rest = re.sub(r"^(?:[a-z']+ )+", "", last)
    von = last.removesuffix(rest)
    junior = (
        random.choice(("Jr.", "Jr.", "Jr", "Sr.", "III", "II")) if language == "en" and random.random() < 0.03 else ""
    )
    return Name(first.replace(".-", "-"), von.strip(), rest, junior)
