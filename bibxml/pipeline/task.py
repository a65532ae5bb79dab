"""What the worker hands to an XSLT processor."""

from collections.abc import Mapping

from ..frozen import NamedTuple
from .sheets import Sheet

# Saxon's messages, in a file that is made once it has started.
SAXON_LOG = "log"


class Task(NamedTuple):
    """With `as_tree`, xsl:output is set aside and the result is plain XML."""

    sheet: Sheet
    document: bytes
    parameters: Mapping[str, str]
    as_tree: bool
    base_uri: str
