"""Writing the tree: Unicode text, with a `tex` attribute wherever the source differs from it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from copy import copy

from lxml import etree

from ...diagnostics import Report
from ...languages.months import month_number
from ...languages.names import find_language
from ...model.completion import Completion
from ...model.entry import Entry, Field
from ...model.field_nodes import DESCRIBED_FIELDS, derived_attributes, element_name
from ...model.names import NAME_FIELDS
from ...model.values import expand
from ...model.voice import LANGUAGE_FIELDS, NEXT_LANGUAGE
from ...xml_input import FORBIDDEN, Element, legal
from ..bib.writer import standalone_value
from ..export import Export
from ..macros import macros_for
from .content import Content, digest, string_value
from .spelling import Spelling

DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'


def write(export: Export, report: Report) -> Iterator[bytes]:
    for number, tree in enumerate(trees(export, report)):
        if not number:
            root = etree.Element(tree.tag, {str(name): str(value) for name, value in tree.items()})
            yield DECLARATION + etree.tounicode(root).removesuffix("/>").encode() + b">\n"
        yield b"".join(b"  " + etree.tostring(_indented(entry), encoding="UTF-8") + b"\n" for entry in tree)
    yield b"</bibliography>\n"


def whole_tree(export: Export, report: Report) -> Element:
    tree, *rest = trees(export, report)
    for chunk in rest:
        tree.extend(chunk)
    return tree


def add_stand_ins(tree: Element) -> None:
    """For expressions, give an entry that has biblatex's date or journaltitle a year or a journal too."""
    for entry in tree:
        date, journal = entry.find("date[@year]"), entry.find("journaltitle")
        if date is not None and entry.find("year") is None:
            year = date.get("year", "")
            etree.SubElement(entry, "year", {"number": year, "from": "date"}).text = year
        if journal is not None and entry.find("journal") is None:
            etree.SubElement(entry, "journal", {"from": "journaltitle"}).text = string_value(journal)


def trees(export: Export, report: Report) -> Iterator[Element]:
    """One for each chunk of the entries. The first has the preamble."""
    completion = Completion(export.bibliography, report)
    for number, chunk in enumerate(export.chunks()):
        tree = _Builder(completion, report).tree(chunk)
        if not number and (preamble := _preamble(export.bibliography.definitions.preambles, report)).strip():
            tree.set("preamble", preamble)
        yield tree


class _Builder:
    def __init__(self, completion: Completion, report: Report) -> None:
        self._completion = completion
        self._report = report
        # Many values stand in entry after entry.
        self._made: dict[object, Element] = {}

    def tree(self, entries: Sequence[Entry]) -> Element:
        tree = etree.Element("bibliography")
        for entry in entries:
            name = element_name(entry.type, "entry")
            element = etree.SubElement(tree, name, id=_legal(entry.key, "this key", entry, self._report))
            if name == "entry":
                element.set("type", legal(entry.type))
            element.extend(self._field(field) for field in entry.all_fields)
            for field, giver in self._completion.inherited(entry):
                element.append(inherited := self._field(field))
                inherited.set("inherited", legal(giver))
                inherited.set("digest", digest(inherited))
        return tree

    def _field(self, field: Field) -> Element:
        identity = (field.name, field.value)
        if identity not in self._made:
            self._made[identity] = self._new_field(field)
        return copy(self._made[identity])

    def _new_field(self, field: Field) -> Element:
        macros = macros_for(field.value)
        field.check(self._report, macros)
        tex = _legal(expand(field.value, macros).strip(" "), field.name, field, self._report)
        content = Content(field.name, tex, field.definitions, lambda: field.location)
        element = etree.Element(element_name(field.name, "field"), _attributes(field.name, content))
        content.fill(element)
        if field.name in NAME_FIELDS or string_value(element) != tex or _spelt(field, element, content) != tex:
            element.set("tex", tex)
            element.set("digest", digest(element))
        if field.uses_style_macro:
            element.set("source", legal(standalone_value(field)))
        return element


def _spelt(field: Field, element: Element, content: Content) -> str:
    return Spelling(field.name, content.text).of(element)


def _attributes(name: str, content: Content) -> dict[str, str]:
    if element_name(name, "field") == "field":
        return {"name": legal(name)}
    text = content.text(content.default_tex) if name in DESCRIBED_FIELDS or name in LANGUAGE_FIELDS else ""
    if name in LANGUAGE_FIELDS:
        languages = map(find_language, NEXT_LANGUAGE.split(text))
        return {"tag": tags} if (tags := " ".join(language.tag for language in languages if language)) else {}
    return derived_attributes(name, text, str, month_number)


def _preamble(fields: Iterable[Field], report: Report) -> str:
    return "".join(_legal(each.expand(macros_for(each.value), report), "@preamble", each, report) for each in fields)


def _legal(text: str, subject: str, owner: Entry | Field, report: Report) -> str:
    if found := FORBIDDEN.search(text):
        message = f"{subject} holds the control character U+{ord(found[0]):04X}, which XML forbids; it is replaced"
        report.warn(message, owner.location)
        return legal(text)
    return text


def _indented(entry: Element) -> Element:
    if len(entry):
        entry.text = "\n    "
        for field in entry:
            field.tail = entry.text
        entry[-1].tail = "\n  "
    return entry
