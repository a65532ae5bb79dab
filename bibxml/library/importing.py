"""Bringing the entries of files into the library, or into its queue."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from ..curate.editor import Editor
from ..curate.keying.links import relinked
from ..diagnostics import Report, counted, quoted
from ..formats.bib.patching import Change as Edit
from ..formats.bib.patching import new_values
from ..formats.keys import KeyStore
from ..model.bibliography import Bibliography
from ..model.links import INHERITING, aliases_of, keys_in, linked_keys
from ..model.values import fold
from . import editing
from .arrivals import Arrival, Judgement, Options
from .changes import Change
from .items import COMMENT, ENTRY, SUBMISSION, Item
from .macros import MacroImport
from .pieces import Piece, without_nul


def import_files(change: Change, files: Sequence[tuple[Bibliography, Options]], report: Report) -> list[Import]:
    """A link that its own file cannot meet leads into another of these, if that has the key."""
    files = [(without_nul(bibliography, report), options) for bibliography, options in files]
    macros = MacroImport(change, report)
    pieces = [macros.save(*file) for file in files]
    homes = [_homes_of_links(bibliography, [each for each, _ in files]) for bibliography, _ in files]
    imports: dict[int, Import] = {}
    for place in _parents_first(homes):
        keys = {key: imports[home].follow(key) for key, home in homes[place].items() if home in imports}
        awaited = [key for each in homes for key, home in each.items() if home == place]
        imports[place] = Import(change, _following(change, pieces[place], keys), files[place][1], awaited)
    for each in imports.values():
        each.report_orphans(report)
    return [imports[place] for place in range(len(files))]


class Import:
    """Of the entries and comments of one file, whose macros are saved already. Other files name the `awaited` keys."""

    def __init__(self, change: Change, pieces: Sequence[Piece], options: Options, awaited: Collection[str]) -> None:
        self._change = change
        self._options = options
        places = {item: block.location for item, block in pieces if block}
        self._reading = change.read_drafts(list(places))
        works = dict(zip(places, self._reading.works(places), strict=True))
        self._by_item = {item: Arrival(item, works[item], place, item.key) for item, place in places.items()}
        self.arrivals = list(self._by_item.values())
        self._free_keys = {item.key for item in places}
        self._free_keys -= change.owners(ENTRY, self._free_keys).keys()
        lacked = change.in_use(ENTRY, self._free_keys) if options.is_trusted else set()
        self._judgement = Judgement(change, self._reading, self.arrivals, options)
        self._judgement.give({*awaited, *lacked})
        self._give_keys()
        self._save(pieces)
        editing.relink(change, {key: self.follow(key) for key in lacked if self.follow(key) != key})

    @property
    def copies(self) -> int:
        return self._judgement.copies

    @property
    def tally(self) -> str:
        fates = Counter(arrival.fate for arrival in self.arrivals)
        parts = [f"{fates['added']:,} added" if fates else "no entry"]
        parts += [f"{counted(fates['duplicate'], 'duplicate')} refused"] * bool(fates["duplicate"])
        return ", ".join(parts + [f"{fates['waiting']:,} to review"] * bool(fates["waiting"]))

    def follow(self, key: str) -> str:
        """What a link to an entry of this file must become."""
        arrival = self._judgement.named(key)
        new_key = arrival and (arrival.similar.item.key if arrival.is_news and arrival.similar else arrival.key)
        return new_key if arrival and new_key and fold(new_key) != fold(arrival.item.key) else key

    def report_orphans(self, report: Report) -> None:
        links = [
            (arrival, name, self.follow(key))
            for arrival in self.arrivals
            for name in INHERITING
            if arrival.fate == "added" and name in arrival.work.entry.fields
            for key in keys_in(arrival.work.entry.fields[name])
        ]
        known = self._change.owners(ENTRY, (key for _, _, key in links))
        for arrival, name, key in links:
            if key not in known:
                message = f"the {name} of {arrival.item.key} names {quoted(key)}, which the library lacks"
                report.warn(message, arrival.location, code="crossref", hint="import it")

    def _give_keys(self) -> None:
        added, pattern = [arrival for arrival in self.arrivals if arrival.fate == "added"], self._options.pattern
        stems = {each: pattern.key_of(each.work) for each in added if pattern and each.work.entry.type != "xdata"}
        if changing := [arrival for arrival in added if arrival.key not in self._free_keys or stems.get(arrival)]:
            own_keys = (key for each in added for key in (each.key, *aliases_of(each.work.entry)))
            store = KeyStore([*self._change.taken_keys(), *own_keys])
            for arrival in changing:
                arrival.key = store.new(stems.get(arrival) or arrival.key, {arrival.key} & self._free_keys)
                arrival.is_rekeyed = bool(stems.get(arrival)) and arrival.key != arrival.item.key
        for arrival in self.arrivals:  # an original stands before its copy
            if arrival.fate == "duplicate" and arrival.similar:
                original = self._by_item.get(arrival.similar.item)
                arrival.key = original.key if original else arrival.similar.item.key

    def _save(self, pieces: Sequence[Piece]) -> None:
        editor, change, claim = Editor(self._reading.bibliography), self._change, self._options.claim
        comments = {item.above.strip(): item for item in change.of_kinds(COMMENT)}
        new, known = [], []
        for item, _ in pieces:
            arrival = self._by_item.get(item)
            if arrival is None and item.above.strip() in comments:
                known.append(comments[item.above.strip()])
            elif arrival is None or arrival.fate != "duplicate":
                new.append(claim(self._final(arrival, editor) if arrival else item))
            elif arrival.similar and arrival.similar.item.id:
                known.append(arrival.similar.item)
        saved = change.save([*new, *(claim(item) for item in dict.fromkeys(known) if claim(item) is not item)])
        change.move_parents_after(saved[: len(new)])
        if self._options.keep_old:
            editing.add_aliases(change, {each.item.key: each.key for each in self.arrivals if each.fate != "waiting"})

    def _final(self, arrival: Arrival, editor: Editor) -> Item:
        entry, item = arrival.work.entry, arrival.item
        sources = new_values({field: relinked(field, self.follow) for field in entry.all_fields})
        editor.change(entry, Edit(sources, key=arrival.key if arrival.key != item.key else None))
        item = replace(item, source=editor.text(entry.file), key=arrival.key)
        return replace(item, kind=SUBMISSION, details=self._options.details) if arrival.fate == "waiting" else item


def _homes_of_links(bibliography: Bibliography, files: Sequence[Bibliography]) -> dict[str, int]:
    """For each key that it names and lacks, the nearest of the files that has it, and of two the later."""
    if len(files) == 1:
        return {}
    own = files.index(bibliography)
    nearest = sorted(range(len(files)), key=lambda place: (abs(place - own), -place))
    lacked = dict.fromkeys(key for entry in bibliography for key in linked_keys(entry) if key not in bibliography)
    homes = {key: next((place for place in nearest if key in files[place]), None) for key in lacked}
    return {key: home for key, home in homes.items() if home is not None}


def _parents_first(homes: Sequence[Mapping[str, int]]) -> list[int]:
    """An entry is compared and given its key with all that it inherits."""
    order: list[int] = []
    while left := [place for place in range(len(homes)) if place not in order]:
        order.append(next((place for place in left if {*homes[place].values()} <= {*order}), left[0]))
    return order


def _following(change: Change, pieces: Sequence[Piece], keys: Mapping[str, str]) -> Sequence[Piece]:
    if not (keys := {old: new for old, new in keys.items() if old != new}):
        return pieces
    entries = [item for item, block in pieces if block]
    sources = editing.relinked_sources(change.read_drafts(entries), entries, keys)
    return [Piece(replace(item, source=sources.get(item, item.source)), block) for item, block in pieces]
