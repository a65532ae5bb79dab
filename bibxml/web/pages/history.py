"""The log, and undoing."""

from flask import Blueprint, render_template, url_for
from flask.typing import ResponseReturnValue

from ...diagnostics import Report
from ...library import history, undoing
from ..requests import LARGEST_NUMBER, PAGE_SIZE, Pages, after, number, text
from ..site import changing, reading

pages = Blueprint("history", __name__)


@pages.get("/history")
def log() -> ResponseReturnValue:
    with reading() as snapshot:
        items = history.items_ever_called(snapshot, text("key")) if text("key") else None
        paging = Pages.of(snapshot.revision if items is None else len(history.log(snapshot, items)))
        records = history.log(snapshot, items, paging.start, PAGE_SIZE)
    return render_template("history.html", records=records, pages=paging, key=text("key"))


@pages.get(f"/history/<int(max={LARGEST_NUMBER}):id>")
def one(id: int) -> ResponseReturnValue:
    with reading() as snapshot:
        record, paging = history.record(snapshot, id), Pages.of(history.count_steps(snapshot, id))
        steps = history.steps(snapshot, id, None, paging.start, PAGE_SIZE)
    return render_template("change.html", record=record, steps=steps, pages=paging)


@pages.post("/undo")
def undo() -> ResponseReturnValue:
    report = Report()
    with changing(history.UNDO) as change:
        undoing.undo(change, number("change"), report)
    return after(change, url_for(".log"), report)
