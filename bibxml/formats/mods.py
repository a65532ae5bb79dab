"""MODS, by xslt/to-mods.xsl and xslt/from-mods.xsl."""

from collections.abc import Iterator

from ..diagnostics import BibxmlError, Report
from ..xml_input import Element, xml_source
from . import mapped
from .detection import MODS
from .export import Export
from .importing import Import


def read(data: bytes, encoding: str | None, into: Import) -> None:
    source = xml_source(data, into.name, into.report, encoding)
    mapped.read_records(mapped.records_of(source, MODS, "mods"), "from-mods", into, has_shorthands=_is_ours)


def write(export: Export, report: Report) -> Iterator[bytes]:
    if not export.entries:
        raise BibxmlError("there is no entry to write, and MODS needs at least one", code="no-entries")
    return mapped.joined(mapped.texts(export, "to-mods", report), "mods")


def _is_ours(record: Element) -> bool:
    """Catalogues have no citation keys, and the programs that have them write older versions."""
    return record.get("version") == "3.8" and record.find(f"{{{MODS}}}identifier[@type='citekey']") is not None
