"""What lets pdfLaTeX set letters that the document's fonts lack, where it would stop with an error.

It borrows them from another encoding that the document has, or else writes them in Latin letters and warns.
"""

import re

from ...lazy import lazy_pattern

_ONLY_IN_T1 = lazy_pattern("[«»‹›„‚ÐðÞþĐđŊŋĄąĘęĮįŲųǪǫ]")
_CYRILLIC = "\u0400-\u052f"
_GREEK = "\u0370-\u03ff\u1f00-\u1fff"
_OTHER_SCRIPTS = "\u0530-\u1cff\u2e80-\ud7af\uf900-\ufaff\ufb50-\ufdff\uff00-\uffef\U00020000-\U000323af"
_UNSAFE = lazy_pattern(r"[^A-Za-z0-9'.,:;!?()/-]")
_HAN = lazy_pattern("[\u3400-\u9fff\uf900-\ufaff\U00020000-\U000323af]")

_T1 = r"""\def\bibxml@lend#1#2{\@ifundefined{?\string#2}{\global\@namedef{?\string#2}{#1{T1}#2}}{}}
\@tfor\@tempa:=\guillemetleft\guillemetright\guillemotleft\guillemotright\guilsinglleft\guilsinglright
  \quotedblbase\quotesinglbase\DH\dh\TH\th\DJ\dj\NG\ng
  \do{\expandafter\bibxml@lend\expandafter\UseTextSymbol\@tempa}
\bibxml@lend\UseTextAccent\k
"""
# LaTeX keeps the meaning of a letter in \u8:<letter>. The CJK package would give way to such a meaning.
_SCRIPTS = r"""\gdef\bibxml@warn{\global\let\bibxml@warn\relax\PackageWarning{bibxml}{The fonts lack a script
  of the bibliography, which is romanised or left out. Load its language, or use LuaLaTeX}}
\gdef\bibxml@borrow#1#2{\@ifundefined{T@#1}{#2}{\def\@tempa{#1}\ifx\f@encoding\@tempa#2\else
  \leavevmode{\fontencoding{#1}\selectfont#2}\fi}}
\def\bibxml@letter#1#2#3{\expandafter\bibxml@define\expandafter{\detokenize{#2}}{#1}{#3}}
\def\bibxml@define#1#2#3{\@ifundefined{u8:#1}{\@ifundefined{CJK@XXX}{\global\@namedef{u8:#1}{\bibxml@warn#3}}{}}{%
  \@ifundefined{bibxml@#1}{\global\expandafter\let\csname bibxml@#1\expandafter\endcsname\csname u8:#1\endcsname
  \global\@namedef{u8:#1}{\protect\bibxml@borrow{#2}{\@nameuse{bibxml@#1}}}}{}}}
"""


def definitions(tex: str) -> str:
    if tex.isascii():
        return ""
    # A Greek letter that stands alone is a symbol, which must not become a Latin one.
    greek = _GREEK if re.search(f"[{_GREEK}]{{2}}", tex) else ""
    letters = sorted(set(re.findall(f"[{_CYRILLIC}{greek}{_OTHER_SCRIPTS}]", tex)))
    return (_T1 if _ONLY_IN_T1.search(tex) else "") + (_SCRIPTS + _letter_lines(letters) if letters else "")


def _letter_lines(letters: list[str]) -> str:
    from icu import Transliterator

    romanise = Transliterator.createInstance("Russian-Latin/BGN; Any-Latin; Latin-ASCII").transliterate
    calls = []
    for letter in letters:
        encoding = "T2A" if re.match(f"[{_CYRILLIC}]", letter) else "LGR" if re.match(f"[{_GREEK}]", letter) else ""
        # A Russian letter is taken as it reads after a consonant, since е alone would be "ye".
        latin = romanise(f"б{letter}")[1:] if encoding == "T2A" else romanise(letter)
        # Han is read in one way in Chinese and in others in Japanese, and a wrong name is worse than none.
        latin = "?" if _HAN.match(letter) else latin.capitalize() if letter.isupper() else latin
        calls.append(f"\\bibxml@letter{{{encoding}}}{{{letter}}}{{{_UNSAFE.sub('', latin)}}}")
    return "".join("".join(calls[start : start + 3]) + "%\n" for start in range(0, len(calls), 3))
