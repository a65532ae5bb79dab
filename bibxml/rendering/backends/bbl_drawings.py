"""Letters and signs put together from what every LaTeX has, with the macros of bbl_letter_macros.py."""

import unicodedata

from ...frozen import NamedTuple
from ...lazy import lazy_pattern
from ...tex import commands, rare_symbols
from ...tex.addresses import escape_text
from .bbl_signs import formula, glyph


class Drawing(NamedTuple):
    base: str
    marks: str = ""


def _above(accent: str) -> str:
    return f"\\bibxml@above{{{accent}}}"


def _below(accent: str) -> str:
    return f"\\bibxml@below{{{accent}}}"


def _put(across: float, height: str, mark: str) -> str:
    return f"\\bibxml@put{{{across}}}{{{height}}}{{{mark}}}"


def _bar(across: float, height: float, width: float) -> str:
    return f"\\bibxml@bar{{{across}}}{{{height}}}{{{width}}}"


def _raised(tex: str, height: str) -> str:
    return f"\\raise{height}\\hbox{{{tex}}}"


# The hooks of TeX's hooked arrows make good half rings.
_OPEN_RIGHT, _OPEN_LEFT = (glyph("cmm", place, "OML", "it") for place in (44, 45))
_ACCENTS = {commands.ACCENTS[name]: f"\\{name}{{}}" for name in "`'^~=u.\"rHv"}
_SMALL_COMMA = r"\check@mathfonts\fontsize\sf@size\z@\selectfont,"
_TURNED_BREVE = r"\hbox{$\m@th\scriptscriptstyle\frown$}"
_BELOW = commands.pairs("\u0316 ` \u0317 ' \u0324 \" \u0325 r \u032c v \u032d ^ \u032e u \u0330 ~ \u0331 = \u0320 =")
_HOOK_BELOW = r"\c{}"
_MARKS = {
    **{mark: _above(accent) for mark, accent in _ACCENTS.items()},
    **{mark: _below(f"\\{name}{{}}") for mark, name in _BELOW.items()},
    **dict.fromkeys("\u0305\ufe26", _above(r"\={}")),
    "\u0309": _above(_raised(_OPEN_LEFT, ".6ex")),  # hook above
    "\u030d": _above(r"\vrule\@width.05em\@height1.7ex\@depth-1.2ex"),
    "\u030f": _above(r"\`{}\kern-.3em\`{}"),
    "\u0310": _above(r"\u{}") + r"\advance\dimen@-.2ex" + _above(r"\.{}"),  # candrabindu
    "\u0311": _above(_raised(_TURNED_BREVE, "1ex")),
    "\u0312": _above(_raised("`", ".2ex")),
    "\u0313": _above(_raised("'", ".2ex")),
    "\u0314": _above(_raised(_OPEN_RIGHT, ".6ex")),
    "\u0315": _put(1.1, r"\ht\z@-1.2ex", "'"),
    "\u031b": _put(0.93, r"\ht\z@-.1ex", _SMALL_COMMA.replace(",", _raised(",", ".3ex"))),  # horn
    "\u031c": _below(_raised(_OPEN_RIGHT, ".6ex")),
    "\u0323": _below(_raised(".", "1.25ex")),
    "\u0326": _below(_SMALL_COMMA.replace(",", _raised(",", "1.9ex"))),
    "\u0327": _put(0.5, r"\z@", _HOOK_BELOW),
    "\u0328": _put(0.7, r"\z@", r"\fontencoding{T1}\selectfont\char12"),
    "\u0329": _below(r"\vrule\@width.05em\@height1.6ex\@depth-1.1ex"),
    "\u032f": _below(_raised(_TURNED_BREVE, "1ex")),
    "\u0332": _below(r"\vrule\@width\wd\z@\@height1.5ex\@depth-1.4ex"),
    "\u0334": _put(0.5, r".5\ht\z@-1.4ex", r"\~{}"),
    **dict.fromkeys("\u0335\u0336", _bar(0.5, 0.5, 1)),
    **dict.fromkeys("\u0337\u0338", _put(0.5, r".5\ht\z@-.6ex", "/")),
    "\u0358": _put(1.1, r"\ht\z@-1ex", r"\.{}"),
    # A tie reaches to the next letter. Libraries write it in two halves, of which the first stands for both.
    **dict.fromkeys("\u0361\ufe20", _put(1.1, r"\dimen@-.2ex", r"$\m@th\frown$")),
    **dict.fromkeys("\u0360\ufe22", _put(1.1, r"\dimen@-.2ex", r"$\m@th\sim$")),
    **dict.fromkeys("\u034f\ufe21\ufe23", ""),
    "\u035c": _put(1.1, r"-1.1ex", r"$\m@th\smile$"),
    "\u20d7": _above(r"$\m@th\vec{\phantom{x}}$"),
}
_PLAIN = commands.pairs(r"""
    æ \ae Æ \AE œ \oe Œ \OE ø \o Ø \O ł \l Ł \L ß \ss ı \i ȷ \j ð \dh Ð \DH đ \dj Đ \DJ þ \th Þ \TH ŋ \ng Ŋ \NG Ɖ \DH
    ʻ ` ʼ ' ʽ ` ‛ ` ‟ `` ˮ '' ՚ ' ˈ \textquotesingle ꞌ \textquotesingle Ꞌ \textquotesingle ː : ˸ :
    ꞉ : ǃ ! ɡ g ˂ \textless ˃ \textgreater ˉ \={} ˊ \'{} ˋ \`{} ˚ \r{} ‾ \={} ΄ \'{} ‐ - ‑ - ⁃ - ˗ - ‒ -- ― --- ─ ---
    ⸺ ------ ⸻ --------- ⁄ / · \textperiodcentered ‧ \textperiodcentered ⸱ \textperiodcentered ⁎ *
""")
_STROKES = {
    **dict.fromkeys("ħƀꝁ", _bar(0.35, 0.76, 0.6)),
    **dict.fromkeys("ŧɨʉɵƶƚᵽɍɉꞥ", _bar(0.5, 0.4, 0.8)),
    **dict.fromkeys("ŦƗɄƟƵȽɎɈ", _bar(0.5, 0.45, 0.7)),
    **dict.fromkeys("ɃɌⱣ", _bar(0.25, 0.25, 0.5)),
    "Ħ": _bar(0.5, 0.72, 0.95),
    "ǥ": _bar(0.5, -0.3, 1.1),
    "Ǥ": _bar(0.75, 0.2, 0.5),
    **dict.fromkeys("ⱥȼɇⱦȺȻɆȾ", _MARKS["\u0338"]),
    **dict.fromkeys("ɫⱢ", _MARKS["\u0334"]),
    # The hooks of Hausa, Fula and other languages of Africa.
    **dict.fromkeys("ɓƙɦƥƭ", _put(0.45, r"\ht\z@-1.05ex", _OPEN_LEFT)),
    **dict.fromkeys("ɗɠƴƳƘƈƇƓ", _put(1, r"\ht\z@-1.05ex", _OPEN_LEFT)),
    **dict.fromkeys("ƁƊƤƬ", _put(0.03, r"\ht\z@-1.1ex", _OPEN_RIGHT)),
    **dict.fromkeys("ɖɳɭɽʂʈʐƮ", _put(0.8, r"\z@", r"\fontencoding{T1}\selectfont\char12")),
    **dict.fromkeys("ɲƝƑ", _put(0.15, r"\z@", _HOOK_BELOW)),
}
_BASES = commands.pairs("Ɵ O ɵ o ʉ u Ʉ U")
_ON_A_STEM = r"\rlap{\kern.2em\vrule\@width.06em\@height.65ex}" + _raised("c", ".6ex")
# The letter that is turned, the factors across and upwards, and a letter that is as large as the result.
_TURNED = {
    **{letter: (base, -1, -1, base) for letter, base in zip("əǝɔɐɯɹʌʍʇʎɥʞƆɅƜⱯ", "eecamrvwtyhkCVMA", strict=True)},
    **{letter: (base, -1, 1, base) for letter, base in commands.pairs("Ǝ E ɘ e Ɛ 3").items()},
    "Ə": ("e", -1.5, -1.55, "C"),
    "ʕ": (_ON_A_STEM, 1, 1, "?"),
    **dict.fromkeys("ʔɁɂ", (_ON_A_STEM, -1, 1, "?")),
    "ɒ": (r"$\m@th\alpha$", -1, -1, "a"),
    "ʁ": (r"\scshape r", 1, -1, "x"),
    "ɜ": (r"$\m@th\varepsilon$", -1, 1, "e"),
    "ʊ": (r"$\m@th\Omega$", -0.7, -0.64, "u"),
    "Ʊ": (r"$\m@th\Omega$", -1, -1, "U"),
}  # fmt: skip
_DRAWN = {
    "ʿ": Drawing(_raised(_OPEN_RIGHT, ".6ex")),
    "ʾ": Drawing(_raised(_OPEN_LEFT, ".6ex")),
    "ˌ": Drawing(_raised(r"\textquotesingle", "-1.5ex")),
    "ŀ": Drawing("l", _put(1.1, r"\z@", r"\textperiodcentered")),
    "Ŀ": Drawing("L", _put(0.7, ".2ex", r"\textperiodcentered")),
    "ĸ": Drawing(r"\scshape k"),
    "ǂ": Drawing(r"$\m@th|$", _bar(0.5, 0.2, 1.5) + _bar(0.5, 0.45, 1.5)),
    # An ezh and a yogh are close to a 3.
    **dict.fromkeys("ʒȝ", Drawing(_raised("3", "-.5ex"))),
    **dict.fromkeys("ƷȜ", Drawing("3")),
    "ʤ": Drawing("d" + _raised("3", "-.5ex")),
    "ʧ": Drawing(r"t$\m@th\smallint$"),
}
_OF_WIDTH = commands.pairs(r"""
    2000 .5 2001 1 2002 .5 2003 1 2004 .33 2005 .25 2006 .17 2007 .5 2008 .28 2009 .17 200A .08 205F .22 3000 1
""")
_SPACES = {
    **{chr(int(code, 16)): f"\\hskip{width}em\\relax" for code, width in _OF_WIDTH.items()},
    **dict.fromkeys("\u1680\u2028\u2029", r"\space"),
    "\u200b": r"\allowbreak",
    "\u202f": r"\,",
}
# A reader of the PDF places a sign by its first glyph, and would take these for the start of another line.
_OFF_THE_LINE = lazy_pattern(r"'|\\(?:surd|sum|prod|coprod|oint|big)")
_ANCHOR = r"\bibxml@anchor"
_PLACES = {"<super>": r"\textsuperscript", "<sub>": r"\textsubscript", "<circle>": r"\textcircled"}


