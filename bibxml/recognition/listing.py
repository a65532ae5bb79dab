"""The references in a file, each as one line."""

from ..diagnostics import BibxmlError, Location, Report
from ..formats import FORMATS, Input
from ..formats.detection import evident_format
from ..source import decode
from .clutter import uncluttered
from .joining import Joiner
from .lines import Line, joined_italics, lines_of
from .markers import without_markers
from .model import Model
from .splitting import split

# Readers accept some bytes before the signature.
_PDF_REACH = 1024


def references_in(given: Input, by_line: bool, encoding: str | None, model: Model, report: Report) -> list[Line]:
    if b"%PDF-" in given.data[:_PDF_REACH]:
        if by_line:
            message = "a PDF wraps its references over lines"
            raise BibxmlError(message, Location(given.name), code="bad-argument", hint="leave out --lines")
        from .pdf import reference_lists

        lists, whole_text = reference_lists(given, report)
    else:
        lists = [_lines_of_text(given, encoding, report)]
        whole_text = [line.text for line in lists[0]]
    if by_line:
        return list(map(uncluttered, without_markers(lists[0])))
    joiner = Joiner(whole_text, model.lexicon)
    references = [
        uncluttered(Line(text, lines[0].location, italics=joined_italics(lines)))
        for each in lists
        for lines in split(each, model, report)
        if (text := joiner.joined([line.text for line in lines]))
    ]
    if not references:
        raise BibxmlError("this file holds no references", Location(given.name), code="no-references")
    return references


def _lines_of_text(given: Input, encoding: str | None, report: Report) -> list[Line]:
    if format := evident_format(given.name, given.data):
        kind = "XML or HTML" if format == "xml" else FORMATS[format].title
        message = f"this file is {kind}, not free text"
        raise BibxmlError(message, Location(given.name), code="wrong-format", hint="for a database, use bibxml convert")
    source = decode(given.data, given.name, report, encoding)
    if source.text.count("\x00") > 2 or source.text.startswith("{\\rtf"):
        message = "this file is neither plain text nor a PDF"
        raise BibxmlError(message, Location(given.name), code="wrong-format", hint="save it as one of those")
    lines = lines_of(source)
    if not lines:
        raise BibxmlError("this file is empty", Location(given.name), code="no-references")
    return lines
