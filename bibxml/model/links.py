"""The keys by which an entry names others."""

from collections.abc import Iterator

from ..frozen import NamedTuple
from ..lazy import lazy_pattern
from ..tex.auxfile import split_keys
from ..tex.citations import cited_keys
from .entry import Entry
from .field import Field
from .standard_model import STANDARD_MODEL

SINGLE_LINKS = STANDARD_MODEL.fields_of_kind("link")
KEY_FIELDS = STANDARD_MODEL.fields_of_kind("link", "keys")
LINK_FIELDS = tuple(sorted(KEY_FIELDS - {"ids"}))
INHERITING = ("crossref", "xdata")

# biber ends the key at the first hyphen. No field that it can name has one, so here a key may.
XDATA_REFERENCE = lazy_pattern(r"(?i)(?<![^\s{\"])xdata=([^\s,{}]+)-([a-z]+)(?:-([0-9]{1,9}))?(?![^\s}\"])")


class XdataReference(NamedTuple):
    """biblatex's "xdata=holm-location-2": a field of another entry, or the item at a `position` of its list."""

    key: str
    field: str
    position: int | None


def names_xdata(text: str) -> bool:
    """A quick test, without which no text holds a reference."""
    return "xdata=" in text or "XDATA=" in text


def xdata_reference(tex: str) -> XdataReference | None:
    found = XDATA_REFERENCE.fullmatch(tex)
    return found and XdataReference(found[1], found[2].lower(), int(found[3]) if found[3] else None)


def keys_in(field: Field) -> list[str]:
    """Of a field of links, or of `ids`."""
    return list(filter(None, [field.tex])) if field.name in SINGLE_LINKS else split_keys(field.tex)


def aliases_of(entry: Entry) -> list[str]:
    return keys_in(entry.fields["ids"]) if "ids" in entry.fields else []


def linked_keys(entry: Entry) -> Iterator[str]:
    return (key for field in entry.fields.values() for key in keys_linked_by(field))


def keys_linked_by(field: Field) -> list[str]:
    r"""Those of a field of links, or those that another refers to or cites, as in note = {See \cite{key}}."""
    if field.name in LINK_FIELDS:
        return keys_in(field)
    return [*xdata_keys(field), *(cited_keys(field.tex) if "cite" in field.source else ())]


def xdata_keys(field: Field) -> list[str]:
    """Those of the entries from which the field takes its value."""
    return [found[1] for found in XDATA_REFERENCE.finditer(field.tex)] if names_xdata(field.source) else []
