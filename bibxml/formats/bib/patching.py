"""A change to one entry or command, as the few characters that must be replaced."""

import re
from collections.abc import Iterator, Mapping, Sequence

from ...frozen import NamedTuple
from ...model.entry import Block, Entry
from ...model.field import Field
from .places import head_of, key_span, past_gap
from .repair import RepairedField

NewFields = Sequence[tuple[str, str]]

_NAME_AND_SIGN = re.compile(r"([^=]*?)(\s*)=(\s*)")


class Splice(NamedTuple):
    """`text` takes the place of a stretch of the file, on behalf of `field` if it has one."""

    start: int
    end: int
    text: str
    field: Field | None = None


class Change(NamedTuple):
    """`fields` has the names and sources that take the place of a field. With `rewrite` the entry is laid out anew."""

    fields: Mapping[Field, NewFields]
    type: str | None = None
    rewrite: bool = False
    key: str | None = None
    added: NewFields = ()
    splices: Sequence[Splice] = ()


def new_values(sources: Mapping[Field, str]) -> dict[Field, NewFields]:
    """The `fields` of a change that gives each of these its source, where that is another."""
    return {field: [(field.name, source)] for field, source in sources.items() if source != field.source}


def splices_of(block: Block, change: Change) -> list[Splice]:
    """In the order of the file. A removal may overlap its neighbour."""
    splices = [each for field, successors in change.fields.items() for each in _for_field(field, successors)]
    if isinstance(block, Entry):
        if change.type:
            splices.append(Splice(*head_of(block).span("type"), change.type))
        if change.key:
            start, end = key_span(block)
            needs_comma = start == end and not block.file.text.startswith(",", past_gap(block.file.text, end))
            splices.append(Splice(start, end, change.key + "," * needs_comma))
        if change.added:
            splices.append(_addition(block, change))
    return sorted((*splices, *change.splices), key=lambda splice: splice[:2])


def _for_field(field: Field, successors: NewFields) -> Iterator[Splice]:
    text, (start, end), gap = field.file.text, field.value_offsets, _gap_before(field)
    if [name for name, _ in successors] == [field.name]:
        yield Splice(start, end, successors[0][1], field)
    elif successors:
        yield Splice(field.offset, end, f",{gap}".join(_like(field, *new) for new in successors), field)
    elif not _follows_comment(field) and text[field.offset - len(gap) - 1] == ",":
        yield Splice(field.offset - len(gap) - 1, end, "", field)
    else:  # the line break must stay, to end the comment
        following = past_gap(text, end)
        yield Splice(field.offset, end, "", field)
        if text.startswith(",", following):
            yield Splice(following, following + 1, "", field)


def _addition(entry: Entry, change: Change) -> Splice:
    """After the last field that stays, and in its layout."""
    last = next((field for field in reversed(entry.all_fields) if change.fields.get(field, True)), None)
    if last is None:
        end = key_span(entry)[1]
        return Splice(end, end, "".join(f",{entry.file.newline}  {name} = {source}" for name, source in change.added))
    end, gap = last.value_offsets[1], _gap_before(last)
    return Splice(end, end, "".join(f",{gap}{_like(last, *new)}" for new in change.added), last)


def _gap_before(field: Field) -> str:
    text, start = field.file.text, field.offset
    while text[start - 1].isspace():
        start -= 1
    return text[start : field.offset]


def _follows_comment(field: Field) -> bool:
    """Errs towards yes, for a value with a "%" in the line before."""
    if not isinstance(field, RepairedField):
        return False
    text, end = field.file.text, field.offset - len(_gap_before(field))
    return "%" in text[text.rfind(field.file.newline, 0, end) + 1 : end]


def _like(model: Field, name: str, source: str) -> str:
    """A field whose name and sign are as wide as another's, where those are padded."""
    start = _NAME_AND_SIGN.fullmatch(model.file.text, model.offset, model.value_offsets[0])
    if start is None:
        return f"{name} = {source}"
    written, before, after = start.groups()
    if name == model.name:
        return start[0] + source
    if len(before) > 1:
        return f"{name} ".ljust(len(written + before)) + f"={after}{source}"
    return (f"{name}{before}= ".ljust(len(start[0])) if len(after) > 1 else f"{name}{before}={after}") + source
