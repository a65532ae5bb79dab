"""What is looked for in a document, whatever it is written in. Its lines end in line feeds alone."""

import re
from collections.abc import Callable, Iterable

from ..frozen import NamedTuple
from ..source import spliced


class Citation(NamedTuple):
    """The text from `start` to `end` stands for the key. `spell` gives that for another key, or None if none can."""

    key: str
    start: int
    end: int
    spell: Callable[[str], str | None] = str
    ignores_case: bool = False


class Inclusion(NamedTuple):
    """`names` are the paths that it may mean, the likeliest first. One that `is_optional` may well be absent."""

    names: tuple[str, ...]
    start: int
    is_optional: bool = False


class Markup(NamedTuple):
    name: str
    suffixes: tuple[str, ...]
    citations: Callable[[str], Iterable[Citation]]
    inclusions: Callable[[str], Iterable[Inclusion]]


def blanked(text: str, spans: Iterable[tuple[int, int]]) -> str:
    """With spaces for these stretches, which are in order, so that all else keeps its offset and its line."""
    return spliced(text, ((start, end, re.sub(r"[^\r\n]", " ", text[start:end])) for start, end in spans))
