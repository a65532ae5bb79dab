"""The markup instructions. Each writes TeX that needs no package and that the back ends can decode."""

from __future__ import annotations

import re

from ..model.tree import FieldNode
from ..tex import addresses, marks
from ..tex.text import Case, change_case, change_case_of_words
from .punctuation import Marked, enclose, is_blank
from .xpath.values import Item, Value, items, string

# For documents that load neither hyperref nor url.
_LINK_DEFINITIONS = (
    "\\providecommand{\\href}[2]{#2}\n"
    "\\providecommand{\\url}{\\begingroup\\catcode37=12 \\catcode35=12 \\bibxmlurl}\n"
    "\\providecommand{\\bibxmlurl}[1]{\\ttfamily\\detokenize{#1}\\endgroup}\n"
)
_LIST_START = re.compile(r"^(?=\\begin\{thebibliography\})", re.M)


class Markup:
    """Classes are marked only if `classes` is given, since a .bbl has no use for them."""

    def __init__(self, classes: marks.Classes | None) -> None:
        self._classes = classes
        self._has_links = False

    def text(self, value: Value, separator: str = " ") -> str:
        return value if isinstance(value, str) else separator.join(map(self._item_text, items(value)))

    def classed(self, name: str, text: str) -> str:
        if self._classes is None or is_blank(text):
            return text
        return enclose(self._classes.opening(name), text, marks.END)

    def quote(self, opening: str, text: str, closing: str) -> str:
        return enclose(opening, text, marks.CLOSING_QUOTE + closing + marks.END)

    def link(self, address: str, text: str | None) -> str:
        """A link that shows `text`, or the address itself."""
        address = addresses.unescape(address)
        target = addresses.link_target(address)
        if target is None:
            return addresses.escape_text(address) if text is None else text
        self._has_links = True
        if text is None:
            return f"\\url{{{addresses.percent_encode(address)}}}"
        return enclose("\\href{" + re.sub("[%#]", r"\\\g<0>", target) + "}{", text, "}")

    def address(self, field: FieldNode) -> str:
        """A field that is not TeX, as TeX."""
        if field.name == "url":
            return self.link(field.tex, None)
        return addresses.escape_text(field.field.text if field.field else field.tex)

    def cite(self, keys: list[Item]) -> str:
        return enclose("\\cite{", ",".join(map(string, keys)), "}")

    def case(self, text: str, case: Case, words_only: bool) -> str:
        change = change_case_of_words if words_only else change_case
        bare = marks.strip(text)
        changed = change(bare, case)
        if len(bare) == len(text):
            return changed
        # Put the marks back where they were. Few changes of case alter the length, and then by little.
        pieces, position = [], 0
        for count, mark in enumerate(marks.ANY.finditer(text)):
            end = mark.start() - count
            if len(changed) != len(bare):
                end = len(change(bare[:end], case))
            pieces += [changed[position:end], mark[0]]
            position = end
        return "".join(pieces) + changed[position:]

    def with_definitions(self, output: str) -> str:
        """Define what the links need, after any definitions of the user's own."""
        start = _LIST_START.search(output) if self._has_links else None
        return output[: start.start()] + _LINK_DEFINITIONS + output[start.start() :] if start else output

    def _item_text(self, item: Item) -> str:
        if isinstance(item, FieldNode):
            return self.classed(item.field_name, item.tex)
        return item.text if isinstance(item, Marked) else string(item)
