"""What an entry says, and making its text say something else. Nothing here is saved."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from ..curate.editor import Editor, comments_within
from ..curate.keying.links import alias_source
from ..curate.works import KEY, TYPE
from ..formats.bib.patching import Change as Edit
from ..formats.bib.patching import NewFields, new_values
from ..frozen import NamedTuple
from ..model.entry import Entry
from ..model.field import Field
from ..model.links import aliases_of
from .items import Item
from .reading import Reading


class Content(NamedTuple):
    """What an entry says. `sources` has the value of each field in .bib syntax."""

    type: str
    key: str
    sources: Mapping[str, str]

    @classmethod
    def of(cls, entry: Entry) -> Content:
        return cls(entry.type, entry.key, {name: field.source for name, field in entry.fields.items()})

    def taking(self, other: Content, taken: Collection[str]) -> Content:
        """As the other is in these fields, or in TYPE or KEY."""
        sources = {name: source for name, source in self.sources.items() if name not in taken}
        sources |= {name: source for name, source in other.sources.items() if name in taken}
        return Content((other if TYPE in taken else self).type, (other if KEY in taken else self).key, sources)

    def with_aliases(self, aliases: Iterable[str]) -> Content:
        source = alias_source(aliases, self.key)
        others = {name: value for name, value in self.sources.items() if name != "ids"}
        return self._replace(sources=others if source == "{}" else {**self.sources, "ids": source})


def entry_of(item: Item) -> Entry:
    """By itself, without the library's macros."""
    return Reading([item]).entry(item)


def rewritten(item: Item, content: Content) -> Item:
    """No character changes that need not."""
    reading = Reading([item])
    entry, editor = reading.entry(item), Editor(reading.bibliography)
    fields: dict[Field, NewFields] = {field: [] for field in entry.all_fields if field.name not in content.sources}
    fields |= new_values({entry.fields[name]: each for name, each in content.sources.items() if name in entry.fields})
    added = [(name, source) for name, source in content.sources.items() if name not in entry.fields]
    type, key = (new if new != old else None for new, old in ((content.type, entry.type), (content.key, entry.key)))
    editor.change(entry, Edit(fields, type, key=key, added=added))
    return replace(item, source=editor.text(entry.file), key=content.key)


def differences(one: Item, other: Item) -> list[str]:
    """The fields, TYPE or KEY."""
    old, new = (Content.of(entry_of(item)) for item in (one, other))
    fields = [name for name in {**old.sources, **new.sources} if old.sources.get(name) != new.sources.get(name)]
    return [KEY] * (old.key != new.key) + [TYPE] * (old.type != new.type) + fields


def rebased(edited: Item, seen: Item, current: Item) -> Item:
    """The current version, with the changes that someone has made to an earlier one."""
    ours, theirs = (Content.of(entry_of(item)) for item in (current, edited))
    return rewritten(current, ours.taking(theirs, differences(seen, edited)))


def with_changes(collections: Iterable[str], before: Collection[str], after: Collection[str]) -> tuple[str, ...]:
    """With those that `after` has gained, and without those that it has lost."""
    return tuple(sorted({*collections}.difference({*before} - {*after}).union({*after} - {*before})))


def with_aliases(item: Item, aliases: Iterable[str]) -> Item:
    entry = entry_of(item)
    return rewritten(item, Content.of(entry).with_aliases([*aliases_of(entry), *aliases]))


def with_comments_of(other: Item, home: Item) -> str:
    """What is to stand above the one entry."""
    comments = filter(None, map(str.strip, (other.above, *comments_within(entry_of(other)), other.below)))
    lines = "".join(f"{comment}\n" for comment in comments if comment not in home.text)
    return home.above.rstrip(" \t") + lines if lines else home.above
