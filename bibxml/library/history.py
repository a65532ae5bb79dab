"""The log of changes, and undoing one."""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from difflib import unified_diff

from sqlalchemy import func, select

from ..diagnostics import BibxmlError, Report, counted, listed
from ..frozen import NamedTuple
from ..model.entry import fields_of
from ..model.values import fold
from .changes import Change
from .editing import with_changes
from .items import DISTINCTION, ENTRY, MACRO, SUBMISSION, Conflict, Item
from .reading import Reading
from .schema import changes, names, needs, versions
from .snapshot import Snapshot

SUBMIT, UNDO = "submit", "undo"


class Record(NamedTuple):
    """Of one change. `time` is in ISO 8601 and UTC."""

    number: int
    time: str
    who: str
    action: str
    summary: str
    undoes: int | None
    undone_by: int | None

    @property
    def moment(self) -> datetime:
        return datetime.fromisoformat(self.time)


class Step(NamedTuple):
    """What a change has done to one item. None is for one that is not there."""

    before: Item | None
    after: Item | None

    @property
    def item(self) -> Item:
        item = self.after or self.before
        assert item
        return item

    @property
    def told(self) -> str:
        before, after, item = self.before, self.after, self.item
        subject = f"the {item.kind} " * (item.kind in (SUBMISSION, DISTINCTION)) + item.label
        if not (before and after):
            return f"{'added' if after else 'removed'} {subject}"
        joined, left = (
            sorted({*one.collections} - {*other.collections}) for one, other in ((after, before), (before, after))
        )
        deeds = [f"edited {subject}"] * (before.text != after.text)
        deeds += [f"put {subject} into {', '.join(joined)}"] * bool(joined)
        deeds += [f"took {subject} out of {', '.join(left)}"] * bool(left)
        deeds += [f"moved {subject}, for BibTeX's order of parents"] * (before.position != after.position)
        return "; ".join(deeds) or f"noted which files have {subject}"

    @property
    def diff(self) -> list[str]:
        """Its lines, each after a plus, a minus or a space."""
        old, new = (item.text.strip().splitlines() if item else [] for item in (self.before, self.after))
        lines = list(unified_diff(old, new, n=1, lineterm=""))[2:]
        return [line for line in lines if not line.startswith("@@")]


def log(
    snapshot: Snapshot, items: Sequence[int] | None = None, start: int = 0, limit: int | None = None
) -> list[Record]:
    """The latest first, of all changes or of those to some items."""
    query = select(changes).order_by(changes.c.id.desc()).offset(start).limit(limit)
    if items is not None:
        query = query.where(changes.c.id.in_(select(versions.c.change).where(versions.c.item.in_(items))))
    return [Record(*row) for row in snapshot.connection.execute(query)]


def record(snapshot: Snapshot, number: int) -> Record:
    row = snapshot.connection.execute(select(changes).filter_by(id=min(number, snapshot.revision + 1))).first()
    if row is None:
        raise BibxmlError(f"there is no change {number}")
    return Record(*row)


def items_ever_called(snapshot: Snapshot, key: str) -> list[int]:
    """Also those that are removed or renamed."""
    rows = snapshot.connection.execute(select(versions.c.item, versions.c.key).where(versions.c.kind == ENTRY))
    return list(
        {*(item for item, former in rows if fold(former) == fold(key)), *snapshot.owners(ENTRY, [key]).values()}
    )


def count_steps(snapshot: Snapshot, number: int) -> int:
    return snapshot.connection.scalar(select(func.count(versions.c.item.distinct())).filter_by(change=number)) or 0


def steps(
    snapshot: Snapshot, number: int, items: Sequence[int] | None = None, start: int = 0, limit: int | None = None
) -> list[Step]:
    first, last = func.min(versions.c.id), func.max(versions.c.id)
    query = select(func.min(func.coalesce(versions.c.previous, 0)), last).filter_by(change=number)
    query = query if items is None else query.where(versions.c.item.in_(items))
    ends = snapshot.connection.execute(query.group_by(versions.c.item).order_by(first).offset(start).limit(limit)).all()
    found = snapshot.versions(version for pair in ends for version in pair)
    return [Step(found.get(before), found.get(after)) for before, after in ends if before in found or after in found]


