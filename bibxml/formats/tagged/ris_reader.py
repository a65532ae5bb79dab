"""Reading RIS."""

import re
from collections.abc import Iterable, Iterator

from ...diagnostics import Location, Report
from ...xml_input import Element
from .. import mapped
from ..importing import Import
from . import records
from .records import Tagged, as_record, lines_of
from .ris_tags import PATHS, TYPES

# A line of an abstract may begin like "UK - based", so only a known tag may have just one space before its hyphen.
_TAG = re.compile(rf"({'|'.join(PATHS)}|TY|ER|SP|EP|PY|Y1|DA|[A-Z][A-Z0-9](?=\s\s))\s+[-–—](?:\s*(.*))?")
_WORKED_OUT = ("TY", "SP", "EP", "PY", "Y1", "DA")
_OTHER_INFORMATION = re.compile(r"^[0-9]{4}///(?=.)")
_FULL_DATE = re.compile(r"([0-9]{4})[/-].*")


def read(data: bytes, encoding: str | None, into: Import) -> None:
    tagged = list(_tagged_records(lines_of(data, encoding, into), into.report))
    if not tagged and data.strip():
        message = "this file holds no record"
        into.report.error(message, Location(into.name, 1), code="no-entries", hint='one begins like "TY  - BOOK"')
    mapped.read_records(((_record(each), each.location) for each in tagged), "from-endnote-xml", into)


def _tagged_records(lines: Iterable[tuple[str, Location]], report: Report) -> Iterator[Tagged]:
    """Text between records, such as a provider's heading, is passed over."""
    record = None
    for text, location in lines:
        found = _TAG.fullmatch(text)
        tag = found[1] if found else "ER" if text == "ER" else None
        if record and (tag == "ER" or (tag == "TY" and record.has("TY"))):
            if tag == "TY":
                message = 'this record lacks its last line, "ER  - "'
                report.warn(message, record.location, code="unclosed-entry", hint="add it")
            yield record
            record = None
        if found and tag != "ER":
            record = record or Tagged(location)
            record.values.append((found[1], [found[2] or ""]))
        elif record and text:
            record.values[-1][1].append(text)
    if record:
        message = 'this record lacks its last line, "ER  - "'
        report.warn(message, record.location, code="unclosed-entry", hint="is the file cut short?")
        yield record


def _record(tagged: Tagged) -> Element:
    code = tagged.first("TY").upper()
    paths = dict(PATHS)
    if not tagged.first("TI", "T1", "CT"):
        paths["BT"] = paths["TI"]
    if tagged.first("JF", "T2"):
        paths["JO"] = paths["JA"]
    if tagged.has("AU") and tagged.has("A1"):
        paths["A1"] = "ris-a1"
    if code in ("CONF", "CPAPER") and not tagged.first("Y2")[:4].isdigit():  # as Scopus has it
        paths["Y2"] = "conference-date"
    values = [(paths.get(tag) or f"ris-{tag.lower()}", lines) for tag, lines in tagged.values if tag not in _WORKED_OUT]
    values = [(path, _split(path, lines)) for path, lines in values]
    first, last, year = tagged.first("SP"), tagged.first("EP"), tagged.first("PY", "Y1")
    year = year or (tagged.first("DA") if _FULL_DATE.fullmatch(tagged.first("DA")) else "")
    pages = first if not last or first.endswith(f"-{last}") else f"{first}-{last}".lstrip("-")
    dated = _FULL_DATE.fullmatch(year) if not re.fullmatch("[0-9]{4}-+[0-9]{4}", year) else None
    date = _OTHER_INFORMATION.sub("", tagged.first("DA") or (year if dated else ""))
    values += [("pages", [pages]), (records.YEAR, [dated[1] if dated else year]), (records.DATE, [date])]
    return as_record(TYPES.get(code, code), values)


def _split(path: str, lines: list[str]) -> list[str]:
    """Standard numbers without their labels, each by itself, and a date without its time."""
    if path == PATHS["SN"]:
        return [re.sub(r"\(IS[BS]N\)", "", number).strip() for line in lines for number in line.split(";")]
    return [re.sub(r"/[0-9]+:[0-9:]+$", "", line) for line in lines] if path == PATHS["Y2"] else lines
