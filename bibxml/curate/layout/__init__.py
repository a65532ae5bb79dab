"""One layout for a whole file."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from ...diagnostics import BibxmlError, Location, Report
from ...formats.bib.outline import CommentedBlock, Outline, outlines_of
from ...model.bibliography import Bibliography
from ...model.entry import Command, Entry
from ..revision import Revision, meaning_of
from .blocks import Style, laid_out
from .sorting import SortKey, sort_key

_LINE_END = re.compile(r"\r\n?|\n")
_LEADING_LINES = re.compile(r"\A\s*\n")
_BLANK_LINES = re.compile(r"(?<![ \t])[ \t]*+\n\s*\n")


def format_files(
    bibliography: Bibliography, style: Style, sort: Sequence[str] = (), lang: str | None = None
) -> Revision:
    report, outlines, meaning = Report(), outlines_of(bibliography), meaning_of(bibliography)
    key = sort_key(bibliography, sort, lang, report)
    for order, remark in _ORDERS.items() if sort else [(_as_they_stand, "")]:
        revision = Revision({each.file: _text(each, order(each.items, key), style) for each in outlines})
        if meaning_of(revision.bibliography) == meaning:
            if remark:
                report.warn(remark, Location(outlines[0].file.name), code="not-sorted")
            revision.diagnostics = tuple(report)
            return revision
    message = "nothing is laid out, because a broken entry would then be read differently"
    raise BibxmlError(message, Location(outlines[0].file.name), code="broken-entry", hint="mend it first")


def _as_they_stand(items: Sequence[CommentedBlock], key: SortKey) -> list[CommentedBlock]:
    return list(items)


def _commands_first(items: Sequence[CommentedBlock], key: SortKey) -> list[CommentedBlock]:
    return _between_commands(sorted(items, key=lambda item: isinstance(item.block, Entry)), key)


def _between_commands(items: Sequence[CommentedBlock], key: SortKey) -> list[CommentedBlock]:
    runs = groupby(items, key=lambda item: isinstance(item.block, Entry))
    return [
        item for are_entries, run in runs for item in (sorted(run, key=lambda i: key(i.block)) if are_entries else run)
    ]


_ORDERS = {
    _commands_first: "",
    _between_commands: "entries are sorted only between the @strings, since a macro changes its meaning on the way",
    _as_they_stand: "nothing is sorted, since an alias, or a @string in a comment, would then mean something else",
}


def _text(outline: Outline, items: Sequence[CommentedBlock], style: Style) -> str:
    file = outline.file
    header, footer = (
        _comment(each).rstrip() for each in (file.text[: outline.header_end], file.text[outline.footer_start :])
    )
    paragraphs = filter(None, (header, "".join(_items(items, style)), footer))
    text = "\n\n".join(paragraphs)
    return _LINE_END.sub(file.newline, text + "\n") if text else ""


def _items(items: Sequence[CommentedBlock], style: Style) -> Iterator[str]:
    for previous, item in pairwise([None, *items]):
        assert item
        above = _comment(item.above)
        if previous:
            yield "\n" if _is_string(previous) and _is_string(item) and not above else "\n\n"
        if above:
            yield above.rstrip() + ("\n\n" if above.count("\n", len(above.rstrip())) > 1 else "\n")
        remark = item.remark.lstrip(" \t,").rstrip()
        yield laid_out(item.block, style) + (remark and f" {remark}")


def _comment(text: str) -> str:
    """With single blank lines, and none at its start. Some programs put commas between entries, which are none."""
    if not text.replace(",", "").strip():
        return ""
    return _BLANK_LINES.sub("\n\n", _LEADING_LINES.sub("", _LINE_END.sub("\n", text)))


def _is_string(item: CommentedBlock) -> bool:
    return isinstance(item.block, Command) and item.block.kind == "string"
