"""Tables of the TeX commands that have a meaning outside TeX."""

import re
import unicodedata

from ..lazy import lazy_pattern
from .rich import Kind


def _words(text: str) -> list[str]:
    return text.split()


def pairs(text: str) -> dict[str, str]:
    words = _words(text)
    return dict(zip(words[::2], words[1::2], strict=True))


LIGATURES = {"--": "–", "---": "—", "``": "“", "''": "”", "`": "‘", "'": "’", "!`": "¡", "?`": "¿", "~": "\xa0"}

ACCENTS = {
    "`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", "u": "\u0306", ".": "\u0307",
    '"': "\u0308", "h": "\u0309", "r": "\u030a", "H": "\u030b", "v": "\u030c", "d": "\u0323", "c": "\u0327",
    "k": "\u0328", "b": "\u0331", "t": "\u0361", "textcommabelow": "\u0326",
    "grave": "\u0300", "acute": "\u0301", "hat": "\u0302", "widehat": "\u0302", "tilde": "\u0303",
    "widetilde": "\u0303", "bar": "\u0304", "overline": "\u0305", "breve": "\u0306", "dot": "\u0307",
    "ddot": "\u0308", "check": "\u030c", "not": "\u0338", "vec": "\u20d7",
}  # fmt: skip

RULE = "———"  # stands for the authors of the entry before

# Spelt as they are named. Their definitions in TeX are all kerning and rules, so a @preamble cannot replace them.
LOGOS = {
    name: name
    for name in _words("TeX LaTeX BibTeX XeTeX XeLaTeX LuaTeX LuaLaTeX pdfTeX pdfLaTeX ConTeXt METAFONT METAPOST")
} | pairs("MF METAFONT MP METAPOST LaTeXe LaTeX2ε eTeX ε-TeX AmS AMS AmSTeX AMS-TeX AmSLaTeX AMS-LaTeX")
LOGOS["bysame"] = RULE

_GREEK = _words("""
    alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon phi chi
    psi omega
""")
GREEK_LETTERS = {
    spelling: unicodedata.lookup(f"GREEK {size} LETTER {name.replace('lambda', 'lamda')}")
    for name in _GREEK
    for spelling, size in ((name, "SMALL"), (name.title(), "CAPITAL"))
}

OPERATORS = frozenset(_words("log ln lg exp sin cos tan lim max min sup inf det dim gcd deg ker mod"))

# The common symbols. The others are in rare_symbols.
SYMBOLS = {
    **LOGOS,
    **{character: character for character in "&%$#_{}"},
    **{name: name for name in OPERATORS},
    **GREEK_LETTERS,
    **pairs("""
        ss ß SS SS ae æ AE Æ oe œ OE Œ aa å AA Å o ø O Ø l ł L Ł i ı j ȷ dh ð DH Ð dj đ DJ Đ th þ TH Þ ng ŋ NG Ŋ
        S § P ¶ dag † ddag ‡ pounds £ copyright © dots … ldots … cdots ⋯ slash / emdash — endash – Dash — hyphen -
        textendash – textemdash — textbackslash \\ backslash \\ textasciitilde ~ textasciicircum ^ textunderscore _
        textless < textgreater > textbar | textbraceleft { textbraceright } lbrace { rbrace } textdollar $
        textquotesingle ' textquotedbl " textquoteleft ‘ textquoteright ’ textquotedblleft “ textquotedblright ”
        glqq „ grqq “ glq ‚ grq ‘ flqq « frqq » guillemotleft « guillemotright » adddot . addcomma , addcolon :
        textregistered ® texttrademark ™ textdegree ° euro € times × pm ± infty ∞ cdot ⋅ circ ∘ sim ∼ to → ell ℓ
        le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ varepsilon ε varphi φ prime ′ | ‖ colon : bibrangedash –
    """),
    **dict.fromkeys(
        [" ", *_words("\\ ; : > space quad qquad enspace par newblock newline hfil hfill item addspace")], " "
    ),
    **dict.fromkeys([",", "thinspace"], "\u202f"),
    **dict.fromkeys(_words("bigskip medskip smallskip endgraf enskip"), " "),
    "nobreakspace": "\xa0",
    "hrulefill": RULE,
    **dict.fromkeys(
        _words("""
            - / ! @ relax protect fi endcsname global long immediate leavevmode noindent nobreak
            allowbreak break linebreak makeatletter makeatother null strut hss nolinebreak nopagebreak
            tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge selectfont mdseries boldmath
            displaystyle textstyle scriptstyle left right big Big bigg Bigg bigl bigr Bigl Bigr limits nolimits cal
            frenchspacing sloppy raggedright noexpand string midsentence cyrchar
        """),
        "",
    ),
}

_FONTS: dict[Kind, tuple[str, str]] = {
    "emph": ("emph mkbibemph", "em"),
    "italic": ("textit textsl mathit mkbibitalic", "it sl itshape slshape"),
    "bold": ("textbf mathbf boldsymbol bm mkbibbold", "bf bfseries"),
    "smallcaps": ("textsc", "sc scshape"),
    "code": ("texttt mathtt", "tt ttfamily"),
    "sans": ("textsf mathsf", "sf sffamily"),
    "upright": ("textup textnormal", "rm upshape normalfont rmfamily"),
    "underline": ("underline uline underbar", ""),
    "sub": ("textsubscript", ""),
    "sup": ("textsuperscript", ""),
}
FONT_COMMANDS = {name: kind for kind, (names, _) in _FONTS.items() for name in _words(names)}
FONT_DECLARATIONS = {name: kind for kind, (_, names) in _FONTS.items() for name in _words(names)}

