"""The symbols and accents of packages that exporters count on. Few texts need them, so this is imported late."""

import re
import unicodedata
from functools import cache

from .commands import ACCENTS, GREEK_LETTERS, pairs

# unicode-math's names for ASCII, which Crossref writes, and the HTML names that ADS writes as commands.
_PUNCTUATION = """
    mathexclam ! mathoctothorpe # mathdollar $ mathpercent % mathampersand & lparen ( rparen ) mathplus + mathcomma ,
    mathperiod . mathslash / mathcolon : mathsemicolon ; less < equal = greater > mathquestion ? mathatsign @
    lbrack [ rbrack ] mathhyphen - mathunderscore _ mathsterling £ mathyen ¥ mathsection § mathparagraph ¶
    lt < gt > amp & ndash – mdash — lsquo ‘ rsquo ’ ldquo “ rdquo ” hellip … middot · plusmn ± sime ≃ ap ≈
    lq ‘ rq ’ dq " clqq „ crqq “ flq ‹ frq › guillemetleft « guillemetright » textquotestraightbase ‚
    textquotestraightdblbase „ textminus − textpercent % textampersand & textequals = texthash # textslash /
    texthyphen - textplus + textbardbl ‖ textsurd √ textoverline ‾ textcentereddot · textlogicalnot ¬ textapprox ≈
    textasciicedilla ¸ textgravedbl ˵ textlquill ⁅ textrquill ⁆ textlbrackdbl ⟦ textrbrackdbl ⟧ texthorizontalbar ―
    textthreequartersemdash — textfiguredash ‒ textnonbreakinghyphen ‑ textprime ′ textborn ⋆ textdied † textmarried ⚭
    textdivorced ⚮ textcopyleft 🄯 textleq ≤ textgeq ≥ textinfty ∞ textmicro µ circledR ® checkmark ✓ yen ¥ EUR €
    degree ° celsius ℃ ohm Ω micro µ perthousand ‰ permil ‰ diameter ⌀ maltese ✠
    addperiod . addsemicolon ; addslash / nbhyphen ‑ bibinitperiod . bibdatedash – bibellipsis … textellipsis …
"""

# Those of mathscinet, vntex, semtrans and the encodings for African and Nordic languages.
_LETTERS = """
    cprime ʹ Cprime ʹ cdprime ʺ Cdprime ʺ bud ʺ cydot · Dbar Đ dbar đ lasp ʿ rasp ʾ
    ayn ʿ Ayn ʿ ain ʿ textlhalfring ʿ alif ʾ Alif ʾ alef ʾ hamza ʾ textrhalfring ʾ okina ʻ
    ohorn ơ OHORN Ơ uhorn ư UHORN Ư abreve ă ABREVE Ă acircumflex â ACIRCUMFLEX Â ecircumflex ê ECIRCUMFLEX Ê
    ocircumflex ô OCIRCUMFLEX Ô Ohorn Ơ Uhorn Ư Abreve Ă Acircumflex Â Ecircumflex Ê Ocircumflex Ô
    Thorn Þ thorn þ textthorn þ eth ð textcrd đ textHbar Ħ Hwithstroke Ħ textcrh ħ texthbar ħ hwithstroke ħ textkra ĸ
    textbarl ł textTbar Ŧ textTstroke Ŧ texttbar ŧ texttstroke ŧ textcrb ƀ textBhook Ɓ textbhook ɓ textOopen Ɔ
    textoopen ɔ textChook Ƈ textchook ƈ textDafrican Ɖ textdtail ɖ textDhook Ɗ textdhook ɗ textEreversed Ǝ
    texteturned ǝ textEopen Ɛ texteopen ɛ textFhook Ƒ textGammaafrican Ɣ textgammalatinsmall ɣ textIotaafrican Ɩ
    textiotalatin ɩ textKhook Ƙ textkhook ƙ textNhookleft Ɲ textnhookleft ɲ textPhook Ƥ textphook ƥ textEsh Ʃ
    textThook Ƭ textthook ƭ textTretroflexhook Ʈ texttretroflexhook ʈ textVhook Ʋ textvhook ʋ textYhook Ƴ textyhook ƴ
    textEzh Ʒ textezh ʒ textlongs ſ textwynn ƿ hv ƕ Zbar Ƶ lgem l·l Lgem L·L textfinalsigma ς textvarsigma ς
"""

