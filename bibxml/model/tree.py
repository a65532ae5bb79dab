"""The tree of a list of entries. schemas/tree.rng and docs/tree.md describe its vocabulary."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache

from ..diagnostics import Report, SourceSpan
from ..languages.language import Language
from ..languages.months import standard_macros
from ..languages.policy import Policy, without_languages
from ..lazy import Lookup, Memo, lazy
from .field import Definitions, Field, with_months
from .field_nodes import FieldNode, element_name
from .localization import Localized, Localizer, OwnLanguages
from .names import NAME_FIELDS
from .nodes import Attribute, Node
from .records import Record

_CALLED_FIELD = "field[@name = 'field']"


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

    def rename(self, aliases: Mapping[str, str]) -> None:
        """Let the entries of some types pass for those of others."""
        for entry in self.entries:
            entry.name = element_name(aliases.get(entry.record.entry.type, entry.name), "entry")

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


# Nothing changes them, so all entries can share them.
no_field = lru_cache(maxsize=512)(NoField)


class EntryNode(Node):
    """Its children are the fields that hold something, as they read in the language of the moment."""

    def __init__(self, parent: Node, record: Record, document: Document) -> None:
        self.parent = parent
        self.name = element_name(record.entry.type, "entry")
        self.record = record
        self.document = document
        self.marks: dict[str, str] = {}
        self._has_attribute_nodes = False
        self._views: dict[Language | None, _View] = {}

    @property
    def own_language(self) -> Language | None:
        return self.document.own_languages[self.record.work]

    @property
    def language(self) -> Language | None:
        """The language that it is being read in."""
        return self.document.chosen or self.document.own_languages.language_of_words(self.record.work)

    @property
    def children(self) -> Sequence[Node]:
        return self._view.children

    @lazy
    def named(self) -> Mapping[str, list[Node]]:
        # A step to a field is the commonest of expressions, so it is a bare look-up wherever it can be.
        return Lookup(lambda name: self._view[name]) if self.document.changes_language else self._view

    @property
    def child_indexes(self) -> Mapping[Node, int]:
        return {child: index for index, child in enumerate(self.children)}

    @lazy
    def field_names(self) -> dict[str, int]:
        return {
            name: index for index, name in enumerate(dict.fromkeys([*self.record.fields, *self.document.fallbacks]))
        }

    def rank(self, child: Node) -> int:
        assert isinstance(child, FieldNode)
        return self.field_names[child.field_name]

    def field(self, name: str) -> FieldNode | None:
        """The field as the database has it, even if it is empty."""
        return self._view.field(name)

    def fields_in_use(self) -> Iterable[FieldNode]:
        return self._view.fields.values()

    def mark(self, name: str, value: str) -> None:
        """Give it an attribute for its place in the list."""
        self.marks[name] = value
        if self._has_attribute_nodes:
            self.attributes[name] = Attribute(self, name, value)

    def localizer_in(self, language: Language | None) -> Localizer:
        return Localizer(self.record.work, language, self.document.policy, self.document.own_languages)

    @property
    def _view(self) -> _View:
        chosen = self.document.chosen
        view = self._views.get(chosen)
        if view is None:
            view = self._views[chosen] = _View(self)
        return view

    def _attribute_values(self) -> Mapping[str, str]:
        self._has_attribute_nodes = True
        kind = self.record.entry.type
        return {
            "id": self.record.key,
            **({"type": kind} if self.name == "entry" or self.name != kind else {}),
            **self.marks,
        }


class _View(dict[str, list[Node]]):
    """The nodes of an entry's fields in one language. As a dictionary, it fills itself with the children of a name."""

    __slots__ = ("__dict__", "_document", "_entry", "_given", "_language", "_macros", "_names", "fields")

    def __init__(self, entry: EntryNode) -> None:
        self.fields: dict[str, FieldNode] = {}
        self._entry = entry
        self._document = entry.document
        self._given = entry.record.fields
        self._names = self._given.keys()
        self._language = entry.language
        self._macros = entry.document.macros_in(self._language)

    def __missing__(self, name: str) -> list[Node]:
        if name == "field":
            return [child for child in self.children if child.name == name]
        node = self.field(name) if name in self._names else None
        if node is not None and node.tex:
            found: list[Node] = [node]
            self[name] = found
        else:
            # This is also what a fallback finds if it asks for its own field.
            found = self[name] = no_field(name, node is None)
            if name in self._document.fallbacks:
                found = self[name] = self._fallback(name) or found
        return found

    @lazy
    def children(self) -> Sequence[Node]:
        return [node for name in self._entry.field_names for node in self._filled(name)]

    def field(self, name: str) -> FieldNode | None:
        if name in self.fields:
            return self.fields[name]
        field, report = self._given.get(name), self._document.report
        if field is None or name == "crossref":
            return None if field is None else self._crossref(field)
        macros = with_months(self._macros, name, field.value) if name == "month" and self._language else self._macros
        tex = field.expand(macros, report).strip(" ")
        node = self.fields[name] = FieldNode(self._entry, name, tex, field, self._language)
        if self._language or "]" in tex:  # else there is nothing to choose or to translate
            node.localize(self._localizer.localized(field, tex, self._macros, report))
        if name in NAME_FIELDS and self._document.policy.extends_bibtex:
            field.check_names(node.tex, report)
        return node

    def _crossref(self, field: Field) -> FieldNode | None:
        """It names the parent by the key in the list, and is absent if the parent is."""
        if (key := self._entry.record.crossref) is not None:
            self.fields[field.name] = FieldNode(self._entry, field.name, key, field, self._language)
        return self.fields.get(field.name)

    @lazy
    def _localizer(self) -> Localizer:
        return self._entry.localizer_in(self._language)

    def _filled(self, name: str) -> list[Node]:
        """In the dictionary, "field" stands for all fields whose names are no element's."""
        if name != "field":
            return self[name]
        if (node := self.field(name)) and node.tex:
            return [node]
        if name in self._document.fallbacks and _CALLED_FIELD not in self:
            self[_CALLED_FIELD] = []  # as in `__missing__`
            self[_CALLED_FIELD] = self._fallback(name)
        return self.get(_CALLED_FIELD, [])

    def _fallback(self, name: str) -> list[Node]:
        tex = self._document.fallbacks[name](self._entry)
        if not tex:
            return []
        node = FieldNode(self._entry, name, tex, None, self._language)
        # A fallback that copies a field is in that field's language.
        copied = (field.localized.language for field in self.fields.values() if field.tex == tex)
        node.localize(Localized(tex, next(copied, None) or self._localizer.language_of(name)))
        return [node]


def entry_of(node: Node) -> EntryNode | None:
    current: Node | None = node
    while current is not None and not isinstance(current, EntryNode):
        current = current.parent
    return current


def span_of(node: Node) -> SourceSpan | None:
    """The place in a database that a node comes from."""
    for enclosing in (node, *node.ancestors()):
        if isinstance(enclosing, FieldNode) and enclosing.field:
            return enclosing.field.span
        if isinstance(enclosing, EntryNode):
            return enclosing.record.entry.span
    return None
