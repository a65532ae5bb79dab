"""The words of a locale as TeX, without those that its translators have left in English."""

import re

from ...tex.escaping import as_prose
from ..term import Term
from .locale_file import CslLocale

# Languages that are written in Latin letters may well have these in common with English.
_SHARED = frozenset(("ad", "circa", "editor", "in", "online", "page", "season-04", "version", "volume"))
_MONTH = "month-"
# The abbreviations of these stand side by side in a reference.
_NUMBERED = ("volume", "issue", "edition")


class Wording:
    def __init__(self, locale: CslLocale, english: CslLocale) -> None:
        self.locale = locale
        self._english = english
        self._is_in_latin_letters = any(map(_has_latin_letters, _stated(locale, "month-01", "long")))

    def word(self, name: str, form: str = "long") -> Term | None:
        """The whole word stands in for an abbreviation that is lacking."""
        texts = self.texts(name, form)
        if not texts:
            return self.word(name) if form == "short" else None
        one, other = tex_of(texts[0]), tex_of(texts[-1])
        return {"other": other} if one == other else {"one": one, "other": other}

    def texts(self, name: str, form: str = "long") -> list[str]:
        """The singular and the plural as plain text, as far as they are translated."""
        texts = _stated(self.locale, name, form)
        if name == "et-al":  # which is Latin
            return texts
        if not self._is_in_latin_letters:
            texts = [text for text in texts if not _has_latin_letters(text)]
        if not texts:
            return []
        is_as_in_english = _letters(texts[0]) in map(_letters, _stated(self._english, name, form))
        if form != "short":
            is_shared = form == "long" and (name in _SHARED or name.startswith(_MONTH))
            return [] if is_as_in_english and not is_shared else texts
        rivals = (_stated(self.locale, other, form)[:1] for other in _NUMBERED if other != name)
        is_doubtful = is_as_in_english or (name in _NUMBERED and texts[:1] in rivals)
        return texts if not is_doubtful or self._abbreviates(texts[0], name) else []

    def _abbreviates(self, text: str, name: str) -> bool:
        """Whether the whole word begins as the text does, and has its other letters in their order."""
        return any(re.match(".*".join(_letters(text)), _letters(word)) for word in self.texts(name))


def _stated(locale: CslLocale, name: str, form: str) -> list[str]:
    term = locale.term(name, form)
    return [text.strip(" \n\t") for text in (term.single, term.multiple) if text.strip()] if term else []


def tex_of(text: str) -> str:
    """pdfLaTeX knows neither the narrow space nor the one without width, so the usual ones stand for them."""
    return "~".join(map(as_prose, re.split("[\xa0\u202f]", text.replace("\u200b", " "))))


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, text)).lower()


def _has_latin_letters(text: str) -> bool:
    return any(character.isascii() for character in _letters(text))
