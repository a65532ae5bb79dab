"""The layout of one entry or command."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from ...diagnostics import BibxmlError
from ...formats.bib import syntax
from ...formats.bib.places import gaps_of, head_of, stands_as_read, written_name
from ...model.entry import Command, Entry
from ...model.field import FILE_FIELDS, Field
from ...model.values import pieces_of
from ...tex.braces import masked
from ..editor import COMMENT

DELIMITERS = ("braces", "quotes")
MOST_INDENT = 16
LEAST_WRAP = 20
# Those of a reference, as it is read. All others follow by the alphabet.
_ORDER = """author editor translator title subtitle titleaddon booktitle booksubtitle maintitle journal journaltitle
    series edition volume volumes number issue chapter pages pagetotal type howpublished publisher school institution
    organization address location year month day date note isbn issn doi eprint url urldate crossref""".split()
# Programs show these as running text, with their line breaks.
_PROSE = frozenset("abstract annotation annote comment review".split())
_SPACE = re.compile(r"[ \t\r\n]+")
_LINE_END = re.compile(r"[\r\n]")
# A line that began so would look like an entry, a comment or a field.
_BREAK = re.compile(r"(?<!\\) (?![@%}]|[\w-]+ ?=)")


@dataclass(frozen=True)
class Style:
    """The options of `bibxml fmt`, by the same names."""

    indent: int = 2
    align: bool = True
    delimiter: str = "braces"
    field_order: Sequence[str] = ()
    wrap: int | None = None

    def __post_init__(self) -> None:
        if self.delimiter not in DELIMITERS:
            message = f'delimiter cannot be "{self.delimiter}"'
            raise BibxmlError(message, code="bad-argument", hint=f"use one of {', '.join(DELIMITERS)}")
        if not 0 <= self.indent <= MOST_INDENT or (self.wrap is not None and self.wrap < LEAST_WRAP):
            message = f"indent must be from 0 to {MOST_INDENT}, and wrap {LEAST_WRAP} or more"
            raise BibxmlError(message, code="bad-argument")

    @cached_property
    def _ranks(self) -> dict[str, int]:
        return {name: rank for rank, name in enumerate(dict.fromkeys((*map(str.lower, self.field_order), *_ORDER)))}

    def place_of(self, field: Field) -> tuple[int, str]:
        return self._ranks.get(field.name, len(self._ranks)), field.name


def laid_out(block: Entry | Command, style: Style) -> str:
    """One that could not be read whole stays as it is."""
    text = _entry(block, style) if isinstance(block, Entry) else _command(block, style)
    return text or block.source.rstrip()


def _entry(entry: Entry, style: Style) -> str | None:
    gaps = gaps_of(entry)
    if gaps is None or "}" in entry.key:
        return None
    fields, indent = entry.all_fields, " " * style.indent
    remarks, comments = zip(*map(_comments_in, gaps), strict=True)
    width = max((len(field.name) for field in fields), default=0) if style.align else 0
    lines = [f"@{entry.type}{{{entry.key},{remarks[0]}"]
    for place in sorted(range(len(fields)), key=lambda place: style.place_of(fields[place])):
        lines += [indent + comment for comment in comments[place]]
        lines.append(_field(f"{indent}{fields[place].name:<{width}} = ", fields[place], style) + remarks[place + 1])
    return "\n".join([*lines, *(indent + comment for comment in comments[-1]), "}"])


def _comments_in(gap: str) -> tuple[str, list[str]]:
    """The remark that ends the line before, and the comments that have lines of their own."""
    if "%" not in gap:
        return "", []
    comments = [comment.rstrip() for comment in COMMENT.findall(gap)]
    return ("", comments) if _LINE_END.search(gap, 0, gap.index("%")) else (f" {comments[0]}", comments[1:])


def _field(start: str, field: Field, style: Style) -> str:
    if field.name in FILE_FIELDS or field.name in _PROSE or field.name.startswith(("comment-", "bdsk-")):
        return f"{start}{_delimited(field.source, style)},"
    value = _SPACE.sub(" ", _delimited(field.source, style)) + ","
    if style.wrap is None:
        return start + value
    return start + f"\n{' ' * (len(start) + 1)}".join(_wrapped(value, style.wrap - len(start) - 1))


def _wrapped(value: str, width: int) -> Iterator[str]:
    line, *words = _BREAK.split(value)
    for word in words:
        if len(line) + len(word) >= width:
            yield line
            line = word
        else:
            line += f" {word}"
    yield line


def _command(command: Command, style: Style) -> str | None:
    if len(command.fields) != 1:
        return None
    [field], text = command.fields, command.file.text
    head, (start, end) = head_of(command), field.value_offsets
    if text[end : command.end].strip() != syntax.CLOSERS[head["open"]]:
        return None
    if command.kind == "preamble":  # people lay their TeX out themselves
        is_whole = "".join(text[head.end() : end].split()) == "".join(field.source.split())
        return f"@preamble{{{text[start:end]}}}" if is_whole else None
    if text[head.end() : field.offset].strip() or not stands_as_read(field):
        return None
    return f"@string{{{written_name(field)} = {_SPACE.sub(' ', _delimited(field.source, style))}}}"


def _delimited(source: str, style: Style) -> str:
    return " # ".join(_piece(piece, style) for piece in pieces_of(source))


def _piece(piece: str, style: Style) -> str:
    if piece[0] not in '{"0123456789':
        return piece
    text = piece[1:-1] if piece[0] in '{"' else piece
    return f'"{text}"' if style.delimiter == "quotes" and '"' not in masked(text) else f"{{{text}}}"
