"""The lines of a tagged file as records of EndNote XML."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from lxml import etree

from ...diagnostics import Location
from ...source import decode
from ...xml_input import FORBIDDEN, Element, legal
from .. import html_tags
from ..importing import Import

AUTHORS, SECONDARY_AUTHORS, TERTIARY_AUTHORS, SUBSIDIARY_AUTHORS, TRANSLATED_AUTHORS = (
    f"contributors/{kind}authors/author" for kind in ("", "secondary-", "tertiary-", "subsidiary-", "translated-")
)
KEYWORD, URL, FILE = "keywords/keyword", "urls/related-urls/url", "urls/pdf-urls/url"
YEAR, DATE = "dates/year", "dates/pub-dates/date"

# In these a line break parts two values. Elsewhere it only wraps one.
_LISTS = ("author", "keyword", "url", "isbn")
_WITH_TAGS = ("titles/", "abstract", "notes")
_SINGLE = (YEAR, DATE, "label", "electronic-resource-num", "titles/secondary-title", "titles/alt-title", "access-date")


@dataclass
class Tagged:
    """One record: each tag with the lines of its value."""

    location: Location
    values: list[tuple[str, list[str]]] = field(default_factory=list)

    def first(self, *tags: str) -> str:
        """The value of the first of these tags that has one."""
        texts = (" ".join(lines).strip() for wanted in tags for tag, lines in self.values if tag == wanted)
        return next(filter(None, texts), "")

    def has(self, tag: str) -> bool:
        return any(tag == own for own, _ in self.values)


def lines_of(data: bytes, encoding: str | None, into: Import) -> Iterator[tuple[str, Location]]:
    source = decode(data, into.name, into.report, encoding)
    # DOS ends a file with the first, and files that were joined have the second in the middle.
    text = source.text.rstrip("\x1a\0").replace("\ufeff", "").replace("\xa0", " ")
    if found := FORBIDDEN.search(text):
        message = "this control character is replaced, as are any others"
        into.report.warn(message, source.span(*found.span()), code="control-character")
    for number, line in enumerate(re.split(r"\r\n?|\n", legal(text)), 1):
        yield line.strip(), Location(into.name, number)


def as_record(type: str, values: Iterable[tuple[str, list[str]]]) -> Element:
    """From EndNote's name for a type, and the path of an element for each value."""
    record = etree.Element("record")
    etree.SubElement(record, "ref-type", name=type)
    for path, lines in values:
        *folders, name = path.split("/")
        parent = record
        for folder in folders:
            found = parent.find(folder)
            parent = etree.SubElement(parent, folder) if found is None else found
        for text in filter(None, lines if name in _LISTS else [" ".join(lines).strip()]):
            earlier = None if name in _LISTS else parent.find(name)
            if earlier is None and path.startswith(_WITH_TAGS):
                html_tags.fill(etree.SubElement(parent, name), text)
            elif earlier is None:
                etree.SubElement(parent, name).text = text
            elif path not in _SINGLE and text != earlier.text:
                html_tags.fill(etree.SubElement(earlier, "span"), f"; {text}")
    return record
