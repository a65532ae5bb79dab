"""The few HTML tags that CSL defines, and that publishers put into RIS and EndNote too, with XML's entities."""

import html
import re

from lxml import etree

from ..xml_input import Element

TAGS = {
    "emph": ("<i>", "</i>"),
    "bold": ("<b>", "</b>"),
    "smallcaps": ('<span style="font-variant:small-caps;">', "</span>"),
    "asitis": ('<span class="nocase">', "</span>"),
}

_ELEMENTS = {
    "i": "emph", "em": "emph", "italic": "emph", "b": "bold", "strong": "bold", "bold": "bold", "sub": "sub",
    "inf": "sub", "sup": "sup", "sc": "smallcaps", "scp": "smallcaps",
}  # fmt: skip
_TAG = re.compile(rf"<(/?)({'|'.join(_ELEMENTS)}|p|span)((?<=span) [^<>]{{0,80}})?>")
_ENTITY = re.compile(r"&(?:amp|lt|gt|quot|apos|#[0-9]{2,6}|#x[0-9A-Fa-f]{2,5});")
_JOINER = "\u2060"
_DEEPEST = 20


def fill(element: Element, text: str) -> None:
    """Tags that pair become the tree's markup. If any does not, all are text."""
    opened, names, position = [element], [""], 0
    for tag in _TAG.finditer(text):
        _append(opened[-1], text[position : tag.start()])
        position = tag.end()
        if not tag[1] and len(opened) < _DEEPEST:
            span = "asitis" if "nocase" in tag[0] else "smallcaps" if "small-caps" in tag[0] else "span"
            _append(opened[-1], " " * (tag[2] == "p"))
            opened.append(etree.SubElement(opened[-1], _ELEMENTS.get(tag[2], span)))
            names.append(tag[2])
        elif tag[1] and names[-1] == tag[2]:
            del opened[-1], names[-1]
        else:
            names.append("")
            break
    if len(names) > 1:
        del element[:]
        element.text, position = None, 0
    _append(element, text[position:])


def as_text(text: str) -> str:
    """With something invisible in each entity and each tag that pairs, so that no program takes it for markup."""
    text = _ENTITY.sub(_joined, text) if "&" in text else text
    return _TAG.sub(_joined, text) if "</" in text else text


def _joined(markup: re.Match[str]) -> str:
    return markup[0][0] + _JOINER + markup[0][1:]


def _character(entity: re.Match[str]) -> str:
    character = html.unescape(entity[0])
    return character if character and character.isprintable() else entity[0]


def _append(element: Element, text: str) -> None:
    text = _ENTITY.sub(_character, text) if "&" in text else text
    text = text.replace(f"<{_JOINER}", "<").replace(f"&{_JOINER}", "&")
    last = next(element.iterchildren(reversed=True), None)
    if last is None:
        element.text = (element.text or "") + text
    else:
        last.tail = (last.tail or "") + text
