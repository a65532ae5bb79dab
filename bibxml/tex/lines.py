"""BibTeX's breaking of .bbl lines."""

from __future__ import annotations

import re
from collections.abc import Iterator

_WIDTH = 79
_EARLIEST_BREAK = 3
_INDENT = b"  "
_SPACE = re.compile(rb"[ \t]+")


def wrap(text: str) -> str:
    """Break lines at spaces to fit 79 columns. Columns are bytes, as in BibTeX, but no letter is ever cut."""
    *lines, unfinished = text.encode().split(b"\n")
    if unfinished:
        lines.append(unfinished)
    # An empty line is written, but not one of spaces alone.
    kept = (piece.rstrip(b" \t") for line in lines for piece in _pieces(line) if not line or piece.strip(b" \t"))
    return b"".join(piece + b"\n" for piece in kept).decode()


def _pieces(line: bytes) -> Iterator[bytes]:
    position, indent = 0, b""
    while len(indent) + len(line) - position > _WIDTH:
        margin = position - len(indent)
        window = margin + _EARLIEST_BREAK, margin + _WIDTH + 1
        cut = max(line.rfind(b" ", *window), line.rfind(b"\t", *window))
        resume = cut + 1
        if cut < 0:
            space = _SPACE.search(line, window[1])
            if space is None:
                break
            cut, resume = space.span()
        yield indent + line[position:cut]
        position, indent = resume, _INDENT
    yield indent + line[position:]
