"""The definitions of the characters that not every LaTeX knows. Most lists have none, so this is imported late."""

import re
import unicodedata
from collections.abc import Collection, Iterable

from ...lazy import lazy_pattern
from ...tex import link_markup, marks
from . import bbl_scripts
from .bbl_drawings import code_point, stand_in
from .bbl_letter_macros import macros_for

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


class RareLetters:
    """`tex` is the list as it must be written for the definitions to work. `common` characters need none."""

    def __init__(self, tex: str, common: frozenset[str], keys: Collection[str]) -> None:
        self._common = common
        self._of_words: set[str] = set()
        self.tex = self._prepared(tex, set(tex) - common, keys)

    def for_any_engine(self, text: str) -> str:
        return _CLUSTER_DEFINITION if _CLUSTER in self.tex and not text.isascii() else ""

    def _prepared(self, tex: str, rare: Collection[str], keys: Collection[str]) -> str:
        paragraphs = tex.split("\n\n")
        if any(map(_GREEK_LETTER.match, rare)):
            self._of_words = set(_GREEK_LETTER.findall("".join(filter(_GREEK_WORD.search, paragraphs))))
        is_odd = any(_MARK.match(each) or _UNREADABLE.match(each) or each in _GREEK_SYMBOLS for each in rare)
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
                return f"{{[{code_point(found[0])}]}}"
            # A letter that one item has in a word and another as a symbol needs a second meaning.
            is_symbol = found[0] in _GREEK_SYMBOLS or (found[0] in self._of_words and not is_greek)
            return f"{{\\{_CLUSTER}{{{found[0]}}}}}" if found["cluster"] or is_symbol else found[0]

        return pattern.sub(replacement, tex)

    def for_pdftex(self, text: str) -> str:
        # The document may change the case.
        letters = sorted(each for each in _in_both_cases(set(marks.strip(text))) if len(each) == 1)
        of_words = _in_both_cases(self._of_words)
        lines, romaniser = [], None
        for letter in (each for each in letters if not (each in self._common or _UNREADABLE.match(each))):
            encodings = "T5" if _VIETNAMESE.match(letter) else bbl_scripts.encodings(letter)
            if bbl_scripts.LETTER.match(letter) and (letter in of_words or not _GREEK_LETTER.match(letter)):
                romaniser = romaniser or bbl_scripts.Romaniser()
                command, tex = "rtl" if bbl_scripts.is_right_to_left(letter) else "script", romaniser.tex(letter)
            else:
                command, tex = "letter", stand_in(letter)
            lines.append(f"\\bibxml@{command}{{{encodings}}}{{{letter}}}{{{tex}}}%\n")
        clusters = _in_both_cases(each for each in _CLUSTERS.findall(self.tex) if each in text)
        lines += [
            f"\\bibxml@cluster{{{each}}}{{{stand_in(unicodedata.normalize('NFC', each))}}}%\n"
            for each in sorted(clusters)
        ]
        return macros_for(tex := "".join(lines)) + tex


def _in_both_cases(letters: Iterable[str]) -> set[str]:
    return {form for letter in letters for form in (letter, letter.upper(), letter.lower())}
