"""A maintainer's changes to one entry."""

from dataclasses import replace

from flask import Blueprint, abort, g, render_template, request, url_for
from flask.typing import ResponseReturnValue

from ...library import contents, editing
from ...library.history import Step
from ...library.items import ENTRY, SUBMISSION, Conflict, Item, collection_name
from ...library.pieces import with_source
from ...library.snapshot import Snapshot
from .. import drafts
from ..entry_form import EntryForm
from ..problems import Problems
from ..refusals import refilled_by
from ..requests import after, number, text
from ..site import changing, reading
from .browsing import named_entry

pages = Blueprint("editing", __name__)


@pages.get("/edit")
def form() -> ResponseReturnValue:
    with reading() as snapshot:
        item = snapshot.item(number("submission"), SUBMISSION) if text("submission") else named_entry(snapshot)
        item = item or abort(404, "this submission is decided on already")
        return _page(**_filled(snapshot, item, item))


def _page(**context: object) -> str:
    return render_template("edit.html", **{"as_source": text("as") == "source", **context})


def _as_sent(**context: object) -> str:
    seen = _seen()
    if not g.maintainer:  # who may know nothing of the queue
        seen = Item(seen.kind, key=seen.key if seen.kind == ENTRY else "", id=seen.id, version=seen.version)
    return _page(item=seen, form=EntryForm.posted(), source=text("source"), collections=_collections(seen), **context)


@pages.post("/edit")
@refilled_by(_as_sent)
def save() -> ResponseReturnValue:
    form, source, seen = EntryForm.posted(), text("source"), _seen()
    is_source, collections = text("as") == "source", _collections(seen)
    with Problems() as problems:
        # A form has the text that it was filled from, with any macros and comments that were typed there.
        base = with_source(seen, source) if source or is_source else seen
        if text("show"):
            return _switched(seen, base, None if is_source else form)
        with changing("edit") as change:
            mine = drafts.retyped(change, seen, base) if is_source else drafts.edited(change, seen, form, base)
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
            return problems.page(_page, **context)
    return problems.page(_as_sent)


def _switched(seen: Item, base: Item, form: EntryForm | None) -> str:
    """The other way to edit, with the changes so far. Nothing is saved."""
    with reading() as snapshot:
        if form and form.key != base.key:
            editing.check_citable(form.key)
        shown = replace(drafts.filled_in(snapshot, base, form) if form else base, collections=tuple(_collections(seen)))
        return _page(**_filled(snapshot, seen, shown), as_source=text("show") == "source")


@pages.post("/remove")
def remove() -> ResponseReturnValue:
    with changing("remove") as change:
        editing.remove(change, [editing.unchanged_since(change, number("version"), ENTRY)])
    return after(change, url_for("browsing.search"))


def _filled(snapshot: Snapshot, item: Item, shown: Item) -> dict[str, object]:
    form = drafts.form_of(snapshot, shown)
    return {"item": item, "form": form, "source": shown.source, "collections": shown.collections}


def _seen() -> Item:
    with reading() as snapshot:
        return snapshot.version(number("version"), ENTRY, SUBMISSION)


def _collections(seen: Item) -> list[str]:
    if "collections" not in request.form:
        return list(seen.collections)
    return list(filter(None, map(collection_name, text("collections").split(","))))[:100]
