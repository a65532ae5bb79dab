"""What an expression sees beyond the tree's file: each field under any name that it may have."""

import re
from copy import copy

from lxml import etree

from ...model.dates import date_of
from ...model.field_nodes import date_attributes
from ...model.standard_model import STANDARD_MODEL
from ...model.work import DATE_PARTS
from ...tex.months import MONTHS
from ...xml_input import Element
from .content import string_value

# Programs may count on these two, whatever their expression names.
_ALWAYS = ("year", "journal")


def add_stand_ins(tree: Element, expression: str) -> None:
    """Only for the names that the expression uses, so that an entry that it prints does not repeat itself."""
    names = dict.fromkeys((*_ALWAYS, *re.findall(r"[a-z][a-z0-9]*", expression)))
    aliased = [name for name in names if len(STANDARD_MODEL.names_for((name,))) > 1]
    for entry in tree:
        fields = {field.tag: field for field in reversed(entry) if len(field) or field.text}
        for name in aliased:
            others = STANDARD_MODEL.names_for((name,), entry.tag)
            if (other := next(filter(fields.__contains__, others), name)) != name:
                entry.append(stand_in := copy(fields[other]))
                stand_in.tag, stand_in.tail = name, None
                stand_in.set("from", other)
        if lacking := [name for name in DATE_PARTS if name in names and name not in fields]:
            _add_date_parts(entry, fields, lacking)


def _add_date_parts(entry: Element, fields: dict[str, Element], names: list[str]) -> None:
    date = date_of(*(string_value(fields[name]) if name in fields else "" for name in DATE_PARTS))
    if date is None:
        return
    for name in names:
        if name == "date":
            etree.SubElement(entry, name, {**date_attributes(date), "from": "year"}).text = date.iso
        elif (number := getattr(date.first, name)) is not None:
            text = MONTHS[number - 1] if name == "month" else str(number)
            etree.SubElement(entry, name, {"number": str(number), "from": "date"}).text = text
