"""Holding a file to a schema, with each fault at its line."""

from xml.parsers import expat

from ..diagnostics import BibxmlError, Location, Place, Report
from ..source import START_TAG, Source
from ..xml_input import FORBIDDEN_CHARACTER, Element, parse_xml, xml_source
from .schemas import Schema


class Document:
    def __init__(self, data: bytes, name: str, report: Report) -> None:
        self._report = report
        self._source = xml_source(data, name, repairs := Report())
        if not self._source.text.lstrip().startswith("<"):
            message = "this file is not XML, and only XML can be validated"
            raise BibxmlError(message, Location(name, 1), code="wrong-format")
        # What bibxml mends as it reads, other programs refuse.
        for repair in repairs:
            problem = FORBIDDEN_CHARACTER if repair.code == "control-character" else repair.problem
            report.error(problem, repair.span, code=repair.code)
        self.root = parse_xml(self._source)

    def validate(self, schema: Schema) -> None:
        elements = list(self.root.iter("*"))
        if faults := list(schema(self.root)):
            places = dict(zip(elements, _starts(self._source, elements), strict=True))
            for element, problem, hint in sorted(faults, key=lambda fault: places[fault.element]):
                self._report.error(problem, self._start_tag(*places[element]), code="invalid-xml", hint=hint)

    def _start_tag(self, line: int, column: int) -> Place:
        start = Location(self._source.name, line, column)
        tag = START_TAG.match(self._source.text, self._source.offset(start)) if column else None
        return self._source.span(*tag.span()) if tag else start


def _starts(source: Source, elements: list[Element]) -> list[tuple[int, int]]:
    """Lines and columns. libxml2 has no columns, and beyond line 65,535 it guesses."""
    starts: list[tuple[int, int]] = []
    parser = expat.ParserCreate()
    parser.StartElementHandler = lambda *_: starts.append((parser.CurrentLineNumber, parser.CurrentColumnNumber + 1))
    try:
        parser.Parse(source.text, True)
    except expat.ExpatError:  # it allows fewer letters in names
        starts = []
    return starts if len(starts) == len(elements) else [(each.sourceline, 0) for each in elements]  # type: ignore[misc]
