r"""BibTeX's text functions.

They are exact on ASCII. Beyond it they work on characters, and treat a letter as BibTeX treats its TeX
spelling: "Ö" sorts, changes case and counts as {\"O} does.
"""

import re
import unicodedata
from functools import lru_cache
from typing import Literal

from ..lazy import lazy_pattern
from .braces import is_special, segments

Case = Literal["sentence", "lower", "upper"]
CASE_LETTERS: dict[str, Case] = {"t": "sentence", "l": "lower", "u": "upper"}

# The commands that BibTeX knows to be letters, with what is left of each after purifying.
FOREIGN_LETTERS = {
    "i": "i", "j": "j", "oe": "oe", "OE": "OE", "ae": "ae", "AE": "AE", "aa": "a", "AA": "A",
    "o": "o", "O": "O", "l": "l", "L": "L", "ss": "ss",
}  # fmt: skip

# Characters whose ASCII form Unicode's decompositions do not give.
_ASCII_FORMS = {
    "ß": "ss", "æ": "ae", "Æ": "AE", "œ": "oe", "Œ": "OE", "ø": "o", "Ø": "O", "ł": "l", "Ł": "L", "ı": "i", "ȷ": "j",
    "đ": "d", "Đ": "D", "ð": "d", "Ð": "D", "þ": "th", "Þ": "Th", "ħ": "h", "Ħ": "H", "ŋ": "ng", "Ŋ": "Ng",
    "‐": "-", "‑": "-", "–": "--", "—": "---", "ʼ": "'",
}  # fmt: skip

# Widths in cmr10, in hundredths of a point, from the space to the tilde.
_WIDTHS = dict(zip(map(chr, range(32, 127)), (
    278, 278, 500, 833, 500, 833, 778, 278, 389, 389, 500, 778, 278, 333, 278, 500,
    500, 500, 500, 500, 500, 500, 500, 500, 500, 500, 278, 278, 278, 778, 472, 472,
    778, 750, 708, 722, 764, 681, 653, 785, 750, 361, 514, 778, 625, 917, 750, 778,
    681, 778, 736, 556, 722, 750, 750, 1028, 750, 750, 611, 278, 500, 278, 500, 278,
    278, 500, 556, 444, 556, 444, 306, 500, 556, 278, 306, 528, 278, 833, 556, 500,
    556, 528, 392, 394, 389, 556, 528, 722, 528, 528, 444, 500, 1000, 500, 500,
), strict=True))  # fmt: skip
_LIGATURE_WIDTHS = {
    "ss": 500, "ß": 500, "ae": 722, "æ": 722, "oe": 778, "œ": 778, "AE": 903, "Æ": 903, "OE": 1014, "Œ": 1014,
}  # fmt: skip

_COMMAND_AND_TEXT = lazy_pattern(r"\\([A-Za-z]*)([^\\]*)")
_COMMAND = lazy_pattern(r"\\(?:([A-Za-z]+)|.?)[ \t]*", re.S)
_AFTER_COLON = lazy_pattern(r"(?<=:)([ \t]+)([^ \t]?)")
_TO_PURIFY = lazy_pattern(r"[^A-Za-z0-9 ]")
_GAPS = b"-~\t\n\v\f\r\x1c\x1d\x1e\x1f "
_TO_SPACES = bytes.maketrans(_GAPS, b" " * len(_GAPS))
_IMPURE = bytes(code for code in range(128) if not chr(code).isalnum() and code not in _GAPS)
_NOT_A_WORD = lazy_pattern(rf"(?<!\\)\$[^$]++\$|\\(?!(?:{'|'.join(FOREIGN_LETTERS)})\b)[A-Za-z]{{2,}}")
_STAND_IN = "\udff3"  # like the marks, in no text that was read
_CHARACTER = lazy_pattern(r"[^{}]")


def purify(text: str, keep_accents: bool = False) -> str:
    """Keep letters, digits and spaces; hyphens and ties become spaces. Only Unicode's accents can be kept."""
    if "{\\" not in text:
        return _purify_plain(text, keep_accents)
    return "".join(
        (_purify_special if is_special(piece) else _purify_plain)(piece, keep_accents) for piece in segments(text)
    )


def change_case(text: str, case: Case) -> str:
    """Change the case of what braces do not protect. "sentence" keeps the first letter and one after a colon."""
    if "{" not in text and case != "sentence":
        return text.upper() if case == "upper" else _lower(text)
    if "{" not in text and text:
        return _sentence_case(text, keep_first=True)
    pieces: list[str] = []
    keep_next = case == "sentence"
    for piece in segments(text):
        if piece[0] == "{":
            convertible = is_special(piece) and len(piece) > 3 and not keep_next
            pieces.append(_change_special(piece, upper=case == "upper") if convertible else piece)
            keep_next = False
        elif case == "sentence":
            pieces.append(_sentence_case(piece, keep_first=not pieces))
            keep_next = piece[-1] in " \t" and piece.rstrip(" \t").endswith(":")
        else:
            pieces.append(piece.upper() if case == "upper" else _lower(piece))
    return "".join(pieces)


