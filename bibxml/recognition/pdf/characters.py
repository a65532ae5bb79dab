"""The characters of a page, mended and gathered into words."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from ctypes import c_double, c_int, create_string_buffer
from functools import cache
from typing import Any

from ..cleaning import ACCENTS, cleaned, with_accent
from ..lines import count_letters
from .rows import Row

# The library's mark of a hyphen at a line's end, and what TeX's bitmap fonts have in place of control codes.
_CODES = {
    0: "",
    0x02: "-", 0xFFFE: "-", 0xAD: "-", 0x10: "“", 0x11: "”", 0x12: "„", 0x13: "«", 0x14: "»", 0x15: "–", 0x16: "—",
    0x19: "ı", 0x1B: "ff", 0x1C: "fi", 0x1D: "fl", 0x1E: "ffi", 0x1F: "ffl",
}  # fmt: skip
_ADDRESS = re.compile(r"(?:://|\b10\.\d{4,9}/)[^\r\n]*\S")
_GONE = "\0"
_RUN = re.compile(r"[^ \t\r\n\xa0\x02\ufffe]+[\x02\ufffe]?|[\x02\ufffe]")
_ITALIC_FLAG = 1 << 6
_ITALIC_NAME = re.compile(rb"(?i)ital|oblique|-it$")
_ACCENT_REACH = 200
_NARROWEST_SPACE = 0.17


class Characters:
    def __init__(self, text: Any, raw: Any) -> None:
        self._text = text
        self._raw = raw
        codes = (raw.FPDFText_GetUnicode(text, at) for at in range(raw.FPDFText_CountChars(text)))
        self._characters = [chr(code) if 0 < code < 0x110000 else "\ufffd" for code in codes]
        for at in [at for at, character in enumerate(self._characters) if character in ACCENTS]:
            self._put_on_its_letter(at)
        for gap in re.finditer("[ \0]+", "".join(self._characters)):
            if _GONE in gap[0] and " " in gap[0]:
                self._close_up(*gap.span())

    def add_underscores(self, read_paths: Callable[[], Sequence[Sequence[float]]]) -> None:
        """TeX's older fonts have none, so in an address it draws a rule. A path is its left, bottom, right and top."""
        paths = cache(read_paths)
        for address in _ADDRESS.finditer("".join(self._characters)):
            for at in (at for at in range(*address.span()) if self._characters[at] == " "):
                start, end, y = self._box(at - 1)[1], self._box(at + 1)[0], self._origin(at + 1)[1]
                if any(
                    start - 1 < left < right < end + 1 and y - 2 < foot < top < y + 2
                    for left, foot, right, top in paths()
                ):
                    self._characters[at] = "_"

    def words(self, page: int, height: float) -> Iterator[Row]:
        for run in _RUN.finditer(characters := "".join(self._characters)):
            places = [at for at in range(*run.span()) if characters[at] != _GONE]
            if places and run[0] not in ACCENTS and (size := self._size(places[0])):
                (left, y), right = self._origin(places[0]), self._box(places[-1])[1]
                word = run[0].translate(_CODES).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
                italics = (self._is_italic(places[len(places) // 3]),) * count_letters(cleaned(word))
                yield Row(word, page, left, right, height - y, size, italics)

    def _is_italic(self, at: int) -> bool:
        name, flags = create_string_buffer(128), c_int()
        self._raw.FPDFText_GetFontInfo(self._text, at, name, len(name), flags)
        return bool(flags.value & _ITALIC_FLAG or _ITALIC_NAME.search(name.value))

    def _put_on_its_letter(self, at: int) -> None:
        """An accent that is a character of its own may stand anywhere in its line of the file."""
        characters, (left, right, bottom, top) = self._characters, self._box(at)
        near = range(max(0, at - _ACCENT_REACH), min(len(characters), at + _ACCENT_REACH))
        for place in sorted(near, key=lambda place: abs(place - at)):
            if not (whole := with_accent(characters[place].translate(_CODES)[:1], characters[at])):
                continue
            start, end, foot, head = self._box(place)
            slack = (head - foot) / 4
            if (
                start - slack < (left + right) / 2 < end + slack
                and foot - 2 * slack < top
                and bottom < head + 2 * slack
            ):
                characters[place], characters[at] = whole, _GONE
                return

    def _close_up(self, start: int, end: int) -> None:
        """The library makes up spaces where an accent has moved the pen, also within a word."""
        if start > 0 and end < len(self._characters):
            gap = self._box(end)[0] - self._box(start - 1)[1]
            if abs(gap) < _NARROWEST_SPACE * self._size(end):
                self._characters[start:end] = _GONE * (end - start)

    def _size(self, at: int) -> float:
        """0 for a character that is turned, as in a preprint server's stamp."""
        matrix = self._raw.FS_MATRIX()
        self._raw.FPDFText_GetMatrix(self._text, at, matrix)
        if abs(matrix.b) > abs(matrix.a) / 4:
            return 0.0
        return abs(float(self._raw.FPDFText_GetFontSize(self._text, at)) * math.hypot(matrix.c, matrix.d)) or 1.0

    def _origin(self, at: int) -> tuple[float, float]:
        x, y = c_double(), c_double()
        self._raw.FPDFText_GetCharOrigin(self._text, at, x, y)
        return x.value, y.value

    def _box(self, at: int) -> list[float]:
        """Left, right, bottom and top."""
        sides = [c_double() for _ in range(4)]
        self._raw.FPDFText_GetCharBox(self._text, at, *sides)
        return [side.value for side in sides]
