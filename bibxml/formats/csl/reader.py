"""Reading CSL-JSON into the tree."""

import json
import re
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from lxml import etree

from ... import limits
from ...diagnostics import BibxmlError, Location
from ...languages.months import MACROS, standard_macros
from ...languages.names import find_language
from ...model.dates import SEASONS, date_of
from ...model.field_nodes import element_name
from ...model.pages import parse_pages
from ...model.particles import with_particle
from ...pipeline.shipped import apply_shipped
from ...source import Source, decode
from ...tex.addresses import bare_doi
from ...xml_input import FORBIDDEN, Element, legal
from .. import html_tags
from ..export import Omissions
from ..importing import Import
from . import dates, terms

_SPACE = re.compile(r"\s*")
_OLD_NAMES = {"shortTitle": "title-short", "journalAbbreviation": "container-title-short", "event": "event-title"}
# Crossref and DataCite answer with their own names for the types.
_OTHER_TYPES = {"journal-article": "article", "proceedings-article": "inproceedings", "book-chapter": "incollection"}
_DROPPED = {"useprefix": "false"}
_ORDER = [*terms.NAMES, "title", "container-title", "volume", "issue", "number", "page", "publisher", "issued"]


def read(data: bytes, encoding: str | None, into: Import) -> None:
    omissions, items = Omissions(), _items(decode(data, into.name, into.report, encoding), into)
    while chunk := list(islice(items, limits.CHUNK_ENTRIES)):
        tree = etree.Element("bibliography")
        for item, location in chunk:
            entry = _Entry(tree, item)
            omissions.add(entry.unplaced)
            if entry.has_control_character:
                into.report.warn(
                    "this item holds a control character, which is replaced", location, code="control-character"
                )
        protected = apply_shipped("protect-capitals", tree, chunk[0][1]).getroot()
        for element, (_, location) in zip(protected, chunk, strict=True):
            into.add(element, location)
    omissions.summarise("an entry", Location(into.name), into.report)


def _items(source: Source, into: Import) -> Iterator[tuple[Mapping[str, Any], Location]]:
    for value, offset, end in _values(source):
        # Some programs wrap the list in an object.
        inner = (
            value.get("items") or value.get("references") if isinstance(value, dict) and "type" not in value else None
        )
        for item in inner if isinstance(inner, list) else [value]:
            if isinstance(item, dict) and item.keys() & {"type", "title", "author"} and "$schema" not in item:
                yield item, source.locate(offset)
            else:
                message = "this is no CSL item, which has a type, and is left out"
                into.report.error(message, source.span(offset, end), code="stray-text")


def _values(source: Source) -> Iterator[tuple[object, int, int]]:
    """Each member of the outermost list with its start and end, or else the one value that the file holds."""
    text, decoder = source.text, json.JSONDecoder(strict=False, parse_int=str, parse_float=str)

    def skip(position: int) -> int:
        return found.end() if (found := _SPACE.match(text, position)) else position

    position = skip(0)
    is_list = text.startswith("[", position)
    position = skip(position + is_list)
    try:
        while not (is_list and text.startswith("]", position)) and (is_list or position < len(text)):
            value, end = decoder.raw_decode(text, position)
            yield value, position, end
            position = skip(end)
            if text.startswith(",", position):
                position = skip(position + 1)
            elif is_list and not text.startswith("]", position):
                raise json.JSONDecodeError('Expecting "," or "]"', text, position)
        if is_list and skip(position + 1) < len(text):
            raise json.JSONDecodeError("Text follows the list", text, skip(position + 1))
    except json.JSONDecodeError as problem:
        cause = problem.msg[0].lower() + problem.msg[1:].removesuffix(" at")
        raise BibxmlError(f"this is not valid JSON: {cause}", source.locate(problem.pos), code="json-syntax") from None
    except RecursionError:
        raise BibxmlError("this JSON nests too deeply", source.locate(position), code="limit") from None


