"""Reading what someone has pasted or uploaded: a database, a list of references, or both in one text."""

import re
from collections.abc import Iterator

from .. import formats, limits
from ..curate.checking.structure import syntax_faults
from ..diagnostics import BibxmlError, Report, quoted
from ..documents.markup import blanked
from ..formats.bib import reader
from ..formats.detection import evident_format
from ..library.submissions import standalone
from ..model.bibliography import Bibliography
from ..model.entry import Comment
from ..recognition.api import recognised
from ..source import Source, decode
from ..tex.braces import group_end

Span = tuple[int, int]

_RIS_RECORD = re.compile(r"(?ms)^[ \t]*TY[ \t\xa0]+[-–—].*?(?:^[ \t]*ER[ \t\xa0]+[-–—]|\Z)")
# The head of a @comment or of what could not be read, which has its own message; or a remark.
_NO_FREE_TEXT = re.compile(r"(?m)@[A-Za-z]+\s*(?=\{)|^[ \t]*(?:@|%(?![A-Z0] )).*")
_PASSAGE = re.compile(r"\S(?:[^\n]|\n(?![ \t\r]*(?:\n|\Z)))*")
_SIGN_OF_A_REFERENCE = re.compile(r"(?<!\d)(?:1[5-9]|20)\d\d(?!\d)|https?://|\b10\.\d{4,}/|\bn\. ?d\.|\b[A-Z]\.[ ,]")


def entries_in(given: formats.Input, encoding: str | None, report: Report) -> Bibliography:
    if not given.data.strip():
        raise BibxmlError(f"{given.name} is empty", code="no-entries")
    if given.data.startswith(b"%PDF-"):  # its reader is native code, and not for files from anyone
        raise BibxmlError("a PDF is not taken", code="wrong-format", hint="paste its references as text")
    is_bib_file = given.name.lower().endswith(".bib")  # in which any text outside the entries is a comment
    if not ((format := evident_format(given.name, given.data)) or is_bib_file):
        return _references_in(given, encoding, None, report)
    bibliography = formats.read([given], encoding)
    report.add(*syntax_faults(bibliography))
    if not len(bibliography):
        raise BibxmlError("no entry could be read", code="no-entries")
    if format not in ("bib", "ris") or is_bib_file:
        return bibliography
    return _with_the_rest(bibliography, decode(given.data, given.name, Report(), encoding), format == "bib", report)


def _references_in(
    given: formats.Input, encoding: str | None, known: Bibliography | None, report: Report
) -> Bibliography:
    if len(given.data) > limits.FREE_TEXT_BYTES:
        raise BibxmlError(f"free text may have {limits.FREE_TEXT_BYTES:,} bytes", code="limit", hint="send it in parts")
    recognition = recognised([given], False, known, encoding)
    report.add(*recognition.diagnostics)
    return standalone(recognition.bibliography, report)


def _with_the_rest(bibliography: Bibliography, source: Source, is_bib: bool, report: Report) -> Bibliography:
    """With the entries for what stands between the records. The lines keep their numbers, for the messages."""
    text = source.text
    records = _spans_of_bib(bibliography) if is_bib else (record.span() for record in _RIS_RECORD.finditer(text))
    rest = blanked(text, records)
    is_database = evident_format("", rest.encode()) in ("bib", "ris", "endnote")
    taken, left = [], []
    for passage in _PASSAGE.finditer(rest):
        if is_database or _SIGN_OF_A_REFERENCE.search(passage[0]):
            taken.append(passage.span())
        elif re.search(r"\w\w", passage[0]):
            message = f"no entry is made of {quoted(passage[0], 200)}"
            report.warn(message, source.span(*passage.span()), code="not-a-reference")
            left.append(passage.span())
    if not taken:
        return bibliography
    given = formats.Input(source.name, blanked(rest, left).encode())
    more = entries_in(given, "utf-8", report) if is_database else _references_in(given, "utf-8", bibliography, report)
    own = blanked(text, taken) if is_bib else bibliography.blocks[0].file.text
    return reader.read([Source(source.name, f"{own.strip()}\n\n{more.blocks[0].file.text}")], Report())


def _spans_of_bib(bibliography: Bibliography) -> Iterator[Span]:
    for block in bibliography.blocks:
        if not isinstance(block, Comment):
            yield block.start, block.end
            continue
        text, position = block.source, 0
        while found := _NO_FREE_TEXT.search(text, position):
            position = group_end(text, found.end()) if text.startswith("{", found.end()) else found.end()
            yield block.start + found.start(), block.start + position
