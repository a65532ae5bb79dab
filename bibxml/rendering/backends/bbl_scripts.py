"""Letters of scripts other than Latin, which pdfLaTeX can set only from an encoding that the document has loaded."""

import re
import unicodedata

from ...lazy import lazy_pattern

GREEK = "\u0370-\u03ff\u1f00-\u1fff"
_CYRILLIC = "\u0400-\u052f"
_RIGHT_TO_LEFT = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc"
_HAN = "\u3400-\u9fff\uf900-\ufaff\U00020000-\U000323af"
_OTHERS = "\u0530-\u1aaf\u1b00-\u1cff\u2d00-\u2ddf\u2e80-\u2fff\u3001-\ua6ff\ua800-\ud7ff\uff00-\uffef"
LETTER = lazy_pattern(f"[{GREEK}{_CYRILLIC}{_RIGHT_TO_LEFT}{_HAN}{_OTHERS}]")

_IN_T2A = "\u0400-\u045fҐ-ғҖ-ҝҠ-ҥҪҫҮ-ҳҶ-һӀ-ӂӐ-ӟӢ-өӬ-ӵӸӹ"
# The first row that has a letter gives the encodings that may have it.
_ENCODINGS = {
    _IN_T2A: "T2A,X2,T2B,T2C",
    _CYRILLIC: "X2,T2B,T2C",
    GREEK: "LGR",
    "\u0590-\u05ff": "NHE8,HE8",
    _RIGHT_TO_LEFT: "LFE,LAE",
    "\u0e00-\u0e7f": "LTH",
}
_INDIC = lazy_pattern("[\u0900-\u0d7f]")
_AS_QUOTES = str.maketrans("ʿʻʾʼʹ", "``'''")
_UNSAFE = lazy_pattern(r"[^A-Za-z0-9'`.,:;!?()/-]")


def encodings(letter: str) -> str:
    return next((names for letters, names in _ENCODINGS.items() if re.match(f"[{letters}]", letter)), "")


def is_right_to_left(letter: str) -> bool:
    return re.match(f"[{_RIGHT_TO_LEFT}]", letter) is not None


class Romaniser:
    def __init__(self) -> None:
        from icu import Transliterator

        self._to_latin = Transliterator.createInstance("Russian-Latin/BGN; Any-Latin").transliterate
        self._to_ascii = Transliterator.createInstance("Latin-ASCII").transliterate

    def tex(self, letter: str) -> str:
        """Latin letters for it, or "?". Only a mark, such as an accent, may come to nothing."""
        # Han is read in one way in Chinese and in others in Japanese, and a wrong name is worse than none.
        if re.match(f"[{_HAN}]", letter):
            return "?"
        # A Russian letter is taken as it reads after a consonant, since е alone would be "ye".
        latin = self._latin(f"б{letter}")[1:] if re.match(f"[{_CYRILLIC}]", letter) else self._latin(letter)
        name = unicodedata.name(letter, "")
        # An Indic consonant has an "a", unless a sign after it says otherwise.
        if _INDIC.match(letter) and ("VOWEL SIGN" in name or "VIRAMA" in name):
            return f"\\bibxml@mute{{}}{latin}"
        if _INDIC.match(letter) and re.fullmatch("[^aeiou]+a", latin):
            return f"{latin[:-1]}\\hbox{{a}}"
        if not latin:
            return "" if unicodedata.category(letter)[0] in "MC" else "?"
        return latin.capitalize() if letter.isupper() else latin

    def _latin(self, text: str) -> str:
        return _UNSAFE.sub("", self._to_ascii(self._to_latin(text).translate(_AS_QUOTES)))
