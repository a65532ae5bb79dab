"""What one of CSL's locale files states, in CSL's own names."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ...cache import Slot
from ...diagnostics import Report
from ...files import read_bytes
from ...frozen import NamedTuple

Attributes = Mapping[str, str]


class CslTerm(NamedTuple):
    """A term without a plural has the same text twice. `gender` is a noun's, and `match` an ordinal's."""

    single: str
    multiple: str
    gender: str
    match: str


class CslDate(NamedTuple):
    delimiter: str
    parts: list[Attributes]


class CslLocale(NamedTuple):
    """`terms` go by name, form and gender-form, and `dates` by form."""

    terms: Mapping[tuple[str, str, str], CslTerm]
    dates: Mapping[str, CslDate]
    options: Attributes

    def term(self, name: str, form: str = "long", gender: str = "") -> CslTerm | None:
        return self.terms.get((name, form, gender))


def read_locale(path: Path) -> CslLocale:
    data = read_bytes(path)
    slot = Slot("locale", data)  # lxml takes too long to import
    if (stated := slot.load()) is None:
        slot.store(stated := _parsed(data, str(path)))
    terms, dates, options = stated
    return CslLocale(
        {key: CslTerm(*term) for key, term in terms.items()},
        {form: CslDate(*date) for form, date in dates.items()},
        options,
    )


def _parsed(data: bytes, name: str) -> tuple[Any, Any, Any]:
    """As plain data, which the cache can hold."""
    from ...xml_input import parse_xml, xml_source

    root: Any = parse_xml(xml_source(data, name, Report()))
    terms = {}
    for term in root.iterfind("{*}terms/{*}term"):
        single = term.findtext("{*}single", term.xpath("string()"))
        texts = str(single), str(term.findtext("{*}multiple", single))
        key = term.get("name"), term.get("form", "long"), term.get("gender-form", "")
        terms[key] = (*texts, term.get("gender", ""), term.get("match", ""))
    dates = {
        date.get("form"): (date.get("delimiter", ""), [dict(part.attrib) for part in date.iterfind("{*}date-part")])
        for date in root.iterfind("{*}date")
    }
    return terms, dates, {key: value for each in root.iterfind("{*}style-options") for key, value in each.items()}
