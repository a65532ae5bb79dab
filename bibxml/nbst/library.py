"""The functions that nbst adds to XPath's."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

from ..lazy import lazy_pattern
from ..model.field_nodes import FieldNode, NameNode
from ..model.names import ParsedName, parse_names
from ..model.nodes import Node
from ..model.tree import EntryNode, NoField, entry_of
from ..tex import addresses, text
from ..tex.name_format import format_faults
from . import builtins
from .faults import StyleFault
from .machine import Quoted
from .xpath.functions import NAME, PATTERN_FUNCTIONS, XPATH_FUNCTIONS, Function
from .xpath.values import Item, Number, string

if TYPE_CHECKING:
    from .runtime import Run

_LONE_HYPHEN = lazy_pattern(r"(?<!-)-(?!-)")
# BibTeX's letters, beside the words that nbst:case uses.
_CASES = text.CASE_LETTERS | {case: case for case in text.CASE_LETTERS.values()}


def _change_case(run: Run, context: Item, tex: str, case: str) -> str:
    known = _CASES.get(case) or _CASES.get(case.lower())
    if known is None:
        raise StyleFault(f'"{case}" is no case; use sentence, lower or upper')
    return builtins.change_case(run, context, tex, known)


def _parsed_names(names: list[Item]) -> tuple[ParsedName, ...]:
    first = names[0] if names else None
    if isinstance(first, NameNode):
        return (first.parsed,)
    if isinstance(first, Node) and isinstance(first.parent, NameNode):
        return (first.parent.parsed,)
    return parse_names(string(names))


def _format_name(run: Run, names: list[Item], name_format: str, position: Number = 1) -> str:
    parsed = _parsed_names(names)
    if not 1 <= position <= len(parsed):
        return ""
    for _, is_about_braces in format_faults(name_format):
        rule = "braces must balance" if is_about_braces else "each group must hold one of f, v, l, j, ff, vv, ll or jj"
        raise StyleFault(f'in the name format "{name_format}", {rule}', culprit=name_format)
    return run.text_functions.format_name(parsed[int(position) - 1], name_format)


def names(found: list[Node]) -> list[Node]:
    """The names that fields hold; names themselves pass through."""
    return [name for node in found for name in (node.names if isinstance(node, FieldNode) else [node])]


def current_entry(context: Item) -> EntryNode:
    if isinstance(context, EntryNode):
        return context
    entry = entry_of(context) if isinstance(context, Node) else None
    if entry is None:
        raise StyleFault("this needs an entry, but the context is outside every entry")
    return entry


def _field(context: Item, name: str) -> list[Node]:
    node = current_entry(context).field(name.lower())
    return [node] if node else NoField(name, is_missing=True)


def _parent_entry(context: Item) -> list[Node]:
    entry = current_entry(context)
    return [entry.document.bibliography.node_of(entry.record.parent)] if entry.record.parent else []


def _term(run: Run, context: Item, name: str, count: Number = 1) -> str:
    return run.locale.term(context, name, count)


def _call(run: Run, name: str, *arguments: list[Item]) -> object:
    return run.extensions.call(name, arguments)


NBST_FUNCTIONS = {
    "purify": Function(builtins.purify, "s", "s", "r"),
    "change-case": Function(_change_case, "ss", "s", "rc"),
    "capitalize": Function(text.capitalize, "s", "s"),
    "add-period": Function(text.add_period, "s", "s"),
    "text-length": Function(builtins.text_length, "s", "n"),
    "text-prefix": Function(builtins.text_prefix, "sn", "s", "r"),
    "text-width": Function(builtins.text_width, "s", "n", "r"),
    "format-name": Function(_format_name, "*s|n", "s", "r"),
    "count-names": Function(builtins.count_names, "s", "n", "r"),
    "names": Function(names, "N", "N"),
    "dashify": Function(lambda tex: _LONE_HYPHEN.sub("--", tex), "s", "s"),
    "escape-tex": Function(addresses.escape_text, "s", "s"),
    "bare-doi": Function(lambda tex: addresses.bare_doi(addresses.unescape(tex)), "s", "s"),
    "doi-address": Function(lambda tex: addresses.doi_address(addresses.unescape(tex)), "s", "s"),
    "entry": Function(lambda context: [current_entry(context)], "", "N", "c"),
    "field": Function(_field, "s", "N", "c"),
    "parent-entry": Function(_parent_entry, "", "N", "c"),
    "term": Function(_term, "s|n", "s", "rc"),
    "ordinal": Function(lambda run, context, number: run.locale.ordinal(context, number), "n", "s", "rc"),
    "speaks": Function(lambda run, context, name: run.locale.speaks(context, name), "s", "b", "rc"),
    "current-language": Function(lambda run, context: run.locale.at(context).name.lower(), "", "s", "rc"),
    "call": Function(_call, "s|*+", "?", "r"),
    "blank": Function(builtins.blank, "?", "b"),
    "missing": Function(builtins.missing, "?", "b"),
    "text-slice": Function(builtins.text_slice, "snn", "s"),
    "format-nth-name": Function(builtins.format_nth_name, "sns", "s", "r"),
    "character": Function(builtins.character, "n", "s", "r"),
    "character-code": Function(builtins.character_code, "s", "n", "r"),
    "bytes": Function(builtins.as_bytes, "s", "s", "r"),
    "entry-type": Function(lambda run, context: run.rules.known_type(current_entry(context)), "", "s", "rc"),
    "in-entry": Function(lambda context: isinstance(context, Node) and bool(entry_of(context)), "", "b", "c"),
    "quoted": Function(Quoted, "s", "?"),
    "expect": Function(builtins.expect, "?s", "b", "r"),
    "checked": Function(builtins.checked, "s?+", "?", "r"),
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
