"""BibTeX's breaking of .bbl lines."""

from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate

from ..lazy import lazy_pattern
from . import marks

_WIDTH = 79
_EARLIEST_BREAK = 3
_BLANKS = (" ", "\t")
_INDENT = b"  "
_SPACE = lazy_pattern(rb"[ \t]+")
_OTHER_MARKS = lazy_pattern(f"{marks.ANY.pattern}(?<![{marks.SEAM}{marks.UNFINISHED}])")


def wrap(text: str, encode: Callable[[str], bytes] = str.encode) -> bytes:
    """Break lines at spaces to fit 79 columns. Columns are bytes, as in BibTeX, but no letter is ever cut."""
    *lines, last = (text if text.isascii() else _OTHER_MARKS.sub("", text)).split("\n")
    pieces = []
    for line in lines:
        if len(line) <= _WIDTH and line.isascii() and line[-1:] not in _BLANKS:
            pieces.append(line.encode())
        else:  # an empty line is written, but not one of spaces alone
            pieces += _filled(_pieces(line, encode))
    ending = list(_pieces(last.removesuffix(marks.UNFINISHED), encode))
    pieces += _filled(ending[:-1] if last.endswith(marks.UNFINISHED) else ending)
    return b"\n".join([*pieces, b""])


def _filled(pieces: Iterable[bytes]) -> list[bytes]:
    return [bare for piece in pieces if (bare := piece.rstrip(b" \t"))]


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
