"""EndNote XML, by xslt/to-endnote-xml.xsl and xslt/from-endnote-xml.xsl."""

from collections.abc import Iterator

from ..diagnostics import Report
from ..xml_input import xml_source
from . import mapped
from .export import Export
from .importing import Import


def read(data: bytes, encoding: str | None, into: Import) -> None:
    source = xml_source(data, into.name, into.report, encoding)
    mapped.read_records(mapped.records_of(source, "", "record"), "from-endnote-xml", into)


def write(export: Export, report: Report) -> Iterator[bytes]:
    return mapped.joined(mapped.texts(export, "to-endnote-xml", report, lossy="EndNote"), "record")
