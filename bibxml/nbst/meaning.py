"""What a style can ask the data model about an entry."""

from collections.abc import Callable
from functools import partial

from ..model.field_nodes import FieldNode, date_attributes
from ..model.nodes import Element, Node, Text
from ..model.standard_model import STANDARD_MODEL
from ..model.tree import EntryNode


def field_alias(entry: EntryNode, name: str) -> list[Node]:
    """The field that the entry has under another name for this one."""
    others = entry.record.work.model.names_for((name,), entry.record.entry.type)[1:]
    found = (entry.field(other) for other in others if other in entry.record.fields)
    return next(([node] for node in found if node and node.tex), [])


def given_fields(entry: EntryNode, names: tuple[str, ...]) -> list[Node]:
    """Those of the named fields that the database fills, under any name.

    One call is much quicker than a step to each of many.
    """
    given, model = entry.record.fields.keys(), entry.record.work.model
    if given.isdisjoint(model.names_for(names)):
        return []
    filled = (name for name in names if ((node := entry.field(name)) and node.tex) or field_alias(entry, name))
    return [node for name in filled for node in entry.named[name]]


def linked_entries(fields: list[Node]) -> list[Node]:
    """The entries that a field such as `related` names, whether they are in the list or not."""
    node = fields[0] if fields else None
    if not (isinstance(node, FieldNode) and node.field):
        return []
    return list(map(node.entry.document.bibliography.node_of, node.entry.record.linked_by(node.field)))


def arxiv_identifier(tex: str) -> str:
    from ..model.identifiers import arxiv_id

    return arxiv_id({"eprint": tex}) or ""


def alias_fallbacks() -> dict[str, Callable[[EntryNode], str]]:
    """For each field that has several names, a fallback for the one that styles use."""
    names = (STANDARD_MODEL.usual_name(alias.name) for alias in STANDARD_MODEL.field_aliases)
    return {name: partial(_alias_text, name) for name in names}


def _alias_text(name: str, entry: EntryNode) -> str:
    return next((node.tex for node in field_alias(entry, name)), "")


def work_date(entry: EntryNode) -> list[Node]:
    """An element with the attributes of a date, for whichever fields give the entry's."""
    date = entry.record.work.date
    if date is None:
        return []
    node = Element(entry, "date", date_attributes(date))
    node.children = [Text(node, date.iso)]
    return [node]


def has_items(fields: list[Node]) -> bool:
    """Whether "and" parts several items in a field, such as publishers."""
    node = fields[0] if fields else None
    return isinstance(node, FieldNode) and node.field is not None and len(node.entry.record.work.items(node.field)) > 1
