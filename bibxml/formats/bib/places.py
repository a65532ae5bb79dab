"""Where the key and the values of an entry stand in its file."""

from __future__ import annotations

import re

from ...model.entry import Entry
from ...model.field import Field
from . import syntax
from .repair import RepairedField

Span = tuple[int, int]

_NAME_AND_SIGN = re.compile(r"[^=]*=\s*")
_GAP = re.compile(r"(?:[\s\ufeff\u200b]|%[^\r\n]*)*+")


def value_span(field: Field) -> Span:
    if isinstance(field, RepairedField):
        return field.span
    sign = _NAME_AND_SIGN.match(field.file.text, field.offset)
    assert sign
    return sign.end(), sign.end() + len(field.source)


def written_name(field: Field) -> str:
    """In the letter case that the file has."""
    written = field.file.text[field.offset : field.offset + len(field.name)]
    return written if written.lower() == field.name else field.name


def key_span(entry: Entry) -> Span:
    """Empty if the file gives the entry no key."""
    text, opened = entry.file.text, head_of(entry).end()
    start = past_gap(text, opened)
    return (start, start + len(entry.key)) if text.startswith(entry.key, start) else (opened, opened)


def has_own_key(entry: Entry) -> bool:
    start, end = key_span(entry)
    return start < end


def head_of(entry: Entry) -> re.Match[str]:
    head = syntax.HEAD.match(entry.file.text, entry.start)
    assert head
    return head


def past_gap(text: str, position: int) -> int:
    """The offset after the space and the comments that begin here."""
    gap = _GAP.match(text, position)
    return gap.end() if gap else position
