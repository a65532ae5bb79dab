"""CommonMark, an entry to a list item."""

import re

from ...tex.addresses import link_target
from ...tex.rich import LEFT_QUOTE, RIGHT_QUOTE, Rich, Span, flatten
from ..links import links_of
from ..reference_list import ListItem, ReferenceList
from . import Layout

_SPECIAL = re.compile(r"[\\`*_\[\]<>|~$#]|&(?=#?\w+;)|(?<!\w)@|!\Z")
_BLOCK_START = re.compile(r"^([0-9]*)([-+=]|(?<=[0-9])[.)])")
_INVISIBLE = re.compile("[\x00-\x1f\x7f-\xa0\u202f]")
_STRESS = {"emph": ("*", "em"), "italic": ("*", "em"), "bold": ("**", "strong")}


def write(references: ReferenceList, layout: Layout) -> str:
    paragraphs = [f"# {_escaped(layout.title)}" if layout.title else "", _line(references.other_text or [])]
    for heading, items in references.groups:
        lines = (_list_item(references, item) for item in items)
        paragraphs += [heading and f"## {_escaped(heading)}", "\n".join(lines)]
    return "\n".join(paragraph + "\n" for paragraph in paragraphs if paragraph)


def _list_item(references: ReferenceList, item: ListItem) -> str:
    rich = references.with_label(item)
    for link in links_of(item.record, item.body, item.language):
        rich += [" ", Span("link", [link.text], link.target or "")]
    return f"- {_line(rich)}"


def _line(rich: Rich) -> str:
    return _BLOCK_START.sub(r"\1\\\2", re.sub(" +", " ", _inline(rich, stressed=False)).strip())


def _inline(rich: Rich, stressed: bool) -> str:
    parts = _showable(rich)
    pieces: list[str] = []
    for index, part in enumerate(parts):
        if isinstance(part, str):
            pieces.append(_escaped(part))
            continue
        following = parts[index + 1] if index + 1 < len(parts) else " "
        stands_free = isinstance(following, str) and not following[0].isalnum()
        stands_free &= not pieces or not (pieces[-1][-1].isalnum() or pieces[-1][-1] == "*")
        pieces.append(_span(part, stressed, stands_free))
    return "".join(pieces)


def _span(span: Span, stressed: bool, stands_free: bool) -> str:
    if span.kind == "link":
        target = re.sub(r"[()]|&(?=#?\w+;)", r"\\\g<0>", link_target(span.value) or "")
        return f"[{_inline(span.children, stressed)}]({target})"
    content = _inline(span.children, stressed=True)
    stars, tag = _STRESS.get(span.kind, ("", span.kind))
    # Asterisks work only round a whole word, and not reliably within other asterisks.
    if stars and stands_free and not stressed and content == content.strip():
        return stars + content + stars
    return f"<{tag}>{content}</{tag}>"


def _showable(rich: Rich) -> Rich:
    """Replace each span that Markdown has no way to show by its content."""
    parts: Rich = []
    for part in rich:
        if isinstance(part, str):
            parts += [part] if part else []
        elif part.kind in (*_STRESS, "sub", "sup", "code") or (part.kind == "link" and link_target(part.value)):
            parts += [part] if flatten(part.children) else []
        elif part.kind == "quote":
            parts += _showable([LEFT_QUOTE, *part.children, RIGHT_QUOTE])
        else:
            parts += _showable(part.children)
    return parts


def _escaped(text: str) -> str:
    return _SPECIAL.sub(r"\\\g<0>", _INVISIBLE.sub(" ", text))