def stand_in(letter: str) -> str:
    """TeX for a character, or for a letter and its marks. It warns where it is no likeness."""
    if letter in _SPACES:
        return _SPACES[letter]
    if _is_invisible(letter):
        return ""
    code = letter.encode("utf-16-be").hex().upper()
    if len(letter) == 1 and (tex := formula(letter)):
        return f"\\bibxml@math{{{code}}}{{{tex}}}{{{_ANCHOR * bool(_OFF_THE_LINE.search(tex))}}}"
    if letter in _MARKS:  # its letter is spelt in TeX, and has been set already
        return f"\\llap{{\\bibxml@draw{{{code}}}{{\\phantom{{o}}}}{{{_MARKS[letter]}}}}}"
    if drawing := _drawing(letter):
        return f"\\bibxml@draw{{{code}}}{{{drawing.base}}}{{{drawing.marks}}}"
    if len(letter) > 1:
        return "".join(each if each.isascii() else stand_in(each) for each in letter)
    replacement = f"{{\\bibxml@warn{{{code_point(letter)}}}{_replacement(letter)}}}"
    name = rare_symbols.TIPA_NAMES.get(letter)
    return f"\\bibxml@ipa\\{name}{replacement}" if name else replacement


def code_point(character: str) -> str:
    return f"U+{ord(character):04X}"


