"""The people that a database names."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from ...frozen import Frozen
from ...lazy import lazy
from ...model.bibliography import Bibliography
from ...model.entry import Entry
from ...model.field import Field
from ...model.names import NAME_FIELDS, Name, ParsedName, as_meant, parse_names, people_in
from ..folding import folded
from ..works import entries_of
from .grouping import spelling_groups

# These repeat the names of other fields.
ROLES = NAME_FIELDS - {"shortauthor", "shorteditor", "sortname"}
_MOST_COLLEAGUES = 50


class Person(Frozen):
    """One spelling of a name. `similar` has the others that are likely the same person's, the fullest first."""

    name: Name
    entries: tuple[Entry, ...]
    similar: tuple[Name, ...] = ()


class Register:
    """Names are one if they read alike, however their TeX spells them."""

    def __init__(self, bibliography: Bibliography, entries: Iterable[Entry] | None = None) -> None:
        self.bibliography = bibliography
        self.entries: dict[Name, list[Entry]] = defaultdict(list)
        self.spellings: dict[Name, Counter[str]] = defaultdict(Counter)
        self._colleagues: dict[Name, set[Name]] = defaultdict(set)
        for entry in entries_of(bibliography) if entries is None else entries:
            for field in entry.fields.values():
                if field.name in ROLES:
                    self._add(entry, field)

    def name_of(self, parsed: ParsedName) -> Name:
        meant = as_meant(parsed.tex)
        # A "Jr." that BibTeX does not find is a spelling of its own, so that it can be renamed.
        if meant.parts.junior and not (by_bibtex := parse_names(meant.tex)[0]).parts.junior:
            meant = by_bibtex
        name = meant.decoded(self.bibliography.definitions.text)
        first, von, last, junior = (" ".join(part.split()) for part in (name.first, name.von, name.last, name.junior))
        return Name(first, von, last, junior, name.corporate)

    def names_in(self, field: Field) -> Iterator[tuple[Name, str]]:
        """Each with its TeX."""
        for parsed in people_in(field.tex_in(None)):
            if parsed.tex not in ("", "others"):
                yield self.name_of(parsed), parsed.tex

    @lazy
    def groups(self) -> list[list[Name]]:
        return spelling_groups({name: len(entries) for name, entries in self.entries.items()}, self._colleagues)

    def people(self) -> list[Person]:
        """Those with the most works first."""
        similar = {name: tuple(each for each in group if each != name) for group in self.groups for name in group}
        people = (Person(name, tuple(entries), similar.get(name, ())) for name, entries in self.entries.items())
        return sorted(people, key=lambda person: (-len(person.entries), folded(written(person.name))))

    def _add(self, entry: Entry, field: Field) -> None:
        named = list(self.names_in(field))
        colleagues = [name for name, _ in named[:_MOST_COLLEAGUES]]
        for name, tex in named:
            self.spellings[name][tex] += 1
            self._colleagues[name].update(colleagues)
            if entry not in self.entries[name][-1:]:
                self.entries[name].append(entry)


def written(name: Name) -> str:
    """In the form that BibTeX reads without doubt."""
    if name.corporate:
        return f"{{{name.last}}}"
    return ", ".join(filter(None, (name.surname, name.junior, name.first)))
