r"""A style's TeX output as a list of decoded items, for the back ends that are not TeX.

The items are found by their \bibitem, so a style that writes its own list serves these back ends too.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from ..diagnostics import Report
from ..model.records import Record
from ..model.values import fold
from ..tex import marks
from ..tex.braces import masked
from ..tex.decode import Decoder
from ..tex.rich import Rich, Span
from .backends import Output
from .grouping import grouped

_ITEM = re.compile(r"\\bibitem(?![A-Za-z])")
_ITEM_AT_LINE_START = re.compile(rf"^[ \t]*{_ITEM.pattern}", re.M)
_LIST_END = "\\end{thebibliography}"
_KEY_START = re.compile(r"(?:^|\])\s*\{")
_NATBIB_LABEL = re.compile(r"([^()]+)\(([^()]*)\)")
_LONGEST_KEY = 400


class Item(NamedTuple):
    """`label` stands before the entry, unless the style cites by author and year; `citation` stands in a reference."""

    record: Record
    label: Rich | None
    citation: Rich
    body: Rich

    def with_label(self) -> Rich:
        return [*([] if self.label is None else ["[", *self.label, "] "]), *self.body]


class Items:
    def __init__(self, output: Output, group_by: str | None, report: Report) -> None:
        tex = output.tex
        self._decoder = Decoder(report, output.classes)
        self._records = {record.key: record for record in output.records}
        self.items: list[Item] = []
        # In mid-line the word is more likely a field's, so it counts only if the style puts its own there.
        pattern = _ITEM_AT_LINE_START if len(_ITEM_AT_LINE_START.findall(tex)) >= len(output.records) else _ITEM
        head, *chunks = pattern.split(tex[: tex.rfind(_LIST_END)] if _LIST_END in tex else tex)
        self._decoder.learn(head, output.preamble_location)
        for chunk in chunks:
            self._add(chunk)
        # What a style writes instead of a list is all that there is to show.
        self.other_text: Rich = [] if chunks or _LIST_END in tex else self._decoder.decode(tex)
        self.groups = grouped(self.items, group_by)
        # Numbers count down the page, also when grouping has changed the order.
        for number, item in enumerate((item for group in self.groups for item in group.items if not item.citation), 1):
            item.citation.append(str(number))
        self._by_key = {fold(item.record.key): item for item in self.items}
        for item in self.items:
            item.body[:] = self._with_citations(item.body)

    def _add(self, chunk: str) -> None:
        label, record, body = self._split(chunk)
        if record is None:
            if self.items:
                self.items[-1].body.extend([" ", *self._decoder.decode(chunk.strip())])
            return

        def decode(tex: str) -> Rich:
            return self._decoder.decode(tex, record.entry.location)

        shown: Rich | None
        citation: Rich
        if label is None:
            shown = citation = []
        elif author_year := _NATBIB_LABEL.match(masked(label)):
            author, year = (label[slice(*author_year.span(part))] for part in (1, 2))
            shown, citation = None, [*decode(author.strip()), " (", *decode(year), ")"]
        else:
            shown = citation = decode(label)
        self.items.append(Item(record, shown, citation, list(decode(body.strip()))))

    def _split(self, chunk: str) -> tuple[str | None, Record | None, str]:
        """Keys and labels may hold brackets and braces, so the key is told by being one of the list's."""
        for start in _KEY_START.finditer(chunk):
            end = start.end() - 1
            while (end := chunk.find("}", end + 1, start.end() + _LONGEST_KEY)) >= 0:
                if record := self._records.get(marks.strip(chunk[start.end() : end])):
                    label = chunk[: start.start()].strip().removeprefix("[") if start[0].startswith("]") else None
                    return label, record, chunk[end + 1 :]
        return None, None, chunk

    def _with_citations(self, rich: Rich) -> Rich:
        r"""Replace each \cite by the labels that it stands for."""
        resolved: Rich = []
        for part in rich:
            if isinstance(part, Span):
                part = part._replace(children=self._with_citations(part.children))
            resolved += self._citation(part) if isinstance(part, Span) and part.kind == "cite" else [part]
        return resolved

    def _citation(self, span: Span) -> Rich:
        parts: Rich = []
        bracketed = False
        for key in (key.strip() for key in span.value.split(",")):
            item = self._by_key.get(fold(key))
            bracketed |= item is None or item.label is not None
            parts += [", ", Span("reference", item.citation, item.record.key) if item else key]
        parts = parts[1:] + ([", ", *span.children] if span.children else [])
        return ["[", *parts, "]"] if bracketed else parts
