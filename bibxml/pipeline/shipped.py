"""The stylesheets of xslt/, which are the mappings between the tree and the other XML formats."""

from __future__ import annotations

from functools import cache
from typing import Any

from lxml import etree

from ..diagnostics import BibxmlError, Location
from ..files import data_folder
from ..xml_input import Element


def apply_shipped(name: str, document: Element, location: Location | None, **parameters: str) -> Any:
    """The result, whose bytes are what its xsl:output asks for. `location` is that of the document's start."""
    try:
        return _compiled(name)(document, **{key: etree.XSLT.strparam(value) for key, value in parameters.items()})
    except etree.XSLTApplyError as problem:
        cause = "a value has too many parts" if "recursion" in str(problem.error_log) else str(problem)
        raise BibxmlError(f"{name}.xsl cannot convert an entry here or soon after: {cause}", location) from None


@cache
def _compiled(name: str) -> Any:
    return etree.XSLT(etree.parse(str(data_folder("xslt") / f"{name}.xsl")))
