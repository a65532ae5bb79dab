"""Working through the groups of entries that may be of one work."""

from flask import Blueprint, abort, render_template, url_for
from flask.typing import ResponseReturnValue

from ...curate.duplicates import find_matches, grouped
from ...diagnostics import BibxmlError
from ...frozen import NamedTuple
from ...library import editing, history
from ...library.items import ENTRY
from ...library.likeness import distinct_pairs, distinction
from ...library.searching import rows_of
from ...library.snapshot import parsed
from ..comparison import compare, taken_from_b
from ..requests import Pages, after, number, text
from ..site import changing, reading, site

pages = Blueprint("duplicates", __name__)

_ACTION = "dedupe"


class Pair(NamedTuple):
    """Of the ids of two entries."""

    a: int
    b: int
    score: float
    doubt: str


@pages.get("/duplicates")
def groups() -> ResponseReturnValue:
    found = _open_groups()
    paging = Pages.of(len(found))
    with reading() as snapshot:
        rows = rows_of(snapshot, {id for group in found[paging.part] for pair in group for id in pair[:2]})
    return render_template("duplicates.html", groups=found[paging.part], rows=rows, pages=paging)


@pages.get("/duplicates/pair")
def pair() -> ResponseReturnValue:
    ids = number("a"), number("b")
    known = next((each for group in _open_groups() for each in group if each[:2] == ids), None)
    with reading() as snapshot:
        items = [item for item in snapshot.items(ids) if item.kind == ENTRY]
        if len(items) != 2:
            abort(404, "one of these entries is no longer there")
        return render_template("pair.html", comparison=compare(snapshot, items[0], items[1]), pair=known)


@pages.post("/duplicates")
def decide() -> ResponseReturnValue:
    decision, before = text("decision"), [each for group in _open_groups() for each in group]
    with changing(_ACTION) as change:
        a, b = (editing.unchanged_since(change, number(side), ENTRY) for side in "ab")
        if a.id == b.id or decision not in ("a", "b", "both", "fields"):
            raise BibxmlError("this needs two entries and a decision", code="incomplete-request")
        if decision == "both":
            change.save([distinction(a, b)])
            change.summary = f"kept both {a.key} and {b.key}"
        else:
            home, other = (b, a) if decision == "b" else (a, b)
            result = editing.unite(change, home, other, taken_from_b() if decision == "fields" else ())
            change.summary = f"merged {a.key} and {b.key} as {result.key}"
    place = next((place for place, each in enumerate(before) if each[:2] == (a.id, b.id)), len(before))
    still_open = {each for group in _open_groups() for each in group}
    following = next((each for each in before[place:] if each in still_open), None)
    return after(change, url_for(".pair", a=following.a, b=following.b) if following else url_for(".groups"))


def _open_groups() -> list[list[Pair]]:
    """Comparing all entries is slow, and is not repeated for the decisions that are made here."""
    with reading() as snapshot:
        state = history.latest_but(snapshot, _ACTION, history.SUBMIT)
    found = site().remembered("duplicates", state, _all_groups)
    with reading() as snapshot:
        present, distinct = set(snapshot.ids_of(ENTRY)), distinct_pairs(snapshot)
    still_open = (
        [each for each in group if {*each[:2]} <= present and frozenset(each[:2]) not in distinct] for group in found
    )
    return list(filter(None, still_open))


def _all_groups() -> list[list[Pair]]:
    with reading() as snapshot:
        content, ids = snapshot.text(), {row.key: id for id, row in rows_of(snapshot, snapshot.ids_of(ENTRY)).items()}
    matches = find_matches([parsed(content, site().title)], site().criteria)
    groups = grouped(each for each in matches if each.a.key in ids and each.b.key in ids)
    return [[Pair(ids[each.a.key], ids[each.b.key], each.score, each.reason) for each in group] for group in groups]
