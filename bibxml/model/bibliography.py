"""A database, read from one file or several."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from ..diagnostics import Diagnostic, Report, diagnose, quoted
from ..lazy import lazy
from ..tex.auxfile import split_keys
from .entry import Block, Comment, Entry
from .field import Definitions
from .values import fold


class Bibliography:
    """Entries in the order of their files. Keys are looked up as BibTeX does it, in any letter case."""

    def __init__(self, blocks: Sequence[Block], definitions: Definitions, found: Iterable[Diagnostic]) -> None:
        self._found = blocks
        self.definitions = definitions
        self.file_report = Report(found)
        self.repeats: dict[Entry, Diagnostic] = {}
        self._entries = entries = [block for block in blocks if isinstance(block, Entry)]
        self._by_key = {fold(entry.key): entry for entry in entries if not entry.commented_out}
        if len(self._by_key) < len(entries):
            self._by_key = {}
            for entry in sorted(entries, key=lambda entry: entry.commented_out):
                self._add(entry)
            kept = set(self._by_key.values())
            self._entries = [entry for entry in entries if entry in kept]

    def __repr__(self) -> str:
        return f"<Bibliography of {len(self)} entries>"

    def __iter__(self) -> Iterator[Entry]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __contains__(self, item: object) -> bool:
        if isinstance(item, Entry):
            return self.get(item.key) is item
        return isinstance(item, str) and self.get(item) is not None

    def __getitem__(self, key: str) -> Entry:
        entry = self.get(key)
        if entry is None:
            raise KeyError(key)
        return entry

    def get(self, key: str) -> Entry | None:
        """The entry that has this key, or else lists it in its `ids`."""
        return self._by_key.get(fold(key)) or self._by_alias.get(fold(key))

    @lazy
    def blocks(self) -> Sequence[Block]:
        """The reader makes none for the mere space between two entries."""
        blocks = list(self._found[:1])
        for previous, block in pairwise(self._found):
            if previous.file is block.file and previous.end < block.start:
                blocks.append(Comment(block.file, previous.end, block.start))
            blocks.append(block)
        return blocks

    @lazy
    def diagnostics(self) -> tuple[Diagnostic, ...]:
        """All that is wrong with the files, their entries and their fields."""
        report = Report(self.file_report)
        for entry in self:
            entry.report_repeated_fields(report)
            for field in entry.fields.values():
                field.check(report)
        return tuple(report)

    @lazy
    def _by_alias(self) -> dict[str, Entry]:
        aliases: dict[str, Entry] = {}
        for entry in self:
            # The first test spares most entries the splitting of their fields.
            if "ids" in entry.source.lower() and "ids" in entry.fields:
                for alias in split_keys(entry.fields["ids"].tex):
                    aliases.setdefault(fold(alias), entry)
        return aliases

    def _add(self, entry: Entry) -> None:
        first = self._by_key.setdefault(fold(entry.key), entry)
        if first is entry and entry.commented_out:
            message = f"{entry.key} stands in a comment but is read, as BibTeX reads it"
            self.file_report.warn(message, entry.span, code="commented-entry", hint="to hide it, remove its @")
        elif first is not entry and not entry.commented_out:
            place = f"line {first.location.line}" + ("" if first.file is entry.file else f" of {first.file.name}")
            message = f"the key {quoted(entry.key)} on line {entry.location.line} repeats that of {place}"
            self.repeats[entry] = diagnose(
                "warning",
                f"{message}, whose entry is used",
                entry.span,
                code="repeated-key",
                hint="rename or remove one",
            )
            self.file_report.add(self.repeats[entry])
