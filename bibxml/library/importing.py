"""Bringing the entries of a file into the library, or into its queue."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from ..curate.duplicates import match_works
from ..curate.duplicates.criteria import Criteria
from ..curate.editor import Editor
from ..curate.keying.links import alias_source, relinked
from ..curate.keying.patterns import Pattern
from ..curate.merging.macros import Immigrants
from ..curate.revision import meaning_of_entry
from ..curate.works import Work
from ..diagnostics import Location, Report, counted, listed, quoted
from ..formats.bib.patching import Change as Edit
from ..formats.bib.patching import new_values
from ..formats.keys import KeyStore
from ..formats.macros import of_shipped_styles
from ..model.bibliography import Bibliography
from ..model.entry import Command
from ..model.links import aliases_of, linked_keys
from ..model.values import fold
from .changes import Change
from .editing import relink
from .items import COMMANDS, COMMENT, ENTRY, HEADER, LEADING, MACRO, SUBMISSION, Item
from .likeness import Similar, similar_to
from .pieces import Piece, pieces_of
from .reading import Reading

Fate = Literal["added", "duplicate", "waiting"]


@dataclass(frozen=True)
class Options:
    """`compare` is library, all or none. `details` go with what waits, which all does unless it `is_trusted`."""

    collection: str = ""
    compare: str = "library"
    criteria: Criteria = field(default_factory=Criteria)
    pattern: Pattern | None = None
    keep_old: bool = False
    is_trusted: bool = True
    details: Mapping[str, Any] = field(default_factory=dict)


@dataclass(eq=False)
class Arrival:
    """What becomes of one entry of the file. `key` is the one under which the library then has its work."""

    item: Item
    work: Work
    location: Location
    key: str
    fate: Fate = "added"
    similar: Similar | None = None
    is_rekeyed: bool = False  # by a pattern

    @property
    def remark(self) -> str:
        """What its sender should know, as the rest of a sentence. Nothing for a mere copy, or a plain addition."""
        similar = self.similar
        if self.fate == "duplicate" and similar:
            news = f"; what it says of {listed(similar.news)} is not taken over" * bool(similar.news)
            if similar.item.kind == SUBMISSION:
                return "waits for review already"
            return f"is there already, as {self.key}{news}" if news or self.key != self.item.key else ""
        doubt = f"may be {similar.item.key} ({similar.doubt})" if similar else ""
        if self.fate == "waiting":
            return doubt and f"{doubt}, and waits for review"
        remarks = [f"{doubt}, but is added since other entries name it"] * bool(doubt)
        if self.key != self.item.key and not self.is_rekeyed:
            remarks.append(f"is called {self.key}, since its key is taken")
        return "; it ".join(remarks)


class Import:
    """Of one file. `copies` counts the pairs within it that are of one work, and yet are both taken."""

    def __init__(self, change: Change, bibliography: Bibliography, options: Options, report: Report) -> None:
        self._change = change
        self._options = options
        self._collections = [options.collection] if options.collection else []
        pieces = _save_commands(change, bibliography, self._collections, report)
        entries = [(item, block) for item, block in pieces if block]
        self._reading = change.read_drafts([item for item, _ in entries])
        works = self._reading.works(item for item, _ in entries)
        self.arrivals = [
            Arrival(item, work, block.location, item.key) for (item, block), work in zip(entries, works, strict=True)
        ]
        self._by_entry = {arrival.work.entry: arrival for arrival in self.arrivals}
        self._by_item = {arrival.item: arrival for arrival in self.arrivals}
        self.copies = 0
        self._unknown_keys = {each.key for each in self.arrivals}
        self._unknown_keys -= change.owners(ENTRY, self._unknown_keys).keys()
        self._judge()
        self._give_keys()
        self._save(pieces)

    @property
    def tally(self) -> str:
        fates = Counter(arrival.fate for arrival in self.arrivals)
        parts = [f"{fates['added']:,} added"]
        parts += [f"{counted(fates['duplicate'], 'duplicate')} refused"] * bool(fates["duplicate"])
        return ", ".join(parts + [f"{fates['waiting']:,} to review"] * bool(fates["waiting"]))

    def _judge(self) -> None:
        options, works = self._options, [arrival.work for arrival in self.arrivals]
        if options.compare != "none":
            for entry, (best, *_) in similar_to(self._change, works, options.criteria).items():
                self._note(self._by_entry[entry], best)
            self._compare_with_each_other()
        self._find_repeated_keys()
        if options.is_trusted:
            self._admit_the_needed()
        for arrival in self.arrivals:
            if arrival.fate == "added" and not options.is_trusted:
                arrival.fate = "waiting"
        waiting = [arrival.work for arrival in self.arrivals if arrival.fate == "waiting"]
        for entry, (best, *_) in similar_to(self._change, waiting, options.criteria, SUBMISSION).items():
            if not best.doubt and not best.news and "corrects" not in best.item.details:
                self._note(self._by_entry[entry], best)

    def _note(self, arrival: Arrival, similar: Similar) -> None:
        if arrival.fate == "added" or (arrival.fate == "waiting" and not similar.doubt):
            arrival.fate, arrival.similar = "waiting" if similar.doubt else "duplicate", similar

    def _compare_with_each_other(self) -> None:
        new = [arrival.work for arrival in self.arrivals if arrival.fate != "duplicate"]
        for match in match_works([new], self._options.criteria):
            if self._options.compare == "all":
                self._note(self._by_entry[match.b], Similar.of(self._by_entry[match.a].item, match))
            else:
                self.copies += match.verdict == "same" and fold(match.a.key) != fold(match.b.key)

    def _find_repeated_keys(self) -> None:
        """Documents cite the first, so the second is not to be in the library until someone has looked at it."""
        for entry, arrival in self._by_entry.items():
            if (first := self._reading.bibliography[entry.key]) is not entry:
                is_copy = meaning_of_entry(first) == meaning_of_entry(entry)
                self._note(arrival, Similar(self._reading.item(first), 1, "" if is_copy else "the key is the same", ()))

    def _admit_the_needed(self) -> None:
        """An entry that others name cannot wait, or they would lack what they inherit."""
        taken = (arrival.work.entry for arrival in self.arrivals if arrival.fate != "duplicate")
        needed = {self._arrival_named(key) for entry in taken for key in linked_keys(entry)}
        for arrival in self.arrivals:
            if arrival.fate == "waiting" and self._arrival_named(arrival.key) is arrival:
                is_awaited = arrival.key in self._unknown_keys and self._change.users(ENTRY, [arrival.key])
                arrival.fate = "added" if arrival in needed or is_awaited else "waiting"

    def _arrival_named(self, key: str) -> Arrival | None:
        entry = self._reading.bibliography.get(key)
        return self._by_entry.get(entry) if entry else None

    def _give_keys(self) -> None:
        added, pattern = [arrival for arrival in self.arrivals if arrival.fate == "added"], self._options.pattern
        stems = {each: pattern.key_of(each.work) for each in added if pattern and each.work.entry.type != "xdata"}
        kept = {arrival for arrival in added if arrival.key in self._unknown_keys and not stems.get(arrival)}
        own_keys = (key for each in added for key in (each.key, *aliases_of(each.work.entry)))
        store = KeyStore([*self._change.taken_keys(), *own_keys] if len(kept) < len(added) else ())
        for arrival in added:
            if arrival not in kept:
                arrival.key = store.new(stems.get(arrival) or arrival.key, {arrival.key} & self._unknown_keys)
                arrival.is_rekeyed = bool(stems.get(arrival)) and arrival.key != arrival.item.key
        for arrival in self.arrivals:  # an original stands before its copy
            if arrival.fate == "duplicate" and arrival.similar:
                original = self._by_item.get(arrival.similar.item)
                arrival.key = original.key if original else arrival.similar.item.key

    def _follow(self, key: str) -> str:
        arrival = self._arrival_named(key)
        return arrival.key if arrival and fold(arrival.key) != fold(arrival.item.key) else key

    def _save(self, pieces: Sequence[Piece]) -> None:
        editor, change = Editor(self._reading.bibliography), self._change
        known_comments = {item.above.strip(): item for item in change.of_kinds(COMMENT)}
        items, joining = [], []
        for item, _ in pieces:
            arrival = self._by_item.get(item)
            if arrival is None and (known := known_comments.get(item.above.strip())):
                joining.append(known)
            elif arrival is None or arrival.fate != "duplicate":
                items.append((self._final(arrival, editor) if arrival else item).joining(self._collections))
            elif arrival.similar and arrival.similar.item.id:
                joining.append(arrival.similar.item)
        change.move_parents_after(change.save([*items, *_joining(joining, self._collections)])[: len(items)])
        if self._options.is_trusted:  # an earlier file may have named these
            named = (each for each in self.arrivals if self._arrival_named(each.item.key) is each)
            moved = (each for each in named if each.item.key in self._unknown_keys and each.key != each.item.key)
            relink(change, {each.item.key: each.key for each in moved})

    def _final(self, arrival: Arrival, editor: Editor) -> Item:
        entry, item, is_renamed = arrival.work.entry, arrival.item, arrival.key != arrival.item.key
        sources, added = {field: relinked(field, self._follow) for field in entry.all_fields}, []
        if is_renamed and self._options.keep_old and item.key in self._unknown_keys:
            aliases = alias_source([*aliases_of(entry), item.key], arrival.key)
            if "ids" in entry.fields:
                sources[entry.fields["ids"]] = aliases
            elif aliases != "{}":
                added.append(("ids", aliases))
        editor.change(entry, Edit(new_values(sources), key=arrival.key if is_renamed else None, added=added))
        item = replace(item, source=editor.text(entry.file), key=arrival.key)
        return replace(item, kind=SUBMISSION, details=self._options.details) if arrival.fate == "waiting" else item


def _save_commands(
    change: Change, bibliography: Bibliography, collections: Sequence[str], report: Report
) -> list[Piece]:
    """Saves the file's header, macros and preambles, and gives its other pieces."""
    host = Reading(change.of_kinds(*COMMANDS))
    of_styles = of_shipped_styles().keys()
    defined = {
        fold(field.name) for block in bibliography.blocks if isinstance(block, Command) for field in block.fields
    }
    # Entries that leave jan to the style must not come to print another file's word for it.
    left_to_style = (defined & of_styles).difference(change.owners(MACRO, defined))
    reserved = [name for name in left_to_style if change.users(MACRO, [name])]
    immigrants = Immigrants(host.bibliography, bibliography, report, reserved)
    for name in immigrants.borrowed.keys() & of_styles:
        message = f"the macro {quoted(name)}, which this file leaves to the style, gets its meaning from the library"
        report.warn(message, immigrants.borrowed[name].location)
    for (command, macro), name in immigrants.names.items():
        if command not in immigrants.redundant:
            message = f"the macro {quoted(macro.name)} has another meaning already, so this one is called {name}"
            report.warn(message, macro.location)
    pieces = pieces_of(bibliography, immigrants, report)
    if (host.blocks or change.count(ENTRY)) and pieces and not pieces[0].item.above.startswith("\n"):
        pieces[0] = pieces[0]._replace(item=replace(pieces[0].item, above="\n" + pieces[0].item.above))
    headers = {item.above.strip(): item for item in change.of_kinds(HEADER)}
    new, joining = [], []
    for item, block in pieces:
        if isinstance(block, Command) and block in immigrants.redundant:
            joining.append(host.item(immigrants.redundant[block]))
        elif item.kind == HEADER and item.above.strip() in headers:
            joining.append(headers[item.above.strip()])
        elif item.kind in LEADING:
            new.append(item.joining(collections))
    change.save([*new, *_joining(joining, collections)])
    return [piece for piece in pieces if piece.item.kind not in LEADING]


def _joining(items: Iterable[Item], collections: Sequence[str]) -> list[Item]:
    """What the library has already is of this file's collection too."""
    return [item.joining(collections) for item in dict.fromkeys(items) if not set(collections) <= set(item.collections)]
