"""The functions that nbst adds to XPath's."""

import re
from collections.abc import Iterable

from ..lazy import lazy_pattern
from ..model.field_nodes import FieldNode, NameNode
from ..model.names import ParsedName, parse_names
from ..model.nodes import Node
from ..model.tree import EntryNode, NoField, entry_of
from ..tex import addresses, text
from ..tex.name_format import format_faults
from . import builtins, meaning
from .faults import StyleFault
from .machine import Quoted
from .state import RunState
from .xpath.functions import NAME, PATTERN_FUNCTIONS, XPATH_FUNCTIONS
from .xpath.signatures import ANY, BOOLEAN, ITEMS, NODES, NUMBER, STRING, Function
from .xpath.values import Item, Number, string

_LONE_HYPHEN = lazy_pattern(r"(?<!-)-(?!-)")
# BibTeX's letters, beside the words that nbst:case uses.
_CASES = text.CASE_LETTERS | {case: case for case in text.CASE_LETTERS.values()}


def _change_case(run: RunState, context: Item, tex: str, case: str) -> str:
    known = _CASES.get(case) or _CASES.get(case.lower())
    if known is None:
        raise StyleFault(f'"{case}" is no case', code="style-value", hint="use sentence, lower or upper")
    return builtins.change_case(run, context, tex, known)


def _parsed_names(names: list[Item]) -> tuple[ParsedName, ...]:
    first = names[0] if names else None
    if type(first) is str:
        return parse_names(first)
    if isinstance(first, NameNode):
        return (first.parsed,)
    if isinstance(first, Node) and isinstance(first.parent, NameNode):
        return (first.parent.parsed,)
    return parse_names(string(names))


def _format_name(run: RunState, names: list[Item], name_format: str, position: Number = 1) -> str:
    parsed = _parsed_names(names)
    if not 1 <= position <= len(parsed):
        return ""
    for _, is_about_braces in format_faults(name_format):
        rule = "braces must balance" if is_about_braces else "each group must hold one of f, v, l, j, ff, vv, ll or jj"
        raise StyleFault(f'in the name format "{name_format}", {rule}', culprit=name_format, code="style-value")
    return run.text_functions.format_name(parsed[int(position) - 1], name_format)


def names(found: list[Node]) -> list[Node]:
    """The names that fields hold; names themselves pass through."""
    return [name for node in found for name in (node.names if isinstance(node, FieldNode) else [node])]


def current_entry(context: Item) -> EntryNode:
    if isinstance(context, EntryNode):
        return context
    entry = entry_of(context) if isinstance(context, Node) else None
    if entry is None:
        raise StyleFault("this needs an entry, but the context is outside every entry", code="style-value")
    return entry


def _field(context: Item, name: str) -> list[Node]:
    node = current_entry(context).field(name.lower())
    return [node] if node else NoField(name, is_missing=True)


def _field_alias(context: Item, name: str) -> list[Node]:
    return meaning.field_alias(current_entry(context), name.lower())


def _parent_entry(context: Item) -> list[Node]:
    entry = current_entry(context)
    return [entry.document.bibliography.node_of(entry.record.parent)] if entry.record.parent else []


def _given_fields(context: Item, wanted: list[Item]) -> list[Node]:
    return meaning.given_fields(current_entry(context), tuple(map(string, wanted)))


def _key(run: RunState, name: str, tex: str) -> list[Node]:
    return run.entries_by(name, tex)


def _term(run: RunState, context: Item, name: str, count: Number = 1) -> str:
    return run.locale.term(context, name, count)


def _ordinal(run: RunState, context: Item, number: Number) -> str:
    return run.locale.ordinal(context, number)


def _speaks(run: RunState, context: Item, name: str) -> bool:
    return run.locale.speaks(context, name)


def _current_language(run: RunState, context: Item) -> str:
    return run.locale.at(context).name.lower()


def _entry_type(run: RunState, context: Item) -> str:
    return run.rules.known_type(current_entry(context))


def _is_in_entry(context: Item) -> bool:
    return isinstance(context, Node) and bool(entry_of(context))


def _call(run: RunState, name: str, *arguments: list[Item]) -> object:
    return run.extensions.call(name, arguments)


