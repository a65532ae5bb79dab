"""The syntax tree of a style as the text of a .nbst file."""

import re
import textwrap
from collections.abc import Iterator

from .syntax import DECLARATIONS, INSTRUCTIONS, NAMESPACE, PARTS, Element

_INDENT = "  "
_WIDTH = 120
_FORMS = {**INSTRUCTIONS, **PARTS, **DECLARATIONS}
_IN_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", "\r": "&#13;"})
_IN_ATTRIBUTE = _IN_TEXT | str.maketrans({'"': "&quot;", "\t": "&#9;", "\n": "&#10;"})
_COMMENT_MARK = re.compile(r"(?m)^[ \t]*%+")
_NOT_IN_COMMENT = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")


def print_style(root: Element, compact: bool = False) -> str:
    """If it is `compact`, an only child shares its parent's line, where that has room."""
    lines = [f'<nbst:bst xmlns:nbst="{NAMESPACE}">']
    was_short = False
    for declaration in root.children:
        own = list(_lines(declaration, _INDENT, compact))
        lines += own if was_short and len(own) == 1 else ["", *own]
        was_short = not own[-1].lstrip().startswith("</")
    return "\n".join([*lines, "</nbst:bst>", ""])


def _lines(element: Element, indent: str, compact: bool) -> Iterator[str]:
    for comment in element.comments:
        yield from _comment(comment, indent)
    tag, children = f"nbst:{element.name}", element.children
    opening = indent + "<" + " ".join([tag, *_attributes(element)])
    if element.value:
        yield f"{opening}>{_text(element.value)}</{tag}>"
    elif len(children) == 1 and _is_bare_text(children[0]):
        yield f"{opening}>{_text(children[0].value)}</{tag}>"
    elif children:
        inner = [line for child in children for line in _lines(child, indent + _INDENT, compact)]
        if compact and len(inner) == 1 and len(line := f"{opening}>{inner[0].lstrip()}</{tag}>") <= _WIDTH:
            yield line
        else:
            yield from (f"{opening}>", *inner, f"{indent}</{tag}>")
    else:
        yield f"{opening}/>"


def _attributes(element: Element) -> Iterator[str]:
    values = element.words | {name: expression.source for name, expression in element.expressions.items()}
    for name in _FORMS[element.name].attributes.replace("!", "").split():
        if name in values:
            yield f'{name}="{values[name].translate(_IN_ATTRIBUTE)}"'


def _is_bare_text(element: Element) -> bool:
    """Whether text keeps its meaning without nbst:text round it, and its ends are plain to see."""
    text = element.value
    return element.name == "text" and not element.comments and text == text.strip() != "" and "\n" not in text


def _text(text: str) -> str:
    return text.translate(_IN_TEXT).replace("]]>", "]]&gt;")


def _comment(comment: str, indent: str) -> Iterator[str]:
    text = _NOT_IN_COMMENT.sub(" ", _COMMENT_MARK.sub("", comment))
    # XML allows no two hyphens in a comment.
    text = re.sub("-{2,}", lambda run: "=" * len(run[0]) if len(run[0]) > 3 else "–—"[len(run[0]) - 2], text)
    lines = [line.rstrip() for line in textwrap.dedent(text).strip("\n").split("\n")]
    if len(lines) > 1:
        yield from (f"{indent}<!--", *((indent + _INDENT + line).rstrip() for line in lines), f"{indent}-->")
    elif lines[0].strip():
        yield f"{indent}<!-- {lines[0].strip()} -->"
