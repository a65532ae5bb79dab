"""English title case, which BibTeX lacks."""

import re

from ..lazy import lazy_pattern
from .braces import masked

SMALL_WORDS = "a an and as at but by for from in into nor of on onto or per the to via vs with".split()

_FORMULA_OR_WORD = lazy_pattern(r"(?<!\\)\$[^$]*\$|(?<![^ ~(`-])[^\W\d_]+")


def in_title_case(tex: str) -> str:
    """Nothing is lowered. Words that have a capital, as "pH" does, stay, and so does what braces protect."""
    letters = list(tex)
    for found in _FORMULA_OR_WORD.finditer(masked(tex)):
        word, start = found[0], found.start()
        if word.islower() and (word not in SMALL_WORDS or re.search(r"(\A|: )[(`]*\Z", tex[max(0, start - 9) : start])):
            letters[start] = word[0].upper()
    return "".join(letters)
