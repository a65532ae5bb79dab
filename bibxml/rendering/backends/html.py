"""A publication page in one file, or its list alone."""

import re
import unicodedata
from html import escape
from pathlib import Path
from urllib.parse import quote

from ...formats.bib.writer import standalone_entry
from ...languages.language import Language
from ...languages.policy import Policy
from ...tex.addresses import link_target
from ...tex.rich import LEFT_QUOTE, RIGHT_QUOTE, Rich, Span, flatten
from ..links import Link, links_of
from ..reference_list import Group, ListItem, ReferenceList
from . import Layout

_TAGS = {
    "emph": "em", "italic": "i", "bold": "strong", "code": "code", "underline": "u", "sub": "sub", "sup": "sup",
}  # fmt: skip
_FONT_CLASSES = {"smallcaps": "small-caps", "sans": "sans-serif", "upright": "upright"}
_WIDEST_LABEL = 14  # characters
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def write(references: ReferenceList, layout: Layout) -> str:
    policy, writer = references.policy, _ListWriter(references)
    width = f"--label-width: {writer.label_width}ch"
    lines = [f'<div class="bibliography" style="{width}"{_language(policy.list_language)}>']
    if references.other_text:
        lines.append(f"<p>{writer.inline(references.other_text)}</p>")
    for group in references.groups:
        lines += writer.group(group)
    content = "\n".join([*lines, "</div>"])
    text = content + "\n" if layout.fragment else _page(content, layout.title or policy.word("page-title"), policy)
    return _CONTROL.sub("\ufffd", text)


def _page(content: str, title: str, policy: Policy) -> str:
    style, script = ((Path(__file__).parent / name).read_text("utf-8") for name in ("page.css", "page.js"))
    words = {name: escape(policy.word(f"page-{name}")) for name in ("filter", "of", "no-match", "copy", "copied")}
    return f"""\
<!DOCTYPE html>
<html{_language(policy.list_language)}>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)}</title>
<link rel="icon" href="data:,">
<style>
{style}</style>
</head>
<body>
<main data-copy="{words["copy"]}" data-copied="{words["copied"]}">
<h1>{escape(title)}</h1>
<div class="filter" role="search" hidden>
<input type="search" placeholder="{words["filter"]}" aria-label="{words["filter"]}" autocomplete="off">
<output data-of="{words["of"]}" data-no-match="{words["no-match"]}"></output>
</div>
{content}
</main>
<script>
{script}</script>
</body>
</html>
"""


class _ListWriter:
    def __init__(self, references: ReferenceList) -> None:
        self._references = references
        self._policy = references.policy
        labels = [len(flatten(item.label)) for item in references.items if item.label is not None]
        self.label_width = min(max(labels, default=0) + sum(map(len, references.label_affixes)), _WIDEST_LABEL)
        self._anchors = _anchors([item.key for item in references.items])

    def group(self, group: Group) -> list[str]:
        lines = ['<ul class="entries">', *map(self._item, group.items), "</ul>"]
        return ["<section>", f"<h2>{escape(group.heading)}</h2>", *lines, "</section>"] if group.heading else lines

    def _item(self, item: ListItem) -> str:
        anchor = self._anchors[item.key]
        own_language = "" if item.language == self._policy.list_language else _language(item.language)
        kind = f"entry type-{_class_name(item.record.entry.type)}" + (" unlabelled" if item.label is None else "")
        lines = [f'<li class="{kind}" id="{escape(anchor)}"{own_language}>']
        if item.label is not None:
            label = self.inline(self._references.shown_label(item.label), in_link=True)
            lines.append(f'<a class="label" href="#{_fragment(anchor)}">{label}</a>')
        lines.append(f'<p class="reference">{self.inline(item.body)}</p>')
        lines += ['<div class="extras">', *map(_link, links_of(item.record, item.body, item.language))]
        source = escape(standalone_entry(item.record.work), quote=False)
        lines += [
            f'<details class="bibtex"><summary>BibTeX</summary><pre dir="ltr">{source}</pre></details>',
            "</div>",
            "</li>",
        ]
        return "\n".join(lines)

    def inline(self, rich: Rich, in_link: bool = False, in_class: str = "") -> str:
        return "".join(_text(part) if isinstance(part, str) else self._span(part, in_link, in_class) for part in rich)

    def _span(self, span: Span, in_link: bool, in_class: str) -> str:
        is_link = span.kind in ("link", "reference")
        content = self.inline(span.children, in_link or is_link, span.value if span.kind == "class" else in_class)
        if span.kind in _TAGS:
            return f"<{_TAGS[span.kind]}>{content}</{_TAGS[span.kind]}>"
        if span.kind in _FONT_CLASSES:
            return f'<span class="{_FONT_CLASSES[span.kind]}">{content}</span>'
        if span.kind == "language" and (language := self._policy.catalogue.find(span.value)):
            return f"<span{_language(language)}>{content}</span>"
        if span.kind == "class" and span.value != in_class:
            return f'<span class="{" ".join(map(_class_name, span.value.split()))}">{content}</span>'
        if span.kind == "quote":
            return LEFT_QUOTE + content + RIGHT_QUOTE
        if not is_link or in_link or (span.kind == "reference" and span.value not in self._anchors):
            return content
        target = f"#{_fragment(self._anchors[span.value])}" if span.kind == "reference" else link_target(span.value)
        return f'<a href="{escape(target)}">{content}</a>' if target else content


def _language(language: Language) -> str:
    return f' lang="{escape(language.tag)}" dir="{language.direction}"'


def _text(text: str) -> str:
    # Never normalise the markup: the ">" of a tag would fuse with a combining mark that follows it.
    return escape(unicodedata.normalize("NFC", text), quote=False)


def _link(link: Link) -> str:
    if link.target is None:
        return f'<span class="{link.kind}">{escape(link.text)}</span>'
    return f'<a class="{link.kind}" href="{escape(link.target)}">{escape(link.text)}</a>'


def _anchors(keys: list[str]) -> dict[str, str]:
    """An entry's id is its key, unless that holds a space, which an id may not."""
    anchors, taken = {}, set(keys)
    for key in keys:
        anchor = re.sub(r"\s+", "-", key)
        while anchor != key and anchor in taken:
            anchor += "-"
        taken.add(anchor)
        anchors[key] = anchor
    return anchors


def _fragment(anchor: str) -> str:
    return quote(anchor, safe=":/+@")


def _class_name(name: str) -> str:
    return re.sub(r"[^\w-]+", "-", name)
