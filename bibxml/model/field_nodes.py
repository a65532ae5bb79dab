"""The nodes of a field, and of the names and the markup in it."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING

from ..languages.language import ENGLISH, Language
from ..lazy import lazy, lazy_pattern
from ..tex.language_markup import can_be_marked
from ..tex.names import NameParts, join_words, split_names
from .dates import DateRange, parse_date, parse_year
from .editions import edition_number, says_edition
from .field import DATE_FIELDS, VERBATIM_FIELDS, Field
from .localization import Localized
from .names import NAME_FIELDS, ParsedName, as_meant, unsplit
from .nodes import Element, Node, Text
from .pages import parse_pages
from .particles import useprefix_in

if TYPE_CHECKING:
    from .inline import Inline
    from .tree import EntryNode

ELEMENT_NAME = lazy_pattern(r"(?!xml)[a-z_][a-z0-9_.-]*")
INLINE_ELEMENTS = frozenset(("asitis", "math", "foreign", "emph", "bold", "smallcaps"))
DESCRIBED_FIELDS = DATE_FIELDS | {"pages", "edition", "year", "month"}


@lru_cache(maxsize=512)
def element_name(name: str, generic: str) -> str:
    return name if ELEMENT_NAME.fullmatch(name) else generic


class FieldNode(Node):
    """`field` is None for a style's fallback. `read_in` is the language that the entry is being read in."""

    localized = Localized("")  # until it is localized, this says only that it has no language and no collaborators

    def __init__(self, entry: EntryNode, name: str, tex: str, field: Field | None, read_in: Language | None) -> None:
        self.parent = self.entry = entry
        self.name = element_name(name, "field")
        self.field_name = name
        self.field = field
        self.tex = tex
        self._read_in = read_in

    def localize(self, localized: Localized) -> None:
        """Take on what a language makes of the field."""
        self.localized = localized
        self.tex = localized.tex
        if localized.language and can_be_marked(localized.tex):
            self.foreign = self.if_foreign(localized.language)

    @lazy
    def children(self) -> Sequence[Node]:
        if self.name in NAME_FIELDS:
            return [*self.names, *self.collaborators]
        is_plain = self.is_verbatim or (self.tex and "{" not in self.tex and "$" not in self.tex)
        children = [Text(self, self.tex)] if is_plain else self._with_markup()
        for child in children:  # so that the quotes which a style puts round them stay in the list's language
            child.foreign = self.foreign
        return children

    @lazy
    def names(self) -> Sequence[Node]:
        """Without the collaborators."""
        written = split_names(self.tex)
        return self._name_nodes(self, written[: len(written) - self.localized.collaborators])

    @lazy
    def collaborators(self) -> Sequence[Node]:
        """The element `with`, if there is one."""
        if not self.localized.collaborators:
            return ()
        node = Node(self, "with")
        node.children = self._name_nodes(node, split_names(self.tex)[-self.localized.collaborators :])
        node.tex = " and ".join(name.tex for name in node.children)
        return [node]

    @property
    def is_verbatim(self) -> bool:
        return self.name in VERBATIM_FIELDS

    def if_foreign(self, language: Language) -> Language | None:
        return None if language.is_akin_to(self._read_in or ENGLISH) else language

    def rank(self, child: Node) -> int:
        return child.index if isinstance(child, NameNode) else super().rank(child)

    def _with_markup(self) -> list[Node]:
        from .inline import parse_inline

        return inline_nodes(self, parse_inline(self.tex))

    def name_as_meant(self, tex: str) -> ParsedName:
        name = as_meant(tex)
        if not name.needs_care:
            return name
        # An exported record has its options as a field, as the tree's file does.
        if name.parts.von and self.entry.document.policy.extends_bibtex and (options := self.entry.field("options")):
            name = name.under(useprefix_in(options.tex))
        return unsplit(name) if self._read_in else name

    def _name_nodes(self, parent: Node, names: Sequence[str]) -> list[Node]:
        nodes: list[Node] = []
        for index, tex in enumerate(names):
            is_others = tex == "others" and 0 < index == len(names) - 1
            nodes.append(node := NameNode(parent, "others" if is_others else "name", tex, index, self))
            for text, language in self.localized.foreign:
                if tex in text or text in tex:
                    node.foreign = self.if_foreign(language)
                    break
        return nodes

    def _attribute_values(self) -> Mapping[str, str]:
        if self.name == "field":
            return {"name": self.field_name}
        if self.name == "year" and self.field is None and (year := self.entry.record.work.year) is not None:
            return _number(year)  # a style has written this year out, perhaps with the words of some language
        return derived_attributes(self.name, self.tex, self.entry.document.definitions.text, self._month_number)

    def _month_number(self, text: str) -> int | None:
        return self.entry.localizer_in(self._read_in).month_number(self.field, text)


