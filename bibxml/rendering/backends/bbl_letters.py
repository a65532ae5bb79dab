"""What lets pdfLaTeX set characters that the document's fonts lack, where it would stop with an error.

The text keeps its Unicode, and definitions give a meaning to each character that has none. So LuaLaTeX, XeLaTeX and
a document's own definitions are left alone.
"""

import re
import unicodedata
from collections.abc import Collection, Iterable

from ...lazy import lazy_pattern
from ...tex import link_markup
from . import bbl_scripts
from .bbl_letter_macros import FROM_T1, macros_for

_IN_ANY_LATEX = lazy_pattern("[\t\n\r -~\xa0-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žȘ-ț–—‘’‚“”„†‡•…‰‹›€™\ud800-\udfff]")
_ONLY_IN_T1 = lazy_pattern(r"[«»‹›„‚ÐðÞþĐđŊŋĄąĘęĮįŲųǪǫ˛]|\\(?:k|DH|dh|TH|th|DJ|dj|NG|ng)(?![A-Za-z])")
_VIETNAMESE = lazy_pattern("[ƠơƯư\u1ea0-\u1ef9]")
_MARKS = "\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff\ufe20-\ufe2f"
_MARK = lazy_pattern(f"[{_MARKS}]")
# TeX stops at control characters, and LuaTeX at the sign for a broken one.
_UNREADABLE = lazy_pattern("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ufffd]")
_GREEK_LETTER = lazy_pattern(f"[{bbl_scripts.GREEK}]")
# Formulas too have a few Greek letters in a row, as in "γδ T cells", but they have no accents.
_GREEK_WORD = lazy_pattern(f"[{bbl_scripts.GREEK}]{{4}}|[Ά-ΐΪ-ΰςϊ-ώ\u1f00-\u1fff]")
# The Greek encoding defines these variants, but only to say that they are for formulas.
_GREEK_SYMBOLS = frozenset("ϐϑϕϖϰϱϴϵ")
_VERBATIM = rf"\\verb(?: .*|\*?([^A-Za-z]).*?\1)|\\{link_markup.LINK}\{{[^{{}}]*\}}\{{[^{{}}]*\}}|\\(?:[A-Za-z]+|[ -~])"
# pdfTeX cannot put a mark on a letter that it has set, so it gets the two as the argument of this command.
_CLUSTER = "bibxmlletter"
_CLUSTER_DEFINITION = r"""\protected\gdef\bibxmlletter#1{\ifincsname\expandafter\detokenize\else
  \@ifundefined{bibxml@=\detokenize{#1}}{\expandafter\@iden}{\expandafter\bibxml@use}\fi{#1}}
\gdef\bibxml@use#1{\@nameuse{bibxml@=\detokenize{#1}}}
"""
_CLUSTERS = lazy_pattern(rf"\\{_CLUSTER}\{{([^{{}}]+)\}}")


class Letters:
    """`tex` is the list as it must be written for the definitions to work. `keys` stay as they are in it."""

    def __init__(self, tex: str, keys: Collection[str]) -> None:
        characters = set(tex)
        self._rare = {each for each in characters if not _IN_ANY_LATEX.match(each)}
        self._of_words: set[str] = set()
        self.tex = self._prepared(tex, keys) if self._rare else tex

    def definitions(self, within: str | None = None) -> str:
        """For the whole list, or for the letters of a part of it."""
        text = self.tex if within is None else within
        lines = self._lines(text) if self._rare else ""
        for_pdftex = FROM_T1 * bool(_ONLY_IN_T1.search(text + lines)) + macros_for(lines) + lines
        has_clusters = _CLUSTER in self.tex and not text.isascii()
        return _CLUSTER_DEFINITION * has_clusters + (for_pdftex and f"\\ifdefined\\Umathcode\\else\n{for_pdftex}\\fi\n")

    def _prepared(self, tex: str, keys: Collection[str]) -> str:
        paragraphs = tex.split("\n\n")
        if any(map(_GREEK_LETTER.match, self._rare)):
            self._of_words = set(_GREEK_LETTER.findall("".join(filter(_GREEK_WORD.search, paragraphs))))
        is_odd = any(_MARK.match(each) or _UNREADABLE.match(each) or each in _GREEK_SYMBOLS for each in self._rare)
        if not (is_odd or self._of_words):
            return tex
        kept = "|".join([_VERBATIM, *(re.escape(key) for key in keys if not key.isascii())])
        pattern = re.compile(
            rf"{kept}|(?P<unreadable>{_UNREADABLE.pattern})|(?P<cluster>[^\s\\{{}}$%&#^_~{_MARKS}][{_MARKS}]+)"
            rf"|{_GREEK_LETTER.pattern}"
        )
        return "\n\n".join(self._paragraph(each, pattern) for each in paragraphs)

    def _paragraph(self, tex: str, pattern: re.Pattern[str]) -> str:
        is_greek = _GREEK_WORD.search(tex)

        def replacement(found: re.Match[str]) -> str:
            if found["unreadable"]:
                return f"{{[U+{ord(found[0]):04X}]}}"
            # A letter that one item has in a word and another as a symbol needs a second meaning.
            is_symbol = found[0] in _GREEK_SYMBOLS or (found[0] in self._of_words and not is_greek)
            return f"{{\\{_CLUSTER}{{{found[0]}}}}}" if found["cluster"] or is_symbol else found[0]

        return pattern.sub(replacement, tex)

    def _lines(self, text: str) -> str:
        from .bbl_drawings import stand_in

        # The document may change the case.
        letters = sorted(each for each in _in_both_cases(set(text)) if len(each) == 1)
        of_words = _in_both_cases(self._of_words)
        lines, romaniser = [], None
        for letter in (each for each in letters if not (_IN_ANY_LATEX.match(each) or _UNREADABLE.match(each))):
            encodings = "T5" if _VIETNAMESE.match(letter) else bbl_scripts.encodings(letter)
            if bbl_scripts.LETTER.match(letter) and (letter in of_words or not _GREEK_LETTER.match(letter)):
                romaniser = romaniser or bbl_scripts.Romaniser()
                command, tex = "rtl" if bbl_scripts.is_right_to_left(letter) else "script", romaniser.tex(letter)
            else:
                command, tex = "letter", stand_in(letter)
            lines.append(f"\\bibxml@{command}{{{encodings}}}{{{letter}}}{{{tex}}}%\n")
        clusters = _in_both_cases(each for each in _CLUSTERS.findall(self.tex) if each in text)
        lines += [f"\\bibxml@cluster{{{each}}}{{{stand_in(_composed(each))}}}%\n" for each in sorted(clusters)]
        return "".join(lines)


def _in_both_cases(letters: Iterable[str]) -> set[str]:
    return {form for letter in letters for form in (letter, letter.upper(), letter.lower())}


def _composed(cluster: str) -> str:
    return unicodedata.normalize("NFC", cluster)
