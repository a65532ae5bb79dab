"""The tree of a list of entries. schemas/tree.rng and docs/tree.md describe its vocabulary."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence

from ..diagnostics import Location, Report
from ..languages.months import month_number
from ..tex.names import NameParts, join_words
from .dates import Date, find_year, parse_date_range, parse_pages
from .entry import ADDRESS_FIELDS, FILE_FIELDS, Definitions, Field
from .inline import Inline, parse_inline
from .names import NAME_FIELDS, ParsedName, parse_names
from .nodes import Memo, Node, Text, lazy
from .records import Record

ELEMENT_NAME = re.compile(r"(?!xml)[a-z_][a-z0-9_.-]*")
_DATE_FIELDS = frozenset(("date", "urldate", "eventdate", "origdate"))
_NUMBER_FINDERS = {"year": find_year, "month": month_number}


class Document(Node):
    """The root. `macros` and `fallbacks` come from a style, which gives the value of a field that an entry lacks."""

    kind = "document"

    def __init__(self, records: Iterable[Record], definitions: Definitions, report: Report) -> None:
        super().__init__(None, "")
        self.definitions = definitions
        self.report = report
        self.macros: Mapping[str, str] = {}
        self.fallbacks: Mapping[str, Callable[[EntryNode], str]] = {}
        self.bibliography = BibliographyNode(self, records)
        self.children = [self.bibliography]


class BibliographyNode(Node):
    def __init__(self, document: Document, records: Iterable[Record]) -> None:
        super().__init__(document, "bibliography")
        self._document = document
        self._nodes: dict[Record, EntryNode] = {}
        self.arrange([self.node_of(record) for record in records])

    def arrange(self, entries: Sequence[EntryNode]) -> None:
        self.children = self.entries = entries
        self.named = Memo(self._children_named)
        self.child_indexes = {entry: index for index, entry in enumerate(entries)}

    def node_of(self, record: Record) -> EntryNode:
        if record not in self._nodes:
            self._nodes[record] = EntryNode(self, record, self._document)
        return self._nodes[record]

    def rank(self, child: Node) -> int:
        return self.child_indexes.get(child, len(self.entries))  # a crossref's parent need not be in the list

    @lazy
    def preamble(self) -> str:
        document = self._document
        return "".join(field.expand(document.macros, document.report) for field in document.definitions.preambles)

    def _attribute_values(self) -> Mapping[str, str]:
        return {"preamble": self.preamble} if self.preamble.strip() else {}


class NoField(list[Node]):
    """The empty sequence that a step to a field gives, which remembers whether the field is missing or only empty."""

    __slots__ = ("is_missing", "name")

    def __init__(self, name: str, is_missing: bool) -> None:
        self.name = name
        self.is_missing = is_missing


class EntryNode(Node):
    """Its children are the fields that hold something."""

    def __init__(self, parent: Node, record: Record, document: Document) -> None:
        super().__init__(parent, _element_name(record.entry.type, "entry"))
        self.record = record
        self.document = document
        self._fields: dict[str, FieldNode | None] = {}

    @lazy
    def children(self) -> Sequence[Node]:
        return [node for name in self._field_names for node in self._filled(name)]

    @lazy
    def _field_names(self) -> dict[str, int]:
        return {name: index for index, name in enumerate({**self.record.fields, **self.document.fallbacks})}

    def rank(self, child: Node) -> int:
        assert isinstance(child, FieldNode)
        return self._field_names[child.field_name]

    def field(self, name: str) -> FieldNode | None:
        """The field as the database has it, even if it is empty."""
        if name not in self._fields:
            field = self.record.fields.get(name)
            if field is None or (name == "crossref" and self.record.crossref is None):
                return None
            tex = self.record.crossref if name == "crossref" else None
            self._fields[name] = self.node_for(field) if tex is None else FieldNode(self, name, tex, field)
        return self._fields[name]

    def node_for(self, field: Field) -> FieldNode:
        return FieldNode(self, field.name, field.expand(self.document.macros, self.document.report).strip(" "), field)

    @lazy
    def _fallbacks(self) -> dict[str, list[Node]]:
        return {}

    def _filled(self, name: str) -> list[Node]:
        node = self.field(name)
        if node is not None and node.tex:
            return [node]
        if name not in self.document.fallbacks:
            return NoField(name, is_missing=node is None)
        if name not in self._fallbacks:
            self._fallbacks[name] = NoField(name, node is None)  # what a fallback finds if it asks for its own field
            if tex := self.document.fallbacks[name](self):
                self._fallbacks[name] = [FieldNode(self, name, tex, None)]
        return self._fallbacks[name]

    def _children_named(self, name: str) -> list[Node]:
        return super()._children_named(name) if name == "field" else self._filled(name)

    def _attribute_values(self) -> Mapping[str, str]:
        return {"id": self.record.key} | ({"type": self.record.entry.type} if self.name == "entry" else {})


class FieldNode(Node):
    def __init__(self, entry: EntryNode, name: str, tex: str, field: Field | None) -> None:
        self.parent = self.entry = entry
        self.name = _element_name(name, "field")
        self.field_name = name
        self.field = field
        self.tex = tex

    @lazy
    def children(self) -> Sequence[Node]:
        if self.name in NAME_FIELDS:
            return self.names
        return [Text(self, self.tex)] if self.is_verbatim else _inline_nodes(self, parse_inline(self.tex))

    @lazy
    def names(self) -> Sequence[Node]:
        return name_nodes(self)

    @property
    def is_verbatim(self) -> bool:
        return self.name in ADDRESS_FIELDS or self.name in FILE_FIELDS

    def rank(self, child: Node) -> int:
        return child.index if isinstance(child, NameNode) else super().rank(child)

    def _attribute_values(self) -> Mapping[str, str]:
        if self.name == "field":
            return {"name": self.field_name}
        if self.name in _NUMBER_FINDERS:
            number = _NUMBER_FINDERS[self.name](self.entry.document.definitions.text(self.tex))
            return {} if number is None else {"number": str(number)}
        if self.name == "pages" and (pages := parse_pages(self.tex)):
            return {name: page for name, page in zip(("first", "last"), pages, strict=True) if page}
        if self.name in _DATE_FIELDS:
            start, end = parse_date_range(self.tex)
            return _date_attributes(start, "") | _date_attributes(end, "end-")
        return {}


class NameNode(Node):
    """A `name`, or the `others` that ends a list cut short."""

    def __init__(self, parent: FieldNode, name: str, parsed: ParsedName, index: int) -> None:
        super().__init__(parent, name)
        self.parsed = parsed
        self.index = index
        self.tex = parsed.tex

    @lazy
    def children(self) -> Sequence[Node]:
        if self.name == "others":
            return ()
        if self.parsed.corporate:
            return [_part(self, "orgname", self.tex[1:-1])]
        person = Node(self, "personname")
        person.tex = self.tex
        parts = zip(NameParts._fields, self.parsed.parts, strict=True)
        person.children = [_part(person, name, join_words(words)) for name, words in parts if words]
        return [person]


def name_nodes(field: FieldNode) -> list[Node]:
    names = parse_names(field.tex)
    return [
        NameNode(field, "others" if name.tex == "others" and 0 < index == len(names) - 1 else "name", name, index)
        for index, name in enumerate(names)
    ]


def entry_of(node: Node) -> EntryNode | None:
    current: Node | None = node
    while current is not None and not isinstance(current, EntryNode):
        current = current.parent
    return current


def location_of(node: Node) -> Location | None:
    """The place in a database that a node comes from."""
    for enclosing in (node, *node.ancestors()):
        if isinstance(enclosing, FieldNode) and enclosing.field:
            return enclosing.field.location
        if isinstance(enclosing, EntryNode):
            return enclosing.record.entry.location
    return None


def _element_name(name: str, generic: str) -> str:
    return name if ELEMENT_NAME.fullmatch(name) else generic


def _part(parent: Node, name: str, tex: str) -> Node:
    node = Node(parent, name)
    node.children = [Text(node, tex)] if tex else []
    return node


def _inline_nodes(parent: Node, parts: Sequence[str | Inline]) -> list[Node]:
    nodes: list[Node] = []
    for part in parts:
        if isinstance(part, str):
            nodes.append(Text(parent, part))
            continue
        nodes.append(node := Node(parent, part.name))
        node.opening, node.closing = part.opening, part.closing
        node.children = _inline_nodes(node, part.children)
    return nodes


def _date_attributes(date: Date | None, prefix: str) -> dict[str, str]:
    parts = {"year": date.year, "month": date.month, "day": date.day} if date else {}
    return {prefix + name: str(number) for name, number in parts.items() if number is not None}
