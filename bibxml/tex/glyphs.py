"""What TeX stacks or takes from a font, set on one line of Unicode."""

import re
import unicodedata
from contextlib import suppress

from . import commands, marks
from .rich import Rich, Span, flatten

CHARACTER_CODE = re.compile(r"(?:[0-9]{1,7}|\"[0-9A-F]{1,6}|'[0-7]{1,7}|`\\?.)\s?")
_NO_WIDTH = re.compile(r"[0.]+\s*[a-z]|\\z@|0?\.[0-9]+\s*pt")
_VULGAR_FRACTIONS = {unicodedata.normalize("NFKC", sign).replace("⁄", "/"): sign for sign in "½⅓⅔¼¾⅕⅙⅛"}


def accented(base: Rich, name: str) -> Rich:
    if not base:
        return [name if not name.isalpha() else "\xa0" + commands.ACCENTS[name]]
    if name == "overline":
        return ["".join(letter + commands.ACCENTS[name] for letter in flatten(base))]
    first = base[0]
    if isinstance(first, Span):
        return [first._replace(children=accented(first.children, name)), *base[1:]]
    # The accent goes after those that the letter already has.
    end = 1
    while end < len(first) and unicodedata.combining(first[end]):
        end += 1
    letter = first[:end].replace("ı", "i").replace("ȷ", "j")
    return [unicodedata.normalize("NFC", letter + commands.ACCENTS[name]) + first[end:], *base[1:]]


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
    if code[0] == "`":
        return marks.strip(code.strip()[-1])
    number = int(code.lstrip("\"'"), {'"': 16, "'": 8}.get(code[0], 10))
    return chr(number) if number < 0x110000 and chr(number).isprintable() else "\ufffd"
