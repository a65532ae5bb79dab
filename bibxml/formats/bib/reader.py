"""Reading .bib files: finding the entries, and keeping all that stands between them."""

import re
from collections.abc import Iterable
from functools import partial
from pathlib import PurePath

from ...diagnostics import Location, Report, quoted
from ...lazy import lazy_pattern
from ...model.bibliography import Bibliography
from ...model.entry import Block, Command, Comment, Entry
from ...model.field import Definitions, Field, Origin
from ...model.values import MacroUse, fold, parse_value
from ...source import Source
from . import syntax
from .repair import RepairedField, Repairer, Stretch
from .splitting import WellFormedEntry

_KEY_AND_FIELD = r"[^\s,{}]{1,300}+[ \t]*+,\s{0,200}+[A-Za-z]++[ \t]*+="
_ENTRY_AHEAD = lazy_pattern(rf"\s*+{_KEY_AND_FIELD}")
_ENTRY_WITHOUT_AT = lazy_pattern(rf"(?<![^\r\n])[ \t]*+([A-Za-z]++)\{{{_KEY_AND_FIELD}")
_FIELD_OUTSIDE = lazy_pattern(r"[\s,}]*+([A-Za-z][\w-]*+)[ \t]*+=")
_SWALLOWED_ENTRY = lazy_pattern(r"\n(@[A-Za-z]++\{[^\s,{}]++),")
# Nearly every entry begins a line, with nothing but space between it and the one before.
_USUAL_HEAD = lazy_pattern(r"[ \t\r\n]*+(?<=\n)@(?!(?i:comment|string|preamble))([A-Za-z]++)\{")
_COMMENT_LINE = lazy_pattern(r"[ \t]*+%")
_CONTENT_LINE = lazy_pattern(r"(?m)^[ \t]*+[^\s%]")
_LINE_REACH = 400


def read(files: Iterable[Source], report: Report) -> Bibliography:
    definitions = Definitions()
    blocks: list[Block] = []
    for file in files:
        definitions.strings.allow_for(len(file.text))
        blocks += _FileReader(file, definitions, report).read()
    return Bibliography(blocks, definitions, report)


