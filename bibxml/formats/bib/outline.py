"""A file as people see it: a header, entries with their comments, and a footer."""

import re
from collections.abc import Container, Sequence
from itertools import groupby

from ...frozen import NamedTuple
from ...model.bibliography import Bibliography
from ...model.entry import Block, Command, Entry
from ...source import Source

_REMARK = re.compile(r"[^\r\n@%{}]*+(?:%[^\r\n@]*+)?(?=[\r\n]|\Z)")
# What belongs to the file, though no blank line parts it from the first entry.
_END_OF_HEADER = re.compile(r"(?i)(?:\r\n|\r(?!\n)|\n)[ \t]*+(?=[\r\n])|%[^\r\n]*coding[ \t]*[:=][^\r\n]*")


class CommentedBlock(NamedTuple):
    """An entry or a command, from the comments above it to the end of a remark in its last line."""

    block: Entry | Command
    start: int
    end: int

    @property
    def above(self) -> str:
        return self.block.file.text[self.start : self.block.start]

    @property
    def remark(self) -> str:
        return self.block.file.text[self.block.end : self.end]


class Outline(NamedTuple):
    """The items follow each other without a gap. An entry inside a comment is part of that comment."""

    file: Source
    items: Sequence[CommentedBlock]

    @property
    def header_end(self) -> int:
        return self.items[0].start if self.items else len(self.file.text)

    @property
    def footer_start(self) -> int:
        return self.items[-1].end if self.items else len(self.file.text)


def outlines_of(bibliography: Bibliography, also: Container[Block] = ()) -> list[Outline]:
    """Those in `also` are items even if they stand in a comment."""
    files = groupby(bibliography.blocks, key=lambda each: each.file)
    return [
        _outline(file, [each for each in blocks if not each.commented_out or each in also]) for file, blocks in files
    ]


def _outline(file: Source, blocks: Sequence[Block]) -> Outline:
    items: list[CommentedBlock] = []
    for block in blocks:
        if isinstance(block, Entry | Command):
            remark = _REMARK.match(file.text, block.end)
            start = items[-1].end if items else _header_end(file.text[: block.start])
            items.append(CommentedBlock(block, start, remark.end() if remark else block.end))
    return Outline(file, items)


def _header_end(above: str) -> int:
    """Never within the braces of a @comment."""
    header_end = position = depth = 0
    for found in _END_OF_HEADER.finditer(above):
        depth += above.count("{", position, found.end()) - above.count("}", position, found.end())
        position = found.end()
        header_end = header_end if depth > 0 else position
    return len(above[:header_end].rstrip())
