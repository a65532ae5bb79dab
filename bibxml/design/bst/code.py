"""Pieces of BibTeX's language."""

from collections.abc import Iterable, Sequence

_WIDTH = 100


def literal(tex: str) -> str:
    """A string of BibTeX's cannot hold its own delimiter."""
    first, *others = tex.split('"')
    return f'"{first}"' + "".join(f' quote$ * "{piece}" *' for piece in others)


def concatenated(pieces: Iterable[str]) -> str:
    """Of code that gives a text each."""
    first, *others = [piece for piece in pieces if piece != '""'] or ['""']
    return first + "".join(f" {piece} *" for piece in others)


def function(name: str, lines: Sequence[str]) -> str:
    if len(lines) == 1 and len(short := f"FUNCTION {{{name}}} {{ {lines[0]} }}") <= _WIDTH:
        return short
    return f"FUNCTION {{{name}}}\n{{ " + "\n  ".join(lines) + "\n}"
