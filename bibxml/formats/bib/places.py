"""Where the key and the values of an entry stand in its file."""

import re

from ...model.entry import Command, Entry
from ...model.field import Field
from ...model.values import piece_spans
from . import syntax
from .repair import GAP, RepairedField
from .splitting import WellFormedEntry

Offsets = tuple[int, int]

_GAP_AND_COMMAS = re.compile(r"(?:[\s\ufeff\u200b,]|%[^\r\n]*+(?=[\r\n]))*+")


def literal_spans(source: str) -> list[Offsets]:
    """Where a value has text, without the delimiters."""
    return [(start + 1, end - 1) for start, end in piece_spans(source) if source[start] in '{"']


def written_name(field: Field) -> str:
    """In the letter case that the file has."""
    written = field.file.text[field.offset : field.offset + len(field.name)]
    return written if written.lower() == field.name else field.name


def key_span(entry: Entry) -> Offsets:
    """Empty if the file gives the entry no key."""
    text, opened = entry.file.text, head_of(entry).end()
    start = past_gap(text, opened)
    return (start, start + len(entry.key)) if text.startswith(entry.key, start) else (opened, opened)


def has_own_key(entry: Entry) -> bool:
    start, end = key_span(entry)
    return start < end


def head_of(block: Entry | Command) -> re.Match[str]:
    head = syntax.HEAD.match(block.file.text, block.start)
    assert head
    return head


def past_gap(text: str, position: int) -> int:
    """The offset after the space and the comments that begin here."""
    gap = GAP.match(text, position)
    return gap.end() if gap else position


def gaps_of(entry: Entry) -> list[str] | None:
    """The commas, space and comments before each field and before the closing brace. None if the entry has more."""
    text, (start, position), gaps = entry.file.text, key_span(entry), []
    head = head_of(entry)
    if start == position or text[head.end() : start].strip() or text[entry.end - 1] != syntax.CLOSERS[head["open"]]:
        return None
    for field in entry.all_fields:
        gaps.append(text[position : field.offset])
        if not stands_as_read(field):
            return None
        position = field.value_offsets[1]
    gaps.append(text[position : entry.end - 1])
    return gaps if position < entry.end and all(map(_GAP_AND_COMMAS.fullmatch, gaps)) else None


def is_sound(entry: Entry) -> bool:
    """Whether it can be taken out of its file with no text lost, and no comment broken."""
    return not entry.commented_out and (isinstance(entry, WellFormedEntry) or gaps_of(entry) is not None)


def stands_as_read(field: Field) -> bool:
    """Whether its name and its source say all that the file has. Braces may have been put round the value."""
    if not isinstance(field, RepairedField):
        return True
    text, (start, end) = field.file.text, field.value_offsets
    name, value = _without_space(text[field.offset : start]), _without_space(text[start:end])
    spellings = [value] if "%" in value else [value, f"{{{value}}}"]  # that may be meant as a comment
    return name.lower() == f"{_without_space(field.name)}=" and _without_space(field.source) in spellings


def _without_space(text: str) -> str:
    return "".join(text.split())
