"""Reading XML as people save it, without fetching anything or opening what it names."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from lxml import etree

from .diagnostics import BibxmlError, Location, Report, quoted
from .source import Source, decode_xml

Element = etree._Element

FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_FORBIDDEN_OR_ITS_NUMBER = re.compile(
    rf"{FORBIDDEN.pattern}|&#(?:0*(?:[0-8]|1[124-9]|2[0-9]|3[01])|x0*(?:[0-8BCEFbcef]|1[0-9A-Fa-f]));"
)
_COMMENT_OR_EXTERNAL_ENTITY = re.compile(r"<!--.*?-->|<!ENTITY\s+(?:%\s+)?([^\s>]+)\s+(?:SYSTEM|PUBLIC)|<[^!?]", re.S)
_OPTIONS: dict[str, Any] = {"resolve_entities": "internal", "no_network": True, "load_dtd": False, "encoding": "utf-8"}
_FEED_CHARACTERS = 1 << 16
_BOMB = "this XML is refused: its entities expand to far more than the file's size, as an entity bomb's do"
FORBIDDEN_CHARACTER = "XML forbids this control character"
_CURES = {
    "xmlParseEntityRef": "write & as &amp;",
    "EntityRef": "write & as &amp;",
    "StartTag: invalid element name": "write < as &lt;",
    "Namespace prefix": "declare it with xmlns",
    "not defined": "no DTD is read, so write the character itself, or its number as in &#160;",
    "Premature end": "the file seems to be cut short",
    "Extra content": "a file has one outermost element",
}


def xml_source(data: bytes, name: str, report: Report, encoding: str | None = None) -> Source:
    """The text of an XML file, with the characters that XML forbids replaced."""
    source = decode_xml(data, name, report, encoding)
    for found in _COMMENT_OR_EXTERNAL_ENTITY.finditer(source.text):
        if found[1]:
            message = f"the external entity {quoted(found[1])} is not read"
            hint = "write its text into this file"
            raise BibxmlError(message, source.span(*found.span()), code="external-resource", hint=hint)
        if not found[0].startswith("<!"):  # declarations end where the first element begins
            break
    if first := _FORBIDDEN_OR_ITS_NUMBER.search(source.text):
        text, count = _FORBIDDEN_OR_ITS_NUMBER.subn(_stand_in, source.text)
        others = f", as are {count - 1:,} more" if count > 1 else ""
        message = f"{FORBIDDEN_CHARACTER}; it is replaced{others}"
        report.warn(message, source.span(*first.span()), code="control-character")
        return Source(name, text)
    return source


def legal(text: str) -> str:
    return FORBIDDEN.sub(_stand_in, text)


def line_of(element: Element) -> int:
    line: Any = element.sourceline
    return int(line or 0)


def prepare_thread() -> None:
    """Before a thread makes elements.

    If its first act is to parse, lxml gives it a table of names of its own. Otherwise it leans on another thread's
    table, and libxslt no longer finds the variables whose names are in both.
    """
    etree.fromstring(b"<a/>")


def new_parser() -> etree.XMLParser:
    """For the UTF-8 of an `xml_source`."""
    return etree.XMLParser(**_OPTIONS)


def parse_xml(source: Source, parser: etree.XMLParser | None = None) -> Element:
    with _located_faults(source):
        return etree.fromstring(source.text.encode(), parser or new_parser(), base_url=source.name)


def outermost_tag(source: Source) -> str:
    parser = etree.XMLPullParser(("start",), **_OPTIONS)
    try:
        return str(next(_events(source, parser, 256)).tag)
    except StopIteration:
        message = "this is not well-formed XML: it holds no element"
        raise BibxmlError(message, Location(source.name, 1), code="xml-syntax") from None


def elements(source: Source, tags: Sequence[str]) -> Iterator[Element]:
    """Each element with one of these tags, when it is complete. The caller may take it out of its document."""
    # The parser may still be adding to the text after the latest one.
    latest = None
    for element in _events(source, etree.XMLPullParser(("end",), tag=tags, remove_comments=True, **_OPTIONS)):
        if latest is not None:
            yield latest
        latest = element
    if latest is not None:
        yield latest


def children(source: Source, tag: str) -> Iterator[Element]:
    """The outermost element, which has this tag, and then each of its children, which is dropped after use."""
    parser: Any = etree.XMLPullParser(("start",), tag=tag, remove_comments=True, remove_pis=True, **_OPTIONS)
    root = None
    for is_finished in _fed(source, parser, _FEED_CHARACTERS):
        for _, element in parser.read_events():
            if root is None:
                yield (root := element)
        while root is not None and len(root) > (not is_finished):
            yield root[0]
            del root[0]


def _events(source: Source, parser: Any, step: int = _FEED_CHARACTERS) -> Iterator[Element]:
    for _ in _fed(source, parser, step):
        yield from (element for _, element in parser.read_events())


def _fed(source: Source, parser: Any, step: int) -> Iterator[bool]:
    """Pauses after each piece of the text, and tells whether that was the last."""
    for start in range(0, len(source.text), step):
        with _located_faults(source):
            parser.feed(source.text[start : start + step].encode())
            # A parser that is fed stops at an undefined entity in silence, and starts anew with the next piece.
            for fault in parser.feed_error_log.filter_from_errors():
                raise _fault(source, fault.message, fault.line, fault.column)
        yield False
    with _located_faults(source):
        parser.close()
    yield True


@contextmanager
def _located_faults(source: Source) -> Iterator[None]:
    try:
        yield
    except etree.XMLSyntaxError as problem:
        message = re.sub(r", line \d+, column \d+$", "", str(problem.msg))
        raise _fault(source, message, *problem.position) from None


def _fault(source: Source, message: str, line: int, column: int) -> BibxmlError:
    cause = " ".join(message.split())
    if "amplification" in cause or "entity reference loop" in cause or "entity nesting" in cause:
        place = source.locate(max(source.text.find("<!ENTITY"), 0))
        return BibxmlError(_BOMB, place, code="limit", hint="write the text out")
    if "XML_PARSE_HUGE" in cause:
        limit = "its elements nest too deeply" if "depth" in cause else "one of its texts is too long"
        return BibxmlError(f"this XML is refused: {limit}", Location(source.name, line, column), code="limit")
    if not source.text.rstrip().endswith(">") and line >= source.locate(len(source.text.rstrip())).line:
        hint = _CURES["Premature end"]
    else:
        hint = next((cure for sign, cure in _CURES.items() if sign in cause), "")
    place = Location(source.name, line or 1, column)
    return BibxmlError(f"this is not well-formed XML: {cause[:200]}", place, code="xml-syntax", hint=hint)


def _stand_in(found: re.Match[str]) -> str:
    # Word processors break lines with these two.
    return " " if found[0].lower() in ("\x0b", "\x0c", "&#11;", "&#12;", "&#xb;", "&#xc;") else "\ufffd"
