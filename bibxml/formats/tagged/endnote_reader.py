"""Reading tagged EndNote."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from ...diagnostics import Location
from ...xml_input import Element
from .. import mapped
from ..importing import Import
from . import records
from .records import Tagged, as_record, lines_of

PATHS = {
    "A": records.AUTHORS, "E": records.SECONDARY_AUTHORS, "Y": records.TERTIARY_AUTHORS,
    "?": records.SUBSIDIARY_AUTHORS, "H": records.TRANSLATED_AUTHORS, "+": "auth-address",
    "T": "titles/title", "B": "titles/secondary-title", "J": "periodical/full-title", "S": "titles/tertiary-title",
    "O": "titles/alt-title", "!": "titles/short-title", "Q": "titles/translated-title",
    "P": "pages", "V": "volume", "N": "number", "6": "num-vols", "7": "edition", "&": "section", "K": records.KEYWORD,
    "D": records.YEAR, "8": records.DATE, "C": "pub-location", "I": "publisher", "@": "isbn", "M": "accession-num",
    "L": "call-num", "R": "electronic-resource-num", "X": "abstract", "F": "label", "Z": "notes", "<": "research-notes",
    "9": "work-type", "G": "language", "U": records.URL, ">": records.FILE, "[": "access-date", "=": "modified-date",
    "(": "orig-pub", ")": "reprint-edition", "*": "reviewed-item", "^": "caption", "~": "remote-database-name",
    "W": "remote-database-provider", "1": "custom1", "2": "custom2", "3": "custom3", "4": "custom4", "#": "custom5",
    "$": "custom6", "]": "custom7",
}  # fmt: skip

_TAG = re.compile(r"%(\S)(?:\s+(.*))?")


def read(data: bytes, encoding: str | None, into: Import) -> None:
    tagged = list(tagged_records(lines_of(data, encoding, into)))
    if not tagged and data.strip():
        message = "this file holds no record"
        into.report.error(message, Location(into.name, 1), code="no-entries", hint="one begins like %0 Book")
    mapped.read_records(((_record(each), each.location) for each in tagged), "from-endnote-xml", into)


def tagged_records(lines: Iterable[tuple[str, Location]]) -> Iterator[Tagged]:
    """An empty line parts two records only if both have a type or a title, since a value may hold one too."""
    record = None
    for _, run in groupby(lines, key=lambda line: not line[0]):
        paragraph = [(_TAG.fullmatch(text), text, location) for text, location in run if text]
        first, tags = paragraph[0][0] if paragraph else None, {found[1] for found, _, _ in paragraph if found}
        if record and first and any(record.has(tag) for tag in tags & {"0", "T"}):
            yield record
            record = None
        for found, text, location in paragraph:
            if record and found and found[1] == "0" and record.has("0"):
                yield record
                record = None
            if found:
                record = record or Tagged(location)
                record.values.append((found[1], [found[2] or ""]))
            elif record:
                record.values[-1][1].append(text)
    if record:
        yield record


def _record(tagged: Tagged) -> Element:
    paths = dict(PATHS)
    # Refer, which this format extends, has %O for other information, and some programs still do.
    if tagged.first("O")[:1] != tagged.first("J", "B")[:1]:
        paths["O"] = "notes"
    if tagged.has("J") and tagged.has("B") and tagged.first("0") in ("Journal Article", ""):
        paths["B"] = paths["S"] if tagged.first("B") != tagged.first("J") else paths["J"]
    type = tagged.first("0") or ("Journal Article" if tagged.has("J") else "Book Section" if tagged.has("B") else "")
    values = ((paths.get(tag) or f"endnote-{ord(tag):x}", lines) for tag, lines in tagged.values if tag != "0")
    return as_record(type, values)
