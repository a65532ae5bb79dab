"""Taking a change back, by a further change."""

from collections import defaultdict
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import replace

from sqlalchemy import func, select

from ..diagnostics import BibxmlError, Report, counted, listed
from ..model.entry import fields_of
from ..model.links import INHERITING
from .changes import Change
from .contents import with_changes
from .editing import relink
from .history import SUBMIT, UNDO, LogEntry, Step, log, record, steps
from .items import ENTRY, MACRO, Conflict, Item
from .reading import Reading
from .schema import changes, names, needs, versions
from .snapshot import Snapshot, handle


def latest_to_undo(snapshot: Snapshot) -> int:
    """A visitor's submission is not what someone means by the last change, and an undoing would only go to and fro."""
    query = select(func.max(changes.c.id)).where(changes.c.undone_by.is_(None), changes.c.action.not_in((SUBMIT, UNDO)))
    if not (number := snapshot.connection.scalar(query)):
        raise BibxmlError("there is nothing to undo", code="unknown-change")
    return int(number)


def undo(change: Change, number: int, report: Report) -> None:
    """Later changes stay. If one stands in the way, nothing is done."""
    undone = record(change, number)
    if undone.undone_by:
        raise Conflict(f"change {number} is undone already, by change {undone.undone_by}", code="conflict")
    change.begin()
    change.summary = f"undid change {number}" + f" ({undone.summary})" * (undone.action != UNDO)
    _mark(change, undone)
    done = steps(change, number)
    present = {item.id: item for item in change.items(step.item.id for step in done)}
    disowned = _disowned(change, (step.item.id for step in done))
    reverted = {step: _reverted(change, step, present.get(step.item.id), disowned) for step in done}
    saved = [item for item in reverted.values() if item]
    leaving = [present[step.item.id] for step, item in reverted.items() if not item and step.item.id in present]
    _check_returning(change, [item for item in saved if item.id not in present], disowned)
    last_version = change.connection.scalar(select(func.max(versions.c.id)).filter_by(change=number)) or 0
    later = _written_since(change, last_version)
    change.save((item for item in saved if item is not present.get(item.id)), _unneeded(change, leaving))
    change.refuse_orphans(after_version=last_version)
    restored = [item for item in saved if item.id not in present or item.source != present[item.id].source]
    _check_needs(change, restored, last_version)
    moved = (item.key for item in saved if item.id not in present or item.position != present[item.id].position)
    children = change.items(sorted(change.users(ENTRY, moved, ["crossref"])))
    change.move_parents_after(item for item in children if item.id in later)
    if staying := [item.key for step, item in reverted.items() if item and not step.before and item.kind == ENTRY]:
        amount = counted(len(staying), "entry stays", "entries stay")
        report.warn(f"{amount}, for the sake of another import: {listed(staying)}", code="partly-undone")


def _mark(change: Change, undone: LogEntry) -> None:
    """To undo an undoing is to do again, and so on down the chain."""
    change.connection.execute(changes.update().filter_by(id=change.number), {"undoes": undone.number})
    by: int | None = change.number
    while True:
        change.connection.execute(changes.update().filter_by(id=undone.number), {"undone_by": by})
        if not undone.undoes:
            return
        by, undone = None if by else undone.number, record(change, undone.undoes)


def _reverted(snapshot: Snapshot, step: Step, now: Item | None, disowned: Container[int]) -> Item | None:
    """What the item is to be without this step. The `disowned` came with a change that is undone."""
    before, after = step
    if after is None:
        return now or before
    is_text_changed = before is None or before.text != after.text
    if now is None and (before is None or not is_text_changed):
        # It may have left with another file since, and then returns with the one that this step took from it.
        regained = with_changes((), after.origins, before.origins if before else ())
        return before.belonging(before.collections, regained) if before and regained else None
    if now is None or (is_text_changed and now.text != after.text):
        later = log(snapshot, [after.id], limit=1)[0]
        message = f"{after.label} has changed since, last by change {later.number}"
        raise Conflict(message, code="conflict", hint="undo that first")
    collections = with_changes(now.collections, after.collections, before.collections if before else ())
    origins = with_changes(now.origins, after.origins, before.origins if before else ())
    if before is None and not (origins or collections):
        return None
    if before and now.id in disowned and not origins and (now.origins or (now.collections and not collections)):
        return None  # it has only stayed for the sake of this step
    now = now.belonging(collections or (() if before else now.collections), origins)
    if before and is_text_changed:
        now = replace(now, above=before.above, source=before.source, key=before.key)
    if before and now.position == after.position != before.position:
        now = replace(now, position=before.position)
    return now


