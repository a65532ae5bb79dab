"""Which entries the result of a merge has, and under which keys."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby

from ...formats.keys import KeyStore
from ...model.bibliography import Bibliography
from ...model.entry import Entry
from ...model.links import aliases_of, linked_keys
from ...model.values import fold
from ..works import entries_of
from .combining import Combination
from .decisions import Decisions

MODES = ("union", "intersection", "minus")


class Plan:
    """`staying` has the entries whose text stays. `keys` has the new key of those, and of all that go into them."""

    def __init__(self, databases: Sequence[Bibliography], decisions: Decisions, mode: str) -> None:
        self.databases = databases
        self.mode = mode
        self._sides = {entry: side for side, each in enumerate(databases) for entry in entries_of(each)}
        by_group: defaultdict[Entry, list[Entry]] = defaultdict(list)
        self._members: dict[Entry, list[Entry]] = {}
        for entry in self._sides:
            self._members[entry] = by_group[entry if mode == "minus" else decisions.groups.of(entry)[0]]
            self._members[entry].append(entry)
        chosen = {self._members[entry][0] for entry in self._chosen(decisions)}
        needed = self._with_linked(chosen)
        self.staying = [entry for entry in self._sides if entry in needed]
        self.kept_for_links = [entry for entry in self.staying if entry not in chosen]
        self.combinations = [
            Combination(each, decisions) for entry in self.staying if len(each := self._members[entry]) > 1
        ]
        self.keys: dict[Entry, str] = {}
        self.renamed: dict[Entry, str] = {}
        self.aliases: dict[Entry, list[str]] = {}
        self.lost_aliases: list[tuple[Entry, str]] = []
        self._give_keys()

    @property
    def entries(self) -> Iterable[Entry]:
        return self._sides

    @property
    def combined(self) -> dict[Entry, str]:
        """All members of a group but the one whose key it has."""
        combined: dict[Entry, str] = {}
        for each in self.combinations:
            key = self.keys[each.home]
            keeper = next((entry for entry in each.members if entry.key == key), each.home)
            combined |= {entry: key for entry in each.members if entry is not keeper}
        return combined

    def side_of(self, entry: Entry) -> int:
        return self._sides[entry]

    def link(self, entry: Entry, key: str) -> str:
        """What a key that this entry names must become."""
        target = self.databases[self._sides[entry]].get(key)
        new_key = self.keys.get(target, key) if target else key
        return key if fold(new_key) == fold(key) else new_key

    def new_keys(self, database: Bibliography) -> dict[str, str]:
        return {entry.key: self.keys[entry] for entry in database if self.keys.get(entry, entry.key) != entry.key}

    def _chosen(self, decisions: Decisions) -> list[Entry]:
        if self.mode == "union":
            return list(self._sides)
        shared = decisions.matched
        if self.mode == "minus":
            return [entry for entry, side in self._sides.items() if not side and entry not in shared]
        return [*shared, *(entry for match in decisions.undecided for entry in (match.a, match.b))]

    def _with_linked(self, entries: set[Entry]) -> set[Entry]:
        needed, pending = set(entries), [] if self.mode == "union" else list(entries)
        while pending:
            for member in self._members[pending.pop()]:
                linked = filter(None, map(self.databases[self._sides[member]].get, linked_keys(member)))
                found = {self._members[entry][0] for entry in linked} - needed
                needed |= found
                pending += found
        return needed

    def _give_keys(self) -> None:
        namesakes = {each.home: each.namesake for each in self.combinations}
        store = KeyStore(key for entry in self._sides for key in (entry.key, *aliases_of(entry)))
        owners = self._owners()
        for home in self.staying:
            members = self._members[home]
            wishes = [entry.key for entry in (namesakes.get(home, home), *members) if owners[fold(entry.key)] is home]
            key = wishes[0] if wishes else self.renamed.setdefault(home, store.new(home.key))
            self.keys |= dict.fromkeys(members, key)
            if len(members) > 1:
                named = [(entry, alias) for entry in members for alias in (*aliases_of(entry), entry.key)]
                self.aliases[home] = [alias for _, alias in named if owners[fold(alias)] is home]
                self.lost_aliases += [(entry, alias) for entry, alias in named if owners[fold(alias)] is not home]

    def _owners(self) -> dict[str, Entry]:
        """The first database's keys and aliases come first, so that its documents cite what they did."""
        homes = {entry: home for home in self.staying for entry in self._members[home]}
        owners: dict[str, Entry] = {}
        for _, of_one_side in groupby(filter(homes.__contains__, self._sides), key=self.side_of):
            entries = list(of_one_side)
            claims = [(entry.key, entry) for entry in entries]
            claims += [(alias, entry) for entry in entries for alias in aliases_of(entry)]
            for key, entry in claims:
                owners.setdefault(fold(key), homes[entry])
        return owners