class _Entry:
    def __init__(self, tree: Element, item: Mapping[str, Any]) -> None:
        self.unplaced: list[str] = []
        self.has_control_character = False
        self._element = etree.SubElement(tree, _type(item))
        is_in_series = item.get("collection-title") and terms.WRITTEN_TYPES.get(self._element.tag) in terms.IN_SERIES
        self._has_numbered_series = bool(is_in_series)
        # Zotero's ids are the addresses of its own library.
        key = self._text(item.get("citation-key")) or self._text(item.get("id"))
        self._element.set("id", "" if "://" in key else key)
        if (name := self._text(item.get("type"))) not in ("", *terms.WRITTEN_TYPES.values(), *_OTHER_TYPES):
            self._field("entrysubtype", name)
        values = {_OLD_NAMES.get(name, name): value for name, value in item.items() if value not in (None, "", [], {})}
        for name in sorted(values, key=lambda name: _ORDER.index(name) if name in _ORDER else len(_ORDER)):
            if name not in ("id", "citation-key", "type") and not self._add(name, values[name]):
                self.unplaced.append(name)

    def _add(self, variable: str, value: Any) -> bool:
        if variable == "editor-translator":
            roles = [role for role in ("editor", "translator") if self._element.find(role) is None]
            return bool([self._add(role, value) for role in roles])
        if variable in terms.NAMES:
            return self._add_names(terms.NAMES[variable][0], value if isinstance(value, list) else [value])
        if variable == "issued" or variable in terms.DATES:
            return self._add_date(variable, value if isinstance(value, dict) else {"raw": value})
        name, text = self._field_name(variable), self._text(value)
        if name == "pages" and (pages := parse_pages(text)):
            text = "–".join(filter(None, pages))
        elif name == "doi":
            text = bare_doi(text)
        elif (
            name == "language"
            and re.fullmatch(r"[A-Za-z]{2,3}(?:[-_]\w+)*", text)
            and (language := find_language(text))
        ):
            text = language.name
        elif name == "type" and text in ("PhD thesis", "Master's thesis", "Manual"):
            return True
        if text:
            html_tags.fill(self._field(name), text)
        return bool(text)

    def _field_name(self, variable: str) -> str:
        type = self._element.tag
        match variable:
            case "container-title":
                return (
                    "journal"
                    if type in ("article", "periodical")
                    else "organization"
                    if type == "online"
                    else "booktitle"
                )
            case "publisher":
                by_type = {"techreport": "institution", "manual": "organization", "misc": "howpublished"}
                return "school" if type.endswith("thesis") else by_type.get(type, "publisher")
            case "issue" | "number" if type in ("article", "periodical"):
                return "number" if variable == "issue" else "eid"
            case "collection-number" if self._has_numbered_series:
                return "number"
            case "number" if self._has_numbered_series:
                return "eid"
        return terms.VARIABLES[variable][0] if variable in terms.VARIABLES else variable.lower()

    def _field(self, name: str, text: str | None = None) -> Element:
        field = etree.SubElement(self._element, element_name(name, "field"), name=legal(name))
        field.text = text
        return field

    def _add_names(self, name: str, people: list[Any]) -> bool:
        field = self._field(name)
        for person in people:
            given = person if isinstance(person, dict) else {}
            first, last, junior = (self._text(given.get(key)) for key in ("given", "family", "suffix"))
            literal = self._text(given.get("literal") or given.get("name") or (None if given else person))
            dropping, von = (self._text(given.get(f"{kind}dropping-particle")) for kind in ("", "non-"))
            if dropping:  # then the other particle counts as a part of the family name
                von, last = dropping, with_particle(von, last)
            if (literal or last) in ("others", "et al.") and not first:
                etree.SubElement(field, "others")
            elif first or last:
                parts = etree.SubElement(etree.SubElement(field, "name", _DROPPED if dropping else {}), "personname")
                for part, text in (("first", first), ("von", von), ("last", last), ("junior", junior)):
                    etree.SubElement(parts, part).text = text
            elif literal and given:
                etree.SubElement(etree.SubElement(field, "name"), "orgname").text = literal
            elif literal:
                etree.SubElement(field, "name").text = literal
        return len(field) == len(people)

    def _add_date(self, variable: str, value: Mapping[str, Any]) -> bool:
        date, text = dates.from_csl(value), self._text(value.get("literal") or value.get("raw"))
        if date is None:
            if text:
                self._field(terms.DATES.get(variable, "year"), text)
            return bool(text)
        if variable != "issued":
            self._field(terms.DATES[variable], date.iso)
            return True
        # BibTeX's styles read only year and month, so `date` is added to those where it says more.
        years, start = date.years(), date.first
        month = standard_macros()[MACROS[start.month - 1]] if start.month else ""
        season = SEASONS[start.season - 1].title() if start.season else self._text(value.get("season"))
        self._field("year", years)
        if "–" not in years and (month or season):
            field = self._field("month", month or season)
            if start.month:
                field.set("source", MACROS[start.month - 1])
            if start.day:
                self._field("day", str(start.day))
        if start.year <= 0 or date != date_of(years, month or season, str(start.day or ""), ""):
            self._field("date", date.iso)
        return True

    def _text(self, value: object) -> str:
        if isinstance(value, list) and all(isinstance(each, str) for each in value):
            value = ", ".join(value)
        if not isinstance(value, str):
            return ""
        self.has_control_character |= bool(FORBIDDEN.search(value))
        return legal(value).strip()


def _type(item: Mapping[str, Any]) -> str:
    name, genre = str(item.get("type")), str(item.get("genre")).lower()
    type = terms.TYPES[name][0] if name in terms.TYPES else _OTHER_TYPES.get(name, "misc")
    if type == "phdthesis" and ("master" in genre or genre == "mathesis"):
        return "mastersthesis"
    if name == "chapter" and not item.get("container-title"):
        return "inbook"
    if name == "article" and item.get("container-title"):
        return "article"
    return "manual" if type == "techreport" and genre == "manual" else type
