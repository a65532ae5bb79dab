"""Collecting changes to a bibliography, and making the text that has them and is otherwise as it was."""

import re
from bisect import bisect_left, insort

from ..formats.bib.patching import Change, Splice, new_values, splices_of
from ..formats.bib.places import gaps_of
from ..model.bibliography import Bibliography
from ..model.entry import Block, Entry
from ..model.field import Field
from ..source import Source

COMMENT = re.compile(r"%[^\r\n]*")
_LINE_END = re.compile(r"\r\n?|\n")
_REST_OF_LINE = re.compile(r"[ \t,]*(?P<end>(?=[\r\n]|\Z))?")


class Editor:
    def __init__(self, bibliography: Bibliography) -> None:
        self._splices: dict[Source, list[Splice]] = {block.file: [] for block in bibliography.blocks}

    def change(self, block: Block, change: Change) -> None:
        for splice in splices_of(block, change):
            self.splice(block.file, splice)

    def set_value(self, block: Block, field: Field, source: str) -> None:
        self.change(block, Change(new_values({field: source})))

    def remove(self, entry: Entry) -> None:
        self.splice(entry.file, removal(entry))

    def replace_lines(self, file: Source, start: int, end: int, text: str = "") -> None:
        self.splice(file, line_replacement(file, start, end, text))

    def splice(self, file: Source, splice: Splice) -> None:
        insort(self._splices[file], in_lines_of(file, splice), key=lambda each: each[:2])

    def text(self, file: Source, start: int = 0, end: int | None = None) -> str:
        """A stretch with the changes that begin in it."""
        splices, pieces = self._splices[file], []
        first, last = (bisect_left(splices, place, key=lambda each: each.start) for place in (start, end or 0))
        start = max([start, *(each.end for each in splices[max(first - 2, 0) : first])])
        for splice in splices[first : None if end is None else last]:
            pieces += [file.text[start : splice.start], splice.text]
            start = max(start, splice.end)
        return "".join([*pieces, file.text[start:end]])

    def texts(self) -> dict[Source, str]:
        return {file: _with_edges_of(self.text(file), file.text) for file in self._splices}


def removal(entry: Entry) -> Splice:
    """The comments between its fields stay."""
    return line_replacement(entry.file, entry.start, entry.end, "\n".join(comments_within(entry)))


def line_replacement(file: Source, start: int, end: int, text: str = "") -> Splice:
    """What goes altogether takes the blank line above it along."""
    rest = _REST_OF_LINE.match(file.text, end)
    assert rest
    if rest["end"] is None:
        text = text and f"{text}\n"
    while rest["end"] is not None and not text and file.text[start - 1 : start].isspace():
        start -= 1
    return Splice(start, rest.end(), text)


def in_lines_of(file: Source, splice: Splice) -> Splice:
    """With the file's own line endings."""
    return splice._replace(text=_LINE_END.sub(file.newline, splice.text))


def comments_within(entry: Entry) -> list[str]:
    return [comment for gap in gaps_of(entry) or () for comment in COMMENT.findall(gap)]


def _with_edges_of(text: str, model: str) -> str:
    """The removal of the first entry, or an addition to a file without one, would leave blank lines."""
    if not model[:1].isspace():
        text = text.lstrip()
    ending, own_ending = (each[len(each.rstrip()) :] for each in (model, text))
    return text.rstrip() + ending if model.strip() and len(own_ending) > len(ending) else text