_TIPA = """
    turna ɐ scripta ɑ turnscripta ɒ htb ɓ openo ɔ ctc ɕ rtaild ɖ htd ɗ reve ɘ rhookschwa ɚ revepsilon ɜ
    rhookrevepsilon ɝ closerevepsilon ɞ bardotlessj ɟ htg ɠ scriptg ɡ scg ɢ ramshorns ɤ babygamma ɤ turnh ɥ hth ɦ
    htheng ɧ bari ɨ sci ɪ ltilde ɫ beltl ɬ rtaill ɭ lyoghlig ɮ turnm ɯ turnmrleg ɰ ltailm ɱ ltailn ɲ rtailn ɳ scn ɴ
    baro ɵ scoelig ɶ closeomega ɷ turnr ɹ turnlonglegr ɺ turnrrtail ɻ longlegr ɼ rtailr ɽ fishhookr ɾ scr ʀ invscr ʁ
    rtails ʂ esh ʃ htbardotlessj ʄ ctesh ʆ turnt ʇ rtailt ʈ baru ʉ scriptv ʋ turnv ʌ turnw ʍ turny ʎ scy ʏ rtailz ʐ
    ctz ʑ yogh ʒ ctyogh ʓ revglotstop ʕ invglotstop ʖ stretchc ʗ bullseye ʘ scb ʙ closeepsilon ʚ htscg ʛ sch ʜ ctj ʝ
    scl ʟ htq ʠ barglotstop ʡ barrevglotstop ʢ dzlig ʣ dyoghlig ʤ dctzlig ʥ tslig ʦ teshlig ʧ tctclig ʨ htc ƈ htk ƙ
    htp ƥ htt ƭ crlambda ƛ primstress ˈ secstress ˌ lengthmark ː halflength ˑ revapostrophe ʿ raiseglotstop ˀ
    rhoticity ˞ pipe ǀ doublebarpipe ǂ
"""

_MATHEMATICS = """
    imath ı jmath ȷ Re ℜ Im ℑ bot ⊥ triangle △ neg ¬ land ∧ lor ∨ ddagger ‡ owns ∋ gets ← iff ⟺ implies ⟹
    impliedby ⟸ models ⊨ vDash ⊨ leadsto ↝ clubsuit ♣ diamondsuit ♢ heartsuit ♡ spadesuit ♠ Box □ Diamond ◇ Join ⋈
    biguplus ⨄ bigodot ⨀ bigsqcup ⨆ bigstar ★ smallint ∫ ldotp . cdotp ⋅ centerdot ⋅ lhd ⊲ rhd ⊳ unlhd ⊴ unrhd ⊵
    lll ⋘ ggg ⋙ nsim ≁ ncong ≇ eqsim ≂ thicksim ∼ thickapprox ≈ varpropto ∝ shortmid ∣ shortparallel ∥ coloneqq ≔
    nleqslant ≰ ngeqslant ≱ diagdown ╲ Finv Ⅎ Game ⅁ Bbbk 𝕜 dprime ″ trprime ‴ Angstrom Å matheth ð
"""

# Of AASTeX, and of the classes of MNRAS and A&A.
_ASTRONOMY = """
    sun ☉ Sun ☉ earth ⊕ Earth ⊕ arcdeg ° degr ° arcmin ′ arcsec ″ fdg .° farcm .′ farcs .″ micron μm sq □
    la ≲ ga ≳ lsim ≲ gsim ≳ ltsim ≲ gtsim ≳ simlt ≲ simgt ≳ onehalf ½ onethird ⅓ twothirds ⅔ onequarter ¼
    threequarters ¾ nodata …
"""

_SPACES = "addnbspace addthinspace addnbthinspace addabbrvspace addlowpenspace addhighpenspace medspace thickspace nbsp"
_SILENT = """
    isdot nopunct bibsentence negthinspace negmedspace negthickspace unboldmath scriptscriptstyle mathstrut nonumber
    biggl biggr Biggl Biggr bigm middle nobreakdash hidewidth normalcolor
"""

