"""Opening a PDF, and reading its pages."""

import threading
from contextlib import closing
from typing import Any

from ...diagnostics import BibxmlError, Location
from ...extras import require
from ...formats import Input
from ...frozen import NamedTuple
from .characters import Characters
from .line_numbers import without_line_numbers
from .rows import Row, rows_of

# The library may be used by one thread at a time.
_LIBRARY_LOCK = threading.Lock()


class Page(NamedTuple):
    rows: list[Row]
    has_image: bool


def read_pages(given: Input) -> list[Page]:
    pdfium = require("pypdfium2")
    with _LIBRARY_LOCK:
        try:
            with closing(pdfium.PdfDocument(given.data)) as document:
                return [_page(document[index], index + 1, pdfium.raw) for index in range(len(document))]
        except pdfium.PdfiumError as problem:
            if problem.err_code in (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY):
                message, hint = "this PDF is encrypted", "open it with its password, and save a copy without one"
            else:
                message, hint = "this PDF is damaged or incomplete, and cannot be read", "get it again"
            raise BibxmlError(message, Location(given.name), code="unreadable-pdf", hint=hint) from None


def _page(page: Any, number: int, raw: Any) -> Page:
    page.set_rotation(0)  # or the library reorders the text
    with closing(page), closing(page.get_textpage()) as text:
        characters = Characters(text.raw, raw)
        characters.add_underscores(lambda: [each.get_bounds() for each in page.get_objects([raw.FPDF_PAGEOBJ_PATH])])
        rows = rows_of(without_line_numbers(list(characters.words(number, page.get_cropbox()[3]))))
        return Page(rows, next(page.get_objects([raw.FPDF_PAGEOBJ_IMAGE]), None) is not None)
