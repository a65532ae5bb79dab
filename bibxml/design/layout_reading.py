"""Reading the list of fields that a description gives for one type."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from rapidfuzz.distance import OSA

from .. import limits
from ..diagnostics import BibxmlError, did_you_mean, quoted
from ..frozen import NamedTuple
from ..model.entry_types import KNOWN_FIELDS
from . import separators
from .description import CASES, COMPOSED_FIELDS, FONTS, Layout, Part
from .tables import Table
from .wording import Term, Wording, parse_wording, plain_as_tex, split_leading, split_trailing

_CONTENTS = ("field", "text", "fields")
_SETTING = ("font", "case", "quotes")
_KEYS = (*_CONTENTS, *_SETTING, "before", "after", "then")
FIELD_NAMES = sorted(KNOWN_FIELDS.union(COMPOSED_FIELDS))
# What is a name in XML, in XPath and in a .bst alike.
_NAME = re.compile("(?!xml)[a-z][a-z0-9_-]*")
_RESERVED = ("entry", "field", "bibliography", "and", "or", "not")


class _Placed(NamedTuple):
    """A part, with the separators that it asks for on either side."""

    leading: list[str]
    part: Part
    trailing: list[str]


class _Row(NamedTuple):
    """Parts, the separators between them, and those that its first and last ask for."""

    parts: list[Part]
    gaps: list[str]
    leading: list[str]
    trailing: list[str]


def read_layout(table: Table) -> Layout:
    row = _row(table, is_group=False)
    layout = Layout(separators.sentences(row.parts, row.gaps) if row.parts else (), table.flag("full-stop", True))
    uses = Counter(name for sentence in layout.sentences for name in sentence.fields())
    for name, count in uses.items():
        if count > limits.DESCRIPTION_REPEATS:
            message = f"has {name} {count} times, and the limit is {limits.DESCRIPTION_REPEATS}"
            table.error("fields", message)
    return layout


def checked_name(text: str) -> str:
    """Of a field or a type."""
    name = text.strip().removeprefix("@").lower()
    if not _NAME.fullmatch(name):
        rule = 'of the letters a to z, digits, - and _ that begins with a letter, but not with "xml"'
        raise BibxmlError(f"is {quoted(text)}, and must be a name {rule}", code="description")
    if name in _RESERVED:
        message = f"is {quoted(text)}, but the names {', '.join(_RESERVED)} are taken"
        raise BibxmlError(message, code="description", hint="choose another")
    return name


def text_after(text: str) -> Wording:
    wording = parse_wording(text)
    return _space_beside(wording[:1]) + wording


def likely_slip(name: str, known: Sequence[str]) -> str:
    """People have types and fields of their own, so only a name that is one keystroke off gets a suggestion."""
    return did_you_mean(name, (each for each in known if len(name) > 4 and OSA.distance(name, each) == 1))


def _row(table: Table, is_group: bool) -> _Row:
    items = table.items("fields", '["author", { field = "title", font = "italic" }]')
    tables = (
        Table({"field": item} if isinstance(item, str) else item, keys, _KEYS, table.mistakes) for keys, item in items
    )
    placed = [_placed(each, is_group) for each in tables]
    gaps = [
        separators.strongest(left.trailing + right.leading or [separators.USUAL]) for left, right in pairwise(placed)
    ]
    if len(set(gaps)) > limits.DESCRIPTION_SEPARATORS:  # each is a level of nesting
        message = f"has more different separators than the limit of {limits.DESCRIPTION_SEPARATORS}"
        table.error("fields", message)
    if not placed:
        return _Row([], [], [], [])
    return _Row([each.part for each in placed], gaps, placed[0].leading, placed[-1].trailing)


def _placed(table: Table, is_in_group: bool) -> _Placed:
    """Punctuation at the outer end of `before` or `after` is a separator, so that it is never left standing alone."""
    if sum(key in table for key in _CONTENTS) != 1:
        table.mistakes.error(table.keys, f"needs exactly one of {', '.join(_CONTENTS)}")
    leading, before = table.text("before", _before)
    after, trailing = table.text("after", _after)
    group = _group(table, is_in_group)
    part = Part(
        field=_field(table) if "field" in table else "",
        text=table.text("text", _fixed_text, "?") if "text" in table else (),
        group=separators.joined(group.parts, group.gaps) if group.parts else None,
        font=table.choice("font", FONTS, FONTS[0]),
        case=table.choice("case", CASES, CASES[0]),
        quotes=table.flag("quotes", False),
        before=before,
        after=after,
    )
    trailing += [table.text("then", _separator)] * ("then" in table)
    return _Placed(leading + group.leading, part, trailing + group.trailing)


def _field(table: Table) -> str:
    name = table.text("field", checked_name, "title")
    if name not in FIELD_NAMES and (near := likely_slip(name, FIELD_NAMES)):
        message = f"is {quoted(name)}, which is taken for a field of your own"
        table.mistakes.warn(table.keys, message, hint=near)
    return name


def _group(table: Table, is_in_group: bool) -> _Row:
    if "fields" in table and is_in_group:
        message = "makes a group within a group"
        table.error("fields", message, hint="put these fields into the outer one")
    elif "fields" in table:
        for key in filter(table.__contains__, _SETTING):
            table.error(key, "cannot hold for a group", hint="give it to the group's fields")
        return _row(table, is_group=True)
    return _Row([], [], [], [])


def _fixed_text(text: str) -> Wording:
    if not text.strip():
        raise BibxmlError("is empty", code="description", hint="give the text to print, or remove it")
    return parse_wording(text.strip())


def _before(text: str) -> tuple[list[str], Wording]:
    punctuation, rest = split_leading(text)
    wording = parse_wording(rest)
    return [_separator(punctuation)] * bool(punctuation), wording + _space_beside(wording[-1:])


def _after(text: str) -> tuple[Wording, list[str]]:
    rest, punctuation = split_trailing(text)
    return text_after(rest), [_separator(punctuation.rstrip() + " ")] * bool(punctuation)


def _space_beside(neighbour: Wording) -> Wording:
    """A word never touches its field."""
    return tuple(" " for each in neighbour if isinstance(each, Term) and each.name != "colon")


def _separator(text: str) -> str:
    return {".": separators.FULL_STOP, "{dot}": "."}.get(text.strip()) or plain_as_tex(text)
