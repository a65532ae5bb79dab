"""What lets pdfLaTeX set characters that the document's fonts lack, where it would stop with an error.

The text keeps its Unicode, and definitions give a meaning to each character that has none. So LuaLaTeX, XeLaTeX and
a document's own definitions are left alone.
"""

from collections.abc import Collection

from ...lazy import lazy_pattern
from ...tex import marks

# Latin-1 and nearly all of Latin Extended-A.
_IN_ANY_LATEX = (frozenset(map(chr, (*range(0x20, 0x7F), *range(0xA0, 0x17F)))) - frozenset("ĦħĸĿŀŉŦŧ")).union(
    "\t\n\rȘșȚț–—‘’‚“”„†‡•…‰‹›€™",
    marks.SENTENCE,
    marks.BLOCK,
    marks.CLOSING_QUOTE,
    marks.SEAM,
    marks.UNFINISHED,
    marks.END,
)
_ONLY_IN_T1 = frozenset("«»‹›„‚ÐðÞþĐđŊŋĄąĘęĮįŲųǪǫ˛")
_COMMAND_OF_T1 = lazy_pattern(r"\\(?:k|DH|dh|TH|th|DJ|dj|NG|ng)(?![A-Za-z])")
# Lets every encoding use what only T1 has.
_FROM_T1 = r"""\def\bibxml@lend#1#2{\@ifundefined{?\string#2}{\global\@namedef{?\string#2}{#1{T1}#2}}{}}
\@tfor\@tempa:=\guillemetleft\guillemetright\guillemotleft\guillemotright\guilsinglleft\guilsinglright
  \quotedblbase\quotesinglbase\DH\dh\TH\th\DJ\dj\NG\ng
  \do{\expandafter\bibxml@lend\expandafter\UseTextSymbol\@tempa}
\bibxml@lend\UseTextAccent\k
"""


class Letters:
    """`tex` is the list as it must be written for the definitions to work. `keys` stay as they are in it."""

    def __init__(self, tex: str, keys: Collection[str]) -> None:
        self.tex, self._rare = tex, None
        if not _IN_ANY_LATEX.issuperset(tex):
            from .bbl_rare_letters import RareLetters

            self._rare = RareLetters(tex, _IN_ANY_LATEX, keys)
            self.tex = self._rare.tex

    def definitions(self, text: str) -> str:
        """For the letters of the list, or of a part of it."""
        lines = self._rare.for_pdftex(text) if self._rare else ""
        if _COMMAND_OF_T1.search(text + lines) or any(letter in text for letter in _ONLY_IN_T1):
            lines = _FROM_T1 + lines
        for_all = self._rare.for_any_engine(text) if self._rare else ""
        return for_all + (lines and f"\\ifdefined\\Umathcode\\else\n{lines}\\fi\n")
