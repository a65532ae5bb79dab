"""Finding entries, the best first."""

import math
from collections.abc import Collection

from ...diagnostics import Report, did_you_mean, quoted
from ...frozen import Frozen
from ...model.bibliography import Bibliography
from ...model.entry import Entry
from ..works import names_of_field, works_of
from .matching import Matcher
from .query import Query, parse_query
from .texts import ANY_NAME


class Hit(Frozen):
    """The score only ranks the hits of one search."""

    entry: Entry
    score: float


def search(bibliography: Bibliography, text: str, report: Report) -> list[Hit]:
    query, works = parse_query(text), works_of(bibliography)
    if works:
        check_fields(query, {name for work in works for name in work.fields}, report)
    matcher = Matcher()
    scores = dict.fromkeys(range(len(works)), 0.0)
    # A named field is quick to search, and leaves the other terms fewer entries.
    for clause in sorted(query, key=lambda clause: not all(term.field for term in clause)):
        found = {place: max(matcher.strength(term, works[place]) for term in clause) for place in scores}
        rarity = math.log(2 + len(found) / (1 + sum(map(bool, found.values()))))
        scores = {place: scores[place] + rarity * strength for place, strength in found.items() if strength}
    ranked = sorted(scores, key=lambda place: -scores[place])
    return [Hit(works[place].entry, round(scores[place], 2)) for place in ranked]


def check_fields(query: Query, in_use: Collection[str], report: Report) -> None:
    known = {ANY_NAME, "key", "type", "month", *in_use}
    for term in (term for clause in query for term in clause):
        if term.field and not term.is_negated and known.isdisjoint(names_of_field(term.field)):
            cure = did_you_mean(term.field, known) or "to search for the word, put it in quotation marks"
            report.warn(f"no entry has the field {quoted(term.field)}", code="no-match", hint=cure)
