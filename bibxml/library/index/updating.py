"""Keeping the index true to the items."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence

from sqlalchemy import Table, select

from ...curate.duplicates.candidates import strong_clues, weak_clues
from ...curate.duplicates.profiles import profiles_of
from ...curate.folding import words_of
from ...curate.people import ROLES, Register, written
from ...curate.revision import bound_text
from ...formats.bib.bindings import macros_in
from ...model.entry import Block, Command, Entry, fields_of
from ...model.links import INHERITING, KEY_FIELDS, aliases_of, keys_linked_by, xdata_keys
from ...model.work import Work
from ...tex.citations import with_other_keys
from ..items import COMMANDS, ENTRY, MACRO, PREAMBLE, SUBMISSION, Item
from ..reading import Reading
from ..schema import INDEXED_CHARACTERS, listing, members, mentions, names, needs
from ..snapshot import Snapshot, batches, handle
from .fulltext import fulltext_of
from .tokens import Tokenizer, tag

_ANY_WORK = (ENTRY, SUBMISSION)
_LAST = "\U0010ffff"
_ORDERED_CHARACTERS = 80

Row = tuple[object, ...]


def update(
    snapshot: Snapshot,
    saved: Sequence[Item],
    removed: Sequence[Item] = (),
    progress: Callable[[int, int], None] | None = None,
) -> None:
    """Also for the items whose text these change: by a macro, a preamble or inheritance."""
    ids = [item.id for item in (*saved, *removed)]
    former_names = _names_of(snapshot, ids)
    _delete(snapshot, (names, needs), (item.id for item in removed))
    _link(snapshot, saved)
    affected = set(ids)
    present_names = _names_of(snapshot, ids)
    # A command that only joins a collection means what it did.
    pending = {name for name in former_names | present_names if name[0] == ENTRY} | (former_names ^ present_names)
    if any(kind == PREAMBLE for kind, _ in pending):
        affected.update(snapshot.ids_of(*_ANY_WORK))
    while pending:
        used = {kind: [name for of_kind, name in pending if of_kind == kind] for kind in (ENTRY, MACRO)}
        if with_macros := snapshot.users(MACRO, used[MACRO]) - affected:  # a link may be spelt by a macro
            _link(snapshot, snapshot.items(with_macros))
        found = (with_macros | snapshot.users(ENTRY, used[ENTRY], INHERITING)) - affected
        affected |= found
        pending = _names_of(snapshot, found)
    _delete(snapshot, (members, mentions, listing), affected)
    for some in batches(affected):
        fulltext_of(snapshot.connection).remove(some)
    done = 0
    for some in batches(sorted(affected)):
        if works := [item for item in snapshot.items(some) if item.kind in _ANY_WORK]:
            _describe(snapshot, works)
        done += len(some)
        if progress:
            progress(done, len(affected))


def rebuild(snapshot: Snapshot) -> None:
    update(snapshot, snapshot.of_kinds(*COMMANDS, *_ANY_WORK))


def fingerprint(work: Work) -> Hashable:
    """Equal for copies, under whatever keys they and their parents stand. Without fields, only the key tells."""
    texts = {name: bound_text(each) for name, each in work.fields.items() if name not in KEY_FIELDS}
    fields = [(name, with_other_keys(text, lambda key: "") if "cite" in text else text) for name, text in texts.items()]
    return work.entry.type, tuple(sorted(fields)) or handle(work.entry.key)


def clue_tag(kind: str, clue: object) -> str:
    return tag("clue", kind, ascii(clue))


def collection_tag(name: str) -> str:
    return tag("collection", name)


def person_tag(name: str) -> str:
    return tag("person", name)


def _names_of(snapshot: Snapshot, ids: Iterable[int]) -> set[tuple[str, str]]:
    return {(kind, name) for kind, name in snapshot.rows(select(names.c.kind, names.c.name), names.c.item, ids)}


def _delete(snapshot: Snapshot, tables: Sequence[Table], ids: Iterable[int]) -> None:
    for some in batches(ids):
        for table in tables:
            snapshot.connection.execute(table.delete().where(table.c.item.in_(some)))


def _insert(snapshot: Snapshot, table: Table, rows: Iterable[Row]) -> None:
    columns = table.c.keys()
    if named := [dict(zip(columns, row, strict=True)) for row in rows]:
        snapshot.connection.execute(table.insert(), named)


def _link(snapshot: Snapshot, saved: Sequence[Item]) -> None:
    """The first pass, after which any item can be read with what it needs."""
    _delete(snapshot, (names, needs), (item.id for item in saved))
    commands = snapshot.of_kinds(*COMMANDS)
    for some in batches(item for item in saved if item.kind in (*COMMANDS, *_ANY_WORK)):
        reading = Reading([*commands, *(item for item in some if item.kind in _ANY_WORK)])
        ids = {item.id for item in some}
        blocks = {item: block for item, block in reading.blocks.items() if item.id in ids}
        _insert(snapshot, names, (row for item, block in blocks.items() for row in _names(item, block)))
        _insert(snapshot, needs, dict.fromkeys(row for item, block in blocks.items() for row in _needs(item, block)))


def _names(item: Item, block: Block) -> Iterator[Row]:
    if item.kind == PREAMBLE:
        yield item.id, PREAMBLE, str(item.id), False
    elif item.kind == MACRO and isinstance(block, Command):
        yield from ((item.id, MACRO, handle(field.name), False) for field in block.fields)
    elif item.kind == ENTRY and isinstance(block, Entry):
        yield item.id, ENTRY, handle(block.key), False
        yield from ((item.id, ENTRY, handle(alias), True) for alias in aliases_of(block))


def _needs(item: Item, block: Block) -> Iterator[Row]:
    for field in fields_of(block):
        yield from ((item.id, MACRO, handle(macro), "") for macro in macros_in(field))
        if isinstance(block, Entry):
            yield from ((item.id, ENTRY, handle(key), field.name) for key in keys_linked_by(field))
            yield from ((item.id, ENTRY, handle(key), "xdata") for key in xdata_keys(field))


def _describe(snapshot: Snapshot, items: Sequence[Item]) -> None:
    reading, tokenizer = snapshot.read(items), Tokenizer()
    register = Register(reading.bibliography, ())
    rows: defaultdict[Table, list[Row]] = defaultdict(list)
    tokens = {}
    for item, profile in zip(items, profiles_of(reading.works(items)), strict=True):
        work = profile.work
        tokens[item.id] = tags = [
            clue_tag(item.kind, clue) for clue in {fingerprint(work), *strong_clues(profile), *weak_clues(profile)}
        ]
        if item.kind == ENTRY:
            people = _people(work.entry, register)
            rows[listing].append(_listed(item, work))
            rows[members] += [(item.id, name) for name in item.collections]
            rows[mentions] += [(item.id, name, tex, order_of(name)) for name, tex in people.items()]
            tags += [*map(collection_tag, item.collections), *map(person_tag, people)]
            tokens[item.id] = tokenizer.tokens(work, tags)
    for table, new_rows in rows.items():
        _insert(snapshot, table, new_rows)
    fulltext_of(snapshot.connection).add(tokens)


def _people(entry: Entry, register: Register) -> dict[str, str]:
    """Each name as it reads, with its TeX."""
    named = (each for role in entry.fields.keys() & ROLES for each in register.names_in(entry.fields[role]))
    return {text: tex for name, tex in named if (text := written(name)[:INDEXED_CHARACTERS])}


def _listed(item: Item, work: Work) -> Row:
    texts = [item.key, work.surnames, work.text("title", "booktitle"), work.venue.text if work.venue else ""]
    key, *others = texts
    shown = (text[:INDEXED_CHARACTERS] for text in (work.entry.type, *others))
    return item.id, key, *shown, *map(order_of, (key, work.filed_under, *others[1:])), work.year or 0


def order_of(text: str) -> str:
    """What a text is sorted by. An empty one comes last."""
    return " ".join(words_of(text[: 2 * _ORDERED_CHARACTERS]))[:_ORDERED_CHARACTERS] or _LAST
