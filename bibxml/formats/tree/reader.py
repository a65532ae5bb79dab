"""Reading the tree from its XML file."""

from ...diagnostics import Location
from ...xml_input import children, xml_source
from ..importing import Import


def read(data: bytes, encoding: str | None, into: Import) -> None:
    elements = children(xml_source(data, into.name, into.report, encoding), "bibliography")
    into.add_preamble(next(elements).get("preamble", ""), Location(into.name, 1))
    for entry in elements:
        into.add(entry, has_shorthands=True)
