"""The few HTML tags that CSL defines, and that publishers put into RIS and EndNote too."""

import re

from lxml import etree

from ..xml_input import Element

TAGS = {
    "emph": ("<i>", "</i>"),
    "bold": ("<b>", "</b>"),
    "smallcaps": ('<span style="font-variant:small-caps;">', "</span>"),
    "asitis": ('<span class="nocase">', "</span>"),
}

_ELEMENTS = {"i": "emph", "em": "emph", "b": "bold", "sub": "sub", "inf": "sub", "sup": "sup", "sc": "smallcaps"}
_TAG = re.compile(rf"<(/?)({'|'.join(_ELEMENTS)}|p|span)((?<=span) [^<>]{{0,80}})?>")
_JOINED = "<\u2060"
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
    """With something invisible in each tag that pairs, so that no program takes it for markup."""
    return _TAG.sub(lambda tag: _JOINED + tag[0][1:], text) if "</" in text else text


def _append(element: Element, text: str) -> None:
    text = text.replace(_JOINED, "<")
    last = next(element.iterchildren(reversed=True), None)
    if last is None:
        element.text = (element.text or "") + text
    else:
        last.tail = (last.tail or "") + text
