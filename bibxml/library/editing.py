"""Changing, uniting and removing entries."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from ..curate.editor import Editor
from ..curate.keying.links import map_follower, relinked
from ..diagnostics import BibxmlError, counted, did_you_mean, listed, quoted
from ..formats.bib.patching import Change as Edit
from ..formats.bib.patching import new_values
from ..formats.keys import is_fit_to_cite
from ..model.links import INHERITING, aliases_of
from ..model.values import fold
from .changes import Change
from .contents import Content, entry_of, rewritten, with_aliases, with_changes, with_comments_of
from .items import AT_THE_END, ENTRY, SUBMISSION, Conflict, Item
from .likeness import distinct_pairs, distinction
from .pieces import with_source
from .reading import Reading
from .snapshot import Snapshot


def unchanged_since(snapshot: Snapshot, version: int, *kinds: str) -> Item:
    """The item that someone has seen in this version, as it is now. Its text must still be the same."""
    seen = snapshot.version(version, *kinds)
    current = snapshot.item(seen.id, *kinds)
    if current is None or current.source != seen.source:
        fate = "changed" if current else "decided on" if seen.kind == SUBMISSION else "removed"
        raise Conflict(f"someone has {fate} {seen.key} in the meantime, so nothing is saved", code="conflict")
    return current


def edit(change: Change, version: int, source: str, collections: Collection[str] | None = None) -> Item:
    """Of an entry or a submission, as it was seen in this version."""
    old = unchanged_since(change, version, ENTRY, SUBMISSION)
    new = with_source(old, source)
    if collections is not None:
        seen = change.version(version, old.kind).collections
        new = replace(new, collections=with_changes(old.collections, seen, collections))
    if (new.source, new.collections) == (old.source, old.collections):
        return old
    change.summary = f"edited {'the submission ' * (old.kind == SUBMISSION)}{old.key}"
    change.summary += f", now {new.key}" * (new.key != old.key)
    return change.save([new])[0] if old.kind == SUBMISSION else _replace(change, new, [old])


def unite(change: Change, home: Item, other: Item, taken: Collection[str]) -> Item:
    """Make one of an entry and another or a submission. `taken` names what is to be as in the other."""
    ours, theirs = entry_of(home), entry_of(other)
    for child, parent in ((home, other), (other, home)):
        if child.id in change.users(ENTRY, [parent.key], INHERITING) and parent.kind == ENTRY:
            raise BibxmlError(f"{child.key} inherits from {parent.key}, so they cannot become one", code="crossref")
    content = Content.of(ours).taking(Content.of(theirs), taken)
    aliases = aliases_of(theirs if "ids" in taken else ours)
    if other.kind == ENTRY:
        aliases = [*aliases_of(ours), *aliases_of(theirs)]
    elif other.origins and not change.owners(ENTRY, [other.key]):  # the papers of an imported file cite it so
        aliases = [*aliases, other.key]
    if aliases != aliases_of(ours):
        content = content.with_aliases(aliases)
    _hand_on_distinctions(change, other, home)
    united = replace(rewritten(home, content), above=with_comments_of(other, home))
    return _replace(change, united.joining(other.collections, other.origins), [home, other])


def accept(change: Change, submission: Item, key: str) -> Item:
    """As a new entry."""
    check_key(change, key, submission)
    _check_aliases(change, submission, ())
    item = rewritten(submission, Content.of(entry_of(submission))._replace(key=key))
    [entry] = change.save([replace(item, kind=ENTRY, details={}, id=0, position=AT_THE_END)], [submission])
    change.move_parents_after([entry])
    return entry


def remove(change: Change, items: Collection[Item]) -> None:
    change.save(removed=items)
    change.refuse_orphans()
    keys = listed([item.key for item in items])
    change.summary = f"removed {keys if len(items) == 1 else counted(len(items), 'entry', 'entries') + ': ' + keys}"


def entries_named(snapshot: Snapshot, keys: Collection[str]) -> list[Item]:
    owners = snapshot.owners(ENTRY, keys)
    for key in keys:
        if key not in owners:
            message = f"no entry has the key {quoted(key, 100)}"
            raise BibxmlError(message, code="unknown-key", hint=did_you_mean(fold(key), snapshot.taken_keys()))
    return snapshot.items(owners.values())


def check_citable(key: str) -> None:
    if not is_fit_to_cite(key):
        message = f"LaTeX cannot cite the key {quoted(key)}"
        raise BibxmlError(message, code="key", hint="use letters, digits and - _ : .")


def check_key(snapshot: Snapshot, key: str, *holders: Item) -> None:
    """It must be free, or be one that these items have."""
    if key not in (item.key for item in holders):
        check_citable(key)
    owner = snapshot.entry(key)
    if owner and owner.id not in (item.id for item in holders):
        message = f"the key {key} is taken{f' by {owner.key}' * (owner.key != key)}"
        raise BibxmlError(message, code="key-taken", hint="choose another")


def relink(change: Change, keys: Mapping[str, str]) -> None:
    """Let the crossrefs and citations of all entries follow these changes of keys."""
    if items := change.items(sorted(change.users(ENTRY, keys))):
        sources = relinked_sources(change.read(items), items, keys)
        change.move_parents_after(change.save(replace(item, source=source) for item, source in sources.items()))


def relinked_sources(reading: Reading, items: Iterable[Item], keys: Mapping[str, str]) -> dict[Item, str]:
    """Of those that change."""
    editor, follow, sources = Editor(reading.bibliography), map_follower(keys), {}
    for item in items:
        entry = reading.entry(item)
        if changed := new_values({field: relinked(field, follow) for field in entry.all_fields}):
            editor.change(entry, Edit(changed))
            sources[item] = editor.text(entry.file)
    return sources


def add_aliases(change: Change, keys: Mapping[str, str]) -> None:
    """Each old key that is free becomes an alias of the entry with the new one."""
    taken, owners, aliases = change.owners(ENTRY, keys), change.owners(ENTRY, keys.values()), defaultdict(list)
    for old, new in keys.items():
        if old not in taken and new in owners:
            aliases[owners[new]].append(old)
    change.save(with_aliases(item, aliases[item.id]) for item in change.items(aliases))


def _hand_on_distinctions(change: Change, former: Item, heir: Item) -> None:
    pairs = (pair for pair in distinct_pairs(change) if former.id in pair and heir.id not in pair)
    change.save(distinction(heir, other) for other in change.items(id for pair in pairs for id in pair - {former.id}))


def _check_aliases(snapshot: Snapshot, item: Item, former: Collection[Item]) -> None:
    """A new one must be free, or an old citation might come to mean another work."""
    known = {alias for each in former if each.kind == ENTRY for alias in aliases_of(entry_of(each))}
    for alias in aliases_of(entry_of(item)):
        if alias not in known and (owner := snapshot.entry(alias)) and owner.id not in (each.id for each in former):
            raise BibxmlError(f"the alias {alias} is taken by {owner.key}", code="key-taken", hint="remove it from ids")


def _replace(change: Change, new: Item, former: Collection[Item]) -> Item:
    """One entry takes the place of these. Their keys stay as its aliases, since papers cite them."""
    check_key(change, new.key, *former)
    _check_aliases(change, new, former)
    old_keys = [item.key for item in former if item.kind == ENTRY and fold(item.key) != fold(new.key)]
    if old_keys:
        new = with_aliases(new, old_keys)
    is_same = any(vars(item) == vars(new) for item in former)
    change.move_parents_after(change.save([] if is_same else [new], [item for item in former if item.id != new.id]))
    relink(change, dict.fromkeys(old_keys, new.key))
    change.refuse_orphans()
    return change.items([new.id])[0]