class _FileReader:
    def __init__(self, file: Source, definitions: Definitions, report: Report) -> None:
        self._file = file
        self._text = file.text
        self._definitions = definitions
        self._report = report
        self._blocks: list[Block] = []
        self._read_up_to = 0
        self._comment_end = 0
        self._stretch: Stretch | None = None
        self._origin = Origin(file, definitions)

    def read(self) -> list[Block]:
        position = 0
        while head := syntax.HEAD.search(self._text, position):
            self._block(head)
            if self._read_up_to >= max(head.end(), self._comment_end):
                self._usual_entries()
            position = max(head.end(), self._read_up_to)
        if not self._blocks and not self._comment_end and _CONTENT_LINE.search(self._text):
            message = "this file holds no entry like @article{key, and is not RIS, EndNote, CSL-JSON, MODS or BibTeXML"
            hint = "export it as one of those"
            self._report.error(message, Location(self._file.name, 1), code="no-entries", hint=hint)
        self._keep_comment(len(self._text))
        return self._blocks or [Comment(self._file, 0, 0)]

    def _usual_entries(self) -> None:
        """Take the entries that follow, for as long as none needs the questions that `_block` asks."""
        text, position = self._text, self._read_up_to
        match_head, match_body = _USUAL_HEAD.match, syntax.ENTRY_BODY.match
        while (head := match_head(text, position)) and (body := match_body(text, head.end())):
            start, end = head.start(1) - 1, body.end()
            if text[end - 1] != "}" or _may_have_swallowed_entry(text, start, end):
                break
            self._blocks.append(WellFormedEntry(self._origin, start, end, head[1].lower(), body["key"]))
            position = end
        self._read_up_to = position

    def _block(self, head: re.Match[str]) -> None:
        start, kind = head.start(), head["type"].lower()
        if kind == "comment":
            # To BibTeX only the word is a comment, so entries inside the braces are still looked for.
            group = syntax.GROUP.match(self._text, head.end() - 1) if start >= self._comment_end else None
            self._comment_end = max(self._comment_end, group.end() if group else head.end())
            return
        before = self._text[max(self._read_up_to, start - _LINE_REACH) : start]
        line = before[max(before.rfind("\n"), before.rfind("\r")) + 1 :]
        commented = start < self._comment_end or _COMMENT_LINE.match(line) is not None
        begins_line = not commented and not line.strip(" \t\xa0\ufeff,")
        if not kind or not head["open"]:
            if begins_line and _ENTRY_AHEAD.match(self._text, head.end()):
                lacking = '"{"' if kind else "type"
                message = f"@{kind} lacks its {lacking}, so the entry is left out"
                self._report.error(message, self._file.span(*head.span()), code="entry-head", hint="add it")
        elif kind in ("string", "preamble"):
            if not commented or self._is_whole_command(head):
                self._command(head, kind, commented)
        elif (body := syntax.ENTRY_BODY.match(self._text, head.end())) and body["close"] == syntax.CLOSERS[
            head["open"]
        ]:
            self._well_formed_entry(head, body, commented)
        elif begins_line or (not commented and _ENTRY_AHEAD.match(self._text, head.end())):
            self._broken_entry(head)

    def _well_formed_entry(self, head: re.Match[str], body: re.Match[str], commented: bool) -> None:
        start, end = head.start(), body.end()
        entry = WellFormedEntry(self._origin, start, end, head["type"].lower(), body["key"])
        entry.commented_out = commented
        self._keep(entry)
        if _may_have_swallowed_entry(self._text, start, end) and (
            inner := _SWALLOWED_ENTRY.search(self._text, start, end)
        ):
            message = f"{quoted(inner[1])} is part of a value of {entry.key}"
            hint = "if it is an entry, a brace is missing above"
            self._report.warn(message, self._file.span(*inner.span(1)), code="swallowed-entry", hint=hint)

    def _broken_entry(self, head: re.Match[str]) -> None:
        start, repairer = head.start(), self._repairer(head)
        key = repairer.key()
        fields = [RepairedField(raw, self._origin) for raw in repairer.fields(comma_first=bool(key))]
        if not key and not fields:
            message = f"@{head['type']} has neither key nor field, and is left out"
            self._report.warn(message, self._file.span(start, repairer.position), code="missing-key")
            return
        if not key:
            place = self._file.locate(start)
            stem = re.sub(r"\W+", "-", PurePath(place.file).stem).strip("-")
            key = f"{stem}-{place.line}" + (f"-{place.column}" if place.column > 1 else "")
            message = f"this entry has no key, and is called {key}"
            self._report.warn(
                message,
                self._file.span(start, repairer.position),
                code="missing-key",
                hint="write one after the opening brace",
            )
        entry = Entry(self._file, start, repairer.position, head["type"].lower(), key, fields)
        self._keep(entry)

    def _command(self, head: re.Match[str], kind: str, commented: bool) -> None:
        repairer, strings = self._repairer(head), self._definitions.strings
        fields: list[Field] = []
        for raw in repairer.fields(comma_first=False) if kind == "string" else [repairer.preamble()]:
            value, itself = parse_value(raw.source), MacroUse(fold(raw.name))
            if kind == "string" and itself in value:
                message = f"{raw.name} is used in its own definition, where BibTeX reads it as empty"
                self._report.warn(
                    message, self._file.span(raw.offset, raw.span[1]), code="recursive-macro", hint="rename one"
                )
                value = tuple(piece for piece in value if piece != itself)
            value = strings.bind(value, strings.count, partial(self._file.locate, raw.offset))
            fields.append(RepairedField(raw, Origin(self._file, self._definitions), value))
            if kind == "string":
                strings.define(itself.name, value)
                self._origin = Origin(self._file, self._definitions)
            else:
                self._definitions.preambles.append(fields[-1])
        command = Command(self._file, head.start(), repairer.position, kind, fields)
        command.commented_out = commented
        self._keep(command)

    def _is_whole_command(self, head: re.Match[str]) -> bool:
        group = syntax.GROUP.match(self._text, head.end() - 1)
        return group is not None and not re.search(r"[\r\n][ \t]*%", group[0]) and bool(re.search('["=]', group[0]))

    def _repairer(self, head: re.Match[str]) -> Repairer:
        if self._stretch is None or self._stretch.end < head.end():
            self._stretch = Stretch(self._text, head.end())
        return Repairer(self._file, self._stretch, head.start(), head.end(), syntax.CLOSERS[head["open"]], self._report)

    def _keep(self, block: Block) -> None:
        self._keep_comment(block.start)
        self._blocks.append(block)
        self._read_up_to = block.end

    def _keep_comment(self, end: int) -> None:
        start = self._read_up_to
        if start == end:
            return
        if self._text.find("=", start, end) >= 0:
            self._report_lost_fields(start, end)
        self._blocks.append(Comment(self._file, start, end))

    def _report_lost_fields(self, start: int, end: int) -> None:
        """BibTeX passes over these in silence, which is rarely what the author wanted."""
        previous = self._blocks[-1] if self._blocks else None
        if isinstance(previous, Entry) and (field := _FIELD_OUTSIDE.match(self._text, start, end)):
            message = f"{previous.key} ends here, so {field[1]} and what follows are left out"
            self._report.warn(
                message, self._file.span(start - 1, start), code="early-end", hint="remove the extra brace"
            )
        for entry in _ENTRY_WITHOUT_AT.finditer(self._text, max(start, self._comment_end), end):
            message = f'this {entry[1]} has no "@" and is left out'
            hint = "add it, or start each line with % to hide the entry"
            self._report.warn(message, self._file.span(*entry.span(1)), code="entry-head", hint=hint)


def _may_have_swallowed_entry(text: str, start: int, end: int) -> bool:
    # The search for one character is many times quicker.
    return text.find("@", start + 1, end) >= 0 and text.find("\n@", start, end) >= 0
