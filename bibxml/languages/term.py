"""A word that styles print: its forms by count, and the place that it leaves for a value."""

import re
from collections.abc import Mapping

from ..lazy import lazy_pattern

# The form for each of "other", "one", an exact number, and "x1" for a last digit.
Term = Mapping[str, str]

FORM_NAME = lazy_pattern(r"one|other|[0-9]{1,4}|x[0-9]")
# "#" stands for a value. Brackets round it hold what is written only with one.
_PLACE = lazy_pattern(r"\[([^\[\]#]*)(?<!\\)#([^\[\]#]*)\]|(?<!\\)#(?!day|month|year)")
DATE_PART = lazy_pattern(r"#(day|month|year)")


def form_for(term: Term, count: float) -> str:
    if len(term) == 1 or not float(count).is_integer():
        return term["other"]
    number = int(count)
    fitting = (str(number), "one" if number == 1 else "", "" if 11 <= number % 100 <= 19 else f"x{number % 10}")
    return next((term[name] for name in fitting if name in term), term["other"])


def alone(form: str) -> str:
    return _PLACE.sub("", form) if "#" in form else form


def around_value(form: str, separator: str) -> tuple[str, str]:
    """What stands before a value and after it. Where no place is marked, the value follows `separator`."""
    place = _PLACE.search(form) if "#" in form else None
    if place is None:
        return form and form + separator, ""
    return form[: place.start()] + (place[1] or ""), (place[2] or "") + form[place.end() :]


def occurs_in(term: Term, text: str) -> bool:
    """Whether the text has the words of one of the forms, in any case and not within a longer word."""
    sides = {side.strip(" ~,.:") for form in term.values() for side in around_value(form, "")}
    return any(re.search(rf"(?<![a-z]){re.escape(side)}(?![a-z])", text, re.I) for side in sides if side)


def filled_date(pattern: str, parts: Mapping[str, str]) -> str | None:
    """None if a part is lacking that the pattern has a place for."""
    pieces = DATE_PART.split(pattern)
    for place in range(1, len(pieces), 2):
        pieces[place] = parts.get(pieces[place], "")
        if not pieces[place].strip():
            return None
    return "".join(pieces)
