"""The terms for dates that a locale gives. ICU has what it lacks: eras, and months in the genitive."""

from itertools import takewhile
from typing import Any

from ..term import Term
from .locale_file import CslDate
from .wording import Wording, tex_of

_PATTERNS = ("month-year", "day-month", "day-month-year")
_ERAS = (("bce", "bc"), ("ce", "ad"))


def date_terms(wording: Wording, tag: str) -> dict[str, Term]:
    symbols = _symbols(tag)
    date = wording.locale.dates.get("text")
    terms = _months(wording, symbols, _month_ending(date) if date else "") | _eras(wording, symbols)
    if date:
        terms |= {name: _pattern(date, name.split("-")) for name in _PATTERNS}
    return {name: {"other": text} for name, text in terms.items()}


def _symbols(tag: str) -> Any:
    """None for a language that ICU does not know, for which it would give the machine's."""
    from icu import DateFormatSymbols, Locale, ULocDataLocaleType

    locale = Locale.createCanonical(f"{tag}@calendar=gregorian")
    symbols = DateFormatSymbols(locale)
    return symbols if symbols.getLocale(ULocDataLocaleType.VALID_LOCALE).getLanguage() == locale.getLanguage() else None


def _month_ending(date: CslDate) -> str:
    """The letters that the date joins to the month, which an abbreviation cannot take."""
    suffix = next((part.get("suffix", "") for part in date.parts if part["name"] == "month"), "")
    return "" if date.delimiter else "".join(takewhile(str.isalpha, suffix))


def _months(wording: Wording, symbols: Any, ending: str) -> dict[str, str]:
    terms = {}
    for number in range(1, 13):
        whole, short = (wording.word(f"month-{number:02}", form) for form in ("long", "short"))
        if whole and short:
            terms[f"month-{number}"], terms[f"month-{number}-short"] = whole["other"], short["other"]
            # Basque's "martxoa" and "aren" make "martxoaren".
            terms[f"month-{number}-with-day"] = whole["other"].removesuffix(ending[:1]) + ending
    if symbols:
        names = (symbols.getMonths(context, symbols.WIDE) for context in (symbols.STANDALONE, symbols.FORMAT))
        for number, (alone, with_day) in enumerate(zip(*names, strict=True), 1):
            if alone.lower() != with_day.lower():
                terms[f"month-{number}-with-day"] = tex_of(with_day)
    return terms


def _eras(wording: Wording, symbols: Any) -> dict[str, str]:
    """ICU's come before CSL's bc and ad, which Basque has the wrong way round and Thai gives to the Buddhist era."""
    terms = {}
    for place, (name, older_name) in enumerate(_ERAS):
        stated = wording.locale.term(name)
        word = (
            wording.word(name) or (symbols and {"other": tex_of(symbols.getEras()[place])}) or wording.word(older_name)
        )
        if word:
            # CSL puts a space on the side where the year stands.
            era = word["other"].strip("~")
            terms[name] = f"{era}[~#]" if stated and stated.single[-1:].isspace() else f"[#~]{era}"
    return terms


def _pattern(date: CslDate, wanted: list[str]) -> str:
    parts = [part for part in date.parts if part["name"] in wanted]
    pieces = []
    for part in parts:
        # What led on to a part that is left out goes too.
        suffix = "" if part is parts[-1] and part is not date.parts[-1] else part.get("suffix", "")
        if date.delimiter and suffix[:1].isalpha():
            suffix = date.delimiter + suffix  # a word of its own, as Ligurian's "de"
        elif part["name"] == "month":
            suffix = suffix.removeprefix(_month_ending(date))
        pieces.append(f"{tex_of(part.get('prefix', ''))}#{part['name']}{tex_of(suffix)}")
    return tex_of(date.delimiter).join(pieces)
