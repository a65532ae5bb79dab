"""One run of a compiled style over one tree."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import islice
from types import CodeType
from typing import TYPE_CHECKING, Any

from ..diagnostics import did_you_mean
from ..lazy import Memo, lazy
from ..model.field import VERBATIM_FIELDS
from ..model.field_nodes import FieldNode, NameNode
from ..model.names import NAME_FIELDS
from ..model.nodes import Node
from ..model.tree import BibliographyNode, Document, EntryNode
from ..tex import marks
from . import punctuation
from .bounds import Bounds
from .extensions import Extensions
from .faults import StyleFault
from .library import FUNCTIONS, NBST_FUNCTIONS, callable_names, current_entry, python_name
from .listing import Labelling, Listing, numbered, sort
from .machine import Listener
from .meaning import alias_fallbacks
from .name_lists import NameOptions, list_names
from .rules import Rule, Template
from .state import Given, RunState
from .xpath import values
from .xpath.axes import AXES
from .xpath.signatures import convert
from .xpath.values import Item, Texts, Value, string

if TYPE_CHECKING:
    from .xpath.delegate import Delegate

CODE_FILE = "<nbst>"


def template_value(value: Value) -> Value:
    """What a template gives to an expression: its result, or its text without the marks."""
    return punctuation.unmarked(value) if type(value) is str else value


def always(value: Value) -> Callable[[Node], Value]:
    return lambda node: value


# All that generated code can name, besides the parts of its own run.
_HELPERS = (
    values.items, values.nodes, values.as_node, values.string, values.number, values.boolean, values.selects,
    values.has_text, values.compare_general, values.compare_values, values.calculate, values.combine, values.in_order,
    punctuation.captured, punctuation.join, punctuation.close, punctuation.affix, punctuation.enclose,
    punctuation.unmarked, template_value, always,
    numbered, sort, list_names, NameOptions, Labelling, Rule, all, any, bool, len, str, type, islice,
)  # fmt: skip


class Run(RunState):
    """Most of the public members are there for the generated code, which knows this object as `run`."""

    def __init__(
        self,
        document: Document,
        extensions: Extensions,
        output_format: str,
        classes: marks.Classes | None = None,
        listener: Listener | None = None,
    ) -> None:
        super().__init__(document, extensions, classes, listener)
        self.output_format = output_format
        self.document_language = document.policy.document.name.lower() if document.policy.document else ""
        self.listing = Listing(document.bibliography)
        self.declared: dict[str, dict[str, Template]] = {"variable": {}, "macro": {}, "fallback": {}, "key": {}}
        self.aliases: dict[str, str] = {}
        self.makes_passes = False
        self.reads_aliases = False
        self.is_bst = False
        self.on_entry: Callable[[int, int], None] | None = None
        self._matches_by_language = True
        self._adds_field_classes = classes is not None
        self._variables: Memo[str, Value] = Memo(self._style_variable)
        self._entry_variables: Memo[Item, Memo[str, Value]] = Memo(self._variables_at)
        self._indexes: Memo[str, dict[str, list[Node]]] = Memo(self._index)
        self._characters = sum(entry.record.characters for entry in document.bibliography.entries)
        self._bounds = bounds = Bounds(self._characters, self._visible_characters)
        self.range, self.rounds, self.endless_rounds = bounds.range, bounds.rounds, bounds.endless_rounds

    def execute(self, code: CodeType) -> str:
        """The style's output: TeX, with the marks of classes if they were asked for."""
        document = self.document
        exec(code, {
            "__builtins__": {helper.__name__: helper for helper in _HELPERS},
            **{python_name(name): function.implementation for name, function in FUNCTIONS.items()},
            "AXES": AXES,
            "run": self,
            "markup": self.markup,
            "machine": self.machine,
            "locale": self.locale,
            "text_functions": self.text_functions,
            "step": self._bounds.step,
            "bounded": self._bounds.bounded,
            "kept_text": self._bounds.kept_text,
            "as_text": self.markup.text,
            "write": self.machine.write_text,
            "declared": self.declared,
            "variables": self._variables,
            "entry_variables": self._entry_variables,
        })  # fmt: skip
        self.locale.macros, document.macros_in = self.declared["macro"], self.locale.macros_in
        document.fallbacks = {name: partial(_text_of, value) for name, value in self.declared["fallback"].items()}
        if self.reads_aliases:
            document.fallbacks = alias_fallbacks() | document.fallbacks
        if self.aliases:
            document.bibliography.rename(self.aliases)
        self._matches_by_language = document.policy.by_reference or self.rules.have_languages()
        self.listing.arrange()
        self.rules.forget_positions()
        if self.makes_passes and self.rules.has_default_type():
            self._report_unknown_types()
        [result] = self.apply([document], "", {})
        output = self.machine.output(result, for_bbl=self.output_format == "bbl")
        self.locale.report_stand_ins(output)
        return self.markup.finished(punctuation.resolve_breaks(output))

    def _visible_characters(self) -> int:
        """Of the current entry, or else of all entries. A .bst can read none outside a pass over them."""
        if self.machine.entry:
            return self.machine.entry.record.characters
        return 0 if self.is_bst else self._characters

    def _report_unknown_types(self) -> None:
        for entry in self.document.bibliography.entries:
            if not self.rules.known_type(entry):
                message = f'entry type for "{entry.record.key}" isn\'t style-file defined'
                self.document.report.warn(message, entry.record.entry.span, code="unknown-type")

    # Templates

    def apply(self, nodes: Sequence[Node], mode: str, given: Given) -> list[str]:
        if not nodes:
            return []
        results = []
        position, size = 0, len(nodes)
        for node in nodes:
            position += 1  # noqa: SIM113 (most selections are of one node, for which enumerate is slow)
            language = self.locale.at(node) if self._matches_by_language else None
            for rule in self.rules.candidates[mode, type(node), node.name, language]:
                if rule.matches(node):
                    text = rule.template(node, position, size, given)
                    break
            else:
                text = self._built_in(node, mode, given)
            if self._adds_field_classes or node.foreign:
                text = self.markup.of_node(node, text)
            if self.on_entry and size > 1 and isinstance(node, EntryNode):
                self.on_entry(position, size)
            results.append(text)
        return results

    def apply_within(self, item: Item, mode: str) -> list[str]:
        """Apply templates to the children. If no template could match within a field, its TeX is given at once."""
        if (
            isinstance(item, FieldNode)
            and item.name not in NAME_FIELDS
            and not item.foreign
            and mode not in self.rules.modes_inside_fields
        ):
            return [item.tex]
        return self.apply(values.as_node(item).children, mode, {})

    def apply_imports(self, item: Item, position: int, size: int, given: Given, mode: str, below: int) -> str:
        node = values.as_node(item)
        for rule in self.rules.candidates[mode, type(node), node.name, self.locale.at(node)]:
            if rule.precedence < below and rule.matches(node):
                return str(rule.template(node, position, size, given))
        return self._built_in(node, mode, given)

    def _built_in(self, node: Node, mode: str, given: Given) -> str:
        """What is written for a node that no template matches."""
        if isinstance(node, FieldNode):
            if node.name in NAME_FIELDS:
                return list_names(self, [node], mode, given)
            if node.name in VERBATIM_FIELDS:
                return self.markup.address(node)
            if mode not in self.rules.modes_inside_fields:
                return node.tex
        elif node.kind in ("text", "attribute"):
            return node.tex
        elif isinstance(node, EntryNode) and not mode:
            message = f"the style has no template for @{node.record.entry.type}, so its fields are listed"
            self.machine.listener.warning(message, node)
            return punctuation.close(punctuation.join(self.apply(node.children, mode, given), ", "), marks.BLOCK)
        elif node.name == "with":
            return list_names(self, list(node.children), mode, given)
        parts = self.apply(node.children, mode, given)
        if isinstance(node, BibliographyNode) and not mode:
            return self.listing.environment(parts)
        if node.name == "personname" and isinstance(node.parent, NameNode):
            junior = parts.pop() if node.named["junior"] else ""
            return punctuation.join([punctuation.join(parts, " "), junior], ", ")
        return node.opening + "".join(parts) + node.closing

    # State

    def free_memory(self) -> None:
        """Drop the values of a run that has run out of memory, so that the error can be reported."""
        self.machine.free_memory()
        self._variables.clear()
        self._entry_variables.clear()
        self._indexes.clear()

    def entries_by(self, key: str, text: str) -> list[Node]:
        return self._indexes[key].get(text, [])

    def _index(self, key: str) -> dict[str, list[Node]]:
        if key not in self.declared["key"]:
            hint = did_you_mean(key, self.declared["key"]) or "declare it with nbst:key"
            raise StyleFault(f'there is no key "{key}"', culprit=key, code="style-value", hint=hint)
        index: dict[str, list[Node]] = {}
        for entry in self.document.bibliography.entries:
            index.setdefault(string(self._declared_value("key", key, entry)), []).append(entry)
        return index

    def _variables_at(self, context: Item) -> Memo[str, Value]:
        entry = current_entry(context)
        return Memo(partial(self._variable, entry)) if context is entry else self._entry_variables[entry]

    def line_declaring(self, text: str | None) -> int | None:
        """The line of code that declares a variable which holds this text."""
        names = (name for name, value in self._variables.items() if text and value == text)
        return next((self.declared["variable"][name].__code__.co_firstlineno for name in names), None)

    def _style_variable(self, name: str) -> Any:
        value = self._variable(self.document, name)
        return Texts(value) if type(value) is list and all(type(item) is str for item in value) else value

    def _variable(self, context: Node, name: str) -> Any:
        if self.document.chosen is None:
            return self.declared["variable"][name](context)
        return self._declared_value("variable", name, context)

    def _declared_value(self, kind: str, name: str, context: Node) -> Any:
        with self.locale.choosing(None):  # or the value would depend on the language of its first use
            return self.declared[kind][name](context)

    # Expressions that are not compiled

    def delegated(
        self, source: str, item: Item, position: int, size: int, current: Item, variables: Given
    ) -> list[Item]:
        return self._delegate.evaluate(source, (item, position, size), current, variables)

    @lazy
    def _delegate(self) -> Delegate:
        from .xpath.delegate import Delegate

        names = [*NBST_FUNCTIONS, *self.rules.names("function"), *callable_names(self.rules.names("template"))]
        return Delegate(names, self._call_by_name, self._bounds)

    def _call_by_name(self, name: str, focus: tuple[Item, int, int], arguments: list[Value]) -> Any:
        kind = "function" if name in self.rules.names("function") else "template"
        if kind == "function" or name not in FUNCTIONS:
            template = self.rules.named(kind, name, self.locale.at(focus[0]))
            return template_value(template(*focus, {}, *map(self._bounds.bounded, arguments)))
        function = FUNCTIONS[name]
        converted = map(convert, arguments, function.parameter_types(name, len(arguments)), strict=True)
        return function.implementation(*function.implicit_arguments(self, focus[0]), *converted)


def _text_of(value: Template, entry: EntryNode) -> str:
    return string(value(entry)).strip()
