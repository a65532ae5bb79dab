"""From a filled form to an item that can be saved."""

from __future__ import annotations

from dataclasses import replace

from ..curate.keying.patterns import DEFAULT, Pattern
from ..diagnostics import BibxmlError
from ..formats.bib.writer import entry_lines
from ..library import editing
from ..library.items import ENTRY, SUBMISSION, Item
from ..library.snapshot import Snapshot
from ..library.submissions import KEY_PATTERN
from .entry_form import EntryForm
from .requests import number, text


class Incomplete(BibxmlError):
    """The user may insist, since a library takes entries with any fields."""


def seen_item(snapshot: Snapshot, *kinds: str) -> Item:
    """The version that the form was made from."""
    item = snapshot.versions([number("version")]).get(number("version"))
    if item is None or item.kind not in kinds:
        raise BibxmlError("there is no such entry")
    return item


def form_of(snapshot: Snapshot, item: Item) -> EntryForm:
    return EntryForm.of(snapshot.read_drafts([item]).entry(item))


def edited(snapshot: Snapshot, seen: Item, form: EntryForm) -> Item:
    if form.key != seen.key:
        editing.check_citable(form.key)
    reading = snapshot.read_drafts([seen])
    item = editing.rewritten(seen, form.content(reading.entry(seen)))
    _check_required(snapshot, item, form, EntryForm.of(reading.entry(seen)).lacking(reading.works([seen])[0]))
    return item


def created(snapshot: Snapshot, form: EntryForm) -> Item:
    """Without a key of its own, it gets one by the library's pattern."""
    if form.key:
        editing.check_citable(form.key)
    content = form.content(None)._replace(key=form.key or "entry")
    item = Item(SUBMISSION, "".join(entry_lines(content.type, content.key, list(content.sources.items()))), content.key)
    _check_required(snapshot, replace(item, kind=ENTRY), form, [])
    if form.key:
        return item
    key = Pattern(snapshot.setting(KEY_PATTERN) or DEFAULT).key_of(snapshot.read_drafts([item]).works([item])[0])
    return editing.rewritten(item, content._replace(key=key or content.key))


def _check_required(snapshot: Snapshot, item: Item, form: EntryForm, lacking_before: list[str]) -> None:
    [work] = snapshot.read_drafts([item]).works([item])
    lacking = [names for names in form.lacking(work) if names not in lacking_before]
    if lacking and not text("anyway"):
        raise Incomplete(f"the type {form.type} requires {', '.join(lacking)}")
