"""Writing RIS, from the records of EndNote XML."""

import re
from collections.abc import Iterator

from ...diagnostics import Report
from ...model.pages import parse_pages
from ...xml_input import Element
from .. import html_tags, mapped
from ..export import Export
from ..tree.content import string_value
from . import records
from .ris_tags import PATHS, TYPES

_TAGS = {path: tag for tag, path in reversed(PATHS.items())}
_CODES = {name: code for code, name in reversed(TYPES.items())}


def write(export: Export, report: Report) -> Iterator[bytes]:
    for document in mapped.results(export, "to-endnote-xml", report, lossy="RIS"):
        lines = (line for record in document.iter("record") for line in _lines(record))
        yield "".join(f"{tag}  - {text}\n" + "\n" * (tag == "ER") for tag, text in lines).encode()


def _lines(record: Element) -> Iterator[tuple[str, str]]:
    code = _CODES[record[0].get("name", "")]
    tags = dict(_TAGS)
    # More programs know the older codes, so these stand wherever they lose nothing.
    if code == "EDBOOK":
        code, tags[records.AUTHORS] = "BOOK", "ED"
    elif code == "CPAPER" and all(record.find(path) is not None for path in (records.AUTHORS, PATHS["T2"])):
        code = "CONF"
    yield "TY", code
    if code in ("BOOK", "RPRT") and record.find("periodical") is None:
        tags["titles/secondary-title"] = "T3"
    for path, element in _leaves(record, ""):
        if not (text := " ".join(string_value(element).split())):
            continue
        if path == "pages":
            first, last = parse_pages(text) or (text, None)
            yield from [("SP", first), ("EP", last)] if last else [("SP", first)]
        elif path == records.YEAR:
            yield "PY", text
        elif path == records.DATE:
            yield "DA", _date(record, element, text)
        elif path in tags:
            yield tags[path], html_tags.as_text(text)
    yield "ER", ""


def _leaves(element: Element, prefix: str) -> Iterator[tuple[str, Element]]:
    for child in element:
        if len(child) and child[0].tag != "style":
            yield from _leaves(child, f"{prefix}{child.tag}/")
        else:
            yield prefix + child.tag, child


def _date(record: Element, date: Element, text: str) -> str:
    """Year, month, day and other information, parted by slashes."""
    year = re.search("[0-9]{4}", record.findtext(f"{records.YEAR}/style") or "")
    if not year:
        return text
    month, day = date.get("month", ""), date.get("day", "")
    if month and re.fullmatch(r"\w+(?: [0-9]+)?", text) and bool(day) == (" " in text):
        return f"{year[0]}/{month:0>2}/{day and day.zfill(2)}/"
    return f"{year[0]}///{text}"
