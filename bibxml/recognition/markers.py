"""The numbers, labels and bullets that stand before references."""

import re
from collections.abc import Iterator, Sequence
from statistics import mode

from ..frozen import NamedTuple
from .lines import Line

_FORMS = {
    "[1]": r"[\[［] ?(\d{1,4}) ?[\]］][.:]? ?",
    "(1)": r"\((\d{1,3})\)\.? ?",
    "1.": r"(\d{1,3}|(?!1[5-9]|20)\d{4}) ?[.)](?: |$|(?=[^\W\d_]))",
    "1": r"(\d{1,3})(?: |$|(?=[^\W\d_]\. |[^\W\d_][a-z]{2}))",
    "[Knu84]": r"\[(?!(?i:online|internet|accessed|cited|anon\w*|in |en ligne))[^][]{1,60}\]:?(?: |$)(?![.(])()",
    "a)": r"(?:\(?(?:[a-z]|[ivx]{1,6})\)|(?:[a-z]|[ivx]{1,6})\.|[A-Z]{1,2}\d{1,3}[.)]|o) (?=[^\W\d_a-z])()",
    "•": r"(?:[•·▪●◦‣■□➢\uf0b7\uf0a7] ?|[-*+–] (?![-–(.,\d]))()",
}
# These may as well be the start of a reference.
_UNSURE = ("1", "[Knu84]", "a)")
_PATTERNS = {form: re.compile(pattern) for form, pattern in _FORMS.items()}
_DITTO = "———"
_RUN_IN = re.compile(
    r"(?:(?<= )\[\d{1,4}\] ?|(?:(?<=[\d)]\. )|(?<=\w{4}\. ))\d{1,3}\. )(?=(?:[a-z]{1,3} ){0,2}[^\W\d_a-z])"
)


class Marker(NamedTuple):
    form: str
    number: int | None
    length: int


def marker_of(text: str) -> Marker | None:
    for form, pattern in _PATTERNS.items():
        if found := pattern.match(text):
            return Marker(form, int(found[1]) if found[1] else None, found.end())
    return None


def unmarked(text: str) -> str:
    """Some styles draw a rule for "the same authors", which leaves no text before its comma."""
    rest = text[marker.length :] if (marker := marker_of(text)) else text
    return _DITTO + rest if rest.startswith((", ", ". ")) and len(rest) < len(text) else rest


def without_marker(line: Line, form: str | None) -> Line:
    """`form` is that of the list's markers."""
    marker = marker_of(line.text)
    is_marked = marker and (marker.form == form or marker.form not in _UNSURE)
    return line._replace(text=unmarked(line.text)) if is_marked else line


def without_markers(references: Sequence[Line]) -> list[Line]:
    """Of a list with a reference on each line. A line that is nothing else keeps its marker."""
    form = mode(marker and marker.form for marker in (marker_of(line.text) for line in references))
    return [bare if (bare := without_marker(line, form)).text else line for line in references]


def without_lone_markers(lines: Sequence[Line]) -> Iterator[Line]:
    """In a list that starts with a marker on a line of its own, each such marker goes with the line after it."""
    first = marker_of(lines[0].text) if lines else None
    form = first.form if first and not unmarked(lines[0].text) else None
    waiting = None
    for line in lines:
        marker = marker_of(line.text)
        if waiting:
            yield waiting._replace(text=f"{waiting.text} {line.text}", italics=waiting.italics + line.italics)
            waiting = None
        elif marker and marker.form == form and not unmarked(line.text) and (form == "[1]" or not line.is_indented):
            waiting = line
        else:
            yield line
    if waiting:
        yield waiting


def without_run_ins(lines: Sequence[Line]) -> Iterator[Line]:
    """In a list that counts its references, one that starts within a line gets a line of its own."""
    first = marker_of(lines[0].text) if lines else None
    if first is None or first.number is None:
        yield from lines
        return
    numbers = [
        marker.number if (marker := marker_of(line.text)) and marker.form == first.form else None for line in lines
    ]
    at_starts, expected = set(numbers), first.number
    for line, number in zip(lines, numbers, strict=True):
        expected, done = expected + (number == expected), 0
        for found in _RUN_IN.finditer(line.text):
            inner = marker_of(found[0])
            if inner and (inner.form, inner.number) == (first.form, expected) and expected not in at_starts:
                yield line._replace(text=line.text[done : found.start()].rstrip())
                expected, done = expected + 1, found.start()
        yield line._replace(text=line.text[done:])
