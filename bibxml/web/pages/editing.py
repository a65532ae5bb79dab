"""A maintainer's changes to one entry."""

from __future__ import annotations

from dataclasses import replace

from flask import Blueprint, abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from ...library import contents, editing
from ...library.history import Step
from ...library.items import ENTRY, SUBMISSION, Conflict, Item, collection_name
from ...library.snapshot import Snapshot
from .. import drafts
from ..entry_form import EntryForm
from ..problems import Problems
from ..requests import after, number, text
from ..site import changing, reading
from .browsing import named_entry

pages = Blueprint("editing", __name__)


@pages.get("/edit")
def form() -> ResponseReturnValue:
    with reading() as snapshot:
        item = snapshot.item(number("submission"), SUBMISSION) if text("submission") else named_entry(snapshot)
        item = item or abort(404, "this submission is decided on already")
        return render_template("edit.html", **_filled(snapshot, item, item))


@pages.post("/edit")
def save() -> ResponseReturnValue:
    form, source = EntryForm.posted(), text("source")
    with reading() as snapshot:
        seen = snapshot.version(number("version"), ENTRY, SUBMISSION)
    collections = _collections() if "collections" in request.form else list(seen.collections)
    context = {"item": seen, "form": form, "source": source, "collections": collections}
    with Problems() as problems:
        with changing("edit") as change:
            is_source = text("as") == "source"
            mine = drafts.retyped(change, seen, source) if is_source else drafts.edited(change, seen, form)
            item = editing.edit(change, seen.version, mine.source, collections)
        is_entry = item.kind == ENTRY
        return after(
            change, url_for("browsing.entry", key=item.key) if is_entry else url_for("reviewing.one", id=item.id)
        )
    with reading() as snapshot:
        if isinstance(problems.error, Conflict) and (current := snapshot.item(seen.id, seen.kind)):
            # The form now has both people's changes, so that saving it again loses neither's.
            both = contents.rebased(mine, seen, current)
            both = replace(both, collections=contents.with_changes(current.collections, seen.collections, collections))
            overruled = set(contents.differences(seen, current)).intersection(contents.differences(current, both))
            context = {**_filled(snapshot, current, both), "meanwhile": Step(seen, current), "overruled": overruled}
    return problems.page("edit.html", **context)


@pages.post("/remove")
def remove() -> ResponseReturnValue:
    with changing("remove") as change:
        editing.remove(change, [editing.unchanged_since(change, number("version"), ENTRY)])
    return after(change, url_for("browsing.search"))


def _filled(snapshot: Snapshot, item: Item, shown: Item) -> dict[str, object]:
    form = drafts.form_of(snapshot, shown)
    return {"item": item, "form": form, "source": shown.source, "collections": shown.collections}


def _collections() -> list[str]:
    return list(filter(None, map(collection_name, text("collections").split(","))))[:100]
