"""Writing CSL-JSON, from the tree."""

import json
import re
import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

from ...diagnostics import Report
from ...languages.months import month_number, sole_month
from ...model.dates import DateRange, date_of, parse_date, season_number
from ...model.particles import PARTICLES, joined_particle, useprefix_in
from ...model.standard_model import STANDARD_MODEL
from ...model.work import DATE_PARTS
from ...tex.addresses import bare_doi
from ...tex.names import NameParts
from ...xml_input import Element
from .. import html_tags
from ..export import Export
from ..tree.content import string_value
from ..tree.writer import trees
from ..unknown_commands import Losses
from . import dates, terms

_GENRES = {
    "phdthesis": "PhD thesis", "mastersthesis": "Master's thesis", "mathesis": "Master's thesis",
    "bathesis": "Bachelor's thesis", "resreport": "Research report", "techreport": "", "manual": "Manual",
}  # fmt: skip
_SUBTITLES = {"title": "subtitle", "booktitle": "booksubtitle", "maintitle": "mainsubtitle"}
_ROLES = {name: variable for variable, (name,) in terms.NAMES.items()}
_MARKED = ("title", "container-title", "title-short", "volume-title", "collection-title", "abstract", "note")


def write(export: Export, report: Report) -> Iterator[bytes]:
    omissions, separator = Losses(export, report), "[\n"
    for tree in trees(export, report, is_lossy=True):
        for entry in tree:
            item = _Item(entry)
            yield (separator + textwrap.indent(json.dumps(item.values, ensure_ascii=False, indent=2), "  ")).encode()
            omissions.add(item.unplaced)
            separator = ",\n"
    yield b"\n]\n" if export.entries else b"[]\n"
    omissions.summarise("CSL-JSON", export.location, report)