# The fonts that show another alphabet for ASCII letters, by the commands that take an argument and the declarations.
ALPHABET_COMMANDS = pairs("textcyr cyrillic textgreek greek textipa phonetic")
ALPHABET_DECLARATIONS = pairs("cyr cyrillic greektext greek tipaencoding phonetic")
ALPHABET_ENCODINGS = pairs("OT2 cyrillic LGR greek T3 phonetic")

# Unicode's names for the letters of mathematical alphabets: the usual one, and that of the older few.
MATH_ALPHABETS = {
    "mathbb": ("MATHEMATICAL DOUBLE-STRUCK", "DOUBLE-STRUCK"),
    "mathcal": ("MATHEMATICAL SCRIPT", "SCRIPT"),
    "mathscr": ("MATHEMATICAL SCRIPT", "SCRIPT"),
    "mathfrak": ("MATHEMATICAL FRAKTUR", "BLACK-LETTER"),
}

# One letter for each argument: drop it, drop it if it is there in brackets, keep it as text, keep it as it stands.
ARGUMENTS = {
    **dict.fromkeys(_words("mbox text textrm textmd fbox llap rlap hologo NoCaseChange autocap"), "t"),
    **dict.fromkeys(_words("mathrm mathnormal mathop mathrel mathbin operatorname smash"), "k"),
    **dict.fromkeys(_words("hyphenation noopsort label index phantom hphantom vphantom vspace"), "d"),
    **dict.fromkeys(_words("selectlanguage color typeout message urlstyle nocite"), "d"),
    **dict.fromkeys(_words("textcolor raisebox"), "odot"),
    **dict.fromkeys(_words("usepackage RequirePackage"), "od"),
    **dict.fromkeys(_words("setlength addtolength setcounter"), "dd"),
    **dict.fromkeys(_words("PackageWarning PackageInfo DeclareUrlCommand"), "dd"),
    "PackageError": "ddd",
    "iflanguage": "ddt",
    "makebox": "oot",
    "discretionary": "ddt",
    "texorpdfstring": "kd",
}

ENCLOSING = {
    "mkbibparens": ("(", ")"),
    "parentext": ("(", ")"),
    "mkbibbrackets": ("[", "]"),
    "footnote": (" (", ")"),
}

_REGISTER = r"(?:\\[A-Za-z@]+\s*)??\\fontdimen\s*\d+\s*\\font|\\[A-Za-z@]+"
_LENGTH = rf"\s*+=?\s*+[-+]?\s*+(?:[\d.,]+\s*(?:pt|em|ex|mm|cm|in|mu|sp|bp|pc|fil+)|[\d.,]*(?:{_REGISTER}))\s?"
_GLUE = rf"{_LENGTH}(?:\s*(?:plus|minus){_LENGTH})*"
_NUMBER = r"\s*+=?\s*(?:-?\d+|`\\?.|\\csname.*?\\endcsname|\\[A-Za-z@]+)\s?"
BOX_SIZE = lazy_pattern(rf"(?:to|spread){_LENGTH}")
RULE_SIZE = lazy_pattern(rf"(?:\s*(?:height|depth|width){_LENGTH})+")
# Commands whose operand stands without braces, with what each leaves in the text.
OPERANDS = {
    **dict.fromkeys(_words("kern mkern raise lower"), (lazy_pattern(_LENGTH), "")),
    **dict.fromkeys(_words("hskip vskip"), (lazy_pattern(_GLUE), " ")),
    **dict.fromkeys(_words("spaceskip xspaceskip itemsep parskip parindent hangindent"), (lazy_pattern(_GLUE), "")),
    **dict.fromkeys(_words("penalty spacefactor language hyphenpenalty tolerance"), (lazy_pattern(_NUMBER), "")),
    **dict.fromkeys(_words("catcode sfcode"), (lazy_pattern(_NUMBER * 2), "")),
    "hrule": (RULE_SIZE, " "),
    "pdfstartlink": (lazy_pattern(r".*?user\s*\{[^{}]*\}", re.S), ""),
    "hspace": (lazy_pattern(r"\*?\{[^{}]*\}"), " "),
    "input": (lazy_pattern(r"\{[^{}]*\}|[^\s\\{}]+\s?"), ""),
    "write": (lazy_pattern(r"\d*\s*\{[^{}]*\}"), ""),
}

LINKS = frozenset(_words("url href doi path nolinkurl verb bibxmladdress bibxmllink"))

_CITING: dict[Kind, str] = {
    "cite": "cite shortcite fullcite",
    "cite-text": "citet Citet citeN shortciteN citeasnoun citeA shortciteA textcite citeonline",
    "cite-parentheses": "citep Citep parencite",
    "cite-bare": "citealp citealt citeNP shortciteNP",
    "cite-author": "citeauthor citeANP",
    "cite-year": "citeyear citeyearNP",
}
CITATIONS = {name: kind for kind, names in _CITING.items() for name in _words(names)}