NBST_FUNCTIONS = {
    "purify": Function(builtins.purify, [STRING], STRING, takes_run=True),
    "change-case": Function(_change_case, [STRING, STRING], STRING, takes_run=True, takes_context=True),
    "capitalize": Function(text.capitalize, [STRING], STRING),
    "add-period": Function(text.add_period, [STRING], STRING),
    "text-length": Function(builtins.text_length, [STRING], NUMBER),
    "text-prefix": Function(builtins.text_prefix, [STRING, NUMBER], STRING, takes_run=True),
    "text-width": Function(builtins.text_width, [STRING], NUMBER, takes_run=True),
    "format-name": Function(_format_name, [ITEMS, STRING], STRING, optional=(NUMBER,), takes_run=True),
    "count-names": Function(builtins.count_names, [STRING], NUMBER, takes_run=True),
    "names": Function(names, [NODES], NODES),
    "dashify": Function(lambda tex: _LONE_HYPHEN.sub("--", tex), [STRING], STRING),
    "escape-tex": Function(addresses.escape_verbatim, [STRING], STRING),
    "bare-doi": Function(lambda tex: addresses.bare_doi(addresses.unescape(tex)), [STRING], STRING),
    "doi-address": Function(lambda tex: addresses.doi_address(addresses.unescape(tex)), [STRING], STRING),
    "arxiv-id": Function(meaning.arxiv_identifier, [STRING], STRING),
    "entry": Function(lambda context: [current_entry(context)], [], NODES, takes_context=True),
    "field": Function(_field, [STRING], NODES, takes_context=True),
    "parent-entry": Function(_parent_entry, [], NODES, takes_context=True),
    "field-alias": Function(_field_alias, [STRING], NODES, takes_context=True),
    "work-date": Function(lambda context: meaning.work_date(current_entry(context)), [], NODES, takes_context=True),
    "given-fields": Function(_given_fields, [ITEMS], NODES, takes_context=True),
    "linked-entries": Function(meaning.linked_entries, [NODES], NODES),
    "key": Function(_key, [STRING, STRING], NODES, takes_run=True),
    "has-items": Function(meaning.has_items, [NODES], BOOLEAN),
    "term": Function(_term, [STRING], STRING, optional=(NUMBER,), takes_run=True, takes_context=True),
    "ordinal": Function(_ordinal, [NUMBER], STRING, takes_run=True, takes_context=True),
    "speaks": Function(_speaks, [STRING], BOOLEAN, takes_run=True, takes_context=True),
    "current-language": Function(_current_language, [], STRING, takes_run=True, takes_context=True),
    "call": Function(_call, [STRING], ANY, repeated=ITEMS, takes_run=True),
    "blank": Function(builtins.blank, [ANY], BOOLEAN),
    "missing": Function(builtins.missing, [ANY], BOOLEAN),
    "text-slice": Function(builtins.text_slice, [STRING, NUMBER, NUMBER], STRING),
    "format-nth-name": Function(builtins.format_nth_name, [STRING, NUMBER, STRING], STRING, takes_run=True),
    "character": Function(builtins.character, [NUMBER], STRING, takes_run=True),
    "character-code": Function(builtins.character_code, [STRING], NUMBER, takes_run=True),
    "bytes": Function(builtins.as_bytes, [STRING], STRING, takes_run=True),
    "entry-type": Function(_entry_type, [], STRING, takes_run=True, takes_context=True),
    "in-entry": Function(_is_in_entry, [], BOOLEAN, takes_context=True),
    "quoted": Function(Quoted, [STRING], ANY),
    "expect": Function(builtins.expect, [ANY, STRING], BOOLEAN, takes_run=True),
    "checked": Function(builtins.checked, [STRING, ANY], ANY, repeated=ANY, takes_run=True),
    **PATTERN_FUNCTIONS,
}

FUNCTIONS = XPATH_FUNCTIONS | NBST_FUNCTIONS
RESERVED = frozenset(("position", "last", "current", "if", "text", "node"))


def python_name(function: str) -> str:
    """What generated code calls a built-in function."""
    return "built_in_" + function.replace("-", "_")


def callable_names(templates: Iterable[str]) -> list[str]:
    """The names of templates by which any expression can call them."""
    return [name for name in templates if name not in FUNCTIONS and name not in RESERVED and re.fullmatch(NAME, name)]
