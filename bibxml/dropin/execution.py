"""Reading a job's databases, and running its style on them."""

from collections.abc import Sequence

from ..diagnostics import Report
from ..formats import Input
from ..model.field import Definitions
from ..model.records import Record
from ..model.tree import Document
from ..nbst.extensions import Extensions
from ..nbst.runtime import Run
from ..tex.lines import wrap
from .auxiliary import Auxiliary, InputFile
from .citations import Citations
from .codings import Coding, coding_of, coding_of_output
from .database import Databases
from .style import JobStyle, load_style
from .transcript import Transcript


class Execution:
    def __init__(self, aux: Auxiliary, transcript: Transcript) -> None:
        self._aux = aux
        self._transcript = transcript

    def bbl(self, file: InputFile, min_crossrefs: int) -> bytes:
        style = load_style(file)
        transcript, read_line = self._transcript, style.outline.read_line
        transcript.encode = style.coding.encode
        early = [fault for fault in style.faults if read_line is None or fault.location.line <= read_line]
        for fault in early:
            transcript.fault(fault)
        if read_line is None:
            return b""
        document, coding = self._read(style, min_crossrefs)
        transcript.encode = coding.encode
        for fault in style.faults[len(early) :]:
            transcript.fault(fault)
        run = Run(document, Extensions({}), "bbl", listener=transcript)
        run.encode = coding.encode
        output = style.style.execute(run)
        count = len(document.bibliography.entries)
        transcript.aside(f"You've used {count} {'entry' if count == 1 else 'entries'}.")
        return wrap(output, coding.encode)

    def _read(self, style: JobStyle, min_crossrefs: int) -> tuple[Document, Coding]:
        aux, transcript = self._aux, self._transcript
        contents = {file: Input.from_file(file.path).data for file in aux.databases}
        codings = {file: coding_of(data) for file, data in contents.items()}
        eight_bit = next((coding for coding in codings.values() if coding != Coding()), Coding())
        keys, late_keys = ([_decoded(key, eight_bit) for key in each] for each in (aux.keys, aux.late_keys))
        citations = Citations(keys, late_keys, aux.cites_all, transcript)
        databases = Databases(style.outline, citations, transcript)
        for number, (file, data) in enumerate(contents.items(), 1):
            transcript.progress(f"Database file #{number}: {file.name}")
            databases.read(file.name, codings[file].decode(data))
        records = citations.records(min_crossrefs)
        coding = style.coding
        if coding != Coding() or eight_bit != Coding():
            lenders = _lenders(records, databases.definitions)
            coding = coding_of_output((each for file, each in codings.items() if file.name in lenders), coding)
        # The tree's own warnings about fields are not BibTeX's, and go unheard.
        return Document(records, databases.definitions, Report()), coding


def _lenders(records: Sequence[Record], definitions: Definitions) -> set[str]:
    """The files that have given the list anything beyond ASCII."""
    fields = (*definitions.preambles, *(field for record in records for field in record.fields.values()))
    lenders = {field.file.name for field in fields if not field.source.isascii()}
    return lenders | {record.entry.file.name for record in records if not record.key.isascii()}


def _decoded(key: str, eight_bit: Coding) -> str:
    """A key that is not UTF-8 is in the encoding of the databases."""
    return key if key.isprintable() else eight_bit.decode(key.encode(errors="surrogateescape"))
