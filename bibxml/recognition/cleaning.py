"""Undoing what a PDF, or copying from one, does to letters."""

import re
import unicodedata

# TeX's older fonts set an accent as a character of its own, mostly before its letter.
ACCENTS = {
    "´": "\u0301", "`": "\u0300", "¨": "\u0308", "ˆ": "\u0302", "˜": "\u0303", "ˇ": "\u030c", "˘": "\u0306",
    "˙": "\u0307", "˚": "\u030a", "˝": "\u030b", "¯": "\u0304", "¸": "\u0327", "˛": "\u0328",
}  # fmt: skip
_BEARERS = {"´": "aeiouyıcnzlr", "`": "aeiouı", "¨": "aeiouyı", "¸": "cstgkln", "˛": "aeiu"}
_LOOSE_ACCENT = re.compile(rf"([{''.join(ACCENTS)}]) ?([^\W\d_])")
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060\ufeff"))
_TERMINAL_CODES = re.compile("\x1b\\[[0-9;]*m|\x00")
_TILDE = re.compile("/ ?[∼˜] ?")
_UNFIT = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_SPACES = re.compile(r"\s+")


def cleaned(text: str) -> str:
    """With whole letters, and single spaces."""
    text = _TERMINAL_CODES.sub("", text)
    if not text.isascii():
        text = _LOOSE_ACCENT.sub(_accented, _TILDE.sub("/~", text).translate(_LIGATURES | _INVISIBLE))
        text = unicodedata.normalize("NFC", re.sub("ı(?=[\u0300-\u036f])", "i", text))
    elif "`" in text:
        text = _LOOSE_ACCENT.sub(_accented, text)
    return _UNFIT.sub("\ufffd", _SPACES.sub(" ", text))


def _accented(found: re.Match[str]) -> str:
    accent, letter = found[1], found[2]
    before, after = found.string[found.start() - 1 : found.start()], found.string[found.end() : found.end() + 1]
    # A grave accent that begins a word is a quotation mark, but for the French word à.
    is_quote = accent == "`" and not before.isalpha() and not (letter == "a" and after == " ")
    if is_quote or letter.lower() not in _BEARERS.get(accent, letter.lower()):
        return found[0]
    return with_accent(letter, accent) or found[0]


def with_accent(letter: str, accent: str) -> str | None:
    whole = unicodedata.normalize("NFC", letter.replace("ı", "i") + ACCENTS[accent])
    return whole if len(whole) == 1 else None
