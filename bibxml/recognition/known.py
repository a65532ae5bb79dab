"""What a user's own database tells of a list of references."""

from collections.abc import Iterator

from ..curate.duplicates import Match, find_matches
from ..curate.duplicates.criteria import Criteria
from ..curate.works import works_of
from ..model.bibliography import Bibliography
from ..model.entry import Entry
from . import lexicon
from .people import ROLES

_CLASSES = {
    "journal": lexicon.JOURNAL, "shortjournal": lexicon.JOURNAL,
    "publisher": lexicon.PUBLISHER, "address": lexicon.PLACE, "series": lexicon.SERIES,
    "institution": lexicon.INSTITUTION, "organization": lexicon.INSTITUTION,
}  # fmt: skip


def hints_in(known: Bibliography) -> Iterator[tuple[str, str]]:
    """Each with its class in the lexicon."""
    for work in works_of(known):
        yield from ((kind, work.text(name)) for name, kind in _CLASSES.items() if work.field(name))
        for name in (name for role in ROLES if role in work.fields for name in work.fields[role].names):
            if name.corporate:
                yield lexicon.INSTITUTION, name.last
            elif name.last != "others":
                yield from ((lexicon.FAMILY, name.last), (lexicon.GIVEN, name.first))


def matches_in(known: Bibliography, recognised: Bibliography) -> dict[Entry, Match]:
    """For a recognised entry, the best match, whose `a` is the user's own."""
    return {match.b: match for match in reversed(find_matches([known, recognised], Criteria()))}
