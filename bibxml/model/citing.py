"""The entries that a document's citations name."""

from collections.abc import Iterable, Iterator

from ..diagnostics import Report, did_you_mean, quoted
from ..tex.auxfile import LocatedName
from .bibliography import Bibliography
from .entry import Entry

EVERYTHING = "*"
_MOST_SUGGESTIONS = 10  # each is a search through all keys


def cited_entries(
    bibliography: Bibliography, citations: Iterable[LocatedName], report: Report
) -> Iterator[tuple[Entry, str]]:
    """Each with the key that cites it. The star is passed over."""
    missing = {EVERYTHING}
    for key, location in citations:
        if key != EVERYTHING and (entry := bibliography.get(key)):
            yield entry, key
        elif key not in missing:
            keys = (entry.key for entry in bibliography) if len(missing) <= _MOST_SUGGESTIONS else ()
            missing.add(key)
            cure = did_you_mean(key, keys) or "add it to a database, or correct the citation"
            report.warn(f"no entry has the key {quoted(key, 100)}", location, code="unknown-key", hint=cure)
