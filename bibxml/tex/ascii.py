"""Letters and signs beyond ASCII, spelt in TeX."""

import re
import unicodedata
from functools import lru_cache
from urllib.parse import quote

from ..diagnostics import Report
from .commands import ACCENTS, LIGATURES, SYMBOLS
from .decode import Decoder
from .rich import flatten

_LETTERS = {SYMBOLS[name]: f"\\{name}" for name in "ss ae AE oe OE aa AA o O l L i j dh DH dj DJ th TH ng NG".split()}
_ACCENTS = {mark: name for name, mark in reversed(ACCENTS.items()) if len(name) == 1 or name == "textcommabelow"}
_SIGNS = {
    **{sign: spelling for spelling, sign in LIGATURES.items()},
    **{"\xad": r"\-", "\u202f": r"\,", "\u2009": r"\,", "‐": "-", "‑": "-", "−": "$-$", "\u3000": " "},
    **dict.fromkeys("\u200b\u2060\ufeff", ""),
}
_ADDRESS_OR_LETTER = re.compile(r"(\\(?:url|href)\{[^{}]*\})|.[\u0300-\u036f]+|[^\x00-\x7f]", re.S)


def in_ascii(tex: str) -> str:
    """Each letter gets the braces by which BibTeX knows it for one. What has no spelling stays."""
    return _ADDRESS_OR_LETTER.sub(_replacement, unicodedata.normalize("NFC", tex))


def _replacement(found: re.Match[str]) -> str:
    if found[1]:
        return "".join(letter if letter.isascii() else quote(letter) for letter in found[1])
    spelling = _spelling(found[0])
    before, after = found.string[found.start() - 1 : found.start()], found.string[found.end() : found.end() + 1]
    # Two dashes or quotes in a row would make another.
    is_apart = any(spelling[:1] == _SIGNS.get(neighbour, neighbour)[:1] != "" for neighbour in (before, after))
    fuses = spelling[:1] in ("-", "'", "`") and (is_apart or (before in ("!", "?") and spelling[0] == "`"))
    return f"{{}}{spelling}{{}}" if fuses else spelling


@lru_cache(maxsize=4096)
def _spelling(letter: str) -> str:
    if letter in _SIGNS:
        return _SIGNS[letter]
    if letter in _LETTERS:
        return f"{{{_LETTERS[letter]}}}"
    base, *marks = list(unicodedata.normalize("NFD", letter))
    if marks and (base in _LETTERS or (base.isascii() and base.isalpha())) and all(mark in _ACCENTS for mark in marks):
        is_above = any(unicodedata.combining(mark) == unicodedata.combining("\u0301") for mark in marks)
        tex = f"\\{base}" if base in "ij" and is_above else _LETTERS.get(base, base)
        for name in map(_ACCENTS.__getitem__, marks):
            tex = f"\\{name}{tex}" if len(tex) == 1 and not name.isalpha() else f"\\{name}{{{tex}}}"
        return f"{{{tex}}}"
    return _rare_spelling(letter) or letter


def _rare_spelling(letter: str) -> str:
    from pylatexenc.latexencode import get_builtin_uni2latex_dict

    plain = unicodedata.normalize("NFKC", letter)
    kind = unicodedata.decomposition(letter[0]).partition(" ")[0]
    if kind in ("<sub>", "<super>") and plain.isascii() and len(plain) == 1 and not plain.isalpha():
        return f"{{\\text{kind[1:-1]}script{{{plain}}}}}"
    tex = get_builtin_uni2latex_dict().get(ord(letter[0]), "") if len(letter) == 1 else ""
    # The table also has look-alikes, such as a Latin A for a Greek one.
    if tex.isascii() and unicodedata.normalize("NFKC", flatten(Decoder(Report()).decode(tex))) == plain:
        return f"{{{tex}}}" if "\\" in tex else tex
    return plain if plain.isascii() and (plain.isalnum() or plain in " ,.:;!?()") else ""