def _is_invisible(letter: str) -> bool:
    return len(letter) == 1 and (
        unicodedata.category(letter) == "Cf" or "VARIATION SEL" in unicodedata.name(letter, "")
    )


def _replacement(character: str) -> str:
    from icu import Transliterator

    plain = Transliterator.createInstance("Latin-ASCII").transliterate(character)
    return escape_text(plain) if plain.isascii() and plain.strip() else f"[{code_point(character)}]"


def _drawing(letter: str) -> Drawing | None:
    base, *marks = list(unicodedata.normalize("NFD", letter))
    if not marks:
        return _of_base(base)
    if base in "ijɨ" and any(r"\bibxml@above" in _MARKS.get(mark, "") for mark in marks):
        drawing: Drawing | None = Drawing(r"\j" if base == "j" else r"\i", _STROKES.get(base, ""))
    else:
        # A letter of another script has a meaning of its own.
        drawing = _of_base(base) or (Drawing(base) if len(letter) > 1 else None)
    if drawing is None or not all(mark in _MARKS for mark in marks):
        return None
    return Drawing(drawing.base, drawing.marks + "".join(_MARKS[mark] for mark in marks))


def _of_base(letter: str) -> Drawing | None:
    name = unicodedata.name(letter, "")
    if letter.isascii():
        return Drawing(escape_text(letter)) if letter.isprintable() else None
    if letter in _PLAIN:
        return Drawing(_PLAIN[letter])
    if letter in _DRAWN:
        return _DRAWN[letter]
    if tex := formula(letter):
        return Drawing(f"$\\m@th{{{tex}}}$")
    if letter in _TURNED:
        base, across, upwards, room = _TURNED[letter]
        unseen = f"\\bibxml@unseen{{{room}}}{{{code_point(letter)}}}"
        return Drawing(unseen, f"\\bibxml@turn{{{across}}}{{{upwards}}}{{{base}}}")
    if letter in _STROKES:
        base = _BASES.get(letter) or name.partition(" WITH")[0][-1]
        return Drawing(base if letter.isupper() else base.lower(), _STROKES[letter])
    if name.startswith("LATIN LETTER SMALL CAPITAL ") and name[-2] == " ":
        return Drawing(f"\\scshape {name[-1].lower()}")
    return _of_parts(letter)


def _of_parts(letter: str) -> Drawing | None:
    """A ligature, a raised letter, a fraction, or the like."""
    kind, *codes = unicodedata.decomposition(letter).split() or [""]
    parts = unicodedata.normalize("NFKC", letter)
    if not codes or parts == letter:
        return None
    if parts[0] == " " and len(parts) > 1:  # an accent by itself
        return _drawing(parts) and Drawing(r"\phantom{o}", "".join(_MARKS[mark] for mark in parts[1:]))
    drawings = list(map(_drawing, parts))
    if not all(drawing and not drawing.marks for drawing in drawings):
        tex = "".join(escape_text(part) if part.isascii() else stand_in(part) for part in parts)
    else:
        tex = "".join(f"{{{drawing.base}}}" for drawing in drawings if drawing)
    if kind == "<fraction>":
        numerator, _, denominator = parts.partition("⁄")
        return Drawing(f"\\textsuperscript{{{numerator}}}\\kern-.1em/\\kern-.1em\\textsubscript{{{denominator}}}")
    if kind == "<circle>" and len(parts) > 1:
        return Drawing(f"({tex})")
    return Drawing(f"{_PLACES[kind]}{{{tex}}}" if kind in _PLACES else tex)
