"""The stylesheets of xslt/, which are the mappings between the tree and the other XML formats."""

import threading
from typing import Any

from lxml import etree

from ..diagnostics import BibxmlError, Location
from ..files import data_folder
from ..xml_input import Element

# A compiled stylesheet shares a table of names with the thread that compiled it, and nothing guards that table.
_of_this_thread = threading.local()


def apply_shipped(name: str, document: Element, location: Location | None, **parameters: str) -> Any:
    """The result, whose bytes are what its xsl:output asks for. `location` is that of the document's start."""
    try:
        return _compiled(name)(document, **{key: etree.XSLT.strparam(value) for key, value in parameters.items()})
    except etree.XSLTApplyError as problem:
        cause = "a value has too many parts" if "recursion" in str(problem.error_log) else str(problem)
        message = f"{name}.xsl cannot convert an entry here or soon after: {cause}"
        raise BibxmlError(message, location, code="limit") from None


def _compiled(name: str) -> Any:
    compiled = vars(_of_this_thread)
    if name not in compiled:
        compiled[name] = etree.XSLT(etree.parse(str(data_folder("xslt") / f"{name}.xsl")))
    return compiled[name]
