"""Which entries make the list, in the order of citation, and what they inherit."""

from collections import Counter
from collections.abc import Container, Sequence

from .. import limits
from ..diagnostics import Report
from ..model.bibliography import Bibliography
from ..model.citing import EVERYTHING, cited_entries
from ..model.entry import Entry
from ..model.records import Record, Records
from ..tex.auxfile import LocatedName


class Selection:
    """`synonyms` maps each further key by which a listed entry is cited to the key that it is listed under.

    If only some entries are `allowed`, no other is listed.
    """

    def __init__(
        self,
        bibliography: Bibliography,
        citations: Sequence[LocatedName],
        min_crossrefs: int,
        report: Report,
        allowed: Container[Entry] | None = None,
    ) -> None:
        self.synonyms: dict[str, str] = {}
        self._bibliography = bibliography
        self._report = report
        self._records = Records(bibliography, report)
        cited = {record: None for record in self._cited(citations) if allowed is None or record.entry in allowed}
        references = self._references(cited)
        self._inherit([*cited, *(parent for parent in references if parent not in cited)])
        shared = (parent for parent, count in references.items() if count >= min_crossrefs)
        listed = cited | {parent: None for parent in shared if allowed is None or parent.entry in allowed}
        for record in listed:
            if record.parent in listed:
                assert record.parent
                record.crossref = record.parent.key
        self.records = list(listed)

    def _cited(self, citations: Sequence[LocatedName]) -> dict[Record, None]:
        cited: dict[Record, None] = {}
        star = next((place for place, (key, _) in enumerate(citations) if key == EVERYTHING), len(citations))
        everything, before_star = star < len(citations), {key for key, _ in citations[:star]}
        for entry, key in cited_entries(self._bibliography, citations, self._report):
            record = self._records.of(entry, key)
            if record.key != key:
                self.synonyms[key] = record.key
            if key in before_star:  # what is cited after the star keeps its place in the database
                cited[record] = None
        if everything and not len(self._bibliography):
            self._report.warn("the databases hold no entry, so the list is empty")
        if everything:
            cited |= dict.fromkeys(self._records.of(entry) for entry in self._bibliography if entry.type != "xdata")
        return cited

    def _references(self, cited: dict[Record, None]) -> Counter[Record]:
        """How often each entry is a crossref's parent, in the order in which BibTeX meets them: the database's."""
        places: dict[Entry, int] = {entry: place for place, entry in enumerate(self._bibliography)}
        references: Counter[Record] = Counter()
        generation = list(cited)
        seen = set(cited)
        while generation:
            children = sorted(
                (child for child in generation if "crossref" in child.own), key=lambda child: places[child.entry]
            )
            parents = list(filter(None, map(self._records.link_parent, children)))
            references.update(parents)
            generation = [parent for parent in dict.fromkeys(parents) if parent not in seen]
            seen.update(generation)
        return references

    def _inherit(self, records: Sequence[Record]) -> None:
        """BibTeX copies what the parent has at that moment, so a grandparent's fields may not arrive. biblatex's do."""
        for record in records:
            if record.parent is None:
                continue
            record.inherit(record.parent.fields)
            ancestors = [record.parent]
            while (older := ancestors[-1].parent) and len(ancestors) < limits.GENERATIONS:
                ancestors.append(older)
            if any("date" in relative.own and "year" not in relative.own for relative in (record, *ancestors)):
                for ancestor in ancestors:
                    record.inherit(ancestor.own)
            elif len(ancestors) > 1:
                self._report.warn(
                    f"the crossref of {record.key}, {record.parent.key}, has a crossref of its own, which BibTeX does "
                    f"not follow; copy those fields into {record.parent.key}",
                    record.own["crossref"].location,
                )