class _Item:
    def __init__(self, entry: Element) -> None:
        self._entry = entry
        self._type = entry.tag
        fields = [each for each in entry if string_value(each)]
        self._left = {each.get("name", each.tag): each for each in reversed(fields)}
        kind, subtype = terms.WRITTEN_TYPES.get(entry.tag, "document"), entry.findtext("entrysubtype", "")
        closer = next(
            (name for name in (subtype, f"article-{subtype}") if entry.tag in terms.TYPES.get(name, ())), None
        )
        self.values: dict[str, Any] = {"id": entry.get("id"), "type": closer or kind}
        self._take("entrysubtype" if closer else "")
        self._add_people()
        self._add_container(kind)
        for variable, names in terms.VARIABLES.items():
            self._add_text(variable, *names)
        for variable in terms.OTHER_VARIABLES:
            self._add_text(variable, variable)
        for field in self._take("categories"):
            self._set("categories", string_value(field).split(", "))
        self._add_dates()
        if "genre" not in self.values and self._type != "techreport":
            self._set("genre", _GENRES.get(self._type))
        for name in ("crossref", "xdata"):
            self._take(name)

    @property
    def unplaced(self) -> list[str]:
        return list(reversed(self._left))

    def _take(self, *names: str) -> list[Element]:
        """The first of these fields that the entry has, if any."""
        name = next(filter(self._left.__contains__, STANDARD_MODEL.names_for(names, self._type)), None)
        return [self._left.pop(name)] if name else []

    def _set(self, variable: str, value: object) -> None:
        if value:
            self.values[variable] = value

    def _add_container(self, kind: str) -> None:
        is_article = kind in ("article-journal", "periodical")
        title, booktitle = (self._left.get(name) for name in ("title", "booktitle"))
        if title is not None and booktitle is not None and string_value(title) == string_value(booktitle):
            self._take("booktitle" if kind == "book" else "")
        self._add_text("title", "title")
        journal, book = ("journal",), () if kind == "book" and self._type != "book" else ("booktitle",)
        site = ("organization",) if kind == "webpage" else ()
        self._add_text("container-title", *(journal + book if is_article else book + journal), *site)
        in_series = "series" in self._left and kind in terms.IN_SERIES
        self._add_text("issue" if is_article else "collection-number" if in_series else "number", "number")
        bodies = ("school", "institution")
        publishers = (*bodies, "publisher") if kind in ("thesis", "report") else ("publisher", *bodies)
        for variable, name in (("issue", "issue"), ("number", "eid")):
            if variable not in self.values:
                self._add_text(variable, name)
        self._add_text("publisher", *publishers, "organization", "howpublished")

    def _add_text(self, variable: str, *names: str) -> None:
        for field in self._take(*names):
            parts = [field, *self._take(_SUBTITLES.get(field.tag, ""))]
            text = ": ".join(" ".join((_marked if variable in _MARKED else _listed)(each).split()) for each in parts)
            match variable:
                case "page":
                    text = re.sub("[–—]", "-", text)
                case "DOI":
                    text = bare_doi(text)
                case "genre":
                    text = _GENRES.get(text, text)
                case "language" if " " not in field.get("tag", " "):
                    text = field.get("tag", "")
            self._set(variable, text)

    def _add_dates(self) -> None:
        texts = {name: string_value(self._left[name]) if name in self._left else "" for name in DATE_PARTS}
        if date := date_of(*texts.values()):
            self._set("issued", dates.as_csl(date))
            self._take_parts_of(date, texts)
        elif fields := self._take("year", "date"):
            self._set("issued", {"literal": string_value(*fields)})
        for variable, name in terms.DATES.items():
            for text in map(string_value, self._take(name)):
                self._set(variable, dates.as_csl(date) if (date := parse_date(text)) else {"literal": text})

    def _take_parts_of(self, date: DateRange, texts: Mapping[str, str]) -> None:
        """The fields of which the date says everything. A month that is no month is given as a season."""
        start, exact = date.first, parse_date(texts["date"])
        is_season = start.season and season_number(texts["month"]) == start.season
        said = {
            "year": True,
            "date": not texts["year"] or (exact and exact.first.year == start.year),
            "month": is_season or (start.month and sole_month(texts["month"]) == start.month),
            "day": start.day and texts["day"].lstrip("0") == str(start.day),
        }
        for name in filter(said.get, said):
            self._take(name)
        if "month" in self._left and not (start.month or start.division or month_number(texts["month"])):
            self.values["issued"]["season"] = string_value(*self._take("month"))

    def _add_people(self) -> None:
        options = self._entry.findtext("options", "")
        roles = {variable: self._take(name) for variable, (name,) in terms.NAMES.items() if name != "editor"}
        for name in ("editor", "editora", "editorb", "editorc"):
            role = _ROLES.get(self._entry.findtext(f"{name}type", "editor" if name == "editor" else ""))
            if role or name == "editor":
                roles[role or name] = [*roles.get(role or name, ()), *self._take(name)]
                self._take(f"{name}type" if role else "")
        for variable in terms.NAMES:
            names = (each for field in roles.get(variable, ()) for each in field.iter("name", "others"))
            self._set(variable, [_name(each, useprefix_in(options)) for each in names])


def _name(name: Element, entrys_useprefix: bool | None) -> dict[str, str]:
    if name.tag == "others":
        return {"literal": "others"}
    if body := name.findtext("orgname"):
        return {"literal": body}
    first, von, last, junior = (name.findtext(f"personname/{part}", "") for part in NameParts._fields)
    joined = joined_particle(last)
    von, last = f"{von} {joined}".strip(), last.removeprefix(joined)
    dropping = ""
    if name.get("useprefix", str(entrys_useprefix).lower()) == "false" and von:
        word, _, rest = last.partition(" ")
        dropping, von, last = (von, word, rest) if rest and word.lower() in PARTICLES else (von, "", last)
    parts = {
        "family": last,
        "given": first,
        "dropping-particle": dropping,
        "non-dropping-particle": von,
        "suffix": junior,
    }
    return {key: text for key, text in parts.items() if text}


def _listed(field: Element) -> str:
    """Several places or publishers are one text to CSL."""
    return "; ".join(map(string_value, field.findall("item") or [field])).replace("; others", " et al.")


def _marked(element: Element) -> str:
    pieces = [html_tags.as_text(element.text or "")]
    for child in element:
        text = _marked(child)
        opening, closing = html_tags.TAGS.get(child.tag, ("", "")) if _needs_tag(child, text) else ("", "")
        pieces += [opening, text, closing, html_tags.as_text(child.tail or "")]
    return "".join(pieces)


def _needs_tag(element: Element, text: str) -> bool:
    """Processors change only the case of small letters that begin a word, and of no title that is all in braces."""
    if element.tag != "asitis":
        return bool(text)
    parent = element.getparent()
    return text[:1].islower() and parent is not None and string_value(parent) != string_value(element)
