"""Dividing a list under headings."""

from collections.abc import Sequence

from ..languages.policy import Policy
from ..languages.term import around_value
from ..model.records import Record
from .reference_list import Group, ListItem

_TYPES = {
    "articles": "article",
    "books": "book mvbook collection mvcollection reference mvreference booklet",
    "chapters": "incollection inbook bookinbook suppbook suppcollection inreference",
    "papers": "inproceedings",
    "proceedings": "proceedings mvproceedings",
    "theses": "thesis",
    "reports": "report manual",
    "patents": "patent",
    "software": "software dataset",
    "online": "online",
    "unpublished": "unpublished preprint",
    "other": "",
}
_GROUP_OF_TYPE = {entry_type: group for group, types in _TYPES.items() for entry_type in types.split()}


def grouped(items: Sequence[ListItem], by: str | None, policy: Policy) -> list[Group]:
    """Years run from the newest; within a group the style's order holds. Without `by` there is one, unheaded."""
    if by is None:
        return [Group("", list(items))] if items else []
    groups: dict[tuple[float, str], list[ListItem]] = {}
    for item in items:
        groups.setdefault(group_of(item.record, by, policy), []).append(item)
    return [Group(heading, groups[rank, heading]) for rank, heading in sorted(groups)]


def group_of(record: Record, by: str, policy: Policy) -> tuple[float, str]:
    """The rank and the heading of an entry's group."""
    return _year(record, policy) if by == "year" else _type(record, policy)


def _year(record: Record, policy: Policy) -> tuple[float, str]:
    fields = record.work.fields
    if (year := record.work.year) is not None:
        return -year, str(year) if year > 0 else _before_common_era(1 - year, policy)
    # Words in place of a year are "in press" and the like, which is newer than any year.
    if "year" in fields and (text := fields["year"].text_in(policy.document)).replace(" ", "").isalpha():
        return float("-inf"), text.capitalize()
    return float("inf"), policy.word("group-undated")


def _before_common_era(year: int, policy: Policy) -> str:
    before, after = around_value(policy.word("bce"), " ")
    return f"{before}{year}{after}".replace("~", " ")


def _type(record: Record, policy: Policy) -> tuple[float, str]:
    group = _GROUP_OF_TYPE.get(record.work.type, "other")
    return list(_TYPES).index(group), policy.word(f"group-{group}")
