r"""Letters that are spelt in TeX, such as \"o and {\aa}, as the single letters that they are."""

import re
import unicodedata

from ..lazy import lazy_pattern
from .braces import masked

_LETTER_COMMAND = (
    r"\\(?:ss|SS|ae|AE|oe|OE|aa|AA|[oOlLij]|dh|DH|dj|DJ|th|TH|ng|NG|(?:cyr|CYR)[A-Za-z]+)(?![A-Za-z])(?:\{\}| *)"
)
_ACCENT = r"""\\(?:[`'^~=."]|(?:[uhrHvdckb]|textcommabelow)(?![A-Za-z])) *"""
_BASE = rf"(?:[^\W\d_]|{_LETTER_COMMAND})"
_ACCENTED = rf"(?:{_ACCENT})+(?:{_BASE}|\{{(?:{_ACCENT})*(?:{_BASE}|\{{{_BASE}\}})\}})"
# Other escapes are matched too, so that the second backslash of a line break starts nothing.
_LETTER = lazy_pattern(rf"({_ACCENTED}|{_LETTER_COMMAND})|\\.")
_PART = lazy_pattern(r"\\([A-Za-z]+|.)|([^\W\d_])")


def in_unicode(tex: str) -> str:
    """The text with each such letter as one character. Braces round it stay."""
    return _LETTER.sub(_character, tex) if "\\" in tex else tex


def braced(tex: str) -> str:
    """The text with each such letter in the braces by which BibTeX knows it for one."""
    if "\\" not in tex:
        return tex
    outside = masked(tex)

    def in_braces(found: re.Match[str]) -> str:
        is_bare = found[1] and outside[found.start()] != "{"
        return "{" + found[1].rstrip(" ").removesuffix("{}") + "}" if is_bare else found[0]

    return _LETTER.sub(in_braces, tex)


def _character(found: re.Match[str]) -> str:
    from .commands import ACCENTS, SYMBOLS, rare_symbol

    if not found[1]:
        return found[0]
    *accents, (command, letter) = _PART.findall(found[1])
    base = letter or SYMBOLS.get(command) or rare_symbol(command)
    if not base:
        return found[0]
    if accents:
        base = base.replace("ı", "i").replace("ȷ", "j")
    return unicodedata.normalize("NFC", base + "".join(ACCENTS[name] for name, _ in reversed(accents)))
