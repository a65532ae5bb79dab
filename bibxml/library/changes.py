"""Writing to a library. Each version of an item is kept, with the change that made it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from itertools import count

from sqlalchemy import Connection, func, select

from ..diagnostics import BibxmlError, listed
from ..model.links import INHERITING
from . import schema
from .index.updating import update
from .items import AT_THE_END, ENTRY, Item
from .schema import changes, names, needs, versions
from .snapshot import Snapshot, batches, handle


class Change(Snapshot):
    """What it saves, it sees at once. If it saves nothing, it has no `number` and the history does not list it."""

    def __init__(self, connection: Connection, who: str, action: str) -> None:
        super().__init__(connection)
        self.number = 0
        self.summary = ""
        self.progress: Callable[[int, int], None] | None = None
        self._facts = {"who": who, "action": action}
        self._former_keys: set[str] = set()

    def save(self, items: Iterable[Item] = (), removed: Iterable[Item] = ()) -> list[Item]:
        """Gives the items with their ids and versions. New ones go to the end, in their order."""
        items, removed = list(items), list(removed)
        if not items and not removed:
            return []
        self._refuse_taken_keys(items, removed)
        self._former_keys.update(self._keys_of(item.id for item in (*items, *removed) if item.id))
        saved = self._write(items, removed)
        update(self, saved, removed, self.progress)
        return saved

    def move_parents_after(self, children: Iterable[Item]) -> None:
        """BibTeX needs that. These keep their own order, so that a file comes back as it went in."""
        positions = {item.id: item.position for item in children if item.kind == ENTRY}
        settled = set(positions)
        links = select(needs.c.item, needs.c.name).where(needs.c.field == "crossref", needs.c.kind == ENTRY)
        while found := self.rows(links, needs.c.item, positions):
            owners = self.owners(ENTRY, (key for _, key in found))
            parents = {item.id: item for item in self.items(set(owners.values()) - settled)}
            early = {
                parent.id: replace(parent, position=AT_THE_END)
                for child, key in found
                if (parent := parents.get(owners.get(key, 0))) and parent.position < positions[child]
            }
            settled.update(early)
            positions = {item.id: item.position for item in self.save(early[id] for id in sorted(early))}

    def configure(self, name: str, value: str) -> None:
        self.connection.execute(schema.settings.delete().filter_by(name=name))
        self.connection.execute(schema.settings.insert(), {"name": name, "value": value})

    def refuse_orphans(self, after_version: int = 0) -> None:
        """No entry may have lost one that it inherits from. Only those count that were written after that version."""
        lost = self._former_keys.difference(self.owners(ENTRY, self._former_keys))
        heirs = self.items(sorted(self.users(ENTRY, lost, INHERITING)))
        if orphans := [item.key for item in heirs if item.kind == ENTRY and item.version > after_version]:
            message = f"nothing is changed, because {listed(orphans)} would lose a crossref or xdata"
            raise BibxmlError(message, code="crossref", hint="remove or edit those first")

    def finish(self) -> None:
        if self.number:
            self.connection.execute(changes.update().filter_by(id=self.number), {"summary": self.summary})

    def begin(self) -> None:
        """Enter it in the history."""
        if not self.number:
            self.number = self.revision + 1
            time = datetime.now(UTC).isoformat(timespec="seconds")
            self.connection.execute(changes.insert(), {"id": self.number, "time": time, "summary": "", **self._facts})

    def _write(self, items: Sequence[Item], removed: Sequence[Item]) -> list[Item]:
        self.begin()
        # No other writer is at work. A version's number also serves as a new id, and as the last position.
        numbers = count((self.connection.scalar(select(func.max(versions.c.id))) or 0) + 1)
        written = [
            replace(item, id=item.id or number, version=number, position=item.position or number)
            for item, number in zip((*items, *removed), numbers, strict=False)
        ]
        saved, known = written[: len(items)], [item.id for item in (*items, *removed) if item.id]
        latest = select(versions.c.item, func.max(versions.c.id)).group_by(versions.c.item)
        previous = dict(self.rows(latest, versions.c.item, known))
        rows = [self._row(item, previous.get(item.id), place >= len(items)) for place, item in enumerate(written)]
        self.connection.execute(versions.insert(), rows)
        for some in batches(known):
            self.connection.execute(schema.items.delete().where(schema.items.c.id.in_(some)))
        if saved:
            current = [{"id": item.id, "version": item.version, "kind": item.kind} for item in saved]
            self.connection.execute(schema.items.insert(), current)
        return saved

    def _row(self, item: Item, previous: int | None, is_removal: bool) -> dict[str, object]:
        content = vars(replace(item, above="", source="", below="", details={}) if is_removal else item)
        row = {name: value for name, value in content.items() if name != "version"}
        return row | {
            "id": item.version, "item": item.id, "change": self.number, "previous": previous, "is_removal": is_removal,
        }  # fmt: skip

    def _keys_of(self, ids: Iterable[int]) -> list[str]:
        return [name for (name,) in self.rows(select(names.c.name).where(names.c.kind == ENTRY), names.c.item, ids)]

    def _refuse_taken_keys(self, items: Sequence[Item], removed: Sequence[Item]) -> None:
        entries, leaving = [item for item in items if item.kind == ENTRY], {item.id for item in (*items, *removed)}
        query = select(names.c.name, names.c.item).where(names.c.kind == ENTRY, ~names.c.is_alias)
        held = self.rows(query, names.c.name, (handle(item.key) for item in entries))
        taken = {name for name, holder in held if holder not in leaving}
        for item in entries:
            if handle(item.key) in taken:
                raise BibxmlError(f"nothing is changed, because another entry has the key {item.key}", code="key-taken")
            taken.add(handle(item.key))
