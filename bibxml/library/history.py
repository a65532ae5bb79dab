"""The log of changes."""

from collections.abc import Sequence
from datetime import datetime
from difflib import unified_diff

from sqlalchemy import func, select

from ..diagnostics import BibxmlError
from ..frozen import NamedTuple
from ..model.values import fold
from .items import ENTRY, Item
from .schema import changes, versions
from .snapshot import Snapshot

SUBMIT, UNDO = "submit", "undo"


class LogEntry(NamedTuple):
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
        subject = item.label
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
) -> list[LogEntry]:
    """The latest first, of all changes or of those to some items."""
    query = select(changes).order_by(changes.c.id.desc()).offset(start).limit(limit)
    if items is not None:
        query = query.where(changes.c.id.in_(select(versions.c.change).where(versions.c.item.in_(items))))
    return [LogEntry(*row) for row in snapshot.connection.execute(query)]


def record(snapshot: Snapshot, number: int) -> LogEntry:
    row = snapshot.connection.execute(select(changes).filter_by(id=min(number, snapshot.revision + 1))).first()
    if row is None:
        raise BibxmlError(f"there is no change {number}", code="unknown-change")
    return LogEntry(*row)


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
