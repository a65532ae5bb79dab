"""The tree as an XML file: Unicode text, with a `tex` attribute wherever the source differs from it."""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import groupby

from lxml import etree

from ..diagnostics import Report
from ..languages.names import named_languages
from ..model.bibliography import Bibliography
from ..model.entry import VERBATIM_FIELDS, Entry, Field
from ..model.field_nodes import FieldNode, inline_nodes
from ..model.inline import Inline, parse_inline
from ..model.names import NAME_FIELDS
from ..model.nodes import Node
from ..model.records import Record
from ..model.switches import with_all_switches
from ..model.tree import Document, EntryNode
from ..model.voice import Spoken
from ..tex import language_markup
from ..tex.names import split_names
from .bib.writer import standalone_value

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def write(bibliography: Bibliography, report: Report) -> bytes:
    """Every entry and field as it was written: repeats stay, and nothing is inherited."""
    entries = (block for block in bibliography.blocks if isinstance(block, Entry))
    document = Document((Record(entry, entry.key, entry.fields) for entry in entries), bibliography.definitions, report)
    root = _element(None, document.bibliography)
    for entry in document.bibliography.entries:
        element = _element(root, entry)
        for field in entry.record.entry.all_fields:
            _add_field(element, entry, field, report)
        _indent(element, 2)
    _indent(root, 1)
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + etree.tostring(root, encoding="UTF-8") + b"\n"


def _add_field(parent: etree._Element, entry: EntryNode, field: Field, report: Report) -> None:
    field.check(report)
    tex = field.tex
    parts = field.switches(tex, named_languages())
    node = FieldNode(entry, field.name, Spoken(field.tex_in(None) if parts else tex), field)
    element = _element(parent, node)
    if _FORBIDDEN.search(tex):
        report.warn(
            f"{field.name} holds a control character, which XML forbids; it is replaced by U+FFFD", field.location
        )
    if node.name in NAME_FIELDS:
        marked = with_all_switches(parts) if parts else node.tex
        _add_names(element, entry, field, marked if _switches_whole_names(marked) else node.tex)
    elif parts:
        _add_switched_text(element, entry, field, with_all_switches(parts))
    elif not _add_markup(element, node, field):
        element.text = _legal(field.text_of(tex))
    if node.name in NAME_FIELDS or _text(element) != tex:
        element.set("tex", _legal(tex))
    if field.uses_style_macro:
        element.set("source", _legal(standalone_value(field)))


def _add_names(element: etree._Element, entry: EntryNode, field: Field, tex: str) -> None:
    for switch, names in groupby(split_names(tex), _switch):
        if switch is None:
            node = FieldNode(entry, field.name, Spoken(" and ".join(names)), field)
            _add_children(element, node, field.definitions.text)
            continue
        for _ in names:
            outer = etree.SubElement(element, "alternatives") if switch.name == "alternatives" else element
            for each in _branches(switch):
                _add_names(etree.SubElement(outer, each.name, language=each.language), entry, field, each.content)


def _switches_whole_names(tex: str) -> bool:
    """Whether each switch of a list holds names, and not a part of one, which the tree has no way to show."""
    return all(
        all(_switches_whole_names(each.content) for each in _branches(switch))
        if (switch := _switch(name))
        else not language_markup.ELEMENT_START.search(name)
        for name in split_names(tex)
    )


def _switch(name: str) -> Inline | None:
    """The switch that is all of a name."""
    parts = parse_inline(name) if language_markup.ELEMENT_START.match(name) else []
    return parts[0] if len(parts) == 1 and isinstance(parts[0], Inline) else None


def _branches(switch: Inline) -> list[Inline]:
    return [each for each in switch.children if isinstance(each, Inline)] if switch.name == "alternatives" else [switch]


def _add_switched_text(element: etree._Element, entry: EntryNode, field: Field, marked: str) -> None:
    node = Node(entry, "")
    node.children = inline_nodes(node, parse_inline(marked))
    # A switch in the argument of a command is no element, and must not show as markup.
    texts = (each.tex for each in node.descendants() if each.kind == "text")
    if any(map(language_markup.ELEMENT_START.search, texts)):
        element.text = _legal(field.text)
    else:
        _add_children(element, node, field.text_of if field.name in VERBATIM_FIELDS else field.definitions.spaced_text)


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
