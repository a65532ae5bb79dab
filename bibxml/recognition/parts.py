"""The stretches of a reference that are its fields, and where exactly they end."""

import re
from collections.abc import Iterator, Sequence

from ..frozen import NamedTuple
from .words import ADDRESSES

_PAIRS = ("()", "[]", "“”", "‘’", "«»", "„“", "（）", "《》", "{}")
_SEPARATORS = " .,;:()[]{}\"“”„«»‘’‚‹›'`「」『』《》，、。．／：；（）［］،؛-‐‑‒–—―−/|<>•·*_#№°"
_KEEPS_STOP = re.compile(r"(?:\b[^\W\d_]|\b(?:Inc|Ltd|Co|Corp|Bros|Jr|Sr|al|etc|[eé]dn?|Aufl|Diss|Rep|Mass))$")
_ABBREVIATED = ("journal", "edition", "type", "series")


class Part(NamedTuple):
    """A stretch of the text, with the chance that it is just that field."""

    label: str
    start: int
    end: int
    chance: float


def widened(parts: Sequence[Part], text: str) -> Iterator[Part]:
    """With the signs that belong to their words: brackets that pair, a question mark, the pluses of C++."""
    done = 0
    for part, limit in zip(parts, [*(part.start for part in parts[1:]), len(text)], strict=True):
        start = part.start - len(text[done : part.start].lstrip(_SEPARATORS))
        after = text[part.end : limit]
        # Signs that touch the next word are its own.
        own = after if limit == len(text) or " " not in after else after[: after.rindex(" ")]
        end = part.end + max(len(own.rstrip(_SEPARATORS)), after.startswith(("#", "*")))
        if end == part.end and after.startswith(".") and _ends_abbreviated(part.label, text[start:end]):
            end += 1
        start, end = _paired(text, start, end, done, limit)
        yield part._replace(start=start, end=end)
        done = end


def _ends_abbreviated(label: str, text: str) -> bool:
    if label in ADDRESSES:
        return False
    if label in _ABBREVIATED and "." in text:
        return not text.endswith(("Reports", "thesis", "Thesis", "dissertation", "edition", "Report", "Auflage"))
    is_initial_or_short = _KEEPS_STOP.search(text) is not None
    return is_initial_or_short and (
        label not in ("title", "booktitle", "volume", "number", "date") or text[-2:-1] == "."
    )


def _paired(text: str, start: int, end: int, least: int, most: int) -> tuple[int, int]:
    for opening, closing in map(tuple, _PAIRS):
        inner = re.sub(r"(?<=\w)’(?=\w)", "", text[start:end])
        surplus = inner.count(opening) - inner.count(closing)
        if surplus > 0 and (at := text.find(closing, end, most)) >= 0:
            end = at + 1
        elif surplus < 0 and opening != "‘" and (at := text.rfind(opening, least, start)) >= 0:
            start = at
    for quote in "\"'":
        opens = len(re.findall(rf"(?<=[ (]){quote}", text[start:end]))
        closes = len(re.findall(rf"(?<![ (]){quote}(?!\w)", text[start:end]))
        if opens > closes and (at := text.find(quote, end, most)) >= 0:
            end = at + 1
        elif opens < closes and text[start - 1 : start] == quote and start > least:
            start -= 1
    return start, end
