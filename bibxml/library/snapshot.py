"""Looking into a library, within one transaction."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any

from sqlalchemy import ColumnElement, Connection, Select, func, select, text

from .. import formats
from ..diagnostics import BibxmlError
from ..formats import libraries
from ..model.bibliography import Bibliography
from ..model.links import linked_keys
from ..model.values import fold
from . import schema
from .items import COMMANDS, ENTRY, LEADING, PREAMBLE, SUBMISSION, Item
from .reading import Reading
from .schema import INDEXED_CHARACTERS, members, names, needs, versions

_AT_A_TIME = 2000
_FIELDS = ("kind", "source", "key", "above", "below", "collections", "origins", "details", "item", "id", "position")
VERSIONS = select(*(versions.c[name] for name in _FIELDS))
_CURRENT = VERSIONS.join(schema.items, schema.items.c.version == versions.c.id)


class Snapshot:
    def __init__(self, connection: Connection) -> None:
        self.connection = connection

    @property
    def revision(self) -> int:
        """The number of the last change."""
        return self.connection.scalar(select(func.max(schema.changes.c.id))) or 0

    def rows[T](self, query: Select[*tuple[Any, ...]], column: ColumnElement[T], values: Iterable[T]) -> list[Any]:
        """Those whose column has one of the values, however many these are."""
        return [row for some in batches(values) for row in self.connection.execute(query.where(column.in_(some)))]

    def count(self, kind: str) -> int:
        return self.connection.scalar(select(func.count()).where(schema.items.c.kind == kind)) or 0

    def ids_of(self, *kinds: str) -> list[int]:
        query = select(schema.items.c.id).where(schema.items.c.kind.in_(kinds)).order_by(schema.items.c.id)
        return list(self.connection.scalars(query))

    def items(self, ids: Iterable[int]) -> list[Item]:
        """Those that exist, in the order asked for."""
        ids = dict.fromkeys(ids)
        found = {row.item: item_of(row) for row in self.rows(_CURRENT, schema.items.c.id, ids)}
        return [found[id] for id in ids if id in found]

    def item(self, id: int, *kinds: str) -> Item | None:
        return next((item for item in self.items([id]) if item.kind in kinds), None)

    def of_kinds(self, *kinds: str) -> list[Item]:
        return in_order(self.items(self.ids_of(*kinds)))

    def versions(self, ids: Iterable[int]) -> dict[int, Item]:
        """But for those that are removals."""
        return {row.id: item_of(row) for row in self.rows(VERSIONS.where(~versions.c.is_removal), versions.c.id, ids)}

    def version(self, number: int, *kinds: str) -> Item:
        """One that someone has seen, as in a form."""
        item = self.versions([number]).get(number)
        if item is None or item.kind not in kinds:
            raise BibxmlError("there is no such entry", code="unknown-key")
        return item

    def owners(self, kind: str, wanted: Iterable[str]) -> dict[str, int]:
        """The item that has each name. A key goes before an alias, and an older entry's alias before a newer one's."""
        handles = {name: handle(name) for name in wanted}
        query = select(names.c.name, names.c.item).where(names.c.kind == kind)
        query = query.order_by(names.c.is_alias.desc(), names.c.item.desc())
        found = dict(self.rows(query, names.c.name, set(handles.values())))
        return {name: found[each] for name, each in handles.items() if each in found}

    def entry(self, key: str) -> Item | None:
        return next(iter(self.items(self.owners(ENTRY, [key]).values())), None)

    def taken_keys(self) -> list[str]:
        """With the aliases, and folded."""
        return list(self.connection.scalars(select(names.c.name).where(names.c.kind == ENTRY)))

    def users(self, kind: str, used: Iterable[str], fields: Sequence[str] = ()) -> set[int]:
        """The items that need one of these names, in any field or in one of `fields`."""
        query = select(needs.c.item).where(needs.c.kind == kind, *([needs.c.field.in_(fields)] if fields else ()))
        return {item for (item,) in self.rows(query, needs.c.name, set(map(handle, used)))}

    def in_use(self, kind: str, wanted: Collection[str]) -> set[str]:
        """Those of these names that some item needs."""
        query = select(needs.c.name).distinct().where(needs.c.kind == kind)
        found = {name for (name,) in self.rows(query, needs.c.name, set(map(handle, wanted)))}
        return {name for name in wanted if handle(name) in found}

    def collections(self) -> dict[str, int]:
        """Each with the number of its entries."""
        query = select(members.c.collection, func.count()).group_by(members.c.collection).order_by(members.c.collection)
        return dict(self.connection.execute(query).all())

    def setting(self, name: str) -> str | None:
        value: str | None = self.connection.scalar(select(schema.settings.c.value).filter_by(name=name))
        return value

    def read(self, items: Sequence[Item]) -> Reading:
        """Items as they are now, with the preambles and the macros and entries that they need."""
        return _reading(items, self._needed_by([item.id for item in items]))

    def read_drafts(self, items: Sequence[Item]) -> Reading:
        """Likewise, for those whose needs the index does not know: the unsaved, and old versions."""
        alone = Reading([*(commands := self.of_kinds(*COMMANDS)), *items])
        keys = (key for item in items for key in linked_keys(alone.entry(item)))
        if not (linked := list(self.owners(ENTRY, keys).values())):
            return alone
        others = (item for item in self._needed_by(linked) if item.kind == ENTRY)
        return _reading(items, [*commands, *self.items(linked), *others])

    def text(self, items: Sequence[Item] | None = None) -> bytes:
        """A .bib file, of the whole library or of some items and all that they need."""
        if items is None:
            return libraries.joined(self.connection.scalars(text(libraries.TEXT_QUERY)))
        return libraries.joined(item.text for item in in_order([*items, *self._needed_by([each.id for each in items])]))

    def _needed_by(self, ids: Sequence[int]) -> list[Item]:
        """Directly or through others, and without themselves."""
        seen = {*ids, *self.ids_of(PREAMBLE)}
        pending = set(seen)
        suppliers = select(names.c.item).join(needs, (needs.c.name == names.c.name) & (needs.c.kind == names.c.kind))
        while pending:
            pending = {item for (item,) in self.rows(suppliers.distinct(), needs.c.item, pending)} - seen
            seen |= pending
        return self.items(seen.difference(ids))


def parsed(text: bytes, name: str) -> Bibliography:
    """Of a library's text. This is slow for a large one, and so is best done after the transaction."""
    return formats.read([formats.Input(name, text, is_library=True)])


def item_of(row: Sequence[Any]) -> Item:
    kind, source, key, above, below, collections, origins, *rest = row
    return Item(kind, source, key, above, below, tuple(collections), tuple(origins), *rest)


def handle(name: str) -> str:
    """A key or a macro as the index has it."""
    return fold(name)[:INDEXED_CHARACTERS]


def in_order(items: Iterable[Item]) -> list[Item]:
    return sorted(items, key=lambda item: (item.kind not in LEADING, item.position))


def batches[T](values: Iterable[T]) -> Iterator[list[T]]:
    listed = list(values)
    return (listed[start : start + _AT_A_TIME] for start in range(0, len(listed), _AT_A_TIME))


def _reading(items: Sequence[Item], needed: Sequence[Item]) -> Reading:
    """Of two with one key the first counts: an entry that is asked for, then another, and last a submission."""
    commands = in_order(item for item in (*items, *needed) if item.kind in COMMANDS)
    entries = (item for kind in (ENTRY, SUBMISSION) for item in (*items, *needed) if item.kind == kind)
    return Reading([*commands, *entries])
