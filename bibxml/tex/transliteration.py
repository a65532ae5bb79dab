"""The fonts that show another alphabet for ASCII letters: wncyr's Cyrillic, babel's Greek and tipa's phonetics."""

import re
import unicodedata
from collections.abc import Callable

from .commands import pairs
from .rich import Rich, Span, flatten

_CYRILLIC = pairs("""
    shch щ zh ж kh х ts ц ch ч sh ш yu ю ya я dj ђ lj љ nj њ a а b б v в g г d д e е z з i и j ј k к l л m м n н o о p п
    r р s с t т u у f ф h х c ц q ч w щ x ш y ы ĭ й ë ё è э ė э ï ї ī і ı і ŭ ў ʹ ь ′ ь ʺ ъ ′′ ъ
""") | {"·": ""}  # \cydot parts two letters that would make one
_CYRILLIC_LETTER = re.compile("|".join(sorted(_CYRILLIC, key=len, reverse=True)), re.I)

_GREEK = dict(zip("abgdezhjiklmnxoprsctufqywv", [*"αβγδεζηθικλμνξοπρσςτυφχψω", ""], strict=True))
# As they are once TeX has made its ligatures, and in the order in which Unicode composes them.
_GREEK_MARKS = {">": "\u0313", "<": "\u0314", '"': "\u0308", "’": "\u0301", "‘": "\u0300", "\xa0": "\u0342"}
_GREEK_LETTER = re.compile(rf"(?i)([{''.join(_GREEK_MARKS)}]*(?=[aehiouwr]))?([a-z])([\u0300-\u036f]*)(\|?)")

_PHONETIC = str.maketrans('@ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789":;', "əɑβɕðɛɸɣɦɪʝʁʎɱŋɔʔʕɾʃθʊʋɯχʏʒʉɨʌɜɥɐɒɤɵɘˈːˑ")


def transliterated(rich: Rich, font: str) -> Rich:
    """Text that has letters of the font's own alphabet was written for a font that needs none of this."""
    own_letter, convert = _FONTS[font]
    return rich if re.search(own_letter, flatten(rich)) else _converted(rich, convert)


def _converted(rich: Rich, convert: Callable[[str], str]) -> Rich:
    return [
        part._replace(children=_converted(part.children, convert)) if isinstance(part, Span) else convert(part)
        for part in rich
    ]


def _cyrillic(text: str) -> str:
    def letter(found: re.Match[str]) -> str:
        small = _CYRILLIC.get(found[0].lower(), found[0])
        return small.upper() if found[0][0].isupper() else small

    return _CYRILLIC_LETTER.sub(letter, text).replace("<", "«").replace(">", "»")


def _greek(text: str) -> str:
    def letter(found: re.Match[str]) -> str:
        before, latin, accents, iota = found.groups("")
        small = _GREEK.get(latin.lower(), latin)
        if latin == "s" and not found.string[found.end() : found.end() + 1].isalpha():
            small = "ς"
        marks = "".join(mark for sign, mark in _GREEK_MARKS.items() if sign in before) + accents
        return (small.upper() if latin.isupper() else small) + marks.replace("\u0303", "\u0342") + "\u0345" * len(iota)

    greek = _GREEK_LETTER.sub(letter, unicodedata.normalize("NFD", text))
    return unicodedata.normalize("NFC", greek).replace(";", "·").replace("?", ";")


def _phonetic(text: str) -> str:
    return unicodedata.normalize("NFC", unicodedata.normalize("NFD", text).replace('""', "ˌ").translate(_PHONETIC))


_FONTS: dict[str, tuple[str, Callable[[str], str]]] = {
    "cyrillic": ("[А-я]", _cyrillic),
    "greek": ("[Α-ω]", _greek),
    "phonetic": ("(?!)", _phonetic),
}