def change_case_of_words(text: str, case: Case) -> str:
    r"""Like `change_case`, but formulas and commands stay, where BibTeX makes \LaTeX \latex and $\Delta$ $\delta$."""
    kept = iter(_NOT_A_WORD.findall(text))
    changed = change_case(_NOT_A_WORD.sub(_STAND_IN, text), case)
    return re.sub(_STAND_IN, lambda _: next(kept), changed)


def capitalize(text: str) -> str:
    """Make the first letter a capital, and leave the rest."""
    first = next(segments(text), "")
    if is_special(first) and len(purify(first)) <= 2:  # a longer one, such as {\noopsort{1973c}}, is no letter
        return _change_special(first, upper=True) + text[len(first) :]
    return text[:1].title() + text[1:]


def add_period(text: str) -> str:
    if not text or text.rstrip("}").endswith((".", "?", "!")):
        return text
    return text + "."


def text_length(text: str) -> int:
    """The number of characters, with braces left out and a special character counted once."""
    if text.isascii() and "{\\" not in text:
        return len(text) - text.count("{") - text.count("}")
    return sum(1 if is_special(piece) else len(_character_ends(piece)) for piece in segments(text))


def text_prefix(text: str, count: int) -> str:
    """The first `count` characters, counted as by `text_length`, with open groups closed."""
    prefix = ""
    for piece in segments(text):
        if count <= 0:
            break
        ends = [len(piece)] if is_special(piece) else _character_ends(piece)
        kept = piece[: ends[count - 1]] if count <= len(ends) else piece
        prefix += kept + "}" * (kept.count("{") - kept.count("}"))
        count -= len(ends)
    return prefix


def text_width(text: str) -> int:
    """The width in cmr10, by which the widest label is chosen."""
    if "{\\" not in text:
        return sum(map(_width, text))
    width = depth = position = 0
    special = False
    while position < len(text):
        character = text[position]
        if special and (command := _COMMAND.match(text, position)):
            if command[1] in FOREIGN_LETTERS:
                width += _LIGATURE_WIDTHS.get(command[1]) or _WIDTHS[command[1][0]]
            position = command.end()
            continue
        special = special or (depth == 0 and text.startswith("{\\", position))
        if not (special and character in "{}"):
            width += _width(character)
        depth = max(0, depth + (character == "{") - (character == "}"))
        special = special and depth > 0
        position += 1
    return width


def is_mark(character: str) -> bool:
    return unicodedata.category(character)[0] == "M"


def _character_ends(piece: str) -> list[int]:
    ends: list[int] = []
    for found in _CHARACTER.finditer(piece):
        if ends and is_mark(found[0]):
            ends.pop()
        ends.append(found.end())
    return ends


@lru_cache(maxsize=4096)
def _folded(character: str) -> str:
    """A Latin letter without its accents; letters of other scripts stay as they are."""
    bare = "".join(part for part in unicodedata.normalize("NFKD", character) if not unicodedata.combining(part))
    bare = _ASCII_FORMS.get(bare, bare)
    return bare if bare.isascii() else character


@lru_cache(maxsize=4096)
def _purified(character: str, keep_accents: bool) -> str:
    if keep_accents and character.isalpha():
        return character
    return "".join(
        " " if part in "-~" or part.isspace() else part if part.isalnum() or is_mark(part) else ""
        for part in _folded(character)
    )


def _purify_plain(text: str, keep_accents: bool) -> str:
    if text.isascii():
        return text.encode().translate(_TO_SPACES, _IMPURE).decode()
    return _TO_PURIFY.sub(lambda found: _purified(found[0], keep_accents), text)


def _purify_special(group: str, keep_accents: bool) -> str:
    return "".join(
        FOREIGN_LETTERS.get(command, "") + _purify_plain(rest, keep_accents).replace(" ", "")
        for command, rest in _COMMAND_AND_TEXT.findall(group)
    )


def _lower(text: str) -> str:
    return text.replace("İ", "i").lower()  # Unicode's "i" and a combining dot would stop pdfLaTeX


def _sentence_case(text: str, keep_first: bool) -> str:
    # Splitting gives (text, space after a colon, character to keep) in turn.
    parts = _AFTER_COLON.split(text) if ":" in text else [text]
    parts[::3] = map(_lower, parts[::3])
    lowered = "".join(parts)
    return text[0] + lowered[1:] if keep_first else lowered


def _change_special(group: str, upper: bool) -> str:
    convert = str.upper if upper else _lower

    def change(found: re.Match[str]) -> str:
        command, rest = found.groups()
        if upper and command in ("i", "j", "ss"):  # TeX has no \I, \J or \SS
            return convert(command + rest.lstrip(" \t"))
        return "\\" + (convert(command) if command in FOREIGN_LETTERS else command) + convert(rest)

    return _COMMAND_AND_TEXT.sub(change, group)


@lru_cache(maxsize=1024)
def _width(character: str) -> int:
    if character.isascii():
        return _WIDTHS.get(character, 0)
    if character in _LIGATURE_WIDTHS:
        return _LIGATURE_WIDTHS[character]
    if (folded := _folded(character)).isascii():
        return sum(map(_width, folded))
    # cmr10 lacks the letter, so take a typical one.
    return 1000 if unicodedata.east_asian_width(character) == "W" else _WIDTHS["N" if character.isupper() else "n"]
