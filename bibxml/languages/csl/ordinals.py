"""A locale's endings for ordinals, as the forms of one term."""

from ..term import Term, form_for
from .locale_file import CslLocale
from .wording import tex_of

_ENGLISH_ENDINGS = ("st", "nd", "rd", "th")


def ordinal_term(locale: CslLocale) -> Term:
    """In the gender of "edition", which is what styles count."""
    edition = locale.term("edition")
    genders = (edition.gender if edition else "", "", "feminine", "masculine")

    def form(number: int) -> str:
        ending = _ending(locale, number, genders)
        return "#" + (_sign_of_days(locale) if ending in _ENGLISH_ENDINGS else tex_of(ending))

    term = {"other": form(100)}
    term |= {f"x{digit}": form(120 + digit) for digit in range(10) if form(120 + digit) != term["other"]}
    return term | {str(number): form(number) for number in range(1, 100) if form(number) != form_for(term, number)}


def _ending(locale: CslLocale, number: int, genders: tuple[str, ...]) -> str:
    for key in (number % 100, number % 10):
        for term in filter(None, (locale.term(f"ordinal-{key:02}", gender=gender) for gender in genders)):
            match = term.match or ("last-digit" if key < 10 else "last-two-digits")
            if key == {"last-digit": number % 10, "last-two-digits": number % 100}.get(match, number):
                return term.single
    return next((usual.single for gender in genders if (usual := locale.term("ordinal", gender=gender))), "")


def _sign_of_days(locale: CslLocale) -> str:
    """A language that writes the day as "4." writes its other ordinals so."""
    parts = locale.dates["text"].parts if "text" in locale.dates else []
    return "." * any(part["name"] == "day" and part.get("suffix", "").startswith(".") for part in parts)
