"""A language's order of letters and its capitals, from ICU."""

import math
import re
from functools import cache
from typing import Any

from ..lazy import lazy_pattern
from .language import Language

# Styles set the parts of a sort key apart by runs of spaces, wider between the weightier parts.
_GAP = lazy_pattern(r"(  +)")
_WORD = lazy_pattern(r"\\[A-Za-z]+|([^\W\d_]+)")
# Transliterations write these for sounds that have no letter.
_MARK = lazy_pattern("[\u02b9-\u02bf‘’'`]")
_OWN_CASES = frozenset(("az", "el", "lt", "tr"))

CollationKey = tuple[tuple[bytes, float], ...]


def collation_key(text: str, collation: str) -> CollationKey:
    """Part by part, so that an accent in a surname counts before the first names do. A wider gap sorts earlier."""
    key, pieces = _collator(collation).getSortKey, _GAP.split(_MARK.sub("", text))
    return tuple(zip(map(key, pieces[::2]), [*(-len(gap) for gap in pieces[1::2]), -math.inf], strict=True))


def has_own_cases(language: Language) -> bool:
    """Turkish pairs i with İ and ı with I, and Greek capitals drop their accents."""
    return language.lineage[-1] in _OWN_CASES


def in_case(tex: str, language: Language, upper: bool) -> str:
    """The words of a text, but not its commands, in one case."""
    from icu import Locale, UnicodeString

    locale = Locale(language.lineage[-1])

    def changed(found: re.Match[str]) -> str:
        word = UnicodeString(found[0])
        return str(word.toUpper(locale) if upper else word.toLower(locale)) if found[1] else found[0]

    return _WORD.sub(changed, tex)


@cache
def _collator(collation: str) -> Any:
    from icu import Collator, ICUError, Locale

    try:
        return Collator.createInstance(Locale.forLanguageTag(collation))
    except ICUError:  # a tag of the user's own, or a setting that ICU does not have
        return Collator.createInstance(Locale(collation.partition("-")[0]))
