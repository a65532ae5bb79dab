"""The tree as an XML file: Unicode text, with a `tex` attribute wherever the source differs from it."""

from __future__ import annotations

import re
from collections.abc import Callable

from lxml import etree

from ..diagnostics import Report
from ..languages.months import standard_macros
from ..model.bibliography import Bibliography
from ..model.entry import Entry, Field
from ..model.names import NAME_FIELDS
from ..model.nodes import Node
from ..model.records import Record
from ..model.tree import Document, EntryNode, FieldNode
from .bib.writer import standalone_value

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def write(bibliography: Bibliography, report: Report) -> bytes:
    """Every entry and field as it was written: repeats stay, and nothing is inherited."""
    entries = (block for block in bibliography.blocks if isinstance(block, Entry))
    document = Document((Record(entry, entry.key, entry.fields) for entry in entries), bibliography.definitions, report)
    document.macros = standard_macros()
    root = _element(None, document.bibliography)
    for entry in document.bibliography.entries:
        element = _element(root, entry)
        for field in entry.record.entry.all_fields:
            _add_field(element, entry, field, report)
        _indent(element, 2)
    _indent(root, 1)
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + etree.tostring(root, encoding="UTF-8") + b"\n"


def _add_field(parent: etree._Element, entry: EntryNode, field: Field, report: Report) -> None:
    node = entry.node_for(field)
    element = _element(parent, node)
    if _FORBIDDEN.search(node.tex):
        report.warn(
            f"{field.name} holds a control character, which XML forbids; it is replaced by U+FFFD", field.location
        )
    if node.name in NAME_FIELDS:
        _add_children(element, node, field.definitions.text)
    elif not _add_markup(element, node, field):
        element.text = _legal(field.text)
    if node.name in NAME_FIELDS or _text(element) != node.tex:
        element.set("tex", _legal(node.tex))
    if not all(isinstance(piece, str) for piece in field.value):
        element.set("source", _legal(standalone_value(field)))


def _add_markup(element: etree._Element, node: FieldNode, field: Field) -> bool:
    if node.is_verbatim or all(child.kind == "text" for child in node.children):
        return False
    _add_children(element, node, field.definitions.spaced_text)
    if _text(element).split() == _legal(field.text).split():
        return True
    del element[:]  # a TeX macro spans several pieces, so they mean nothing apart
    return False


def _add_children(element: etree._Element, node: Node, decode: Callable[[str], str]) -> None:
    if node.name == "math":
        element.text = _legal(decode(node.tex))
        element.set("tex", _legal(node.tex))
        return
    for child in node.children:
        if child.kind != "text":
            _add_children(_element(element, child), child, decode)
        elif len(element):
            element[-1].tail = _legal(decode(child.tex))
        else:
            element.text = _legal(decode(child.tex))


def _element(parent: etree._Element | None, node: Node) -> etree._Element:
    attributes = {name: _legal(attribute.tex) for name, attribute in node.attributes.items()}
    return etree.Element(node.name, attributes) if parent is None else etree.SubElement(parent, node.name, attributes)


def _indent(element: etree._Element, depth: int) -> None:
    if len(element):
        element.text = "\n" + "  " * depth
        for child in element:
            child.tail = element.text
        element[-1].tail = element.text[:-2]


def _text(element: etree._Element) -> str:
    return str(element.xpath("string()"))


def _legal(text: str) -> str:
    return _FORBIDDEN.sub("\ufffd", text)