# The marks of each accent that is another's under a second name, or several at once, by the names of those.
_ACCENTS_AS = """
    polhk k textpolhook k textogonekcentered k soft v udot d textsubdot d textsubbar b ubar b ocirc r mathring r
    widecheck v overbar = overrightarrow vec texttoptiebar t newtie t lfhook textcommabelow cb textcommabelow
    capitalgrave ` capitalacute ' capitalcircumflex ^ capitaltilde ~ capitaldieresis " capitalhungarumlaut H
    capitalring r capitalcaron v capitalbreve u capitalmacron = capitaldotaccent . capitalcedilla c capitalogonek k
    cfac ^+' cfgr ^+` cftil ^+~ cfudot ^+d textacutemacron =+' textgravemacron =+` textbrevemacron =+u
    textringmacron =+r textcircumacute ^+' textcircumgrave ^+` textdotacute .+' textacutewedge v+'
"""
# The others, by Unicode's names without "combining".
_ACCENTS_NAMED = {
    "tilde below": "utilde textsubtilde",
    "breve below": "uarc U textsubbreve",
    "diaeresis below": "dudot D textsubumlaut",
    "ring below": "textsubring",
    "inverted breve below": "textsubarch",
    "circumflex accent below": "textsubcircum",
    "caron below": "textsubwedge",
    "bridge below": "textsubbridge",
    "vertical line below": "textsyllabic",
    "grave accent below": "textsubgrave",
    "acute accent below": "textsubacute",
    "double breve below": "textbottomtiebar",
    "double grave accent": "C G textdoublegrave",
    "inverted breve": "f textroundcap textinvbreve",
    "candrabindu": "textdotbreve",
    "comma above": "textcommaabove",
    "vertical line above": "textvbaraccent",
    "x above": "textovercross",
    "horn": "horn textrighthorn",
    "tilde overlay": "textsuperimposetilde",
    "long solidus overlay": "slashed",
    "left arrow above": "overleftarrow",
    "left right arrow above": "overleftrightarrow",
    "three dots above": "dddot",
}

_GREEK_VARIANTS = pairs("varepsilon ε vartheta ϑ varpi ϖ varrho ϱ varsigma ς varphi φ")

SYMBOLS = {
    # Of upgreek, textgreek, amsmath and mathptmx, and Springer's \upDelta beside upgreek's \Updelta.
    **{prefix + name: letter for name, letter in GREEK_LETTERS.items() for prefix in ("up", "text")},
    **{f"Up{name.lower()}": letter for name, letter in GREEK_LETTERS.items() if letter.isupper()},
    **{f"var{name}": letter for name, letter in GREEK_LETTERS.items() if letter.isupper()},
    **{f"up{name}": letter for name, letter in _GREEK_VARIANTS.items()},
    **{f"text{name}": letter for name, letter in pairs(_TIPA).items()},
    **pairs("textmu µ textmugreek μ"),
    **pairs(_PUNCTUATION + _LETTERS + _MATHEMATICS + _ASTRONOMY),
    **dict.fromkeys(_SPACES.split(), " "),
    **dict.fromkeys(_SILENT.split(), ""),
}

# The command of tipa for each letter.
TIPA_NAMES = {letter: f"text{name}" for name, letter in pairs(f"{_TIPA} glotstop ʔ").items()}

ACCENT_MARKS = {
    **{name: "".join(ACCENTS[each] for each in same.split("+")) for name, same in pairs(_ACCENTS_AS).items()},
    **{
        name: unicodedata.lookup(f"combining {mark}")
        for mark, names in _ACCENTS_NAMED.items()
        for name in names.split()
    },
}


def symbol(name: str) -> str | None:
    return SYMBOLS[name] if name in SYMBOLS else _of_pylatexenc().get(name)


def spelt(tex: str) -> str | None:
    r"""The character that the W3C's table, which exporters use, spells in this way, such as \ding{51}."""
    return _of_w3c().get(tex)


@cache
def _of_w3c() -> dict[str, str]:
    from pylatexenc.latexencode import get_builtin_conversion_rules

    [table] = get_builtin_conversion_rules("unicode-xml")
    return {spelling: chr(code) for code, spelling in table.rule.items()}


@cache
def _of_pylatexenc() -> dict[str, str]:
    from pylatexenc.latex2text import get_default_latex_context_db
    from pylatexenc.latexencode import get_builtin_uni2latex_dict

    symbols = {}
    for code, spelling in sorted(get_builtin_uni2latex_dict().items(), reverse=True):
        if found := re.fullmatch(r"(?:\\ensuremath\{)?\\([A-Za-z]{2,})(?:\{?\})?", spelling):
            symbols[found[1]] = chr(code)
    for spec in get_default_latex_context_db().iter_macro_specs():
        if isinstance(spec.simplify_repl, str) and len(spec.simplify_repl) == 1:
            symbols.setdefault(spec.macroname, spec.simplify_repl)
    return symbols