class NameNode(Node):
    """A `name`, or the `others` that ends a list cut short."""

    def __init__(self, parent: Node, name: str, tex: str, index: int, field: FieldNode) -> None:
        self.parent = parent
        self.name = name
        self.tex = tex
        self.index = index
        self._field = field

    @lazy
    def parsed(self) -> ParsedName:
        return self._field.name_as_meant(self.tex)

    @lazy
    def children(self) -> Sequence[Node]:
        if self.name == "others":
            return ()
        if self.parsed.corporate:
            return [_part(self, "orgname", join_words(self.parsed.parts.last)[1:-1])]
        person = Node(self, "personname")
        person.tex = self.tex
        parts = zip(NameParts._fields, self.parsed.parts, strict=True)
        person.children = [_part(person, name, join_words(words)) for name, words in parts if words]
        return [person]

    def _attribute_values(self) -> Mapping[str, str]:
        return self.parsed.attributes


def derived_attributes(
    name: str, tex: str, text_of: Callable[[str], str], month_of: Callable[[str], int | None]
) -> dict[str, str]:
    """What can be read off the value of a field."""
    if name == "pages" and (pages := parse_pages(tex)):
        return {end: page for end, page in zip(("first", "last"), pages, strict=True) if page}
    if name in DATE_FIELDS:
        return date_attributes(parse_date(tex))
    if name == "edition":
        text = text_of(tex)
        return _number(edition_number(text)) | ({"complete": "yes"} if says_edition(text) else {})
    if name == "year":
        return _number(date.first.year if (date := parse_year(text_of(tex))) else None)
    return _number(month_of(text_of(tex))) if name == "month" else {}


def _part(parent: Node, name: str, tex: str) -> Node:
    node = Node(parent, name)
    node.children = [Text(node, tex)] if tex else []
    return node


def inline_nodes(parent: Node, parts: Sequence[str | Inline]) -> list[Node]:
    nodes: list[Node] = []
    for part in parts:
        if isinstance(part, str):
            nodes.append(Text(parent, part))
            continue
        nodes.append(node := Element(parent, part.name, {"language": part.language} if part.language else {}))
        node.opening, node.closing = part.opening, part.closing
        node.children = inline_nodes(node, part.children)
    return nodes


def _number(number: int | None) -> dict[str, str]:
    return {} if number is None else {"number": str(number)}


def date_attributes(date: DateRange | None) -> dict[str, str]:
    if date is None:
        return {}
    attributes = {"open": "end" if date.start else "start"} if date.is_open else {}
    if (years := date.years(with_doubts=True)) != str(date.first.year):
        attributes["years"] = years
    for prefix, point in (("", date.start), ("end-", date.end)):
        if point:
            numbers = {"year": point.year, "month": point.month, "day": point.day, "season": point.season}
            numbers |= zip(("first-month", "last-month"), point.months or (), strict=False)
            marks = {"circa": point.is_circa, "uncertain": point.is_uncertain}
            attributes |= {prefix + name: str(number) for name, number in numbers.items() if number is not None}
            attributes |= {prefix + name: "yes" for name, is_set in marks.items() if is_set}
    return attributes
