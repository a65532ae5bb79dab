"""Running the mappings of xslt/ in either direction, a chunk of records at a time."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from lxml import etree

from .. import limits
from ..diagnostics import Location, Report
from ..pipeline.shipped import apply_shipped
from ..source import Source
from ..xml_input import Element, elements, line_of
from .export import Export, Omissions
from .importing import Import
from .tree.writer import trees

KEPT = "urn:bibxml:kept:1"

Placed = tuple[Element, Location]


def results(export: Export, stylesheet: str, report: Report, lossy: str | None = None) -> Iterator[Any]:
    """A document for each chunk. `lossy` is the name of a format that may have no place for a field."""
    omissions = Omissions()
    for number, tree in enumerate(trees(export, report)):
        location = export.entries[number * limits.CHUNK_ENTRIES].location if export.entries else None
        result = apply_shipped(stylesheet, tree, location, unplaced="yes" if lossy else "no")
        _take_omissions(result.getroot(), omissions)
        yield result
    omissions.summarise(lossy or "", export.location, report)


def joined(documents: Iterable[Any], record: str) -> Iterator[bytes]:
    """One file for documents that differ only in their `record` elements."""
    first, closing, end = re.compile(rf"\n *<{record}[ >]".encode()), f"</{record}>".encode(), None
    for document in documents:
        text = bytes(document)
        if not (start := first.search(text)):
            yield text
            return
        finish = text.rindex(closing)
        yield text[start.start() if end else 0 : finish] + closing
        end = text[finish + len(closing) :]
    yield end or b""


def records_of(source: Source, namespace: str, name: str, *others: str) -> Iterator[Placed]:
    """The elements of this name or with the `others` tags. Those that lack the namespace are put in it."""
    for element in elements(source, [f"{{{namespace}}}{name}" if namespace else name, name, *others]):
        if namespace and element.tag == name:
            for each in element.iter("{}*"):
                each.tag = f"{{{namespace}}}{each.tag}"
        yield element, Location(source.name, line_of(element))


def read_records(records: Iterable[Placed], stylesheet: str, into: Import) -> None:
    omissions, pending = Omissions(), iter(records)
    while chunk := list(islice(pending, limits.CHUNK_ENTRIES)):
        tree = _tree_of(chunk, stylesheet)
        _take_omissions(tree, omissions)
        into.add_preamble(tree.get("preamble", ""), chunk[0][1])
        places = (location for record, location in chunk if not record.tag.startswith(f"{{{KEPT}}}"))
        for entry, location in zip(tree, places, strict=True):
            into.add(entry, location)
    omissions.summarise("an entry", Location(into.name), into.report)


def _tree_of(chunk: Sequence[Placed], stylesheet: str) -> Element:
    document = etree.Element("records")
    document.extend(record for record, _ in chunk)
    tree: Element = apply_shipped(stylesheet, document, chunk[0][1], unplaced="yes").getroot()
    return tree


def _take_omissions(root: Element, omissions: Omissions) -> None:
    for instruction in list(root.iter(etree.PI)):
        omissions.add(filter(None, (instruction.text or "").split("|")))
    etree.strip_tags(root, etree.PI)
