"""Telling a file's format by its content."""

import re

from ..diagnostics import BibxmlError, Location, Report
from ..files import SQLITE_START
from ..lazy import lazy_pattern
from ..source import wide_text

MODS = "http://www.loc.gov/mods/v3"
BIBTEXML = "http://bibtexml.sf.net/"

_REACH = 1 << 16
_BIB_ENTRY = lazy_pattern(r"(?m)^[ \t]*@[A-Za-z]+[ \t]*[{(]")
_STARTS = {
    "xml": lazy_pattern(r"\s*<(?:\?xml|!--|!DOCTYPE|[^\W\d][\w.:-]*[\s/>])"),
    "csl-json": lazy_pattern(r'\s*(?:\[\s*(?:\{\s*["\'}]|\]\s*\Z)|\{\s*")'),
}
_LINES = {
    "ris": lazy_pattern(r"(?m)^[ \t]*TY[ \t\xa0]+[-–—]"),
    "endnote": lazy_pattern(r"(?m)^[ \t]*%0[ \t\xa0]+\w|^%[AT] .*\n%[A-Z] .*\n%[A-Z] "),
}
_ROOTS = {
    "bibliography": "xml",
    **dict.fromkeys(("file", f"{{{BIBTEXML}}}file", f"{{{BIBTEXML}}}entry"), "bibtexml"),
    **dict.fromkeys(("mods", "modsCollection", f"{{{MODS}}}mods", f"{{{MODS}}}modsCollection"), "mods"),
    **dict.fromkeys(("xml", "records"), "endnote-xml"),
}
_XML_FORMATS = frozenset(_ROOTS.values())
_BINARY = {
    b"PK\x03\x04": "a ZIP archive, or an office document",
    b"\x1f\x8b": "compressed by gzip",
    b"\xd0\xcf\x11\xe0": "an office document",
}


def xml_format(tag: str) -> str | None:
    """The format whose outermost element has this tag."""
    return _ROOTS.get(tag)


def detect(name: str, data: bytes, encoding: str | None, given: str | None = None) -> str:
    """The format of a file. One that is `given` counts, unless the file is plainly of another."""
    found = evident_format(name, data)
    if found == "xml" or (found is None and given in _XML_FORMATS):
        found = _by_outermost_element(name, data, encoding)
    if given and found and given != found and not {given, found} <= {"bib", *_LINES}:
        message = f"this file's format is {found}, not {given}"
        raise BibxmlError(message, Location(name, 1), code="wrong-format", hint="leave out --from")
    return given or found or "bib"


def evident_format(name: str, data: bytes) -> str | None:
    """The format that the start of a file shows, with "xml" for any XML. A file that is no text is refused."""
    if data.startswith(b"%PDF-"):
        message = "this file is a PDF"
        raise BibxmlError(message, Location(name), code="wrong-format", hint="for its references, use bibxml recognize")
    if data.startswith(SQLITE_START):
        message = "this is a database of SQLite"
        hint = "give a library by its file's name, and export another program's as .bib"
        raise BibxmlError(message, Location(name), code="wrong-format", hint=hint)
    for start, kind in _BINARY.items():
        if data.startswith(start):
            message = f"this file is {kind}"
            raise BibxmlError(message, Location(name), code="wrong-format", hint="give a bibliography in a text format")
    return _by_start(name, data[:_REACH])


def _by_start(name: str, start: bytes) -> str | None:
    text = (wide_text(start) or start.decode("utf-8-sig", "replace")).replace("\r\n", "\n").replace("\r", "\n")
    entry = _BIB_ENTRY.search(text)
    # Any text may stand above the first entry of a .bib file, and an abstract may quote an entry.
    if entry and name.lower().endswith(".bib"):
        return "bib"
    for format, pattern in _STARTS.items():
        if pattern.match(text) and not (entry and text.lstrip().lower().startswith(("<pre", "<html", "<!doctype h"))):
            return format
    for format, pattern in _LINES.items():
        if (line := pattern.search(text)) and not (entry and (format == "endnote" or entry.start() < line.start())):
            return format
    return "bib" if entry else None


def _by_outermost_element(name: str, data: bytes, encoding: str | None) -> str:
    from ..xml_input import outermost_tag, xml_source

    source = xml_source(data, name, Report(), encoding)
    tag = outermost_tag(source)
    # Catalogues send MODS inside the envelopes of OAI-PMH and SRU.
    format = xml_format(tag) or ("mods" if MODS in source.text and re.search(r"[<:]mods[\s>]", source.text) else None)
    if format is None:
        namespace, _, local = tag.removeprefix("{").rpartition("}")
        raise BibxmlError(
            f"this XML, whose outermost element is {local}{namespace and f' in {namespace}'}, is not the tree, "
            "BibTeXML, MODS or EndNote XML",
            Location(name, 1),
            code="unknown-format",
        )
    return format
