"""The state of a style that works step by step, as a .bst does: its output, its stack and the pass that it is in."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, Protocol

from ..diagnostics import Location, Report
from ..frozen import NamedTuple
from ..lazy import lazy_pattern
from ..model.nodes import Node
from ..model.tree import EntryNode, NoField, span_of
from ..tex import marks
from .punctuation import Marked
from .xpath.values import Item, Value, items, string

_ITEM = lazy_pattern(r"\\(?:bib|harvard)item")
_END_OF_STRING = "\x7f"


class EmptyLiteral(list[Any]):
    """What popping an empty stack gives. Pushing it back does nothing, unless that fault has been reported."""

    reported = False


class Quoted(str):
    """The name of a .bst's function, as a value."""


class Complaint(NamedTuple):
    """A fault in BibTeX's words, with the places of the instruction and of the pass that it runs in."""

    message: str
    key: str | None
    location: Location | None
    pass_location: Location | None
    is_warning: bool
    advice: str


class Listener(Protocol):
    def warning(self, message: str, context: Item) -> None: ...
    def complaint(self, complaint: Complaint) -> None: ...
    def remark(self, text: str) -> None: ...


class ReportListener:
    def __init__(self, report: Report) -> None:
        self._report = report

    def warning(self, message: str, context: Item) -> None:
        self._report.warn(message, span_of(context) if isinstance(context, Node) else None, code="style-warning")

    def complaint(self, complaint: Complaint) -> None:
        message = " ".join(complaint.message.replace("\n---", ": ").split()).removesuffix(",")
        message += "" if complaint.key is None else f" (in the entry {complaint.key})"
        (self._report.warn if complaint.is_warning else self._report.error)(message, complaint.location, code="bst-run")

    def remark(self, text: str) -> None:
        """Ignored: styles print their banners this way, and those are no diagnostics."""


class Machine:
    """`locate` gives the place in the style that is running."""

    def __init__(self, listener: Listener) -> None:
        self.listener = listener
        self.locate: Callable[[], Location | None] = lambda: None
        self.entry: EntryNode | None = None
        self._pass_location: Location | None = None
        self._stack: list[Value] = []
        self._written: list[str] = []
        self.write_text = self._written.append
        self._item_start = 0

    def write(self, value: Value) -> None:
        if not isinstance(value, str):
            value = " ".join([item.text if isinstance(item, Marked) else string(item) for item in items(value)])
        self._written.append(value)

    def output(self, result: str, for_bbl: bool) -> str:
        """What was written step by step, followed by the `result` of the templates.

        Where BibTeX breaks a line depends on the pieces in which it was written, so for a .bbl marks record those.
        """
        pieces = list(filter(None, self._written))
        if not for_bbl or not pieces:
            return "".join(pieces) + result
        for index, piece in enumerate(pieces):
            if piece[0] in " \t" and index and pieces[index - 1][-1] in " \t":
                pieces[index] = marks.SEAM + piece
        return "".join(pieces) + (result or marks.UNFINISHED)

    def each_in_pass(
        self, selected: Sequence[Item], progress: Callable[[int, int], None] | None
    ) -> Iterator[tuple[Item, int, int]]:
        outer = self.entry, self._pass_location
        self._pass_location = self.locate()
        for position, item in enumerate(selected, 1):
            self.entry = item if isinstance(item, EntryNode) else None
            self._item_start = len(self._written)
            yield item, position, len(selected)
            if self._stack:
                left = "".join(f"{shown(value)}\n" for value in reversed(self._stack))
                self.complain(f"ptr={len(self._stack)}, stack=\n{left}---the literal stack isn't empty")
                self._stack.clear()
            if progress and self.entry:
                progress(position, len(selected))
        self.entry, self._pass_location = outer

    def end_item(self, text: str) -> None:
        """Write what a pass has given for one item. A translated .bst gives nothing, but an override of it may."""
        self._written.append(text)
        if text and self.entry and not _ITEM.search("".join(self._written[self._item_start :])):
            message = f"the template for {self.entry.record.key} writes no \\bibitem, so the entry is not set apart"
            self.listener.warning(f"{message}; call the style's own template for that first", self.entry)

    def limited(self, value: Value, limit: int) -> str:
        text = string(value)
        if len(text) > limit:
            advice = "*Please notify the bibstyle designer*"
            self.complain(f"you've exceeded {limit}, the entry-string-size,", is_warning=True, advice=advice)
        return text[:limit].partition(_END_OF_STRING)[0]

    def free_memory(self) -> None:
        self._stack.clear()
        self._written.clear()

    # The stack

    def push(self, value: Value) -> None:
        if not isinstance(value, EmptyLiteral) or value.reported:
            self._stack.append(value)

    def pop(self, required: bool) -> Value:
        value = self._stack.pop() if self._stack else EmptyLiteral()
        if required:
            self.report_if_empty(value)
        return value

    def report_if_empty(self, value: Value) -> None:
        if isinstance(value, EmptyLiteral) and not value.reported:
            value.reported = True
            self.complain("You can't pop an empty literal stack")

    # Messages

    def complain(self, message: str, is_warning: bool = False, advice: str = "") -> None:
        key = self.entry.record.key if self.entry else None
        self.listener.complaint(Complaint(message, key, self.locate(), self._pass_location, is_warning, advice))

    def log(self, value: Value) -> None:
        self.report_if_empty(value)
        self.listener.remark(shown(value))

    def log_stack(self) -> None:
        while self._stack:
            self.log(self._stack.pop())


def shown(value: Value) -> str:
    if isinstance(value, NoField) and value.is_missing:
        return value.name
    return "Empty literal" if isinstance(value, EmptyLiteral) else string(+value if isinstance(value, bool) else value)
