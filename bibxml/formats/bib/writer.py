"""Writing .bib files."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ...diagnostics import Report
from ...model.bibliography import Bibliography
from ...model.field import FILE_FIELDS, Field
from ...model.values import expand
from ...model.work import Work
from ...source import Source, encode
from ..export import Export
from .excerpts import excerpt


def write(export: Export, report: Report) -> Iterator[bytes]:
    """Every character that was read, or if only some entries are chosen, those and what they need."""
    is_whole = len(export.entries) == len(Export.of(export.bibliography).entries)
    bibliography = export.bibliography
    text = "\n".join(_texts(bibliography).values()) if is_whole else excerpt(bibliography, export.entries)
    yield encode(text, "utf-8", False)


def in_own_encoding(bibliography: Bibliography) -> bytes:
    """Every character that was read. A single file keeps its encoding; several are joined in UTF-8."""
    texts = _texts(bibliography)
    if len(texts) == 1:
        [(file, text)] = texts.items()
        return encode(text, file.encoding, file.marked)
    return encode("\n".join(texts.values()), "utf-8", marked=False)


def entry_lines(type: str, key: str, fields: Sequence[tuple[str, str]]) -> list[str]:
    """The head, a line for each name and value, and the closing brace."""
    width = max((len(name) for name, _ in fields), default=0)
    return [f"@{type}{{{key},\n", *(f"  {name:<{width}} = {source},\n" for name, source in fields), "}"]


def standalone_entry(work: Work) -> str:
    """An entry for other people's databases: it needs no @string and no parent, and names no local file."""
    fields = [(name, standalone_value(field)) for name, field in work.fields.items() if _is_for_others(name, work)]
    return "".join(entry_lines(work.entry.type, work.entry.key, fields))


def standalone_value(field: Field) -> str:
    if not field.uses_style_macro:
        return f"{{{field.tex}}}"
    # What is left are the macros that styles define, such as months.
    return " # ".join(f"{{{expand((piece,), {})}}}" if isinstance(piece, str) else piece.name for piece in field.value)


def names_local_file(field: str) -> bool:
    return field in FILE_FIELDS or field.startswith("bdsk-file")


def _texts(bibliography: Bibliography) -> dict[Source, str]:
    files = groupby(bibliography.blocks, key=lambda block: block.file)
    return {file: "".join(block.source for block in blocks) for file, blocks in files}


def _is_for_others(name: str, work: Work) -> bool:
    is_resolved = name == "xdata" or (name == "crossref" and work.parent is not None)
    return not (is_resolved or names_local_file(name))
