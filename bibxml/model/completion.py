"""What an entry needs from its parents in order to stand alone, as a record of a catalogue does."""

from collections.abc import Iterator, Mapping

from .. import limits
from ..diagnostics import Report
from ..frozen import NamedTuple
from ..tex.auxfile import split_keys
from .bibliography import Bibliography
from .entry import Entry
from .field import Field
from .records import Record, Records

# These identify the parent, or say how to cite it.
_OF_THE_PARENT_ALONE = frozenset(
    """abstract annotation annote crossref doi entryset entrysubtype eprint file ids indexsorttitle indextitle label
    options pagetotal numpages related shorthand shorttitle sortkey sorttitle xdata xref""".split()
)
_ALIKE = ({"date", "year"}, {"journal", "journaltitle"})
_TITLES = ("title", "subtitle", "titleaddon")
_PARTS = frozenset(
    "inbook incollection inproceedings conference inreference bookinbook suppbook suppcollection".split()
)


class Inherited(NamedTuple):
    """`giver` is the key by which the entry names the one that hands this field down."""

    field: Field
    giver: str


class Completion:
    def __init__(self, bibliography: Bibliography, report: Report) -> None:
        self._bibliography = bibliography
        self._records = Records(bibliography, report)

    def inherited(self, entry: Entry) -> list[Inherited]:
        if "crossref" not in entry.fields and "xdata" not in entry.fields:
            return []
        record = self._records.of(entry)
        parent = self._records.link_parent(record)
        xdata = next((key for key in _keys(entry, "xdata") if key in self._bibliography), "")
        return [
            Inherited(field, xdata if name in record.own or not parent else parent.key)
            for name, field in self._fields(record, limits.GENERATIONS).items()
            if name not in entry.fields
        ]

    def record(self, entry: Entry) -> Record:
        return Record(entry, entry.key, self.fields(entry))

    def fields(self, entry: Entry) -> Mapping[str, Field]:
        inherited = {field.name: field for field, _ in self.inherited(entry)}
        return {**entry.fields, **inherited} if inherited else entry.fields

    def givers(self, entry: Entry) -> Iterator[Entry]:
        """The entries that this one inherits from directly."""
        keys = (*_keys(entry, "crossref"), *_keys(entry, "xdata"))
        return filter(None, map(self._bibliography.get, keys))

    def _fields(self, record: Record, generations: int) -> Mapping[str, Field]:
        parent = self._records.link_parent(record) if generations else None
        if parent is None:
            return record.own
        handed = _handed_down(self._fields(parent, generations - 1), parent.entry.type, record)
        barred = _OF_THE_PARENT_ALONE.union(record.own, *(names for names in _ALIKE if names & record.own.keys()))
        barred |= {"month", "day"} if "date" in record.own else set()
        return {**record.own, **{name: field for name, field in handed.items() if name not in barred}}


def _handed_down(fields: Mapping[str, Field], parent_type: str, child: Record) -> Mapping[str, Field]:
    """A parent's title is that of the whole to which a child with a title of its own belongs."""
    if "title" not in child.own:
        return fields
    if parent_type.startswith("mv"):
        whole = "main"
    elif child.entry.type in _PARTS:
        whole = "book"
    else:
        whole = "journal" if parent_type == "periodical" and "journal" not in fields else ""
    renamed = {whole + name: fields[name].renamed(whole + name) for name in _TITLES if whole and name in fields}
    kept = {name: field for name, field in fields.items() if name not in _TITLES}
    return kept if f"{whole}title" in {*kept, *child.own} else {**renamed, **kept}


def _keys(entry: Entry, name: str) -> list[str]:
    return list(split_keys(entry.fields[name].tex)) if name in entry.fields else []
