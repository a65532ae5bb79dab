"""From a filled form to an item that can be saved."""

from ..curate.keying.patterns import DEFAULT, Pattern
from ..diagnostics import BibxmlError
from ..formats.bib.writer import entry_lines
from ..library import contents, editing
from ..library.cautions import faults_of
from ..library.faults import MarkedFault, fresh
from ..library.items import SUBMISSION, Item
from ..library.snapshot import Snapshot
from ..library.submissions import KEY_PATTERN
from .entry_form import EntryForm
from .requests import sentence, text


class Objection(BibxmlError):
    """The user may insist, since a library takes any entry that can be read."""


def form_of(snapshot: Snapshot, item: Item) -> EntryForm:
    return EntryForm.of(snapshot.read_drafts([item]).entry(item))


def edited(snapshot: Snapshot, seen: Item, form: EntryForm, base: Item | None = None) -> Item:
    """`base` is what the form was filled from, if that had unsaved changes."""
    if form.key != seen.key:
        editing.check_citable(form.key)
    _object_to(snapshot, item := filled_in(snapshot, base or seen, form), seen)
    return item


def filled_in(snapshot: Snapshot, base: Item, form: EntryForm) -> Item:
    return contents.rewritten(base, form.content(snapshot.read_drafts([base]).entry(base)))


def retyped(snapshot: Snapshot, seen: Item, item: Item) -> Item:
    _object_to(snapshot, item, seen)
    return item


def created(snapshot: Snapshot, form: EntryForm) -> Item:
    """Without a key of its own, it gets one by the library's pattern."""
    if form.key:
        editing.check_citable(form.key)
    content = form.content(None)._replace(key=form.key or "entry")
    item = Item(SUBMISSION, "".join(entry_lines(content.type, content.key, list(content.sources.items()))), content.key)
    _object_to(snapshot, item, None)
    if form.key:
        return item
    key = Pattern(snapshot.setting(KEY_PATTERN) or DEFAULT).key_of(snapshot.read_drafts([item]).works([item])[0])
    return contents.rewritten(item, content._replace(key=key or content.key))


def _object_to(snapshot: Snapshot, item: Item, before: Item | None) -> None:
    """Only to what the user has brought about."""
    if text("anyway"):
        return
    lacking, faults = _shortcomings(snapshot, item)
    lacked, former = _shortcomings(snapshot, before) if before else ([], [])
    objections = [fault.message for fault in fresh(faults, former)]
    if lacking := [each for each in lacking if each not in lacked]:
        objections.insert(0, f"the type {contents.entry_of(item).type} requires {', '.join(lacking)}")
    if objections:
        raise Objection(" ".join(map(sentence, objections)), code="objection")


def _shortcomings(snapshot: Snapshot, item: Item) -> tuple[list[str], list[MarkedFault]]:
    """The required fields that it lacks, and its faults."""
    reading = snapshot.read_drafts([item])
    [work] = reading.works([item])
    return EntryForm.of(work.entry).lacking(work), faults_of(reading, item)
