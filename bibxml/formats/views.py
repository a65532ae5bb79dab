"""Any input as one XML document, for a stylesheet or an expression."""

from collections.abc import Sequence

from ..diagnostics import Report
from ..xml_input import Element, parse_xml, xml_source
from . import Input, read
from .export import Export
from .mapped import apply_mapping
from .tree.writer import whole_tree

VIEWS = ("xml", "mods", "bibtexml")


def as_xml(
    inputs: Sequence[Input], view: str, report: Report, encoding: str | None = None, format: str | None = None
) -> Element:
    """One file that is MODS or BibTeXML already stays as it is, with all that an entry has no place for."""
    if view != "xml" and len(inputs) == 1 and inputs[0].format(encoding, format) == view:
        return parse_xml(xml_source(inputs[0].data, inputs[0].name, report, encoding))
    bibliography = read(inputs, encoding, format)
    report.add(*bibliography.file_report)
    export = Export.of(bibliography)
    tree = whole_tree(export, report)
    document: Element = tree if view == "xml" else apply_mapping(f"to-{view}", tree, export.location).getroot()
    return document


def has_entries(document: Element) -> bool:
    """In any view."""
    return document.find("*") is not None
