"""Cutting a file into items, each of which is sound by itself and keeps its meaning under the library's macros."""

import re
from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace

from ..curate.checking.structure import syntax_mends
from ..curate.editor import Editor
from ..curate.merging.macros import Immigrants
from ..curate.works import entries_of
from ..diagnostics import BibxmlError, Report
from ..formats.bib import reader
from ..formats.bib.assembly import usable_field_name, usable_key, usable_type
from ..formats.bib.bindings import Definition
from ..formats.bib.outline import outlines_of
from ..formats.bib.patching import Change, new_values
from ..formats.bib.places import gaps_of
from ..formats.bib.splitting import WellFormedEntry
from ..formats.bib.writer import entry_lines
from ..frozen import NamedTuple
from ..model.bibliography import Bibliography
from ..model.entry import Block, Command, Entry
from ..source import Source
from .faults import fresh, syntax_faults
from .items import COMMANDS, COMMENT, ENTRY, HEADER, Item, storable

_LINE_END = re.compile(r"\r\n?")
_REST_OF_LINE = re.compile(r"[ \t]*\n?")


class Piece(NamedTuple):
    """`block` is the file's own, and is None for a comment."""

    item: Item
    block: Block | None = None


def without_nul(bibliography: Bibliography, report: Report) -> Bibliography:
    """Of one file. It is read again, since the stand-in may be part of a name where a NUL is not."""
    file = copy(bibliography.blocks[0].file)
    if (nul := file.text.find("\x00")) < 0:
        return bibliography
    message = "a library cannot hold the character NUL, and has U+FFFD in its place"
    report.warn(message, file.span(nul, nul + 1), code="control-character")
    file.text = storable(file.text)
    return reader.read([file], Report())


def pieces_of(bibliography: Bibliography, immigrants: Immigrants) -> list[Piece]:
    """Of one file. The texts of the items, put together, are that of the file but for what has to be mended."""
    counting = {*entries_of(bibliography), *(block for block in bibliography.blocks if isinstance(block, Command))}
    [outline] = outlines_of(bibliography, counting)
    file, editor = outline.file, Editor(bibliography)
    immigrants.rename_in_commands(bibliography, editor)
    pieces = [Piece(Item(COMMENT, above=file.text[: outline.header_end], below=""))]
    for each in outline.items:
        block, above = each.block, each.above
        source, is_whole = _source(block, immigrants, editor)
        if block.commented_out or "@" in above:  # it may open a comment, or be the rest of an entry
            pieces.append(Piece(Item(COMMENT, above=above, below="")))
            above = ""
        if not is_whole:
            above += _as_comment(block.source)
        kind, key = (ENTRY, _key(block)) if isinstance(block, Entry) else (block.kind, _macro(block, immigrants))
        pieces.append(Piece(Item(kind, source, key, above, each.remark), block))
    pieces.append(Piece(Item(COMMENT, above=file.text[outline.footer_start :], below="")))
    return list(_in_whole_lines(pieces))


def with_source(item: Item, source: str) -> Item:
    """The text must be one entry and nothing else, with no fault of syntax that the item had not."""
    old, new = (reader.read([Source("the entry", text)], Report()) for text in (item.source, source))
    for fault in fresh(syntax_faults(new), syntax_faults(old)):
        raise BibxmlError.from_diagnostic(fault)
    blocks = [block for block in new.blocks if block.source.strip()]
    if len(blocks) != 1 or not isinstance(blocks[0], Entry):
        raise BibxmlError("the text must be one entry, with nothing before or after it", code="stray-text")
    return replace(item, source=source, key=blocks[0].key)


def _source(block: Entry | Command, immigrants: Immigrants, editor: Editor) -> tuple[str, bool]:
    """With whether it has all the text of the block."""
    if isinstance(block, Command):
        source = editor.text(block.file, block.start, block.end)
        if not any(reader.read([Source("", source)], Report()).file_report):
            return source, True
        return _command(block, immigrants), False
    sources = (
        {field: immigrants.source(field.source, block) for field in block.all_fields} if immigrants.renames else {}
    )
    if isinstance(block, WellFormedEntry) or (gaps_of(block) is not None and _key(block) == block.key):
        editor.change(block, Change(new_values(sources), splices=syntax_mends(block)))
        return editor.text(block.file, block.start, block.end), True
    fields = [(usable_field_name(field.name), sources.get(field, field.source)) for field in block.all_fields]
    return "".join(entry_lines(block.type if usable_type(block.type) else "misc", _key(block), fields)), False


def _command(command: Command, immigrants: Immigrants) -> str:
    new_names = {field: name for (_, field), name in immigrants.names.items()}
    values = {new_names.get(field, field.name): immigrants.source(field.source, command) for field in command.fields}
    parts = values.values() if command.kind == "preamble" else (f"{name} = {value}" for name, value in values.items())
    return "\n".join(f"@{command.kind}{{{part}}}" for part in parts)


def _macro(command: Command, immigrants: Immigrants) -> str:
    if command.kind == "preamble" or not command.fields:
        return ""
    return immigrants.names.get(Definition(command, command.fields[0]), command.fields[0].name)


def _key(entry: Entry) -> str:
    is_usable = isinstance(entry, WellFormedEntry) or usable_key(entry.key)
    return entry.key if is_usable else re.sub(r"\W+", "-", entry.key[:100]).strip("-") or "entry"


def _as_comment(original: str) -> str:
    """BibTeX would read an entry even there, and so it loses its sign."""
    lines = ["This could not be read as it stood:", *original.strip().replace("@", "(at)").splitlines()]
    return "".join(f"% {line}\n" for line in lines)


def _in_whole_lines(pieces: Sequence[Piece]) -> Iterator[Piece]:
    """Each takes the end of its last line from the next, so that items can be put together in any order."""
    first_kind = next((item.kind for item, block in pieces if block), ENTRY)
    carried, is_first = "", True
    for item, block in pieces:
        above, source, below = (_LINE_END.sub("\n", text) for text in (item.above, item.source, item.below))
        above = carried + above if is_first or carried else _REST_OF_LINE.sub("", above, count=1)
        if block and source:
            yield Piece(replace(item, above=above, source=source, below=below + "\n"), block)
        elif above.strip():
            kind = HEADER if is_first and first_kind in COMMANDS else COMMENT
            yield Piece(Item(kind, above=above.removesuffix("\n") + "\n", below=""))
        else:
            carried = above
            continue
        carried, is_first = "", False
