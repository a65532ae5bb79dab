"""BibTeX's breaking of .bbl lines."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import accumulate

from ..lazy import lazy_pattern
from . import marks

_WIDTH = 79
_EARLIEST_BREAK = 3
_INDENT = b"  "
_SPACE = re.compile(rb"[ \t]+")
_OTHER_MARKS = lazy_pattern(f"(?![{marks.SEAM}{marks.UNFINISHED}]){marks.ANY.pattern}")


def wrap(text: str, encode: Callable[[str], bytes] = str.encode) -> bytes:
    """Break lines at spaces to fit 79 columns. Columns are bytes, as in BibTeX, but no letter is ever cut."""
    *lines, last = _OTHER_MARKS.sub("", text).split("\n")
    # An empty line is written, but not one of spaces alone.
    pieces = [piece for line in lines for piece in _pieces(line, encode) if not line or piece.strip(b" \t")]
    ending = list(_pieces(last.removesuffix(marks.UNFINISHED), encode))
    pieces += (piece for piece in ending[: -1 if last.endswith(marks.UNFINISHED) else None] if piece.strip(b" \t"))
    return b"".join(piece.rstrip(b" \t") + b"\n" for piece in pieces)


def _pieces(text: str, encode: Callable[[str], bytes]) -> Iterator[bytes]:
    stretches = list(map(encode, text.split(marks.SEAM)))
    line = b"".join(stretches)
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
            # After a long word BibTeX drops the spaces that it has been given so far.
            cut, resume = (
                space.start(),
                min(space.end(), *(end for end in accumulate(map(len, stretches)) if end > space.start())),
            )
        yield indent + line[position:cut]
        position, indent = resume, _INDENT
    yield indent + line[position:]
