"""Text in columns, for a terminal."""

import shutil
import sys
import unicodedata
from collections.abc import Iterator, Sequence

_WIDTH_OF_A_PIPE = 200
_GAP = "  "


def line_width() -> int:
    return shutil.get_terminal_size().columns if sys.stdout.isatty() else _WIDTH_OF_A_PIPE


def width_of(text: str) -> int:
    return len(text) if text.isascii() else sum(map(_width, text))


def padded(text: str, width: int) -> str:
    return text + " " * (width - width_of(text))


def pieces(text: str, width: int) -> Iterator[str]:
    """Each at most so wide, and cut at a space where there is one."""
    while width_of(start := text[: width + 1]) > width:
        while width_of(start) > width and len(start) > 1:
            start = start[:-1]
        start = text[: len(start) + 1].rpartition(" ")[0] or start
        yield start
        text = text[len(start) :].lstrip(" ")
    yield text


def shortened(text: str, width: int) -> str:
    return text if width_of(text) <= width else next(pieces(text, max(width - 1, 1))) + "…"


def columns(rows: Sequence[Sequence[str]], width: int) -> Iterator[str]:
    """The last column gets the width that is left."""
    widths = [max(map(width_of, cells)) for cells in zip(*rows, strict=True)]
    left = max(width - sum(widths[:-1]) - len(_GAP) * (len(widths) - 1), 30)
    for *cells, last in rows:
        yield _GAP.join([*map(padded, cells, widths, strict=False), shortened(last, left)])


def _width(character: str) -> int:
    return 0 if unicodedata.combining(character) else 2 if unicodedata.east_asian_width(character) in "WF" else 1
