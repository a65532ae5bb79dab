"""The list of a job's entries, as BibTeX builds it up while it reads the databases."""

from collections.abc import Iterable

from ..model.entry import Entry
from ..model.field import Field
from ..model.records import Record
from ..model.values import fold
from ..model.work import Work
from .transcript import Transcript


class CiteListEntry:
    """A key and what has been read for it. `references` counts the crossrefs to one that is not cited."""

    def __init__(self, key: str, is_cited: bool = True) -> None:
        self.key = key
        self.is_cited = is_cited
        self.references = 0
        self.entry: Entry | None = None
        self.fields: dict[str, Field] = {}
        self.crossref: str | None = None


class Citations:
    def __init__(self, keys: Iterable[str], late_keys: Iterable[str], cites_all: bool, transcript: Transcript) -> None:
        self._wanted = {fold(key): CiteListEntry(key) for key in keys}
        self._late = {fold(key): key for key in late_keys}
        self._cites_all = cites_all
        self._transcript = transcript

    def wants(self, key: str) -> bool:
        return self._cites_all or fold(key) in self._wanted

    def place_for(self, key: str) -> CiteListEntry | None:
        """Where the entry with this key belongs, if it is wanted."""
        folded = fold(key)
        if self._cites_all and folded not in self._wanted:
            self._wanted[folded] = CiteListEntry(self._late.pop(folded, key))
        wanted = self._wanted.get(folded)
        if wanted and not wanted.is_cited and not wanted.entry:
            wanted.key = key
        return wanted

    def refer(self, child: CiteListEntry, key: str) -> None:
        child.crossref = key
        if not self._cites_all:
            self._wanted.setdefault(fold(key), CiteListEntry(key, is_cited=False)).references += 1

    def records(self, min_crossrefs: int) -> list[Record]:
        listed = {each: None for each in self._wanted.values() if each.is_cited or each.references >= min_crossrefs}
        children = {
            child: self._wanted.get(fold(child.crossref))
            for child in self._wanted.values()
            if child.crossref is not None
        }
        for child, parent in children.items():
            if parent:
                child.crossref, child.fields = parent.key, parent.fields | child.fields
        for child, parent in children.items():
            mention = f'entry "{child.key}"\nrefers to entry "{child.crossref}"'
            if not parent or not parent.entry:
                self._transcript.error(f"A bad cross reference---{mention}, which doesn't exist")
            elif parent.crossref is not None:
                self._transcript.warning(f"you've nested cross references--{mention}, which also refers to something")
            if not parent or not parent.entry or parent not in listed:
                child.crossref = None
        for key in (*(each.key for each in self._wanted.values() if not each.entry), *self._late.values()):
            self._transcript.warning(f'I didn\'t find a database entry for "{key}"')
        return [_record(each, each.entry) for each in listed if each.entry]


def _record(wanted: CiteListEntry, entry: Entry) -> Record:
    record = Record(Work(entry, wanted.fields), wanted.key)
    record.crossref = wanted.crossref
    return record
