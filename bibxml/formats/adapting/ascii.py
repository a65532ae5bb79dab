"""A database in ASCII, for a BibTeX that takes each byte for a letter."""

from collections import Counter

from ...diagnostics import Location, Report
from ...model.entry import Block, Command, Entry, fields_of
from ...model.field import ADDRESS_FIELDS, FILE_FIELDS, Field
from ...model.values import pieces_of
from ...tex.addresses import ascii_address
from ...tex.ascii import in_ascii
from ..bib.editing import edited
from ..bib.patching import Change, new_values
from ..export import Export

_MOST_SHOWN = 10


def with_tex_accents(export: Export, report: Report) -> Export:
    """Keys, macros and the names of files stay as they are, since other things name them."""
    changes: dict[Block, Change | str] = {}
    left: Counter[str] = Counter()
    first: Location | None = None
    chosen = set(export.entries)
    for block in export.bibliography.blocks:
        if block.source.isascii():
            continue
        if not isinstance(block, Entry | Command):
            changes[block] = in_ascii(block.source)
            continue
        sources = {field: _source(field) for field in fields_of(block)}
        changes[block] = Change(new_values(sources))
        if block in chosen or isinstance(block, Command):
            left.update(
                letter
                for text in (getattr(block, "key", ""), *sources.values())
                for letter in text
                if not letter.isascii()
            )
            first = first or (block.location if left else None)
    if left:
        shown = " ".join(letter for letter, _ in left.most_common(_MOST_SHOWN)) + " ..." * (len(left) > _MOST_SHOWN)
        message = f"from here on, these stay in UTF-8, in keys, file names or for want of a TeX spelling: {shown}"
        report.warn(message, first, code="not-ascii")
    return edited(export, changes)


def _source(field: Field) -> str:
    if field.name in FILE_FIELDS or field.source.isascii():
        return field.source
    spell = ascii_address if field.name in ADDRESS_FIELDS else in_ascii
    return " # ".join(spell(piece) if piece[0] in '{"' else piece for piece in pieces_of(field.source))
