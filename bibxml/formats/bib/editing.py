"""Changing some values of a bibliography, and leaving every other character as it is."""

from collections.abc import Iterable, Mapping
from itertools import groupby

from ...diagnostics import BibxmlError, Report
from ...model.bibliography import Bibliography
from ...model.entry import Block, Entry
from ..export import Export
from . import reader
from .assembly import Assembly, Draft, DraftField
from .patching import Change, splices_of
from .splitting import WellFormedEntry


def edited(export: Export, changes: Mapping[Block, Change | str]) -> Export:
    """A text in place of a change replaces its block, and must be empty for an entry."""
    if not changes:
        return export
    before = [block for block in export.bibliography.blocks if isinstance(block, Entry) and changes.get(block) != ""]
    bibliography, after = _read_again(export, changes)
    if len(after) != len(before):
        # A change has let the unclosed brace of a broken entry find a partner in a later one.
        bibliography, after = _read_again(export, with_broken_entries_mended(changes, before))
    if len(after) != len(before):
        message = "a comment holds the start of an entry that never ends"
        raise BibxmlError(message, export.location, code="unclosed-entry", hint="remove its @")
    successors = dict(zip(before, after, strict=True))
    entries = [successors[entry] for entry in export.entries if entry in successors]
    return export._replace(bibliography=bibliography, entries=entries)


def with_broken_entries_mended(
    changes: Mapping[Block, Change | str], entries: Iterable[Entry]
) -> dict[Block, Change | str]:
    mended = dict(changes)
    for entry in entries:
        if not isinstance(entry, WellFormedEntry) and isinstance(change := changes.get(entry, Change({})), Change):
            mended[entry] = change._replace(rewrite=True)
    return mended


def _read_again(export: Export, changes: Mapping[Block, Change | str]) -> tuple[Bibliography, list[Entry]]:
    sources = []
    for file, blocks in groupby(export.bibliography.blocks, key=lambda block: block.file):
        assembly = Assembly(file.name)
        for block in blocks:
            _add(assembly, block, changes.get(block))
        sources.append(assembly.source())
    read = reader.read(sources, Report())
    return Bibliography(read.blocks, read.definitions, ()), [each for each in read.blocks if isinstance(each, Entry)]


def _add(assembly: Assembly, block: Block, change: Change | str | None) -> None:
    if change is None:
        assembly.copy(block.file, block.start, block.end)
    elif isinstance(change, str):
        assembly.add(change, block.location)
    elif not change.rewrite:
        _patch(assembly, block, change)
    else:
        assert isinstance(block, Entry)
        successors = ((old, change.fields.get(old, [(old.name, old.source)])) for old in block.all_fields)
        fields = [DraftField(*new, old.location) for old, news in successors for new in news]
        assembly.add_entry(Draft(change.type or block.type, block.key, fields, block.location))


def _patch(assembly: Assembly, block: Block, change: Change) -> None:
    position = block.start
    for start, end, text, field in splices_of(block, change):
        assembly.copy(block.file, position, max(position, start))
        assembly.add(text, (field or block).location)
        position = max(position, end)
    assembly.copy(block.file, position, block.end)
