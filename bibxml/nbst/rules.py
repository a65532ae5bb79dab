"""Choosing the template for a node or a name."""

import math
from collections.abc import Callable, Iterable
from typing import Any

from ..frozen import NamedTuple
from ..languages.language import ENGLISH, Language
from ..lazy import Memo
from ..model.field_nodes import INLINE_ELEMENTS
from ..model.nodes import Node
from ..model.tree import EntryNode
from .faults import StyleFault

# Besides a node's name, these may stand as a rule's selector. Text nodes have the empty name, as has the document.
ANY_NODE = "*"
ANY_ENTRY = "bibliography/*"
DOCUMENT = ""

Template = Callable[..., Any]

# The test of a pattern that is a bare name. It passes any node, so `_candidates` offers it to elements only.
_EVERY_ELEMENT = bool


class Rule(NamedTuple):
    template: Template
    language: Language | None
    precedence: int
    priority: float = 0
    selector: str = ""
    matches: Callable[[Node], bool] = _EVERY_ELEMENT


class Rules:
    def __init__(self) -> None:
        self._by_mode: dict[str, list[Rule]] = {}
        self._by_name: dict[tuple[str, str], list[Rule]] = {}
        # The rules that may match a node, the best first: by mode, the node's class and name, and language.
        self.candidates = Memo(self._candidates)
        self._for_types = Memo(self._rules_for_type)
        self.modes_inside_fields: set[str] = set()
        self._selected: dict[tuple[str, Node | None], set[Node]] = {}

    def add(self, mode: str, rule: Rule) -> None:
        self._by_mode.setdefault(mode, []).append(rule)
        if rule.selector in (ANY_NODE, "") or rule.selector in INLINE_ELEMENTS:
            self.modes_inside_fields.add(mode)

    def add_named(self, kind: str, name: str, rule: Rule) -> None:
        self._by_name.setdefault((kind, name), []).append(rule)

    def names(self, kind: str) -> list[str]:
        return [name for own_kind, name in self._by_name if own_kind == kind]

    def known_type(self, entry: EntryNode) -> str:
        """The entry's type if there is a template for it, and not just one for entries in general."""
        for rule in self._for_types[entry.name]:
            if rule.matches(entry):
                return entry.record.entry.type
        return ""

    def have_languages(self) -> bool:
        return any(rule.language for rules in self._by_mode.values() for rule in rules)

    def has_default_type(self) -> bool:
        return any(rule.selector == ANY_ENTRY and rule.priority < 0 for rule in self._by_mode.get("", ()))

    def named(self, kind: str, name: str, language: Language, below: int | None = None) -> Template:
        for rule in _ranked(self._by_name[kind, name], language):
            if below is None or rule.precedence < below:
                return rule.template
        message = f'the {kind} "{name}" has no version for {language.name}'
        raise StyleFault(message, code="missing-term", hint='add one without "language"')

    def is_among(self, node: Node, step: str, select: Callable[[], list[Node]]) -> bool:
        """Whether a step of a pattern selects a node. Its siblings share the answer, or time would be quadratic."""
        if (step, node.parent) not in self._selected:
            self._selected[step, node.parent] = set(select())
        return node in self._selected[step, node.parent]

    def forget_positions(self) -> None:
        self._selected.clear()

    def _candidates(self, key: tuple[str, type[Node], str, Language | None]) -> list[Rule]:
        mode, kind, name, language = key
        selectors = (name, ANY_ENTRY if kind is EntryNode else ANY_NODE, ANY_NODE)
        rules = [rule for rule in self._by_mode.get(mode, ()) if rule.selector in selectors]
        if kind.kind != "element":
            rules = [rule for rule in rules if rule.matches is not _EVERY_ELEMENT]
        return _ranked(rules, language or ENGLISH)

    def _rules_for_type(self, name: str) -> list[Rule]:
        rules = self.candidates["", EntryNode, name, ENGLISH]
        return [rule for rule in rules if rule.selector != ANY_ENTRY and rule.priority >= 0]


def _ranked(rules: Iterable[Rule], language: Language) -> list[Rule]:
    """A rule for the language wins, the nearer the better; then import precedence, priority and the later one."""

    def rank(rule: Rule) -> tuple[object, ...]:
        distance = language.distance_to(rule.language) if rule.language else (math.inf,)
        return distance, -rule.precedence, -rule.priority

    applicable = [rule for rule in rules if rule.language is None or language.falls_back_on(rule.language)]
    applicable.reverse()  # the sort is stable, so this puts the later of two equals first
    return sorted(applicable, key=rank)
