"""The ways in which styles put author and year into an item's label."""

import re
from collections.abc import Sequence

from ...frozen import NamedTuple
from ...tex.braces import is_group, masked, segments

_NATBIB = re.compile(r"([^()]+)\(([^()]*)\)")
_NATBIB_WITH_YEAR = re.compile(r"(.*?)\(([0-9]{4}[^()]*)\)", re.S)
_CITING_COMMAND = re.compile(r"(?:\\[A-Za-z]*[Pp]rotect\s*)?\\(?=[A-Za-z]*cite)[A-Za-z]+\s*(?=\{)")
_COMMA_AND_YEAR = re.compile(r",[ ~][^,]*[0-9]{4}[^,]*$")


class AuthorYear(NamedTuple):
    r"""Both are TeX. `is_textual` says that a plain \cite reads "Author (Year)" rather than "(Author, Year)"."""

    author: str
    year: str
    is_textual: bool = False


def parse(labels: Sequence[str]) -> list[AuthorYear | str | None]:
    """For each label of a list: its author and year, or the TeX to show, or None if the item is numbered."""
    parsed = [_parse(label) for label in labels]
    # One label may look like "Author, Year" by chance, and one may lack its year, so the majority decides.
    dated = sum(isinstance(label, str) and bool(_COMMA_AND_YEAR.search(label[-60:])) for label in parsed)
    if dated * 2 > len(parsed):
        return [_at_last_comma(label) if isinstance(label, str) else label for label in parsed]
    return parsed


def _parse(label: str) -> AuthorYear | str | None:
    if not label:
        return None
    if not (label.startswith("[") and label.endswith("]")):
        return _harvard(label)
    text = label[1:-1]
    inner = text[1:-1] if is_group(text) else text
    outline = masked(inner)
    if found := _NATBIB_WITH_YEAR.match(outline) or _NATBIB.match(outline):
        return AuthorYear(inner[slice(*found.span(1))], inner[slice(*found.span(2))], is_textual=True)
    if command := _CITING_COMMAND.match(inner):
        return _from_arguments(inner[command.end() :]) or text
    return inner if "," in outline else text


def _harvard(label: str) -> AuthorYear | str:
    """[short authors]{all authors}{year}, of which the first is optional."""
    short_end = masked(label).rfind("]") + 1
    return _from_arguments(label[short_end:], label[1 : short_end - 1] if short_end else "") or label


def _from_arguments(text: str, short_authors: str = "") -> AuthorYear | None:
    """{all authors}{short authors}{year}, {authors}{year} or {authors, }year."""
    arguments = [piece for piece in segments(text) if piece.strip()]
    if not arguments or not is_group(arguments[0]):
        return None
    if len(arguments) >= 3 and all(map(is_group, arguments)):
        short_authors = arguments.pop(1)[1:-1].strip()
    return AuthorYear(short_authors or arguments[0][1:-1].rstrip().removesuffix(","), "".join(arguments[1:]))


def _at_last_comma(label: str) -> AuthorYear:
    comma = masked(label).rfind(",")
    return AuthorYear(label, "") if comma < 0 else AuthorYear(label[:comma], label[comma + 1 :])