def _written_since(snapshot: Snapshot, version: int) -> set[int]:
    """The items that a change has touched which still stands."""
    query = select(versions.c.item).join(changes).where(versions.c.id > version)
    return set(snapshot.connection.scalars(query.where(changes.c.undone_by.is_(None), changes.c.action != UNDO)))


def _check_needs(change: Change, restored: Sequence[Item], last_version: int) -> None:
    """The macros and parents that a former text names must be the ones that it named then."""
    by_id = {item.id: item for item in restored if item.kind == ENTRY}
    for kind, fields in ((MACRO, [""]), (ENTRY, INHERITING)):
        uses = select(needs.c.item, needs.c.name).where(needs.c.kind == kind, needs.c.field.in_(fields))
        if not (used := {name: by_id[id] for id, name in change.rows(uses, needs.c.item, by_id)}):
            continue
        holders = defaultdict(set)
        former = select(versions.c.key, versions.c.item).where(versions.c.kind == kind, versions.c.id <= last_version)
        for key, id in change.connection.execute(former.distinct()):
            holders[handle(key)].add(id)
        owners = change.owners(kind, used)
        keys = {item.id: item.key for item in change.items(owners.values())}
        renamed = {name: keys[id] for name, id in owners.items() if kind == ENTRY and handle(keys[id]) != name}
        for name, user in used.items():
            if holders[name] and owners.get(name) not in holders[name] and name not in renamed:
                number = log(change, list(holders[name]), limit=1)[0].number
                message = f"{user.key} needs {name}, which change {number} has taken away"
                raise Conflict(message, code="conflict", hint="undo that first")
        relink(change, {name: key for name, key in renamed.items() if holders[name]})


def _disowned(snapshot: Snapshot, ids: Iterable[int]) -> dict[int, int]:
    """Those that came with a change that is undone, each with the undoing. An id is that of the first version."""
    undoings = select(versions.c.item, changes.c.undone_by).join(changes).where(changes.c.undone_by.is_not(None))
    return dict(snapshot.rows(undoings, versions.c.id, ids))


def _check_returning(snapshot: Snapshot, items: Sequence[Item], disowned: Mapping[int, int]) -> None:
    """An entry needs the macros that it came with, and a macro cannot come back to a name that is in other use."""
    for item in items:
        if item.id in disowned:
            message = f"change {disowned[item.id]} has undone the arrival of {item.label}"
            raise Conflict(message, code="conflict", hint="undo that first")
    macros = Reading(item for item in items if item.kind == MACRO).blocks.values()
    defined = [field.name for command in macros for field in fields_of(command)]
    if taken := sorted(snapshot.owners(MACRO, defined)):
        message = f"a later import has defined the macros {listed(taken)}"
        raise Conflict(message, code="conflict", hint="import the file again instead")


def _unneeded(snapshot: Snapshot, leaving: Iterable[Item]) -> list[Item]:
    """Without the macros that other items have come to use."""
    going = {item.id: item for item in leaving}
    uses = select(names.c.item, needs.c.item).join(needs, needs.c.name == names.c.name)
    uses = uses.where(names.c.kind == MACRO, needs.c.kind == MACRO)
    pairs = snapshot.rows(uses, names.c.item, (id for id, item in going.items() if item.kind == MACRO))
    while needed := {macro for macro, user in pairs if macro in going and user not in going}:
        going = {id: item for id, item in going.items() if id not in needed}
    return list(going.values())
