"""Putting the text of a second file into that of the first."""

import re
from collections.abc import Container, Iterable, Sequence

from ...diagnostics import Report, quoted
from ...formats.bib.outline import CommentedBlock, Outline
from ...formats.bib.patching import Splice
from ...frozen import NamedTuple
from ...model.entry import Command, Entry
from ..editor import Editor

_ENCODING_LINE = re.compile(r"(?im)^[ \t]*%[^\r\n@]*coding[ \t]*[:=][^\r\n]*")
_METADATA = re.compile(r"(?is)@comment\s*\{\s*jabref-meta:\s*(?P<kind>[^:}]*):.*?\}(?=\s*(?:@|%|\Z))")


class Draft(NamedTuple):
    """A file, and the changes that are made to it."""

    outline: Outline
    editor: Editor

    def text(self, start: int, end: int | None = None) -> str:
        return self.editor.text(self.outline.file, start, end)

    def text_of(self, items: Iterable[CommentedBlock]) -> str:
        return _in_lines(self.text(item.start, item.end) for item in items)

    def insert(self, place: int, paragraphs: Iterable[str]) -> None:
        if text := "\n\n".join(filter(None, map(str.strip, paragraphs))):
            file = self.outline.file
            above, below = file.text[:place], file.text[place:]
            lines_above = above.count(file.newline, len(above.rstrip()))
            ending = "" if below.startswith(("\r", "\n")) else "\n\n" if below else "\n"
            self.editor.splice(file, Splice(place, place, "\n" * (2 - lines_above) * bool(above) + text + ending))


def _in_lines(texts: Iterable[str]) -> str:
    """Each begins a line, or a comment at the end of one would hide the next."""
    return "".join(text if text.lstrip(" \t")[:1] in "\r\n" else "\n" + text.lstrip() for text in texts)


def add_commands(host: Draft, guest: Draft, commands: Sequence[Command]) -> None:
    """Above the first entry, since any may come to use them."""
    wanted = set(commands)
    paragraphs = [guest.text_of(item for item in guest.outline.items if item.block in wanted)]
    if any(command.commented_out for command in commands):  # they count all the same, and in their order
        paragraphs = ["\n".join(guest.text(command.start, command.end) for command in commands)]
    items = host.outline.items
    host.insert(
        next((item.start for item in items if isinstance(item.block, Entry)), host.outline.footer_start), paragraphs
    )


def add_entries(host: Draft, guest: Draft, entries: set[Entry]) -> None:
    """With the comments above them."""
    host.insert(
        host.outline.footer_start, [guest.text_of(item for item in guest.outline.items if item.block in entries)]
    )


def add_rest(host: Draft, guest: Draft, redundant: Container[Command], report: Report) -> None:
    """All but the commands. Of those that are not taken over, the comments are."""
    outline = guest.outline
    body = _in_lines(
        guest.text_of([item])
        if isinstance(item.block, Entry)
        else guest.text(item.start, item.block.start).rstrip() + item.remark
        for item in outline.items
        if isinstance(item.block, Entry) or item.block in redundant
    )
    header, footer = _ENCODING_LINE.sub("", guest.text(0, outline.header_end)), guest.text(outline.footer_start)
    known = {found["kind"]: found[0].split() for found in _METADATA.finditer(host.outline.file.text)}

    def unless_known(found: re.Match[str]) -> str:
        if known.get(found["kind"], found[0].split()) != found[0].split():
            message = f"JabRef's {quoted(found['kind'])} is left out, since the first file has its own"
            hint = "add it in JabRef"
            report.warn(
                message, outline.file.locate(max(outline.file.text.find(found[0]), 0)), code="left-out", hint=hint
            )
        return "" if found["kind"] in known else found[0]

    parts = (_METADATA.sub(unless_known, part).strip() for part in (header, footer))
    header, footer = ("" if part in host.outline.file.text else part for part in parts)
    host.insert(host.outline.footer_start, [header, body, footer])
