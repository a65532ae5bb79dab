"""Writing the tree: Unicode text, with a `tex` attribute wherever the source differs from it."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from lxml import etree

from ...diagnostics import Report
from ...languages.language import Language
from ...languages.months import month_number
from ...languages.names import find_language
from ...model.bibliography import Bibliography
from ...model.entry import Entry
from ...model.field import Field
from ...model.field_nodes import DESCRIBED_FIELDS, derived_attributes, element_name
from ...model.inheritance import Works
from ...model.links import xdata_keys
from ...model.names import NAME_FIELDS
from ...model.plain_tex import may_have_shorthands
from ...model.standard_model import STANDARD_MODEL
from ...model.values import Value, expand
from ...model.work import LANGUAGE_FIELDS, NEXT_LANGUAGE, Work
from ...xml_input import FORBIDDEN, Element, legal, prepare_thread
from ..bib.writer import standalone_value
from ..export import Export
from ..macros import macros_for, macros_of
from ..unknown_commands import UnknownCommands
from .content import Content, digest, string_value
from .spelling import Spelling

DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'
# Few enough for threads to share a chunk evenly, and enough to make up for starting a stylesheet.
TREE_ENTRIES = 100

# Words with single spaces between them, and with no ligature.
_PLAIN = re.compile(r"""(?! )(?!.*(?:  |--|''|,,))[A-Za-z0-9 .,:;!?()/=+*@"'-]+(?<! )""")
_LISTS = STANDARD_MODEL.fields_of_kind("list") - set(LANGUAGE_FIELDS)  # a language has its tags

# copy.copy() takes longer to find this method than the method takes.
_copy: Callable[[Element], Element] = vars(Element)["__copy__"]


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


def trees(export: Export, report: Report, is_lossy: bool = False) -> Iterator[Element]:
    """The entries, a few to a tree. The first has the preamble."""
    builder = Builder(export.bibliography, report, is_lossy)
    for chunk in export.chunks():
        yield from builder.trees(chunk)


