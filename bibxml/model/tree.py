"""The tree of a list of entries. schemas/tree.rng and docs/tree.md describe its vocabulary."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence

from ..diagnostics import Location, Report
from ..languages.language import Language
from ..languages.months import standard_macros
from ..languages.policy import Policy, without_languages
from ..lazy import Lookup, Memo, lazy
from .entry import Definitions, Field
from .field_nodes import FieldNode, element_name
from .names import NAME_FIELDS
from .nodes import Node
from .records import Record
from .voice import OwnLanguages, Spoken, Voice


class Document(Node):
    """The root. A style gives it `macros_in`, and `fallbacks` for the value of a field that an entry lacks.

    `chosen` is the language that a style has asked for, during a call.
    """

    kind = "document"

    def __init__(
        self, records: Iterable[Record], definitions: Definitions, report: Report, policy: Policy | None = None
    ) -> None:
        super().__init__(None, "")
        self.definitions = definitions
        self.report = report
        self.policy = policy or without_languages()
        self.own_languages = OwnLanguages(self.policy, report)
        self.chosen: Language | None = None
        self.changes_language = False
        self.macros_in: Callable[[Language | None], Mapping[str, str]] = lambda language: standard_macros()
        self.fallbacks: Mapping[str, Callable[[EntryNode], str]] = {}
        self.bibliography = BibliographyNode(self, records)
        self.children = [self.bibliography]

    def expect_other_languages(self) -> None:
        """From now on, have each step to a field look at what is `chosen`."""
        if not self.changes_language:
            self.changes_language = True
            for entry in self.bibliography.all_entries():
                vars(entry).pop("named", None)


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

    def all_entries(self) -> Iterable[EntryNode]:
        """With the parents that are not in the list."""
        return self._nodes.values()

    def rank(self, child: Node) -> int:
        return self.child_indexes.get(child, len(self.entries))  # a crossref's parent need not be in the list

    @lazy
    def preamble(self) -> str:
        document = self._document
        macros = document.macros_in(document.policy.document)
        return "".join(field.expand(macros, document.report) for field in document.definitions.preambles)

    def _attribute_values(self) -> Mapping[str, str]:
        return {"preamble": self.preamble} if self.preamble.strip() else {}


class NoField(list[Node]):
    """The empty sequence that a step to a field gives, which remembers whether the field is missing or only empty."""

    __slots__ = ("is_missing", "name")

    def __init__(self, name: str, is_missing: bool) -> None:
        self.name = name
        self.is_missing = is_missing


class EntryNode(Node):
    """Its children are the fields that hold something, as they read in the language of the moment."""

    def __init__(self, parent: Node, record: Record, document: Document) -> None:
        super().__init__(parent, element_name(record.entry.type, "entry"))
        self.record = record
        self.document = document
        self._views: dict[Language | None, _View] = {}

    @property
    def own_language(self) -> Language | None:
        return self.document.own_languages[self.record]

    @property
    def language(self) -> Language | None:
        """The language that it is being read in."""
        return self.document.chosen or self.document.own_languages.spoken_by(self.record)

    @property
    def children(self) -> Sequence[Node]:
        return self._view.children

    @lazy
    def named(self) -> Mapping[str, list[Node]]:
        # A step to a field is the commonest of expressions, so it is a bare look-up wherever it can be.
        return Lookup(lambda name: self._view.named[name]) if self.document.changes_language else self._view.named

    @property
    def child_indexes(self) -> Mapping[Node, int]:
        return {child: index for index, child in enumerate(self.children)}

    @lazy
    def field_names(self) -> dict[str, int]:
        return {name: index for index, name in enumerate({**self.record.fields, **self.document.fallbacks})}

    def rank(self, child: Node) -> int:
        assert isinstance(child, FieldNode)
        return self.field_names[child.field_name]

    def field(self, name: str) -> FieldNode | None:
        """The field as the database has it, even if it is empty."""
        return self._view.field(name)

    def fields_in_use(self) -> Iterable[FieldNode]:
        return self._view.fields.values()

    def voice_in(self, language: Language | None) -> Voice:
        return Voice(self.record, language, self.document.policy, self.document.own_languages)

    @property
    def _view(self) -> _View:
        chosen = self.document.chosen
        if chosen not in self._views:
            self._views[chosen] = _View(self)
        return self._views[chosen]

    def _attribute_values(self) -> Mapping[str, str]:
        return {"id": self.record.key} | ({"type": self.record.entry.type} if self.name == "entry" else {})


class _View:
    """The nodes of an entry's fields in one language."""

    def __init__(self, entry: EntryNode) -> None:
        self.fields: dict[str, FieldNode] = {}
        self.named = Memo(self._children_named)
        self._entry = entry
        self._voice = entry.voice_in(entry.language)
        self._macros = entry.document.macros_in(entry.language)
        self._fallbacks: dict[str, list[Node]] = {}

    @lazy
    def children(self) -> Sequence[Node]:
        return [node for name in self._entry.field_names for node in self._filled(name)]

    def field(self, name: str) -> FieldNode | None:
        if name not in self.fields:
            record = self._entry.record
            field = record.fields.get(name)
            if field is None or (name == "crossref" and record.crossref is None):
                return None
            key = record.crossref if name == "crossref" else None
            self.fields[name] = (
                self._node_for(field) if key is None else FieldNode(self._entry, name, Spoken(key), field)
            )
        return self.fields[name]

    def _node_for(self, field: Field) -> FieldNode:
        document = self._entry.document
        tex = field.expand(self._macros, document.report).strip(" ")
        spoken = self._voice.spoken(field, tex, self._macros, document.report)
        if field.name in NAME_FIELDS and document.policy.extends_bibtex:
            field.check_names(spoken.tex, document.report)
        return FieldNode(self._entry, field.name, spoken, field)

    def _filled(self, name: str) -> list[Node]:
        node, fallbacks = self.field(name), self._entry.document.fallbacks
        if node is not None and node.tex:
            return [node]
        if name not in fallbacks:
            return NoField(name, is_missing=node is None)
        if name not in self._fallbacks:
            self._fallbacks[name] = NoField(name, node is None)  # what a fallback finds if it asks for its own field
            if tex := fallbacks[name](self._entry):
                self._fallbacks[name] = [FieldNode(self._entry, name, Spoken(tex, self._language_of(name, tex)), None)]
        return self._fallbacks[name]

    def _language_of(self, name: str, fallback: str) -> Language | None:
        """A fallback that copies a field is in that field's language."""
        copied = (field.spoken.language for field in self.fields.values() if field.tex == fallback)
        return next(copied, None) or self._voice.language_of(name)

    def _children_named(self, name: str) -> list[Node]:
        return [child for child in self.children if child.name == name] if name == "field" else self._filled(name)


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
