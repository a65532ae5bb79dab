"""The markup instructions. Each writes TeX that needs no package and that the back ends can decode."""

import re
from collections.abc import Callable

from ..lazy import lazy_pattern
from ..model.field_nodes import FieldNode
from ..model.nodes import Node
from ..tex import addresses, language_markup, link_markup, marks
from .punctuation import Marked, before_quoted_punctuation, enclose, is_blank
from .xpath.values import Item, Value, string

_LIST_START = lazy_pattern(r"^(?=\\begin\{thebibliography\})", re.M)


class Markup:
    """Classes are marked only if `classes` is given, since a .bbl has no use for them."""

    def __init__(self, classes: marks.Classes | None) -> None:
        self._classes = classes
        self._has_links = False
        self._languages: dict[str, tuple[str, str]] = {}

    def text(self, value: Value, separator: str = " ") -> str:
        if type(value) is str:
            return value
        if not isinstance(value, list):
            return self._item_text(value)
        if len(value) == 1:
            return self._item_text(value[0])
        return separator.join([item if type(item) is str else self._item_text(item) for item in value])

    def classed(self, name: str, text: str) -> str:
        if self._classes is None or is_blank(text):
            return text
        return enclose(self._classes.opening(name), text, marks.END)

    def of_node(self, node: Node, text: str) -> str:
        """What is written for a node, with its class and its language."""
        if node.foreign:
            text = self._in_language(node.foreign.name, text)
        return self.classed(node.field_name, text) if isinstance(node, FieldNode) else text

    def quote(self, opening: str, text: str, closing: str, suffix: str, is_inside: bool, takes_more: bool) -> str:
        """The `suffix` goes before the closing mark if it `is_inside`. With `takes_more`, so does a later stop."""
        closing = marks.PUNCTUATION_PLACE * (takes_more and is_inside) + marks.CLOSING_QUOTE + closing + marks.END
        text, suffix = before_quoted_punctuation(text, suffix, is_inside)
        return enclose(opening, text, suffix + closing if is_inside else closing + suffix)

    def link(self, address: str, text: str | None) -> str:
        """A link that shows `text`, or the address itself."""
        address = addresses.unescape(address)
        target = addresses.link_target(address)
        if target is None:
            return addresses.escape_text(address) if text is None else text
        self._has_links = True
        if text is None:
            return link_markup.url(address)
        return enclose(link_markup.opening(target), text, "}")

    def address(self, field: FieldNode) -> str:
        """TeX for a verbatim field, such as a URL or a DOI."""
        if field.name == "url":
            return self.link(field.tex, None)
        return addresses.escape_verbatim(field.field.text_of(field.tex) if field.field else field.tex)

    def cite(self, keys: list[Item]) -> str:
        return enclose("\\cite{", ",".join(map(string, keys)), "}")

    def case(self, text: str, change: Callable[[str], str]) -> str:
        bare = marks.strip(text)
        changed = change(bare)
        if changed == bare:
            return text
        if len(bare) == len(text):
            return changed
        # Put the marks back where they were. Few changes of case alter the length, and then by little.
        pieces, position = [], 0
        for count, mark in enumerate(marks.ANY.finditer(text)):
            end = mark.start() - count
            if len(changed) != len(bare):
                end = len(change(bare[:end]))
            pieces += [changed[position:end], mark[0]]
            position = end
        return "".join(pieces) + changed[position:]

    def finished(self, output: str) -> str:
        """Turn the marks of languages into TeX. Define the commands of links just before the list, so a user's win."""
        for name, (opening, closing) in self._languages.items():
            output = output.replace(closing + opening, "").replace(f"{closing} {opening}", " ")
            output = output.replace(opening, language_markup.opening(name)).replace(closing, "}")
        output = output.replace(marks.PUNCTUATION_PLACE, "")
        start = _LIST_START.search(output) if self._has_links else None
        return output[: start.start()] + link_markup.DEFINITIONS + output[start.start() :] if start else output

    def _in_language(self, name: str, text: str) -> str:
        """Put marks round the text. `finished` turns them into TeX, whose braces would block a change of case now."""
        if name not in self._languages:
            code = ord(marks.FIRST_LANGUAGE) + 2 * len(self._languages)
            if chr(code) > marks.LAST_LANGUAGE:
                return text
            self._languages[name] = chr(code), chr(code + 1)
        opening, closing = self._languages[name]
        return text if opening in text else enclose(opening, text, closing) or text

    def _item_text(self, item: Item) -> str:
        if type(item) is str:
            return item
        if isinstance(item, Node):
            return self.of_node(item, item.tex) if self._classes or item.foreign else item.tex
        return item.text if isinstance(item, Marked) else string(item)
