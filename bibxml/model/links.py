"""The keys by which an entry names others."""

from collections.abc import Iterator

from ..tex.auxfile import split_keys
from ..tex.citations import cited_keys
from .entry import Entry
from .field import Field

SINGLE_LINKS = ("crossref", "xref")
INHERITING = ("crossref", "xdata")
LINK_FIELDS = (*SINGLE_LINKS, "xdata", "entryset", "related")
KEY_FIELDS = (*LINK_FIELDS, "ids")


def keys_in(field: Field) -> list[str]:
    """Of a field of links, or of `ids`."""
    return list(filter(None, [field.tex])) if field.name in SINGLE_LINKS else split_keys(field.tex)


def aliases_of(entry: Entry) -> list[str]:
    return keys_in(entry.fields["ids"]) if "ids" in entry.fields else []


def linked_keys(entry: Entry) -> Iterator[str]:
    return (key for field in entry.fields.values() for key in keys_linked_by(field))


def keys_linked_by(field: Field) -> list[str]:
    r"""Those of a field of links, or those that another cites, as in note = {See \cite{key}}."""
    if field.name in LINK_FIELDS:
        return keys_in(field)
    return cited_keys(field.tex) if "cite" in field.source else []
