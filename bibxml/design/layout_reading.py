"""Reading the list of fields that a description gives for one type."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise

from rapidfuzz.distance import OSA

from ..curate.checking.types import KNOWN_FIELDS
from ..diagnostics import BibxmlError, quoted, suggestion
from ..frozen import NamedTuple
from . import separators
from .description import CASES, COMPOSED_FIELDS, FONTS, Joined, Layout, Part
from .tables import Table
from .wording import Term, Wording, parse_wording, plain_as_tex, split_leading, split_trailing

_CONTENTS = ("field", "text", "fields")
_SETTING = ("font", "case", "quotes")
_KEYS = (*_CONTENTS, *_SETTING, "before", "after", "then")
_KNOWN_FIELDS = sorted(KNOWN_FIELDS.union(COMPOSED_FIELDS))
# What is a name in XML, in XPath and in a .bst alike.
_NAME = re.compile("(?!xml|(?:entry|field|bibliography|and|or|not)$)[a-z][a-z0-9_-]*")


class _Placed(NamedTuple):
    """A part, with the separators that it asks for on either side."""

    leading: list[str]
    part: Part
    trailing: list[str]


def read_layout(table: Table) -> Layout:
    row = _row(table, is_group=False)
    return Layout(separators.sentences(*row) if row[0] else (), table.flag("full-stop", True))


def checked_name(text: str) -> str:
    """Of a field or a type."""
    name = text.strip().removeprefix("@").lower()
    if not _NAME.fullmatch(name):
        rule = "of the letters a to z, digits, - and _ that begins with a letter, and is no word of XML's or BibTeX's"
        raise BibxmlError(f"is {quoted(text)}, and must be a name {rule}")
    return name


def likely_slip(name: str, known: Sequence[str]) -> str:
    """People have types and fields of their own, so only a name that is one keystroke off gets a suggestion."""
    return suggestion(name, (each for each in known if len(name) > 4 and OSA.distance(name, each) == 1))


def _row(table: Table, is_group: bool) -> tuple[Sequence[Part], Sequence[str]]:
    items = table.items("fields", '["author", { field = "title", font = "italic" }]')
    tables = (
        Table({"field": item} if isinstance(item, str) else item, keys, _KEYS, table.mistakes) for keys, item in items
    )
    placed = [_placed(each, is_group) for each in tables]
    gaps = (left.trailing + right.leading or [separators.USUAL] for left, right in pairwise(placed))
    return [each.part for each in placed], list(map(separators.strongest, gaps))


def _placed(table: Table, is_in_group: bool) -> _Placed:
    """Punctuation at the outer end of `before` or `after` is a separator, so that it is never left standing alone."""
    if sum(key in table for key in _CONTENTS) != 1:
        table.mistakes.error(table.keys, f"needs exactly one of {', '.join(_CONTENTS)}")
    leading, before = table.text("before", _before)
    after, trailing = table.text("after", _after)
    part = Part(
        field=_field(table) if "field" in table else "",
        text=table.text("text", _fixed_text, "?") if "text" in table else (),
        group=_group(table, is_in_group) if "fields" in table else None,
        font=table.choice("font", FONTS, FONTS[0]),
        case=table.choice("case", CASES, CASES[0]),
        quotes=table.flag("quotes", False),
        before=before,
        after=after,
    )
    return _Placed(leading, part, trailing + [table.text("then", _separator)] * ("then" in table))


def _field(table: Table) -> str:
    name = table.text("field", checked_name, "title")
    if name not in _KNOWN_FIELDS and (near := likely_slip(name, _KNOWN_FIELDS)):
        table.mistakes.warn(table.keys, f"is {quoted(name)}, which is taken for a field of your own{near}")
    return name


def _group(table: Table, is_in_group: bool) -> Joined | None:
    if is_in_group:
        table.error("fields", "makes a group within a group; put these fields into the outer one")
        return None
    for key in filter(table.__contains__, _SETTING):
        table.error(key, "cannot hold for a group; give it to the group's fields")
    row = _row(table, is_group=True)
    return separators.joined(*row) if row[0] else None


def _fixed_text(text: str) -> Wording:
    if not text.strip():
        raise BibxmlError("is empty; give the text to print, or remove it")
    return parse_wording(text.strip())


def _before(text: str) -> tuple[list[str], Wording]:
    punctuation, rest = split_leading(text)
    wording = parse_wording(rest)
    return [_separator(punctuation)] * bool(punctuation), wording + _space_beside(wording[-1:])


def _after(text: str) -> tuple[Wording, list[str]]:
    rest, punctuation = split_trailing(text)
    wording = parse_wording(rest)
    return _space_beside(wording[:1]) + wording, [_separator(punctuation.rstrip() + " ")] * bool(punctuation)


def _space_beside(neighbour: Wording) -> Wording:
    """A word never touches its field."""
    return tuple(" " for each in neighbour if isinstance(each, Term) and each.name != "colon")


def _separator(text: str) -> str:
    return separators.FULL_STOP if text.strip() == "." else plain_as_tex(text)
