"""Which entries make the list, in the order of citation, and what they inherit."""

from collections import Counter
from collections.abc import Container, Mapping, Sequence

from ..diagnostics import Report
from ..model.bibliography import Bibliography
from ..model.citing import EVERYTHING, cited_entries
from ..model.entry import Entry
from ..model.field import Field
from ..model.inheritance import NEVER_SHARED, Works, within_limit
from ..model.records import Record
from ..model.work import Work
from ..tex.auxfile import LocatedName


class Selection:
    """`synonyms` maps each further key by which a listed entry is cited to the key that it is listed under.

    If only some entries are `allowed`, no other is listed. `data_model` is what the style declares: it says whether
    "all" entries inherit by the data model, or those written for "biblatex". The others inherit as in BibTeX.
    """

    def __init__(
        self,
        bibliography: Bibliography,
        citations: Sequence[LocatedName],
        min_crossrefs: int,
        report: Report,
        allowed: Container[Entry] | None = None,
        data_model: str = "",
    ) -> None:
        self.synonyms: dict[str, str] = {}
        self._bibliography = bibliography
        self._report = report
        self._works = Works(bibliography, report)
        self._records: dict[Entry, Record] = {}
        cited = {record: None for record in self._cited(citations) if allowed is None or record.entry in allowed}
        references = self._references(cited)
        self._inherit([*cited, *(parent for parent in references if parent not in cited)], data_model)
        shared = (parent for parent, count in references.items() if count >= min_crossrefs)
        listed = cited | {parent: None for parent in shared if allowed is None or parent.entry in allowed}
        for record in listed:
            if record.parent in listed:
                assert record.parent
                record.crossref = record.parent.key
        self.records = list(listed)

    def _record(self, entry: Entry, key: str | None = None) -> Record:
        if entry not in self._records:
            entry.report_repeated_fields(self._report)
            self._records[entry] = Record(self._works.of(entry), key, self._follow)
        return self._records[entry]

    def _follow(self, entry: Entry, field: Field) -> list[Record]:
        return list(map(self._record, self._works.named_by(field, entry)))

    def _linked_parent(self, child: Record) -> Record:
        assert child.work.parent
        child.parent = self._record(child.work.parent.entry)
        return child.parent

    def _cited(self, citations: Sequence[LocatedName]) -> dict[Record, None]:
        cited: dict[Record, None] = {}
        star = next((place for place, (key, _) in enumerate(citations) if key == EVERYTHING), len(citations))
        everything, before_star = star < len(citations), {key for key, _ in citations[:star]}
        for entry, key in cited_entries(self._bibliography, citations, self._report):
            record = self._record(entry, key)
            if record.key != key:
                self.synonyms[key] = record.key
            if key in before_star:  # what is cited after the star keeps its place in the database
                cited[record] = None
        if everything and not len(self._bibliography):
            self._report.warn("the databases hold no entry, so the list is empty", code="no-entries")
        if everything:
            cited |= dict.fromkeys(self._record(entry) for entry in self._bibliography if entry.type != "xdata")
        return cited

    def _references(self, cited: dict[Record, None]) -> Counter[Record]:
        """How often each entry is a crossref's parent, in the order in which BibTeX meets them: the database's."""
        places: dict[Entry, int] = {entry: place for place, entry in enumerate(self._bibliography)}
        references: Counter[Record] = Counter()
        generation = list(cited)
        seen = set(cited)
        while generation:
            children = sorted(
                (child for child in generation if child.work.parent), key=lambda child: places[child.entry]
            )
            parents = list(map(self._linked_parent, children))
            references.update(parents)
            generation = [parent for parent in dict.fromkeys(parents) if parent not in seen]
            seen.update(generation)
        return references

    def _inherit(self, records: Sequence[Record], data_model: str) -> None:
        """BibTeX copies what the parent has at that moment, so a grandparent's fields may not arrive. biblatex's do."""
        as_in_bibtex = [
            record
            for record in records
            if record.parent and data_model != "all" and not (data_model and _has_biblatex_fields(record.work))
        ]
        for record in as_in_bibtex:
            record.fields = record.work.own
        for record in as_in_bibtex:
            assert record.parent
            _copy_fields(record, record.parent.fields)
            if _has_biblatex_fields(record.work):
                for ancestor in record.work.ancestors:
                    _copy_fields(record, ancestor.own)
            elif record.parent.parent:
                self._report.warn(
                    f"the crossref of {record.key}, {record.parent.key}, has a crossref of its own, which BibTeX does "
                    "not follow",
                    record.work.own["crossref"].span,
                    code="crossref-order",
                    hint=f"copy those fields into {record.parent.key}",
                )


def _has_biblatex_fields(work: Work) -> bool:
    """A type alone does not tell, since BibTeX's styles set one that they do not know as a @misc."""
    return any(work.model.are_biblatex_fields(each.own) for each in (work, *work.ancestors))


def _copy_fields(record: Record, fields: Mapping[str, Field]) -> None:
    lacking = {name: each for name, each in fields.items() if name not in record.fields and name not in NEVER_SHARED}
    record.fields = {**record.fields, **within_limit(lacking)}
