"""The signs that the fonts for formulas have. Those of LaTeX and of the AMS are part of every installation."""

import unicodedata
from functools import cache

from ...tex import commands, rare_symbols

_OF_LATEX = r"""
    alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon varphi chi psi
    omega vartheta varpi varrho varsigma Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega
    aleph ell wp Re Im partial infty emptyset nabla top perp triangle forall exists flat natural sharp clubsuit
    diamondsuit heartsuit spadesuit hbar surd angle coprod bigvee bigwedge biguplus bigcap bigcup smallint prod sum
    otimes oplus bigodot oint bigsqcup triangleleft triangleright bigtriangledown wedge vee cap cup sqcap sqcup uplus
    amalg diamond bullet wr odot oslash ominus mp circ bigcirc setminus cdot ast star propto sqsubseteq sqsupseteq
    parallel mid dashv vdash nearrow searrow nwarrow swarrow Leftrightarrow Leftarrow Rightarrow neq leq geq succ prec
    approx succeq preceq supset subset supseteq subseteq in ni gg ll leftrightarrow mapsto sim simeq equiv asymp smile
    frown leftharpoonup leftharpoondown rightharpoonup rightharpoondown cong notin rightleftharpoons doteq
    hookrightarrow hookleftarrow bowtie models Longrightarrow longrightarrow longleftarrow Longleftarrow longmapsto
    longleftrightarrow Longleftrightarrow cdots vdots ddots updownarrow Uparrow Downarrow Updownarrow rceil lceil rfloor
    lfloor
"""
_FORMULAS = r"""
    − - ′ {}' ″ {}'' ‴ {}''' ⁗ {}'''' ʹ {}' ʺ {}'' ∕ / ∶ : ∷ :: ≔ := ≕ =:
    ϵ \epsilon ϕ \phi ϒ \Upsilon ϐ \beta ϴ \Theta ο o ∆ \Delta
    ∬ \smallint\!\!\smallint ∭ \smallint\!\!\smallint\!\!\smallint ⨯ \times ✕ \times ✗ \times ✘ \times ✖ \times
    ⨁ \bigoplus ⨂ \bigotimes ⟂ \perp ⪯ \preceq ⪰ \succeq ⌀ \emptyset ☉ \odot ♁ \oplus ● \bullet ⦁ \bullet ∊ \in
    ♥ \heartsuit ♦ \diamondsuit ◇ \diamondsuit ⁓ \sim ➔ \rightarrow ➝ \rightarrow ⟦ [\![ ⟧ ]\!] ⟪ \langle\!\langle
    ⟫ \rangle\!\rangle ǀ | ǁ \| │ | ℎ h ɑ \alpha ɛ \varepsilon ɣ \gamma ɩ \iota ɸ \phi ʃ \smallint ʋ \upsilon Ʃ \Sigma
"""
# Each sign stands at its place in the font.
_OF_AMS = {
    "msa": "⊡⊞⊠□■ ◊⧫↻↺ ⇋⊟⊩⊪ ↠↞⇇⇉⇈⇊↾⇂↿⇃↣↢⇆⇄↰↱⇝↭↫↬≗≿≳⪆⊸∴∵≑≜≾≲⪅⪕⪖⋞⋟ ≦⩽≶‵ ≓≒ ≧⩾≷"
    "⊏⊐⊳⊲⊵⊴★≬▼▶◀  ▵▲▿≖⋚⋛⪋⪌ ⇛⇚✓⊻⌅  ∡∢   ⋐⋑⋓⋒⋏⋎⋋⋌⫅⫆≏≎⋘⋙⌜⌝ Ⓢ⋔∔∽⋍⌞⌟✠∁⊺⊚⊛⊝",
    "msb": "  ≰≱≮≯⊀⊁≨≩  ⪇⪈   ⋩⋦⋧  ⪵⪶⪹⪺⪉⪊≁≇╱╲    ⫋⫌  ⊊⊋⊈⊉∦∤  ⊬⊮⊭⊯⋭⋬⋪⋫↚↛⇍⇏⇎↮⋇ "
    "∄                               Ⅎ⅁      ≂ℶℷℸ⋖⋗⋉⋊     ≊⪸⪷↶↷ϝϰ𝕜  ϶",
}
_LIKE = commands.pairs("∎ ■ ▪ ■ ◼ ■ ◻ □ ☐ □ ▾ ▼ ▸ ▶ ► ▶ ‣ ▶ ◂ ◀ ◄ ◀ ▴ ▲ ◆ ⧫ ✔ ✓ ⭐ ★ ↝ ⇝ ▷ ⊳ ◁ ⊲")
_GREEK_AS_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True))
_NEGATION = "\u0338"


def formula(sign: str) -> str | None:
    """TeX for it in a formula."""
    if sign in _GREEK_AS_LATIN:
        return f"\\mathrm{{{_GREEK_AS_LATIN[sign]}}}"
    if tex := _formulas().get(_LIKE.get(sign, sign)):
        return tex
    base, *marks = list(unicodedata.normalize("NFD", sign))
    if marks == [_NEGATION] and (tex := _formulas().get(base)):
        return f"\\not\\mathrel{{{tex}}}"
    return _in_alphabet(sign) if unicodedata.decomposition(sign).startswith("<font>") else None


def glyph(family: str, place: int, encoding: str = "U", shape: str = "n") -> str:
    return f"\\bibxml@glyph{{{encoding}}}{{{family}}}{{{shape}}}{{{place}}}"


@cache
def _formulas() -> dict[str, str]:
    named = {commands.SYMBOLS.get(name) or rare_symbols.symbol(name): name for name in _OF_LATEX.split()}
    return {
        **{sign: glyph(font, place) for font, row in _OF_AMS.items() for place, sign in enumerate(row) if sign != " "},
        **{sign: f"\\{name}" for sign, name in named.items() if sign},
        **commands.pairs(_FORMULAS),
    }


def _in_alphabet(sign: str) -> str | None:
    """A letter such as ℝ or 𝐱."""
    name, letter = unicodedata.name(sign), unicodedata.normalize("NFKC", sign)
    if not letter.isascii():
        return formula(letter)
    if "DOUBLE-STRUCK" in name and letter.isupper():
        return glyph("msb", ord(letter))
    if "FRAKTUR" in name or "BLACK-LETTER" in name:
        return glyph("euf", ord(letter))
    if "SCRIPT" in name and letter.isupper():
        return f"\\mathcal{{{letter}}}"
    fonts = {"SANS-SERIF": "sf", "MONOSPACE": "tt", "BOLD": "bf", "DOUBLE-STRUCK": "bf"}
    return next((f"\\math{font}{{{letter}}}" for word, font in fonts.items() if word in name), letter)
