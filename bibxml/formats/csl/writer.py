"""Writing CSL-JSON, from the tree."""

import json
import re
import textwrap
from collections.abc import Iterator
from typing import Any

from ...diagnostics import Report
from ...languages.months import sole_month
from ...tex.addresses import bare_doi
from ...xml_input import Element
from .. import html_tags
from ..export import Export, Omissions
from ..tree.content import string_value
from ..tree.writer import trees
from . import terms

_GENRES = {
    "phdthesis": "PhD thesis", "mastersthesis": "Master's thesis", "mathesis": "Master's thesis",
    "bathesis": "Bachelor's thesis", "resreport": "Research report", "techreport": "", "manual": "Manual",
}  # fmt: skip
_SUBTITLES = {"title": "subtitle", "booktitle": "booksubtitle", "maintitle": "mainsubtitle"}
_PARTS = {"last": "family", "first": "given", "von": "non-dropping-particle", "junior": "suffix"}
_MARKED = ("title", "container-title", "title-short", "volume-title", "collection-title", "abstract", "note")


def write(export: Export, report: Report) -> Iterator[bytes]:
    omissions, separator = Omissions(), "[\n"
    for tree in trees(export, report):
        for entry in tree:
            item = _Item(entry)
            yield (separator + textwrap.indent(json.dumps(item.values, ensure_ascii=False, indent=2), "  ")).encode()
            omissions.add(item.unplaced)
            separator = ",\n"
    yield b"\n]\n" if export.entries else b"[]\n"
    omissions.summarise("CSL-JSON", export.location, report)


class _Item:
    def __init__(self, entry: Element) -> None:
        self._type = entry.tag
        fields = [each for each in entry if string_value(each)]
        self._left = {each.get("name", each.tag): each for each in reversed(fields)}
        kind, subtype = terms.WRITTEN_TYPES.get(entry.tag, "document"), entry.findtext("entrysubtype", "")
        closer = next(
            (name for name in (subtype, f"article-{subtype}") if entry.tag in terms.TYPES.get(name, ())), None
        )
        self.values: dict[str, Any] = {"id": entry.get("id"), "type": closer or kind}
        self._take("entrysubtype" if closer else "")
        for variable, (name,) in terms.NAMES.items():
            self._set(variable, [_name(each) for field in self._take(name) for each in field.iter("name", "others")])
        self._add_container(kind)
        for variable, names in terms.VARIABLES.items():
            self._add_text(variable, *names)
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
        name = next((name for name in names if name in self._left), None)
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
        journal, book = ("journal", "journaltitle"), () if kind == "book" else ("booktitle",)
        self._add_text("container-title", *(journal + book if is_article else book + journal))
        in_series = "series" in self._left and kind in ("book", "chapter", "paper-conference")
        self._add_text("issue" if is_article else "collection-number" if in_series else "number", "number", "issue")
        bodies = ("school", "institution")
        publishers = (*bodies, "publisher") if kind in ("thesis", "report") else ("publisher", *bodies)
        self._add_text("publisher", *publishers, "organization", "howpublished")

    def _add_text(self, variable: str, *names: str) -> None:
        for field in self._take(*names):
            parts = [field, *self._take(_SUBTITLES.get(field.tag, ""))]
            text = ": ".join(
                " ".join((_marked if variable in _MARKED else string_value)(each).split()) for each in parts
            )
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
        year, date = self._left.get("year"), self._left.get("date")
        if date is not None and (year is None or year.get("number", "") == date.get("year")):
            self._take("year")
            self._set("issued", _date(*self._take("date")))
        elif self._take("year") and year is not None:
            self._set("issued", _year(year))
        issued = self.values.get("issued", {}).get("date-parts", [[]])[0]
        if len(issued) == 1 and "month" in self._left and (month := self._left["month"].get("number")):
            issued.append(int(month))
            self._take("month" if sole_month(string_value(self._left["month"])) else "")
            day = string_value(self._left["day"]) if "day" in self._left else ""
            if re.fullmatch("[0-9]{1,2}", day) and self._take("day"):
                issued.append(int(day))
        elif len(issued) == 1 and "month" in self._left:
            self.values["issued"]["season"] = string_value(*self._take("month"))
        for variable, name in terms.DATES.items():
            for field in self._take(name):
                self._set(variable, _date(field))


def _year(field: Element) -> dict[str, Any]:
    text = string_value(field)
    if span := re.fullmatch("([0-9]{4})[–-]([0-9]{4})", text):
        return {"date-parts": [[int(span[1])], [int(span[2])]]}
    return {"date-parts": [[int(number)]]} if (number := field.get("number")) else {"literal": text}


def _date(field: Element) -> dict[str, Any]:
    names = ("year", "month", "day")
    ends = ([int(part) for name in names if (part := field.get(prefix + name))] for prefix in ("", "end-"))
    return {"date-parts": parts} if (parts := list(filter(None, ends))) else {"literal": string_value(field)}


def _name(name: Element) -> dict[str, str]:
    if name.tag == "others":
        return {"literal": "others"}
    if body := name.findtext("orgname"):
        return {"literal": body}
    return {key: text for part, key in _PARTS.items() if (text := name.findtext(f"personname/{part}"))}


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
