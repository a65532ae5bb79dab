"""Writing .bib files."""

from __future__ import annotations

from itertools import groupby

from ...model.bibliography import Bibliography
from ...model.entry import FILE_FIELDS, Field
from ...model.records import Record
from ...model.values import expand
from ...source import encode


def write(bibliography: Bibliography) -> bytes:
    """Every character that was read. A single file keeps its encoding; several are joined in UTF-8."""
    texts = {
        file: "".join(block.source for block in blocks)
        for file, blocks in groupby(bibliography.blocks, key=lambda block: block.file)
    }
    if len(texts) == 1:
        [(file, text)] = texts.items()
        return encode(text, file.encoding, file.marked)
    return encode("\n".join(texts.values()), "utf-8", marked=False)


def standalone_entry(record: Record) -> str:
    """An entry for other people's databases: it needs no @string and no parent, and names no local file."""
    fields = [field for field in record.fields.values() if _is_for_others(field.name, record)]
    width = max((len(field.name) for field in fields), default=0)
    lines = "".join(f"  {field.name:<{width}} = {standalone_value(field)},\n" for field in fields)
    return f"@{record.entry.type}{{{record.entry.key},\n{lines}}}"


def _is_for_others(name: str, record: Record) -> bool:
    is_resolved = name == "xdata" or (name == "crossref" and record.parent is not None)
    return not (is_resolved or name in FILE_FIELDS or name.startswith("bdsk-file"))


def standalone_value(field: Field) -> str:
    if not field.uses_style_macro:
        return f"{{{field.tex}}}"
    # What is left are the macros that styles define, such as months.
    return " # ".join(f"{{{expand((piece,), {})}}}" if isinstance(piece, str) else piece.name for piece in field.value)
