"""Writing tagged EndNote, by the style export/endnote."""

import re
from collections.abc import Iterator, Sequence

from ...diagnostics import Report
from ...files import data_folder
from ...model.field import Definitions
from ...model.inheritance import Works
from ...model.records import Record
from ...model.tree import Document
from ...model.work import Work
from ...nbst.extensions import Extensions
from ...nbst.runtime import Run
from ...styles.style import Style
from ...tex import addresses, marks
from .. import html_tags
from ..export import Export
from ..unknown_commands import Losses

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_RESOLVED = frozenset(("crossref", "xdata"))


def write(export: Export, report: Report) -> Iterator[bytes]:
    style = Style.load(data_folder("styles-nbst") / "export" / "endnote.nbst", report)
    definitions, works, omissions = (
        export.bibliography.definitions,
        Works(export.bibliography, report),
        Losses(export, report),
    )
    for chunk in export.chunks():
        records, classes = [_record(works.of(entry)) for entry in chunk], marks.Classes()
        output = style.execute(Run(Document(records, definitions, report), Extensions({}), "endnote", classes))
        texts = output.split("\n\n")[:-1]
        for record, text in zip(records, texts, strict=True):
            omissions.add(_unplaced(record, [classes.names.get(mark, "") for mark in marks.ANY.findall(text)]))
        yield "".join(_decoded(marks.strip(text), definitions) + "\n" for text in texts).encode()
    omissions.summarise("EndNote", export.location, report)


def _record(work: Work) -> Record:
    record = Record(work)
    record.fields = {name: work.as_meant(field) for name, field in work.fields.items()}
    return record


def _decoded(tex: str, definitions: Definitions) -> str:
    lines = ((line[:2], _text(line[1], line[3:], definitions)) for line in tex.split("\n"))
    return "".join(f"{tag} {_CONTROL.sub(' ', text)}\n" for tag, text in lines if text)


def _text(tag: str, tex: str, definitions: Definitions) -> str:
    match tag:
        case "F":
            return tex
        case "U":
            return addresses.unescape(tex)
        case "R":
            return addresses.bare_doi(addresses.unescape(tex))
        case "P":
            return re.sub("[–—]", "-", definitions.exchange_text(tex))
    return html_tags.as_text(definitions.exchange_text(tex))


def _unplaced(record: Record, written: Sequence[str]) -> Iterator[str]:
    fields = record.fields
    repeats = {"booktitle": "title" in fields and fields["title"].tex, "type": "techreport"}
    placed = {*written, *(field.name for name in written if (field := record.work.field(name)))}
    for name, field in fields.items():
        if name not in placed and name not in _RESOLVED and field.tex not in ("", repeats.get(name)):
            yield name
