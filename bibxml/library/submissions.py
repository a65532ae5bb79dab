"""What visitors send, which waits for review."""

from collections.abc import Iterator, Mapping, Sequence

from .. import limits
from ..curate.duplicates.criteria import Criteria
from ..curate.keying.patterns import Pattern
from ..curate.works import TYPE, entries_of
from ..diagnostics import BibxmlError, Report, counted, listed
from ..formats.bib import reader
from ..formats.bib.assembly import Assembly, Draft, DraftField, usable_field_name
from ..formats.bib.writer import names_local_file, standalone_value
from ..formats.keys import KeyStore
from ..model.bibliography import Bibliography
from ..model.entry import Entry
from ..model.inheritance import Works
from ..model.links import INHERITING, keys_in
from ..model.work import Work
from . import contents, editing
from .arrivals import Arrival, Options
from .cautions import assess
from .changes import Change
from .importing import import_files
from .items import ENTRY, SUBMISSION, Item
from .likeness import distinction
from .news import correction_of, keep_news, waits_already
from .pieces import with_source
from .snapshot import Snapshot

KEY_PATTERN = "key pattern"


def standalone(bibliography: Bibliography, report: Report) -> Bibliography:
    """Its entries with their macros and parents written out. A visitor adds nothing that concerns other entries."""
    entries = [entry for entry in entries_of(bibliography) if entry.type != "xdata"]
    if len(entries) > limits.SUBMITTED_ENTRIES:
        amount = f"{len(entries):,} entries, and at most {limits.SUBMITTED_ENTRIES} are taken at a time"
        message = f"this has {amount}"
        raise BibxmlError(message, code="limit", hint="send it in parts, or ask the maintainer to import it")
    for preamble in bibliography.definitions.preambles[:1]:
        message = "a @preamble is not taken"
        report.warn(message, preamble.span, code="left-out", hint="if the entries need it, tell the maintainer")
    works, assembly = Works(bibliography, Report()), Assembly("the submission")
    lengths = []
    for entry in entries:
        entry.report_repeated_fields(report)
        fields = list(_own_fields(entry, works, bibliography))
        lengths.append(sum(len(field.source) for field in fields))
        _check_size(entry.key, len(fields), lengths)
        assembly.add_entry(Draft(entry.type, entry.key, fields, entry.location))
        assembly.add("\n\n", entry.location)
    return reader.read([assembly.source()], Report())


def propose(change: Change, entries: Bibliography, details: Mapping[str, str], criteria: Criteria) -> list[Arrival]:
    """Of entries that stand alone."""
    _check_room(change, len(entries))
    drafts = [Item(SUBMISSION, entry.source, entry.key) for entry in entries_of(entries)]
    reading, lengths = change.read_drafts(drafts), []
    for item in drafts:  # now with the library's macros
        lengths.append(_length(reading.entry(item)))
        _check_size(item.key, 0, lengths)
    options = Options(compare="all", criteria=criteria, is_trusted=False, judges_singly=True, details=details)
    arrivals = import_files(change, [(entries, options)], Report())[0].arrivals
    keep_news(change, arrivals, details)
    change.summary = f"submitted {listed([each.key for each in arrivals if each.fate == 'waiting'])}"
    return arrivals


def propose_correction(change: Change, seen: Item, source: str, details: Mapping[str, str]) -> None:
    """Of a version of an entry. If that has changed since, the review shows it."""
    if source == seen.source and not details.get("remark"):
        raise BibxmlError(
            "nothing is changed", code="incomplete-request", hint="correct a field, or say in the remark what is wrong"
        )
    _check_room(change, 1)
    item = correction_of(with_source(seen, source), source, details)
    reading = change.read_drafts([seen, item])
    old, new = reading.entry(seen), reading.entry(item)
    _check_size(seen.key, len(new.fields) - len(old.fields), [_length(new) - _length(old)])
    change.save([] if waits_already(change, item) else [item])
    change.summary = f"submitted a correction of {seen.key}"


