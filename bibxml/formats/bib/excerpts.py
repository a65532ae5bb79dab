"""What some entries need in order to stand in a file of their own."""

from collections.abc import Iterable

from ...model.bibliography import Bibliography
from ...model.entry import Entry, fields_of
from ...model.links import linked_keys
from .bindings import Bindings, preambles_of


def with_linked_entries(bibliography: Bibliography, entries: Iterable[Entry]) -> set[Entry]:
    needed = set(entries)
    pending = list(needed)
    while pending:
        linked = set(filter(None, map(bibliography.get, linked_keys(pending.pop())))) - needed
        needed |= linked
        pending += linked
    return needed


def excerpt(bibliography: Bibliography, entries: Iterable[Entry]) -> str:
    """The entries, those that they name, the preambles, and the @strings that any of these use, in the files' order."""
    preambles = preambles_of(bibliography)
    chosen = with_linked_entries(bibliography, entries)
    uses = [(block, field) for block in (*chosen, *preambles) for field in fields_of(block)]
    needed = {*chosen, *preambles, *(command for command, _ in Bindings(bibliography).needed_by(uses))}
    return "\n".join(block.source + "\n" for block in bibliography.blocks if block in needed)