class Builder:
    """Makes the trees of one file. If that `is_lossy`, its writer reports the unknown commands of what it keeps."""

    def __init__(self, bibliography: Bibliography, report: Report, is_lossy: bool = False) -> None:
        prepare_thread()
        self._works = Works(bibliography, report)
        self._preambles: Sequence[Field] = bibliography.definitions.preambles
        self._report = report
        self._unknown_commands = None if is_lossy else UnknownCommands(report)
        # Many values stand in entry after entry.
        self._by_value: dict[tuple[str, Value], Element] = {}
        self._by_source: dict[tuple[str, str], Element] = {}

    def trees(self, chunk: Sequence[Entry]) -> Iterator[Element]:
        """At least one, which may be empty."""
        self._by_value, self._by_source = {}, {}
        preamble = _preamble(self._preambles, of_preamble := Report())
        self._preambles = ()
        for start in range(0, len(chunk) or 1, TREE_ENTRIES):
            tree = self._tree(chunk[start : start + TREE_ENTRIES])
            if not start and preamble.strip():
                tree.set("preamble", preamble)
            yield tree
        self._report.add(*of_preamble)

    def _tree(self, entries: Sequence[Entry]) -> Element:
        tree = etree.Element("bibliography")
        for entry in entries:
            name = element_name(entry.type, "entry")
            element = etree.SubElement(tree, name, id=_legal(entry.key, "this key", entry, self._report))
            if name == "entry":
                element.set("type", legal(entry.type))
            work = self._works.of(entry)
            element.extend(self._fields(work) if work.fields is entry.fields else self._fields_of_heir(work))
        return tree

    def _fields(self, work: Work) -> list[Element]:
        return [
            self._list(work, field) if field.name in _LISTS else self._field(work, field)
            for field in work.entry.all_fields
        ]

    def _fields_of_heir(self, work: Work) -> Iterator[Element]:
        """Those of an entry that takes data from others."""
        for field in work.entry.all_fields:
            is_reference = xdata_keys(field) and field == work.entry.fields[field.name]
            yield (element := self._list(work, work.own[field.name] if is_reference else field))
            if is_reference:
                element.set("xdata", legal(field.tex))
                element.set("digest", digest(element))
        for name, field in work.fields.items():
            if name not in work.entry.fields:
                yield (element := self._list(work, field))
                element.set("inherited", legal(self._works.giver(work, name)))
                element.set("digest", digest(element))

    def _list(self, work: Work, field: Field) -> Element:
        """Any field, with an element for each item if it has several."""
        element = self._field(work, field)
        if field.name not in _LISTS or "]" in field.tex or len(items := work.items(field)) < 2:
            return element
        element[:], element.text = [self._field(work, field.with_tex(item)) for item in items], None
        for item in element:
            item.tag, item.tail = "item", " and "
            item.attrib.clear()
        element[-1].tail = None
        element.set("tex", legal(field.tex))
        element.set("digest", digest(element))
        return element

    def _field(self, work: Work, field: Field) -> Element:
        made = self._by_source.get((field.name, field.source))
        if made is None:
            made = self._by_value.get((field.name, value := field.value))
            if made is None:
                # What a shorthand means depends on the entry, so no other can share this element.
                if any(may_have_shorthands(piece) for piece in value if isinstance(piece, str)):
                    return self._decoded_field(field, work.language_of(field))
                made = self._by_value[field.name, value] = self._new_field(field)
            if value == (field.source[1:-1],):  # without macros, the source alone tells the value
                self._by_source[field.name, field.source] = made
        return _copy(made)

    def _new_field(self, field: Field) -> Element:
        if (text := _plain_text(field)) is not None:
            element = _element(field.name, lambda: text)
            element.text = text
            return element
        return self._decoded_field(field, None)

    def _decoded_field(self, field: Field, language: Language | None) -> Element:
        macros = macros_of(field.name, field.value)
        field.check(self._report, macros)
        tex = _legal(expand(field.value, macros).strip(" "), field.name, field, self._report)
        if self._unknown_commands:
            self._unknown_commands.note(field, tex)
        content = Content(field.name, field.plain(tex, language), field.definitions, lambda: field.span)
        element = _element(field.name, lambda: content.text(content.default_tex))
        content.fill(element)
        if field.name in NAME_FIELDS or string_value(element) != tex or _spelt(field, element, content) != tex:
            element.set("tex", tex)
            element.set("digest", digest(element))
        if field.uses_style_macro:
            element.set("source", legal(standalone_value(field)))
        return element


def _plain_text(field: Field) -> str | None:
    """The value, if it is its own text and its own spelling, and nothing can be wrong with it."""
    if len(value := field.value) != 1 or not isinstance(text := value[0], str) or field.name in NAME_FIELDS:
        return None
    return text if _PLAIN.fullmatch(text) else None


def _spelt(field: Field, element: Element, content: Content) -> str:
    return Spelling(field.name, content.text).of(element)


def _element(name: str, text: Callable[[], str]) -> Element:
    if element_name(name, "field") == "field":
        return etree.Element("field", name=legal(name))
    if name in DESCRIBED_FIELDS or name in LANGUAGE_FIELDS:
        return etree.Element(name, _attributes(name, text()))
    return etree.Element(name)


def _attributes(name: str, text: str) -> dict[str, str]:
    if name in LANGUAGE_FIELDS:
        languages = map(find_language, NEXT_LANGUAGE.split(text))
        return {"tag": tags} if (tags := " ".join(language.tag for language in languages if language)) else {}
    return derived_attributes(name, text, str, month_number)


def _preamble(fields: Iterable[Field], report: Report) -> str:
    return "".join(_legal(each.expand(macros_for(each.value), report), "@preamble", each, report) for each in fields)


def _legal(text: str, subject: str, owner: Entry | Field, report: Report) -> str:
    if found := FORBIDDEN.search(text):
        message = f"{subject} holds the control character U+{ord(found[0]):04X}, which XML forbids; it is replaced"
        report.warn(message, owner.span, code="control-character")
        return legal(text)
    return text


def _indented(entry: Element) -> Element:
    if len(entry):
        entry.text = "\n    "
        for field in entry:
            field.tail = entry.text
        entry[-1].tail = "\n  "
    return entry
