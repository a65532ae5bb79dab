r"""Letters that are spelt in TeX, such as \"o and {\aa}, as the single letters that they are."""

import re
import unicodedata

from ..lazy import lazy_pattern
from .braces import group_end, is_special, masked, segments

_LETTER_COMMAND = (
    r"\\(?:ss|SS|ae|AE|oe|OE|aa|AA|[oOlLij]|dh|DH|dj|DJ|th|TH|ng|NG|[dD]bar|[ou]horn|[OU]HORN"
    r"|(?!cyrchar)(?:cyr|CYR)[A-Za-z]+)(?![A-Za-z])(?:\{\}| *)"
)
ACCENT = r"""\\(?:[`'^~=."]|(?:[uhrHvdckb]|textcommabelow)(?![A-Za-z])) *"""
_BASE = rf"(?:[^\W\d_]|{_LETTER_COMMAND})"
_ACCENTED = rf"(?:{ACCENT})+(?:{_BASE}|\{{(?:{ACCENT})*(?:{_BASE}|\{{{_BASE}\}})\}})"
# Other escapes are matched too, so that the second backslash of a line break starts nothing.
_LETTER = lazy_pattern(rf"({_ACCENTED}|{_LETTER_COMMAND})|\\.")
# TeX drops the spaces after a command's name, even those that were meant to end a word.
_BEFORE_WORD = lazy_pattern(r"(\\[A-Za-z]+) +(?=(?:[aA][nN][dD]|with|v[ao]n)\s|\(|(\S\S?))")
_IF_MATH = lazy_pattern(r"\\ifmmode(?![A-Za-z]).{0,99}?\\else(?![A-Za-z]) *(.{0,99}?)\\fi(?![A-Za-z])(?:\{\})?")
_OTHER_COMMAND = lazy_pattern(r"\\(?:relax(?![A-Za-z])(?:\{\}| *)|([A-Za-z]+) +|[-,;: ]|.)")
_SPACING = {"\\,": "~", "\\;": " ", "\\:": " ", "\\ ": " ", "\\-": ""}
_COMMAND = lazy_pattern(r"\\[A-Za-z]+")
_LETTER_FIRST = lazy_pattern(rf"\{{(?:{_ACCENTED}|{_LETTER_COMMAND})")
_FIRST_LETTER = lazy_pattern(rf"({_ACCENTED}|{_LETTER_COMMAND})|\\(?:[A-Za-z]+|.)|([^\W\d_][\u0300-\u036f]*)")
_MARK_COMMAND = r"\\(?:textquote(?:single|left|right)|textasciigrave|text[lr]halfring|[lr]q|ayn|hamza)(?![A-Za-z])"
_MARK = lazy_pattern(rf"[\u02b9-\u02bf]|\{{{_MARK_COMMAND}\}}|{_MARK_COMMAND}(?:\{{\}}| *)")
_PART = lazy_pattern(r"\\([A-Za-z]+|.)|([^\W\d_])")


def in_unicode(tex: str) -> str:
    """The text with each such letter as one character. Braces round it stay."""
    return _LETTER.sub(_character, tex) if "\\" in tex else tex


def braced(tex: str) -> str:
    """The text with each such letter in the braces by which BibTeX knows it for one."""
    if "\\" not in tex or "\\" not in masked(tex):
        return tex
    tex = _BEFORE_WORD.sub(_with_word_end, _IF_MATH.sub(r"\1{}", tex) if "\\ifmmode" in tex else tex)
    outside = masked(tex)

    def in_braces(found: re.Match[str]) -> str:
        is_bare = found[1] and outside[found.start()] != "{"
        return _in_braces(found[1]) if is_bare else found[0]

    return _LETTER.sub(in_braces, tex)


def in_words(tex: str) -> str:
    """As `braced`, and without the spaces, commas and hyphens of other commands, at which BibTeX would part a word."""
    if "\\" not in tex or "\\" not in masked(tex):
        return tex
    tex = braced(tex)
    outside = masked(tex)

    def closed(found: re.Match[str]) -> str:
        if outside[found.start()] == "{":
            return found[0]
        if found[1]:
            return f"\\{found[1]}{{}}"
        return "" if found[0].startswith("\\relax") else _SPACING.get(found[0], found[0])

    return _OTHER_COMMAND.sub(closed, tex)


def first_letter(word: str) -> str:
    r"""In a form that BibTeX takes for one letter. "{\relax Ch}" is the way to make one of several."""
    word = without_marks(word)
    if is_special(word) and not _LETTER_FIRST.match(word):
        end = group_end(word, 0)
        if end < len(word) or word.startswith("{\\relax"):
            return word[:end]
    for found in _FIRST_LETTER.finditer(word):
        if found[1] or found[2]:
            return found[2] or _in_braces(found[1])
    # A macro of the user's own may stand for any letter.
    return word if is_special(word) else f"{{{word}}}" if word.startswith("\\") else ""


def without_marks(tex: str) -> str:
    """Without what transliterations write for an ayin, a glottal stop or a soft sign, and Unicode calls a letter."""
    return tex if tex.isascii() and "\\" not in tex else _MARK.sub("", tex)


def without_commands(tex: str) -> str:
    r"""The letters of a word that has no spaces. A group such as {\noopsort{x}} is left to purify$."""
    pieces = segments(in_unicode(without_marks(tex)))
    return "".join(piece if is_special(piece) else _COMMAND.sub("", piece) for piece in pieces)


def _in_braces(letter: str) -> str:
    return "{" + letter.rstrip(" ").removesuffix("{}") + "}"


def _with_word_end(found: re.Match[str]) -> str:
    """No word has a capital after a small letter, or two capitals and then a small letter."""
    command, following = found[1], found[2]
    if re.fullmatch(ACCENT, command):
        return found[0]
    if following is not None:
        begins_word = following[0].isupper() and (command.islower() or following[1:].islower())
        if not (begins_word and re.fullmatch(_LETTER_COMMAND, command)):
            return found[0]
    return command + "{} "


def _character(found: re.Match[str]) -> str:
    from .commands import ACCENTS, SYMBOLS

    if not found[1]:
        return found[0]
    *accents, (command, letter) = _PART.findall(found[1])
    base = letter or SYMBOLS.get(command) or _rare_letter(command)
    if not base:
        return found[0]
    if accents:
        base = base.replace("ı", "i").replace("ȷ", "j")
    return unicodedata.normalize("NFC", base + "".join(ACCENTS[name] for name, _ in reversed(accents)))


def _rare_letter(command: str) -> str | None:
    from .rare_symbols import symbol

    return symbol(command)
