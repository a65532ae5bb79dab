"""Telling the faults that an edit has brought about from those that the entry had."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable

from ..diagnostics import Diagnostic
from ..model.bibliography import Bibliography
from ..model.entry import Entry

# A fault with what it is known by when lines have moved or the key has changed: its code, its field and its culprit.
MarkedFault = tuple[tuple[str, str, str], Diagnostic]

# The span of these is the whole entry, which any edit changes.
_OF_THE_ENTRY = ("unclosed-entry", "missing-key", "commented-entry", "repeated-key")


def syntax_faults(bibliography: Bibliography) -> list[MarkedFault]:
    """What the reader has found in the text of one item."""
    file, faults = bibliography.blocks[0].file, []
    fields = [field for block in bibliography.blocks if isinstance(block, Entry) for field in block.all_fields]
    offsets = [field.offset for field in fields]
    for fault in bibliography.file_report:
        name = culprit = ""
        if fault.span and fault.span.start.column and fault.code not in _OF_THE_ENTRY:
            start, end = file.offset(fault.span.start), file.offset(fault.span.end)
            # A comma is missing before a field, and the other faults lie within one or after it.
            index = bisect_left(offsets, start) if fault.code == "missing-comma" else bisect_right(offsets, start) - 1
            name = fields[index].name if 0 <= index < len(fields) and fault.code != "stray-text" else ""
            culprit = file.text[start:end].strip()
        faults.append(((fault.code, name, culprit), fault))
    return faults


def fresh(faults: Iterable[MarkedFault], former: Iterable[MarkedFault]) -> list[Diagnostic]:
    known = {mark for mark, _ in former}
    return [fault for mark, fault in faults if mark not in known]
