"""The items of a query's result as text, a line each."""

import json
import math
from copy import deepcopy
from decimal import Decimal
from typing import Any

from elementpath import DocumentNode, ElementNode
from elementpath.xpath_tokens import XPathArray, XPathFunction, XPathMap
from lxml import etree

from ..xml_input import Element


def item_text(item: Any, token: Any) -> str:
    """`token` is any of the expression's, and knows how XPath spells a value."""
    if isinstance(item, XPathMap | XPathArray):
        return json.dumps(_json(item, token), ensure_ascii=False)
    if isinstance(item, XPathFunction):
        raise TypeError("it gives a function, which has no text; call it")
    if isinstance(item, DocumentNode | ElementNode):
        node: Any = item.getroot() if isinstance(item, DocumentNode) else item
        element: Element = deepcopy(node.value)
        return etree.tostring(element, encoding="unicode", with_tail=False)
    return str(token.string_value(item))


def _json(value: Any, token: Any) -> object:
    if isinstance(value, XPathMap):
        return {token.string_value(key): _json(member, token) for key, member in value.items()}
    if isinstance(value, XPathArray):
        return [_json(member, token) for member in value.items()]
    if isinstance(value, list):
        members = [_json(member, token) for member in value]
        return members[0] if len(members) == 1 else members or None
    if isinstance(value, int):
        return value
    if isinstance(value, float | Decimal) and math.isfinite(value):
        return int(value) if value == int(value) else float(value)
    return token.string_value(value)
