"""The encodings of a job's files. A .bbl must be in that of its document, of which they are the only sign."""

import codecs
from collections.abc import Iterable
from contextlib import suppress

from ..diagnostics import Report
from ..frozen import NamedTuple
from ..lazy import lazy_pattern
from ..source import declared_codec, decode, wide_text

# A byte whose meaning is not known stands as a letter without case, as it does in BibTeX, and is written back as it
# was. These are cuneiform signs, which no rule of case or composition touches.
_FIRST_STAND_IN = 0x12000
_STAND_INS = "".join(chr(_FIRST_STAND_IN + byte) for byte in range(128, 256))
_STAND_IN = lazy_pattern(f"([{_STAND_INS[0]}-{_STAND_INS[-1]}\udc80-\udcff])")
_ASCII = "".join(map(chr, range(128)))
# Where the 8-bit encodings of the Latin alphabet agree on which byte is the capital of which, and on punctuation.
_AGREED = frozenset((*range(0xC0, 0xFF), *range(0x91, 0x98), 0x8A, 0x8C, 0x8E, 0x9A, 0x9C, 0x9E))
_UNKNOWN = _ASCII + _STAND_INS
_LATIN = "".join(bytes([byte]).decode("cp1252") if byte in _AGREED else _UNKNOWN[byte] for byte in range(256))
_HIGH_BYTES = lazy_pattern(rb"[\x80-\xff]+")


class Coding(NamedTuple):
    """`table` has the character of each byte, if the codec is only a guess."""

    codec: str = "utf-8"
    table: str = ""

    def decode(self, data: bytes) -> str:
        if self.table:
            return codecs.charmap_decode(data, "strict", self.table)[0]
        return decode(data, "", Report()).text if self.codec == "utf-8" else data.decode(self.codec, "replace")

    def encode(self, text: str) -> bytes:
        if text.isascii():
            return text.encode()
        pieces = enumerate(_STAND_IN.split(text))
        return b"".join(bytes([ord(piece) % 256]) if index % 2 else self._encode(piece) for index, piece in pieces)

    def _encode(self, text: str) -> bytes:
        with suppress(UnicodeError):
            return text.encode(self.codec)
        if len(text) > 1:
            return b"".join(map(self._encode, text))
        with suppress(UnicodeError):  # a change of case has led out of the encoding
            return text.swapcase().encode(self.codec)
        return text.encode(errors="replace")


def coding_of(data: bytes) -> Coding:
    if data.isascii():
        return Coding()
    text = data.decode("utf-8", "surrogateescape")
    strays = len(text) - len(text.encode(errors="ignore").decode())
    if not strays or wide_text(data) is not None:
        return Coding()
    if codec := declared_codec(data):
        return Coding(codec)
    if len(text) - len(text.encode("ascii", "ignore")) >= 2 * strays:
        return Coding()  # UTF-8 with a few stray bytes
    # In the Latin alphabet such letters stand among those of ASCII; in other scripts they make whole words.
    runs = list(map(len, _HIGH_BYTES.findall(data)))
    is_latin = 4 * sum(length for length in runs if length > 2) < sum(runs)
    return Coding("cp1252", _LATIN if is_latin else _UNKNOWN)


def coding_of_output(of_databases: Iterable[Coding], of_style: Coding) -> Coding:
    """Given the codings of those databases that have lent the list anything beyond ASCII."""
    codings = list(of_databases)
    return Coding() if Coding() in codings else next(iter(codings), of_style)
