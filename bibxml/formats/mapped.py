"""Running the mappings of xslt/ in either direction, a chunk of records at a time."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from functools import partial
from itertools import islice
from typing import Any

from lxml import etree

from .. import limits
from ..diagnostics import BibxmlError, Diagnostic, Location, Report
from ..frozen import NamedTuple
from ..model.standard_model import STANDARD_MODEL
from ..pipeline.shipped import apply_shipped
from ..pipeline.threads import Job, Threads, processors
from ..source import Source
from ..xml_input import Element, elements, line_of
from .export import Export, Omissions
from .importing import Import
from .tree.writer import TREE_ENTRIES, Builder
from .unknown_commands import Losses

KEPT = "urn:bibxml:kept:1"
# One thread builds the trees, and cannot keep more than these busy.
_MOST_THREADS = 4
# For each other name of a field, the one that the stylesheets know.
_USUAL_NAMES = {
    name: usual
    for alias in STANDARD_MODEL.field_aliases
    for name in (alias.name, alias.field)
    if not alias.types and (usual := STANDARD_MODEL.usual_name(name)) != name
}

Placed = tuple[Element, Location]


class _Result(NamedTuple):
    text: bytes
    unplaced: list[list[str]]


class _HeldReport(Report):
    """For diagnostics that are found before their turn."""

    def __init__(self) -> None:
        super().__init__()
        self._held: list[Diagnostic] = []

    def add(self, *diagnostics: Diagnostic) -> None:
        self._held += diagnostics

    def release(self, report: Report) -> None:
        report.add(*self._held)
        self._held.clear()


def texts(export: Export, stylesheet: str, report: Report, lossy: str | None = None) -> Iterator[bytes]:
    """Documents of a few records each. `lossy` is the name of a format that may have no place for a field."""
    omissions = Losses(export, report)
    for result in _results(export, partial(_result, stylesheet, bool(lossy)), report, bool(lossy)):
        for names in result.unplaced:
            omissions.add(names)
        yield result.text
    omissions.summarise(lossy or "", export.location, report)


def results(export: Export, stylesheet: str, report: Report, lossy: str | None = None) -> Iterator[Element]:
    """The `texts`, parsed."""
    parser = etree.XMLParser(huge_tree=True)
    return (etree.fromstring(text, parser) for text in texts(export, stylesheet, report, lossy))


def _results(
    export: Export, convert: Callable[[Element, Location | None], _Result], report: Report, is_lossy: bool
) -> Iterator[_Result]:
    """Threads convert one chunk while the next is built. Faults still come in the order of the chunks."""
    builder = Builder(export.bibliography, held := _HeldReport(), is_lossy)
    previous: list[Job[_Result]] = []
    with Threads(min(processors(), _MOST_THREADS) if len(export.entries) > TREE_ENTRIES else 0) as threads:
        for chunk in export.chunks():
            location, fault = chunk[0].location if chunk else None, None
            try:
                jobs = [threads.add(partial(convert, tree, location)) for tree in builder.trees(chunk)]
            except BibxmlError as error:
                fault = error
            yield from map(Job.result, previous)
            held.release(report)
            if fault:
                raise fault
            previous = jobs
        yield from map(Job.result, previous)


def _result(stylesheet: str, is_lossy: bool, tree: Element, location: Location | None) -> _Result:
    """Without elements, which share a table of names with the thread that made them."""
    document = apply_mapping(stylesheet, tree, location, **({"unplaced": "yes"} if is_lossy else {}))
    unplaced = _take_unplaced(document.getroot()) if is_lossy else []
    return _Result(bytes(document), unplaced)


def apply_mapping(stylesheet: str, tree: Element, location: Location | None, **parameters: str) -> Any:
    """One that leads from the tree. It is told the aliases that the tree uses, which mostly are none."""
    used = [f"{name}={usual} " for name, usual in _USUAL_NAMES.items() if next(tree.iter(name), None) is not None]
    return apply_shipped(stylesheet, tree, location, aliases="".join([" ", *used]) if used else "", **parameters)


def joined(documents: Iterable[bytes], record: str) -> Iterator[bytes]:
    """One file for documents that differ only in their `record` elements."""
    first, closing, end = re.compile(rf"\n *<{record}[ >]".encode()), f"</{record}>".encode(), None
    for text in documents:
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
        yield _taken_out(element), Location(source.name, line_of(element))


def _taken_out(element: Element) -> Element:
    """To move an element whose namespace is declared above it takes lxml a time that grows as its size squared."""
    if (parent := element.getparent()) is None:
        return element
    record = copy(element)
    element.clear()
    parent.remove(element)
    return record


def read_records(
    records: Iterable[Placed],
    stylesheet: str,
    into: Import,
    has_shorthands: Callable[[Element], bool] = lambda record: False,
) -> None:
    omissions, pending = Omissions(), iter(records)
    while chunk := list(islice(pending, limits.CHUNK_ENTRIES)):
        tree = _tree_of(chunk, stylesheet)
        for names in _take_unplaced(tree):
            omissions.add(names)
        into.add_preamble(tree.get("preamble", ""), chunk[0][1])
        placed = (each for each in chunk if not each[0].tag.startswith(f"{{{KEPT}}}"))
        for entry, (record, location) in zip(tree, placed, strict=True):
            into.add(entry, location, has_shorthands(record))
    omissions.summarise("an entry", Location(into.name), into.report)


def _tree_of(chunk: Sequence[Placed], stylesheet: str) -> Element:
    document = etree.Element("records")
    document.extend(record for record, _ in chunk)
    tree: Element = apply_shipped(stylesheet, document, chunk[0][1], unplaced="yes").getroot()
    return tree


def _take_unplaced(root: Element) -> list[list[str]]:
    """For each record, the names of what had no place."""
    unplaced = [list(filter(None, (instruction.text or "").split("|"))) for instruction in root.iter(etree.PI)]
    etree.strip_tags(root, etree.PI)
    return unplaced