def corrected_by(snapshot: Snapshot, submission: Item) -> Item | None:
    return snapshot.item(submission.details.get("corrects", 0), ENTRY)


def corrections_in(snapshot: Snapshot, submission: Item) -> list[str]:
    """What the visitor has changed. Of a duplicate only what it adds, since the rest may be just another spelling."""
    seen = _seen_for(snapshot, submission)
    known = (TYPE, *contents.entry_of(seen).fields) if "is_duplicate" in submission.details else ()
    return [name for name in contents.differences(seen, submission) if name not in known]


def is_outdated(snapshot: Snapshot, submission: Item, corrected: Item) -> bool:
    return _seen_for(snapshot, submission).source != corrected.source


def key_for(snapshot: Snapshot, work: Work) -> str:
    """A free one: by the library's pattern if it has one, or else like the entry's own."""
    pattern = snapshot.setting(KEY_PATTERN)
    stem = (pattern and Pattern(pattern).key_of(work)) or work.entry.key
    return KeyStore(snapshot.taken_keys()).new(stem) if snapshot.entry(stem) else stem


def admit(change: Change, submission: Item, key: str, unlike: Sequence[Item] = ()) -> Item:
    """As a work of its own, which is then not listed as a duplicate of those that it is `unlike`."""
    entry = editing.accept(change, submission, key)
    change.save(distinction(entry, other) for other in unlike)
    change.summary = f"accepted {entry.key}"
    return entry


def admit_the_plain(change: Change, submissions: Sequence[Item], criteria: Criteria) -> list[Item]:
    """Gives those that call for caution. One by one, since two of them may be alike."""
    left, keys = [], []
    for item in submissions:
        [assessment] = assess(change, [item], criteria)
        if assessment.caution:
            left.append(item)
        else:
            keys.append(editing.accept(change, item, key_for(change, assessment.work)).key)
    change.summary = f"accepted {listed(keys)}"
    return left


def reject(change: Change, submissions: Sequence[Item]) -> None:
    change.save(removed=submissions)
    change.summary = f"rejected {listed([item.key for item in submissions])}"


def _seen_for(snapshot: Snapshot, correction: Item) -> Item:
    return snapshot.version(correction.details["version"], ENTRY)


def _own_fields(entry: Entry, works: Works, bibliography: Bibliography) -> Iterator[DraftField]:
    for name, field in works.of(entry).fields.items():
        is_resolved = name in INHERITING and all(key in bibliography for key in keys_in(field))
        if not is_resolved and not names_local_file(name):
            yield DraftField(usable_field_name(name), standalone_value(field), field.location)


def _length(entry: Entry) -> int:
    return len(entry.source) + sum(max(len(field.tex) - len(field.source), 0) for field in entry.all_fields)


def _check_size(key: str, fields: int, lengths: Sequence[int]) -> None:
    """The last of the lengths is this entry's."""
    if fields > limits.SUBMITTED_FIELDS or lengths[-1] > limits.SUBMITTED_CHARACTERS:
        most = f"{limits.SUBMITTED_FIELDS} fields or {limits.SUBMITTED_CHARACTERS:,} characters"
        raise BibxmlError(f"{key} is over the limit of {most}", code="limit", hint="shorten it")
    if sum(lengths) > limits.SUBMISSION_CHARACTERS:
        message = f"the entries are over the limit of {limits.SUBMISSION_CHARACTERS:,} characters"
        raise BibxmlError(message, code="limit", hint="send fewer")


def _check_room(snapshot: Snapshot, wanted: int) -> None:
    if (waiting := snapshot.count(SUBMISSION)) + wanted > limits.WAITING_SUBMISSIONS:
        message = f"the queue is full, with {counted(waiting, 'submission')}"
        raise BibxmlError(message, code="limit", hint="try again after a review")
