"""The queue of submissions."""

from flask import Blueprint, abort, render_template, url_for
from flask.typing import ResponseReturnValue

from ...curate.works import KEY, shown_value
from ...diagnostics import BibxmlError, Report, listed
from ...library import contents, editing, history, submissions
from ...library.cautions import assess
from ...library.changes import Change
from ...library.items import ENTRY, SUBMISSION, Item
from ...library.snapshot import Snapshot
from ..comparison import compare, taken_from_b
from ..references import Look
from ..requests import LARGEST_NUMBER, Pages, after, number, numbers, text
from ..site import changing, reading, site

pages = Blueprint("reviewing", __name__)

_MOST_SIMILAR = 5


@pages.get("/review")
def queue() -> ResponseReturnValue:
    with reading() as snapshot:
        ids = snapshot.ids_of(SUBMISSION)
        paging = Pages.of(len(ids))
        rows = assess(snapshot, snapshot.items(ids[paging.part]), site().criteria)
    return render_template("queue.html", rows=rows, pages=paging)


@pages.get(f"/review/<int(max={LARGEST_NUMBER}):id>")
def one(id: int) -> ResponseReturnValue:
    with reading() as snapshot:
        item = snapshot.item(id, SUBMISSION) or abort(404, "this submission is decided on already")
        [assessment] = assess(snapshot, [item], site().criteria)
        work = assessment.work
        corrected = submissions.corrected_by(snapshot, item)
        similar = [] if corrected else assessment.similar[:_MOST_SIMILAR]
        chosen = next((each for each in similar if each.item.id == number("with")), similar[0] if similar else None)
        other = corrected or (chosen and chosen.item)
        corrections = submissions.corrections_in(snapshot, item) if corrected else None
        return render_template(
            "review.html",
            item=item,
            arrival=history.log(snapshot, [item.id])[-1],
            corrected=corrected,
            is_outdated=corrected and submissions.is_outdated(snapshot, item, corrected),
            similar=similar,
            chosen=chosen,
            comparison=other and compare(snapshot, other, item, corrections),
            reference=None if other else Look.chosen().of_item(snapshot, item),
            fields={name: shown_value(field) for name, field in work.entry.fields.items()},
            key=submissions.key_for(snapshot, work),
            assessment=assessment,
        )


@pages.post("/review")
def decide() -> ResponseReturnValue:
    decision = text("decision")
    with changing("review") as change:
        item = editing.unchanged_since(change, number("b"), SUBMISSION)
        if decision == "reject":
            submissions.reject(change, [item])
        elif decision == "accept":
            submissions.admit(change, item, text("key"), change.items(numbers("unlike")))
        elif decision in ("a", "b", "fields"):
            _unite(change, editing.unchanged_since(change, number("a"), ENTRY), item, decision)
        else:
            raise BibxmlError("no decision is given", code="incomplete-request")
        address = _next_address(change, item)
    return after(change, address)


@pages.post("/review/many")
def decide_many() -> ResponseReturnValue:
    report = Report()
    with changing("review") as change:
        items = [editing.unchanged_since(change, version, SUBMISSION) for version in dict.fromkeys(numbers("version"))]
        if not items or text("decision") not in ("accept", "reject"):
            message = "nothing is selected"
            raise BibxmlError(message, code="incomplete-request", hint="go back and tick some submissions")
        if text("decision") == "reject":
            submissions.reject(change, items)
        elif left := submissions.admit_the_plain(change, items, site().criteria):
            message = f"these still wait, since they need a closer look: {listed([item.key for item in left])}"
            report.warn(message, code="undecided")
    return after(change, url_for(".queue"), report)


def _unite(change: Change, entry: Item, submission: Item, decision: str) -> None:
    differing = [name for name in contents.differences(entry, submission) if name not in (KEY, "ids")]
    taken = {"a": [], "b": differing, "fields": taken_from_b()}[decision]
    result = editing.unite(change, entry, submission, taken)
    fields = listed([name.lstrip("@") for name in taken])
    change.summary = f"took {fields} of {result.key} from a submission" if taken else f"kept {entry.key} as it was"
    change.summary += f" ({submission.key})" * (submission.key != result.key)


def _next_address(snapshot: Snapshot, decided: Item) -> str:
    following = next((id for id in snapshot.ids_of(SUBMISSION) if id > decided.id), None)
    return url_for(".one", id=following) if following else url_for(".queue")
