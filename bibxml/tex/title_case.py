"""English title case, which BibTeX lacks."""

import re
from collections.abc import Callable

from ..lazy import lazy_pattern
from .braces import masked

SMALL_WORDS = "a an and as at but by for from in into nor of on onto or per the to via vs with".split()

_FORMULA_OR_WORD = lazy_pattern(r"(?<!\\)\$[^$]*\$|(?<![^ ~(`-])[^\W\d_]+")
_GOES_ON = lazy_pattern("[0-9.]")


def in_title_case(tex: str) -> str:
    """Nothing is lowered. Words that have a capital, as "pH" does, stay, and so does what braces protect."""
    return _raised(tex, lambda word: word[0] not in SMALL_WORDS or _opens_part(tex, word.start(), r"(\A|: )"))


def with_raised_subtitles(tex: str) -> str:
    """The word after each colon gets a capital, on the same terms. One such as p53 or www.example.org stays."""
    return _raised(tex, lambda word: _opens_part(tex, word.start(), ": ") and not _GOES_ON.match(tex, word.end()))


def _opens_part(tex: str, start: int, before: str) -> bool:
    return bool(re.search(rf"{before}[(`]*\Z", tex[max(0, start - 9) : start]))


def _raised(tex: str, is_chosen: Callable[[re.Match[str]], bool]) -> str:
    letters = list(tex)
    for word in _FORMULA_OR_WORD.finditer(masked(tex)):
        if word[0].islower() and is_chosen(word):
            letters[word.start()] = word[0][0].upper()
    return "".join(letters)
