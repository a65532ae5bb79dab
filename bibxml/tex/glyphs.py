"""What TeX stacks or takes from a font, set on one line of Unicode."""

import re
import unicodedata
from contextlib import suppress

from . import commands, marks
from .rich import Rich, Span, flatten

# TeX takes only capitals for hexadecimal digits, but a style may have lowered those of a title.
CHARACTER_CODE = re.compile(r"(?:[0-9]{1,7}|\"[0-9a-f]{4}\b|\"[0-9A-F]{1,6}|'[0-7]{1,7}|`\\?.)\s?")
_CODE_POINT = re.compile(r"\s*(?:(?:0?[xX]|\"|[Uu]\+)([0-9A-Fa-f]{1,6})|([0-9]{1,7}))\s*")
_SPACING_ACCENTS = {commands.ACCENTS[name]: sign for name, sign in zip("`'^~\"=.uvcrkH", "`'^~\"¯˙˘ˇ¸˚˛˝", strict=True)}
_ACCENTS_ABOVE = {sign: mark for mark, sign in _SPACING_ACCENTS.items()} | {
    sign: commands.ACCENTS[name] for sign, name in commands.pairs("- = − = ∼ ~ ˜ ~ → vec ∘ r . .").items()
}
_ACCENT_PLACES = dict(zip((18, 19, 20, 21, 22, 23, 24, 94, 95, 125, 126, 127), "`'vu=rc^.H~\"", strict=True))
_CIRCLED = commands.pairs("R ® r ® C © c ©")
_ROMAN = commands.pairs("M 1000 CM 900 D 500 CD 400 C 100 XC 90 L 50 XL 40 X 10 IX 9 V 5 IV 4 I 1")
_NO_WIDTH = re.compile(r"[0.]+\s*[a-z]|\\z@|0?\.[0-9]+\s*pt")
_VULGAR_FRACTIONS = {unicodedata.normalize("NFKC", sign).replace("⁄", "/"): sign for sign in "½⅓⅔¼¾⅕⅙⅛"}


def accented(base: Rich, accent: str) -> Rich:
    """`accent` is one or more combining marks."""
    if not base:
        return [_SPACING_ACCENTS.get(accent, "\xa0" + accent)]
    if accent == commands.ACCENTS["overline"]:
        return ["".join(letter + accent for letter in flatten(base))]
    first = base[0]
    if isinstance(first, Span):
        return [first._replace(children=accented(first.children, accent)), *base[1:]]
    # The accent goes after those that the letter already has.
    end = 1
    while end < len(first) and unicodedata.combining(first[end]):
        end += 1
    letter = first[:end].replace("ı", "i").replace("ȷ", "j")
    is_dotted = letter in ("i", "j") and accent == commands.ACCENTS["."]
    return [unicodedata.normalize("NFC", letter if is_dotted else letter + accent) + first[end:], *base[1:]]


def stacked(top: Rich, base: Rich) -> Rich:
    """APS sets an accent by itself above its letter."""
    sign = flatten(top).strip()
    accent = sign if len(sign) == 1 and unicodedata.combining(sign) else _ACCENTS_ABOVE.get(sign)
    return accented(base, accent) if accent else [*base, Span("sup", top)]


def accent_of(code: str) -> str:
    r"""The mark for a place in TeX's first fonts, by which \accent names it."""
    name = _ACCENT_PLACES.get(_number(code)) if CHARACTER_CODE.fullmatch(code) else None
    return commands.ACCENTS[name] if name else ""


def circled(text: str) -> str:
    try:
        return _CIRCLED.get(text) or unicodedata.lookup(f"CIRCLED {unicodedata.name(text)}")
    except KeyError, TypeError, ValueError:
        return f"({text})"


def roman(text: str) -> str:
    """A number in Roman capitals. Other text is only put in capitals."""
    if not re.fullmatch("[1-9][0-9]{0,3}", text):
        return text.upper()
    left, numeral = int(text), ""
    for letters, value in _ROMAN.items():
        count, left = divmod(left, int(value))
        numeral += letters * count
    return numeral


def in_alphabet(letter: str, alphabets: tuple[str, str]) -> str:
    for alphabet in alphabets:
        with suppress(KeyError):
            return unicodedata.lookup(f"{alphabet} {'CAPITAL' if letter.isupper() else 'SMALL'} {letter}")
    return letter


def fraction(numerator: Rich, denominator: Rich, has_neighbour: bool) -> Rich:
    line = [*_operand(numerator), "/", *_operand(denominator)]
    if flatten(line) in _VULGAR_FRACTIONS:
        return [_VULGAR_FRACTIONS[flatten(line)]]
    return ["(", *line, ")"] if has_neighbour else line


def root(degree: Rich, radicand: Rich, is_followed: bool) -> Rich:
    return [Span("sup", degree), "√", *(["(", *radicand, ")"] if is_followed else _operand(radicand))]


def _operand(rich: Rich) -> Rich:
    return rich if len(flatten(rich)) == 1 or flatten(rich).isdigit() else ["(", *rich, ")"]


def ordinal(text: str) -> str:
    """A number with its English ending. Other text stays as it is."""
    if not (text.isascii() and text.isdigit()):
        return text
    return text + ("th" if text[-2:-1] == "1" else {"1": "st", "2": "nd", "3": "rd"}.get(text[-1], "th"))


def nth(number: str, choices: list[str]) -> str:
    """The choice that a number stands for, counted from 1. Other text stays as it is."""
    return {str(place): choice for place, choice in enumerate(choices, 1)}.get(number.lstrip("0"), number)


def rule(width: str) -> str:
    """A rule without a width to speak of is a strut."""
    return commands.RULE if width and not _NO_WIDTH.match(width.strip()) else ""


def character_of(code: str) -> str:
    if not CHARACTER_CODE.fullmatch(code):
        return code
    return marks.strip(code.strip()[-1]) if code[0] == "`" else _character(_number(code))


def code_point(code: str) -> str:
    r"""The character of MathJax's and DBLP's \unicode, whose number is decimal, or hexadecimal after an x."""
    found = _CODE_POINT.fullmatch(code)
    return _character(int(found[1], 16) if found[1] else int(found[2])) if found else code


def _number(code: str) -> int:
    return ord(code.strip()[-1]) if code[0] == "`" else int(code.lstrip("\"'"), {'"': 16, "'": 8}.get(code[0], 10))


def _character(number: int) -> str:
    is_text = number < 0x110000 and (chr(number).isprintable() or unicodedata.category(chr(number)) == "Zs")
    return chr(number) if is_text else "\ufffd"