def latest_but(snapshot: Snapshot, *actions: str) -> int:
    """The number of the latest change of any other action."""
    return snapshot.connection.scalar(select(func.max(changes.c.id)).where(changes.c.action.not_in(actions))) or 0


def latest_to_undo(snapshot: Snapshot) -> int:
    """A visitor's submission is not what someone means by the last change, and an undoing would only go to and fro."""
    query = select(func.max(changes.c.id)).where(changes.c.undone_by.is_(None), changes.c.action.not_in((SUBMIT, UNDO)))
    if not (number := snapshot.connection.scalar(query)):
        raise BibxmlError("there is nothing to undo")
    return int(number)


def undo(change: Change, number: int, report: Report) -> None:
    """Later changes stay. If one stands in the way, nothing is done."""
    undone = record(change, number)
    if undone.undone_by:
        raise Conflict(f"change {number} is undone already, by change {undone.undone_by}")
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
    change.save((item for item in saved if item is not present.get(item.id)), _unneeded(change, leaving))
    last_version = max((step.item.version for step in done), default=0)
    change.refuse_orphans(after_version=last_version)
    children = change.items(sorted(change.users(ENTRY, (item.key for item in saved), ["crossref"])))
    change.move_parents_after(item for item in children if item.id > last_version)
    if staying := [item.key for step, item in reverted.items() if item and not step.before and item.kind == ENTRY]:
        amount = counted(len(staying), "entry stays", "entries stay")
        report.warn(f"{amount}, for the sake of another import: {listed(staying)}")


def _mark(change: Change, undone: Record) -> None:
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
        raise Conflict(f"{after.label} has changed since, last by change {later.number}; undo that first")
    collections = with_changes(now.collections, after.collections, before.collections if before else ())
    origins = with_changes(now.origins, after.origins, before.origins if before else ())
    if not origins and (before is None or now.id in disowned):
        return None
    now = now.belonging(collections or (() if before else now.collections), origins)
    if before and is_text_changed:
        now = replace(now, above=before.above, source=before.source, key=before.key)
    if before and now.position == after.position != before.position:
        now = replace(now, position=before.position)
    return now


def _disowned(snapshot: Snapshot, ids: Iterable[int]) -> dict[int, int]:
    """Those that came with a change that is undone, each with the undoing. An id is that of the first version."""
    undoings = select(versions.c.item, changes.c.undone_by).join(changes).where(changes.c.undone_by.is_not(None))
    return dict(snapshot.rows(undoings, versions.c.id, ids))


def _check_returning(snapshot: Snapshot, items: Sequence[Item], disowned: Mapping[int, int]) -> None:
    """An entry needs the macros that it came with, and a macro cannot come back to a name that is in other use."""
    for item in items:
        if item.id in disowned:
            raise Conflict(f"change {disowned[item.id]} has undone the arrival of {item.label}; undo that first")
    macros = Reading(item for item in items if item.kind == MACRO).blocks.values()
    defined = [field.name for command in macros for field in fields_of(command)]
    if taken := sorted(snapshot.owners(MACRO, defined)):
        raise Conflict(f"a later import has defined the macros {listed(taken)}; import the file again instead")


def _unneeded(snapshot: Snapshot, leaving: Iterable[Item]) -> list[Item]:
    """Without the macros that other items have come to use."""
    going = {item.id: item for item in leaving}
    uses = select(names.c.item, needs.c.item).join(needs, needs.c.name == names.c.name)
    uses = uses.where(names.c.kind == MACRO, needs.c.kind == MACRO)
    pairs = snapshot.rows(uses, names.c.item, (id for id, item in going.items() if item.kind == MACRO))
    while needed := {macro for macro, user in pairs if macro in going and user not in going}:
        going = {id: item for id, item in going.items() if id not in needed}
    return list(going.values())
