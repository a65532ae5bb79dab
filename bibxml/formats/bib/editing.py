"""Changing some values of a bibliography, and leaving every other character as it is."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby

from ...diagnostics import BibxmlError, Report
from ...frozen import NamedTuple
from ...model.bibliography import Bibliography
from ...model.entry import Block, Command, Entry
from ...model.field import Field
from ..export import Export
from . import reader, syntax
from .assembly import Assembly, Draft, DraftField

_NAME_AND_SIGN = re.compile(r"([^=]{1,100}?)(\s*=\s*)")


class Change(NamedTuple):
    """`fields` has the names and sources that take the place of a field. With `rewrite` the entry is laid out anew."""

    fields: Mapping[Field, Sequence[tuple[str, str]]]
    type: str | None = None
    rewrite: bool = False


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
        raise BibxmlError("a comment holds the start of an entry that never ends; remove its @", export.location)
    successors = dict(zip(before, after, strict=True))
    entries = [successors[entry] for entry in export.entries if entry in successors]
    return export._replace(bibliography=bibliography, entries=entries)


def with_broken_entries_mended(
    changes: Mapping[Block, Change | str], entries: Iterable[Entry]
) -> dict[Block, Change | str]:
    mended = dict(changes)
    for entry in entries:
        if not _is_well_formed(entry) and isinstance(change := changes.get(entry, Change({})), Change):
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


def _is_well_formed(entry: Entry) -> bool:
    head = syntax.HEAD.match(entry.source)
    return head is not None and syntax.ENTRY_BODY.fullmatch(entry.source, head.end()) is not None


def _add(assembly: Assembly, block: Block, change: Change | str | None) -> None:
    if change is None:
        assembly.copy(block.file, block.start, block.end)
    elif isinstance(change, str):
        assembly.add(change, block.location)
    elif not change.rewrite and all(map(_value_start, change.fields)):
        _patch(assembly, block, change)
    elif isinstance(block, Entry):
        fields = [DraftField(*new, old.location) for old in block.all_fields for new in _successors(old, change)]
        assembly.add_entry(Draft(change.type or block.type, block.key, fields, block.location))
    else:
        assert isinstance(block, Command)
        values = (new for old in block.fields for new in _successors(old, change))
        bodies = (source if block.kind == "preamble" else f"{name} = {source}" for name, source in values)
        assembly.add("\n".join(f"@{block.kind}{{{body}}}" for body in bodies), block.location)


def _successors(field: Field, change: Change) -> Sequence[tuple[str, str]]:
    return change.fields.get(field, [(field.name, field.source)])


def _value_start(field: Field) -> re.Match[str] | None:
    """The name and sign before a value, if that stands in the file as it was read."""
    found = _NAME_AND_SIGN.match(field.file.text, field.offset) if field.name != "preamble" else None
    return found if found and field.file.text.startswith(field.source, found.end()) else None


def _patch(assembly: Assembly, block: Block, change: Change) -> None:
    text, position = block.file.text, block.start
    if change.type and (head := syntax.HEAD.match(text, position)):
        assembly.add(f"@{change.type}", block.location)
        position = head.end("type")
    for field in sorted(change.fields, key=lambda field: field.offset):
        start = _value_start(field)
        assert start
        gap_start = position + len(text[position : field.offset].rstrip())
        gap, end = text[gap_start : field.offset], start.end() + len(field.source)
        # A field that goes takes the comma before it along. Left after a comment, one does no harm.
        assembly.copy(block.file, position, gap_start - (not change.fields[field] and text[gap_start - 1] == ","))
        written = (_aligned(name, field, start) + source for name, source in change.fields[field])
        assembly.add(",".join(gap + each for each in written), field.location)
        position = end
    assembly.copy(block.file, position, block.end)


def _aligned(name: str, old: Field, start: re.Match[str]) -> str:
    """A name and its sign, as wide as the old ones where those were padded."""
    if name == old.name:
        return start[0]
    before, _, after = start[2].partition("=")
    if len(before) > 1:
        return f"{name} ".ljust(len(start[1] + before)) + f"={after}"
    return f"{name}{before}= ".ljust(len(start[0])) if len(after) > 1 else name + start[2]
