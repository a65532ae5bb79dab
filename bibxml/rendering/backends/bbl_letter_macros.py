r"""The TeX macros by which a .bbl defines letters for pdfLaTeX. It gets only those that its letters use.

LaTeX keeps the meaning of a letter in \u8:<letter>. They are read in the group of tex/definitions.py.
"""

import re

_MEANINGS = {
    # Each of these takes the encodings that have a letter, the letter, and what stands in for it.
    "letter": r"""\def\bibxml@letter{\bibxml@define\bibxml@borrow}""",
    # The CJK package would give way to our meaning of a letter, though it has the real one.
    "script": r"""\def\bibxml@script#1#2#3{\@ifundefined{CJK@XXX}\@iden
  {\@ifundefined{u8:\detokenize{#2}}\@gobble\@iden}%
  {\bibxml@letter{#1}{#2}{\bibxml@warn{a script}#3}}}""",
    # Letters that join and run from right to left cannot be borrowed one by one.
    "rtl": r"""\def\bibxml@rtl#1#2#3{\bibxml@define\bibxml@within{#1}{#2}{\bibxml@warn{a script}#3}}""",
    "define": r"""\def\bibxml@define#1#2#3#4{\edef\@tempb{\detokenize{#3}}%
  \@ifundefined{u8:\@tempb}{\global\@namedef{bibxml@ours\@tempb}{}}{}%
  \@ifundefined{bibxml@ours\@tempb}{\@for\@tempa:=#2\do{\bibxml@keep#1{#4}}}{\global\@namedef{u8:\@tempb}{#4}}}""",
    # A letter that the document has defined keeps its meaning, but that works only in an encoding which has the letter.
    "keep": r"""\def\bibxml@keep#1#2{\@ifundefined{T@\@tempa}{}{\@ifundefined{bibxml@its\@tempb}{%
  \global\expandafter\let\csname bibxml@its\@tempb\expandafter\endcsname\csname u8:\@tempb\endcsname
  \expandafter\xdef\csname u8:\@tempb\endcsname{\noexpand#1{\@tempa}%
    \expandafter\noexpand\csname bibxml@its\@tempb\endcsname{\unexpanded{#2}}}}{}}}""",
    "borrow": r"""\protected\gdef\bibxml@borrow#1#2#3{\bibxml@within{#1}#2{\bibxml@from{#1}#2}}""",
    # This only expands, since an assignment between two letters would undo their kerning.
    "within": r"""\protected\gdef\bibxml@within#1{\ifnum\pdfstrcmp{#1}{\f@encoding}=\z@
  \expandafter\@firstoftwo\else\expandafter\@secondoftwo\fi}""",
    "from": r"""\protected\gdef\bibxml@from#1#2{{\leavevmode
  \ifmmode\expandafter\mbox\fi{\fontencoding{#1}\selectfont#2}}}""",
    "cluster": r"""\def\bibxml@cluster#1{\global\@namedef{bibxml@=\detokenize{#1}}}""",
    "warn": r"""\protected\gdef\bibxml@warn#1{\@ifundefined{bibxml@warned#1}{\global\@namedef{bibxml@warned#1}{}%
  \PackageWarning{bibxml}{The fonts lack #1 of the bibliography, which is romanised or replaced.
  Load its language, or use LuaLaTeX}}{}}""",
    "ipa": r"""\protected\gdef\bibxml@ipa#1{\@ifundefined{T@T3}\@iden{\bibxml@from{T3}#1\@gobble}}""",
    # Takes away the vowel that an Indic consonant has been given.
    "mute": r"""\protected\gdef\bibxml@mute{\ifhmode{\setbox\z@\lastbox}\fi}""",
    # Takes the letter in UTF-16, its base and its marks. The marks find the base in box 0, and the height and depth
    # that it has reached in \dimen@ and \dimen@ii.
    "draw": r"""\protected\gdef\bibxml@draw#1#2#3{{\mbox{\setbox\z@\hbox{#2}\dimen@\ht\z@\dimen@ii\dp\z@
  \setbox\tw@\hbox{#3}\dp\tw@\z@\bibxml@text{#1}{\box\z@}\bibxml@text{}{\box\tw@}}}}""",
    # What a reader of the PDF is to find and copy.
    "text": r"""\gdef\bibxml@text#1#2{\bibxml@pdf{/Span<</ActualText<FEFF#1>>>BDC}#2\bibxml@pdf{EMC}}""",
    "pdf": r"""\gdef\bibxml@pdf#1{\bibxml@ifpdf{\pdfliteral page{#1}}{}}""",
    "ifpdf": r"""\gdef\bibxml@ifpdf{\ifnum0\ifdefined\pdfoutput\the\pdfoutput\fi>\z@
  \expandafter\@firstoftwo\else\expandafter\@secondoftwo\fi}""",
    "math": r"""\protected\gdef\bibxml@math#1#2#3{{\ifmmode#2\else
  \bibxml@draw{#1}{#3\scriptspace\z@$\m@th{#2}$}{}\fi}}""",
    "anchor": r"""\gdef\bibxml@anchor{\bibxml@ifpdf{\rlap{\bibxml@unseen{.}{}}}{}}""",
    "glyph": r"""\gdef\bibxml@glyph#1#2#3#4{\hbox{\usefont{#1}{#2}{m}{#3}\char#4}}""",
    # Centres a mark at a fraction of the base's width, and raises it along the font's slant.
    "put": r"""\gdef\bibxml@put#1#2#3{{\@tempdima\dimexpr#2\relax
  \@tempdimb\dimexpr#1\wd\z@-\wd\z@+\strip@pt\fontdimen\@ne\font\@tempdima\relax
  \kern\@tempdimb\raise\@tempdima\hb@xt@\z@{\hss#3\hss}\kern-\@tempdimb}}""",
    # These two take an accent that is drawn for a small letter.
    "above": r"""\gdef\bibxml@above#1{\bibxml@put{.5}{\dimen@-1ex}{#1}\advance\dimen@.5ex}""",
    "below": r"""\gdef\bibxml@below#1{\advance\dimen@ii.6ex\bibxml@put{.5}{-\dimen@ii-1.2ex}{#1}}""",
    "bar": r"""\gdef\bibxml@bar#1#2#3{\bibxml@put{#1}{#2\ht\z@}{\vrule\@width#3\wd\z@\@height.04em}}""",
    # Scales by two factors, of which a negative one turns the letter over. An unseen copy holds the letter's place.
    "turn": r"""\gdef\bibxml@turn#1#2#3{\bibxml@ifpdf{\bibxml@put{.5}{\ifdim#2\p@<\z@\ht\z@\else\z@\fi}{\pdfsave
  \pdfsetmatrix{#1 0 0 #2}\smash{\hb@xt@\z@{\hss#3\hss}}\pdfrestore}}{}}""",
    "unseen": r"""\gdef\bibxml@unseen#1#2{\bibxml@ifpdf{\bibxml@pdf{3 Tr}#1\bibxml@pdf{0 Tr}}{\bibxml@warn{#2}#1}}""",
}


def macros_for(tex: str) -> str:
    """The definitions of the macros that `tex` needs."""
    needed: set[str] = set()
    while new := set(re.findall(r"\\bibxml@([a-z]+)", tex)).intersection(_MEANINGS) - needed:
        needed |= new
        tex = "".join(_MEANINGS[name] for name in new)
    return "".join(f"{meaning}\n" for name, meaning in _MEANINGS.items() if name in needed)
