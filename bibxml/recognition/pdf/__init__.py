"""The lists of references in a PDF."""

from ...diagnostics import BibxmlError, Location, Report
from ...formats import Input
from ..lines import Line
from .margins import without_margins
from .pages import read_pages
from .sections import sections_in

# A scan may bear a stamp or a page number as text.
_FEWEST_CHARACTERS = 100


def reference_lists(given: Input, report: Report) -> tuple[list[list[Line]], list[str]]:
    """The lines of each list, and all the text of the document. A location's line is the page."""
    pages, place = read_pages(given), Location(given.name)
    text = [row.text for page in pages for row in page.rows]
    scanned = [
        page for page in pages if page.has_image and sum(len(row.text) for row in page.rows) < _FEWEST_CHARACTERS
    ]
    if lists := sections_in(without_margins(pages), given.name, report):
        return lists, text
    if scanned and len(scanned) * 2 >= len(pages):
        message = "this PDF is scanned: its pages are pictures"
        raise BibxmlError(message, place, code="unreadable-pdf", hint="run it through OCR first")
    whole = "".join(text)
    if sum(map(str.isalpha, whole)) * 3 <= len(whole):
        message = "this PDF has no text that can be read"
        raise BibxmlError(message, place, code="unreadable-pdf", hint="run it through OCR first")
    message = "no references were found in this PDF"
    raise BibxmlError(message, place, code="no-references", hint="if it has some, copy them into a text file")
