"""The functions that nbst adds to XPath's."""

from __future__ import annotations

import math
import re
from typing import TYPE_CHECKING

from ..model.names import ParsedName, parse_names
from ..model.nodes import Node
from ..model.tree import EntryNode, FieldNode, NameNode, entry_of
from ..tex import addresses, text
from ..tex.name_format import format_name
from .faults import StyleFault
from .xpath.functions import PATTERN_FUNCTIONS, XPATH_FUNCTIONS, Function
from .xpath.values import Item, Number, string

if TYPE_CHECKING:
    from .runtime import Run

_LONE_HYPHEN = re.compile(r"(?<!-)-(?!-)")
# BibTeX's letters, beside the words that nbst:case uses.
_CASES: dict[str, text.Case] = {
    "t": "sentence", "l": "lower", "u": "upper", "sentence": "sentence", "lower": "lower", "upper": "upper",
}  # fmt: skip


def _change_case(tex: str, case: str) -> str:
    if case.lower() not in _CASES:
        raise StyleFault(f'"{case}" is no case; use sentence, lower or upper')
    return text.change_case(tex, _CASES[case.lower()])


def _parsed_names(names: list[Item]) -> tuple[ParsedName, ...]:
    if names and isinstance(names[0], Node):
        for node in (names[0], names[0].parent):
            if isinstance(node, NameNode):
                return (node.parsed,)
    return parse_names(string(names))


def _format_name(names: list[Item], name_format: str, position: Number = 1) -> str:
    parsed = _parsed_names(names)
    if not 1 <= position <= len(parsed):
        return ""
    try:
        return format_name(parsed[int(position) - 1].parts, name_format)
    except ValueError as problem:
        raise StyleFault(str(problem), culprit=name_format) from None


def _text_prefix(tex: str, count: Number) -> str:
    return "" if math.isnan(count) else text.text_prefix(tex, int(max(0, min(count, len(tex)))))


def names(found: list[Node]) -> list[Node]:
    """The names that fields hold; names themselves pass through."""
    return [name for node in found for name in (node.names if isinstance(node, FieldNode) else [node])]


def current_entry(context: Item) -> EntryNode:
    entry = entry_of(context) if isinstance(context, Node) else None
    if entry is None:
        raise StyleFault("this needs an entry, but the context is outside every entry")
    return entry


def _field(context: Item, name: str) -> list[Node]:
    node = current_entry(context).field(name.lower())
    return [node] if node else []


def _parent_entry(context: Item) -> list[Node]:
    entry = current_entry(context)
    return [entry.document.bibliography.node_of(entry.record.parent)] if entry.record.parent else []


def _term(run: Run, name: str, count: Number = 1) -> str:
    return run.term(name, count)


def _call(run: Run, name: str, *arguments: list[Item]) -> object:
    return run.extensions.call(name, arguments)


NBST_FUNCTIONS = {
    "purify": Function(text.purify, "s", "s"),
    "change-case": Function(_change_case, "ss", "s"),
    "capitalize": Function(text.capitalize, "s", "s"),
    "add-period": Function(text.add_period, "s", "s"),
    "text-length": Function(text.text_length, "s", "n"),
    "text-prefix": Function(_text_prefix, "sn", "s"),
    "text-width": Function(text.text_width, "s", "n"),
    "format-name": Function(_format_name, "*s|n", "s"),
    "count-names": Function(lambda tex: len(parse_names(tex)), "s", "n"),
    "names": Function(names, "N", "N"),
    "dashify": Function(lambda tex: _LONE_HYPHEN.sub("--", tex), "s", "s"),
    "escape-tex": Function(addresses.escape_text, "s", "s"),
    "bare-doi": Function(lambda tex: addresses.bare_doi(addresses.unescape(tex)), "s", "s"),
    "doi-address": Function(lambda tex: addresses.doi_address(addresses.unescape(tex)), "s", "s"),
    "entry": Function(lambda context: [current_entry(context)], "", "N", "c"),
    "field": Function(_field, "s", "N", "c"),
    "parent-entry": Function(_parent_entry, "", "N", "c"),
    "term": Function(_term, "s|n", "s", "r"),
    "call": Function(_call, "s|*+", "?", "r"),
    **PATTERN_FUNCTIONS,
}

FUNCTIONS = XPATH_FUNCTIONS | NBST_FUNCTIONS
