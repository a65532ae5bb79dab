"""Some items as a bibliography."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from ..curate.works import works_of
from ..diagnostics import Report
from ..formats.bib import reader
from ..model.bibliography import Bibliography
from ..model.entry import Block, Comment, Entry
from ..model.work import Work
from ..source import Source
from .items import COMMANDS, ENTRY, SUBMISSION, Item


class Reading:
    """Each item is a file of its own, so none can spoil another, and the edit of a file is that of an item."""

    def __init__(self, items: Iterable[Item]) -> None:
        self._items = {Source(item.key or item.kind, item.source): item for item in items}
        self.bibliography = reader.read(self._items, Report())
        blocks = (block for block in self.bibliography.blocks if not isinstance(block, Comment))
        self.blocks = {self._items[block.file]: block for block in blocks}

    def entry(self, item: Item) -> Entry:
        entry = self.blocks[item]
        assert isinstance(entry, Entry)
        return entry

    def item(self, block: Block) -> Item:
        return self._items[block.file]

    def works(self, items: Iterable[Item]) -> list[Work]:
        return works_of(self._without_submissions(), map(self.entry, items))

    def bibliography_of(self, item: Item) -> Bibliography:
        """One in which its key finds this item, though it may be a submission with the key of an entry."""
        commands = [block for each, block in self.blocks.items() if each.kind in COMMANDS]
        others = [block for each, block in self.blocks.items() if each.kind == ENTRY and each is not item]
        return Bibliography([*commands, self.blocks[item], *others], self.bibliography.definitions, ())

    def revised(self, texts: Mapping[Source, str]) -> list[Item]:
        """The items that an edit has changed, with their new sources."""
        return [replace(self._items[file], source=text) for file, text in texts.items() if text != file.text]

    def _without_submissions(self) -> Bibliography:
        """Nothing inherits from what nobody has accepted."""
        blocks = [block for item, block in self.blocks.items() if item.kind != SUBMISSION]
        return Bibliography(blocks, self.bibliography.definitions, ())
