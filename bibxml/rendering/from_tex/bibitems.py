r"""Cutting a style's TeX output into the text of each \bibitem."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from ...frozen import NamedTuple
from ...lazy import lazy_pattern
from ...model.records import Record
from ...tex import marks

_ITEM = lazy_pattern(r"\\(bibitem|harvarditem)(?![A-Za-z@])")
_ITEM_AT_LINE_START = lazy_pattern(rf"^[ \t]*{_ITEM.pattern}", re.M)
_ENVIRONMENT = lazy_pattern(r"\\begin\s*(\{[A-Za-z*]+\})")
_STANDARD_LIST = "{thebibliography}"
_OPENING = r"(?:\s|%\n)*\{(?:%\n[ \t]*)?"
_KEY_START = {"bibitem": lazy_pattern(rf"(^|\]){_OPENING}"), "harvarditem": lazy_pattern(rf"(\}}){_OPENING}")}
_LONGEST_KEY = 400
_MOST_ENVIRONMENTS = 20
_COMMAND_OR_COMMENT = lazy_pattern(r"(\\[A-Za-z@]+)(?=%\n)|\\.|(^[ \t]*%.*\n?|%\n)", re.M)
_SAMPLE_LENGTH = 8  # the characters of a field's start or end by which it is recognised in the style's output


class Bibitem(NamedTuple):
    """`label` is all that stands between the command and the key, with its brackets."""

    record: Record
    label: str
    body: str


def split(tex: str, records: Sequence[Record]) -> tuple[str, list[Bibitem]]:
    """What stands before the first item, and the items, all without comments."""
    by_key = {record.key: record for record in records}
    pattern = _item_pattern(tex, records)
    head, *chunks = pattern.split(_up_to_end_of_list(tex, pattern))
    head_parts = parts = [head]
    found: list[tuple[Record, str, list[str]]] = []
    for command, chunk in zip(chunks[::2], chunks[1::2], strict=True):
        if item := _item(command, chunk, by_key):
            parts = [item.body]
            found.append((item.record, item.label, parts))
        else:
            parts.append(chunk)
    return _without_comments(" ".join(head_parts), None), [
        Bibitem(record, _without_comments(label, record).strip(), _without_comments(" ".join(parts), record))
        for record, label, parts in found
    ]


def starts(tex: str, records: Sequence[Record]) -> Iterator[tuple[int, Record]]:
    """Where each item begins."""
    by_key = {record.key: record for record in records}
    for command, following in pairwise([*_item_pattern(tex, records).finditer(tex), None]):
        assert command
        if item := _item(command[1], tex[command.end() : following and following.start()], by_key):
            yield command.start(), item.record


def _item_pattern(tex: str, records: Sequence[Record]) -> re.Pattern[str]:
    r"""A \bibitem within a line counts only if too few begin one, since it is more likely the text of a field."""
    return _ITEM_AT_LINE_START if len(_ITEM_AT_LINE_START.findall(tex)) >= len(records) else _ITEM


def _up_to_end_of_list(tex: str, pattern: re.Pattern[str]) -> str:
    """The list is the innermost environment that is open at the first item."""
    first = pattern.search(tex)
    head = tex[: first.start()] if first else ""
    opened = [name for name in _ENVIRONMENT.findall(head)[-_MOST_ENVIRONMENTS:] if f"\\end{name}" not in head]
    for name in [*reversed(opened), _STANDARD_LIST]:
        end = tex.rfind(f"\\end{name}")
        if end >= 0 and not pattern.search(tex, end):
            return tex[:end]
    return tex


def _item(command: str, chunk: str, records: Mapping[str, Record]) -> Bibitem | None:
    """The key is the first group that names an entry of the list, as keys and labels may hold braces themselves."""
    for start in _KEY_START[command].finditer(chunk):
        end = start.end() - 1
        while (end := chunk.find("}", end + 1, start.end() + _LONGEST_KEY)) >= 0:
            record = records.get(marks.strip(chunk[start.end() : end]))
            # A year may be a key too, but another argument follows it.
            if record and not (command == "harvarditem" and chunk.startswith("{", end + 1)):
                return Bibitem(record, chunk[: start.end(1)], chunk[end + 1 :])
    return None


def _without_comments(tex: str, record: Record | None) -> str:
    """Drop the comments that a style has written: a percent sign at a line's start or end.

    A field's own percent sign can land there too. It is kept if the text beside it is that of a field of the entry.
    """
    if "%" not in tex:
        return tex
    values = [field.tex.lower() for field in record.fields.values()] if record else []
    starts = tuple(value[:_SAMPLE_LENGTH] for value in values if value.startswith("%"))
    ends = tuple(value[-_SAMPLE_LENGTH:] for value in values if value.endswith("%"))

    def replacement(found: re.Match[str]) -> str:
        command, comment = found.groups()
        if not comment:
            return f"{command} " if command else found[0]  # or the next line would lengthen its name
        is_in_field = comment.lstrip().lower().startswith(starts) or (
            comment == "%\n" and tex[max(0, found.end() - 1 - _SAMPLE_LENGTH) : found.end() - 1].lower().endswith(ends)
        )
        return comment.replace("%\n", "\\%\n") if is_in_field else "%\n"

    return re.sub(r"(\\.)|(?:%\n[ \t]*)+", r"\1", _COMMAND_OR_COMMENT.sub(replacement, tex))
