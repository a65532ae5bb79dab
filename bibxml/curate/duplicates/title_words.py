"""A title as the words that are compared, and what some of them mean."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import accumulate

from ...frozen import NamedTuple
from ..folding import SMALL_WORDS, without_umlauts, words_of
from .numbers import roman_value


def _words(text: str) -> list[str]:
    return without_umlauts(" ".join(words_of(text))).split()


_NUMERALS = {
    word: number
    for words in (
        "one two three four five six seven eight nine ten",
        "first second third fourth fifth sixth seventh eighth ninth tenth",
        "erster zweiter dritter vierter fünfter",
        "première deuxième troisième quatrième cinquième",
    )
    for number, word in enumerate(_words(words), 1)
}
# With one of these, a title names another work than without it.
_OTHER_WORK = frozenset(
    _words(
        """addendum addenda appendix comment comments continued correction corrections corrigendum corrigenda erratum
        errata fortsetzung manual protocol publisher rejoinder reply response retraction revised revisited suite
        supplement supplementary workbook"""
    )
)
_NEGATIONS = frozenset("no non not anti semi without".split())
_DIVISIONS = frozenset("part parts vol volume chapter book edition version teil band tome partie".split())
# Catalogues add these to a title, each in its own way.
_REMARKS = frozenset(
    """abstract extended panel session demo demonstration description poster tutorial paper invited talk keynote
    preprint draft pdf al""".split()
)
_SMALL_WORDS = frozenset(word for word in SMALL_WORDS if len(word) > 1)
_WORDS_THAT_TELL = 3
_LONG_START = 18

_ELLIPSIS = re.compile(r"(?:\. ?\. ?\.|…)\W*$")
_YEAR = re.compile("[12][0-9]{3}")
_ORDINAL = re.compile("([0-9]{1,9}|[ivxl]+)(?:st|nd|rd|th|e|er|eme)?")
_BREAK = re.compile(r"[:.?!;(\[–—：|]| - ")
_TAG_OR_JOINED_YEAR = re.compile(r"</?(?:i|b|em|su[bp]|scp|span)>|(?<=[A-Za-z])(?=[12][0-9]{3})")
_LONE_GREEK = re.compile(r"(?<![\u0370-\u03ff\u1f00-\u1fff])[α-ω](?![\u0370-\u03ff\u1f00-\u1fff])")
_ELISION = re.compile(r"(?i)\b[dl]['’](?=\w)|['’][st]\b")
_NAME_A = re.compile(r"\w A\b")  # as of a vitamin, unlike the article


class Title(NamedTuple):
    """`content` has the `words` without the small ones."""

    text: str
    letters: str
    words: tuple[str, ...]
    content: tuple[str, ...]

    @classmethod
    def of(cls, text: str) -> Title:
        text = _LONE_GREEK.sub(_greek_name, _TAG_OR_JOINED_YEAR.sub(" ", text))
        words = _words(text)
        telling = _words(_ELISION.sub(" ", text)) if "’" in text or "'" in text else words
        has_article = not _NAME_A.search(text)
        content = [word for word in telling if word not in _SMALL_WORDS and not (has_article and word == "a")]
        return cls(text, "".join(words), tuple(words), tuple(content or words))

    @property
    def is_telling(self) -> bool:
        """Unlike "Preface" or "Book reviews"."""
        return len(self.content) >= _WORDS_THAT_TELL

    @property
    def has_ellipsis(self) -> bool:
        return _ELLIPSIS.search(self.text[-12:]) is not None

    def is_cut_from(self, other: Title) -> bool:
        """At an ellipsis, where a subtitle begins, or anywhere after a long start."""
        if self.has_ellipsis or not other.letters.startswith(self.letters):
            return self.has_ellipsis
        starts = accumulate("".join(_words(part)) for part in _BREAK.split(other.text))
        return len(self.letters) >= _LONG_START or self.letters in starts


def _greek_name(letter: re.Match[str]) -> str:
    return f" {unicodedata.name(letter[0]).split()[-1].replace('LAMDA', 'LAMBDA')} "


def number_of(word: str) -> int | None:
    if found := _ORDINAL.fullmatch(word):
        return int(found[1]) if found[1].isdigit() else roman_value(found[1])
    return _NUMERALS.get(word)


def is_year(word: str) -> bool:
    return _YEAR.fullmatch(word) is not None


def without_remarks(words: Sequence[str]) -> list[str]:
    return [word for word in words if word not in _REMARKS and not is_year(word)]


def name_another_work(added: Sequence[str]) -> bool:
    """Among many added words, a number or a "not" is just part of what was cut off or has slipped in."""
    if not added:
        return False
    marks = [number_of(word) is not None or (len(word) == 1 and word.isascii()) for word in added]
    if any(word in _DIVISIONS and any(marks[max(place - 1, 0) : place + 2]) for place, word in enumerate(added)):
        return True
    if len(added) >= _WORDS_THAT_TELL:
        return number_of(added[0]) is not None or not _OTHER_WORK.isdisjoint((*added[:1], *added[-1:]))
    return marks[-1] or any(number_of(word) is not None or word in _OTHER_WORK or word in _NEGATIONS for word in added)
