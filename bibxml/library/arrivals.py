"""What becomes of each entry of a file: it is added, is a duplicate, or waits for review."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from ..curate.duplicates import match_works
from ..curate.duplicates.criteria import Criteria
from ..curate.keying.patterns import Pattern
from ..curate.revision import meaning_of_entry
from ..diagnostics import Location, listed
from ..model.links import linked_keys
from ..model.values import fold
from ..model.work import Work
from .items import SUBMISSION, Item
from .likeness import Similar, similar_to
from .reading import Reading
from .snapshot import Snapshot


@dataclass(frozen=True)
class Options:
    """Of one file's import. `origin` tells the file from all others, and `compare` is library, all or none.

    With `reviews_news`, a duplicate waits if it says something new. Unless the file `is_trusted`, all but duplicates
    waits. `details` go with what waits. With `judges_singly`, two copies of one entry are no cause for doubt.
    """

    collection: str = ""
    origin: str = ""
    compare: str = "library"
    criteria: Criteria = field(default_factory=Criteria)
    pattern: Pattern | None = None
    keep_old: bool = False
    reviews_news: bool = False
    is_trusted: bool = True
    judges_singly: bool = False
    details: Mapping[str, Any] = field(default_factory=dict)

    def claim(self, item: Item) -> Item:
        """As part of this file."""
        return item.joining(filter(None, [self.collection]), filter(None, [self.origin]))


@dataclass(eq=False)
class Arrival:
    """`key` is the one under which the library comes to have its work. It `is_rekeyed` if a pattern has changed it."""

    item: Item
    work: Work
    location: Location
    key: str
    fate: Literal["added", "duplicate", "waiting"] = "added"
    similar: Similar | None = None
    is_rekeyed: bool = False
    is_news: bool = False  # of a work that the library has, to which links then lead

    @property
    def remark(self) -> str:
        """What its sender should know, as the rest of a sentence. Nothing for a mere copy, or a plain addition."""
        similar = self.similar
        if self.fate == "duplicate" and similar:
            if similar.item.kind == SUBMISSION:
                return "waits for review already"
            news = f"; it differs in {listed(similar.news)}, which --review-news would keep" * bool(similar.news)
            return f"is there already, as {self.key}{news}" if news or self.key != self.item.key else ""
        if self.is_news and similar:
            return f"is there already, as {similar.item.key}, and waits for review of {listed(similar.news)}"
        whose = "the library's " if similar and similar.item.id else "the earlier "
        doubt = f"may be {whose}{similar.item.key} ({similar.doubt})" if similar else ""
        if self.fate == "waiting":
            return doubt and f"{doubt}, and waits for review"
        remarks = [f"{doubt}, but is added since other entries name it"] * bool(doubt)
        if self.key != self.item.key and not self.is_rekeyed:
            remarks.append(f"is called {self.key}, since its key is taken")
        return "; it ".join(remarks)


class Judgement:
    """Gives the arrivals their fates. `copies` counts the pairs among them that are one work, and are both taken."""

    def __init__(self, snapshot: Snapshot, reading: Reading, arrivals: Sequence[Arrival], options: Options) -> None:
        self._snapshot = snapshot
        self._reading = reading
        self._options = options
        self._arrivals = {arrival.work.entry: arrival for arrival in arrivals}
        self.copies = 0

    def named(self, key: str) -> Arrival | None:
        entry = self._reading.bibliography.get(key)
        return self._arrivals.get(entry) if entry else None

    def give(self, awaited: Collection[str]) -> None:
        """Entries outside the file name the `awaited` keys."""
        options = self._options
        if options.compare != "none":
            self._compare_with_library()
            self._compare_with_each_other()
        self._find_repeated_keys()
        if options.is_trusted:
            self._admit_the_needed(awaited)
        else:
            for arrival in self._with_fate("added"):
                arrival.fate = "waiting"
        waiting = [arrival.work for arrival in self._with_fate("waiting")]
        for entry, (best, *_) in similar_to(self._snapshot, waiting, options.criteria, SUBMISSION).items():
            if not best.doubt and not best.news and "corrects" not in best.item.details:
                _note(self._arrivals[entry], best)

    def _with_fate(self, *fates: str) -> list[Arrival]:
        return [arrival for arrival in self._arrivals.values() if arrival.fate in fates]

    def _compare_with_library(self) -> None:
        works = [arrival.work for arrival in self._arrivals.values()]
        found = similar_to(self._snapshot, works, self._options.criteria)
        rivals = Counter(best.item.id for best, *_ in found.values())
        for entry, (best, *_) in found.items():
            arrival = self._arrivals[entry]
            if self._options.judges_singly and best.doubt and rivals[best.item.id] > 1:
                best = similar_to(self._snapshot, [arrival.work], self._options.criteria).get(entry, [best])[0]
            _note(arrival, best)
            if self._options.reviews_news and best.news and not best.doubt:
                arrival.fate, arrival.is_news = "waiting", True

    def _compare_with_each_other(self) -> None:
        new = [arrival.work for arrival in self._with_fate("added", "waiting")]
        for match in match_works([new], self._options.criteria):
            earlier, later = self._arrivals[match.a], self._arrivals[match.b]
            similar = Similar.of(earlier.item, match, earlier.work, later.work)
            if self._options.compare == "all":
                _note(later, similar)
            else:
                self.copies += not similar.doubt and fold(match.a.key) != fold(match.b.key)

    def _find_repeated_keys(self) -> None:
        """Documents cite the first, so the second is not to be in the library until someone has looked at it."""
        for entry, arrival in self._arrivals.items():
            if (first := self._reading.bibliography[entry.key]) is not entry:
                is_copy = meaning_of_entry(first) == meaning_of_entry(entry)
                _note(arrival, Similar(self._reading.item(first), 1, "" if is_copy else "the key is the same", ()))

    def _admit_the_needed(self, awaited: Collection[str]) -> None:
        """An entry that others name cannot wait, or they would lack what they inherit."""
        linked = (key for arrival in self._with_fate("added", "waiting") for key in linked_keys(arrival.work.entry))
        for arrival in map(self.named, {*linked, *awaited}):
            if arrival and arrival.fate == "waiting" and not arrival.is_news:
                arrival.fate = "added"


def _note(arrival: Arrival, similar: Similar) -> None:
    if arrival.fate == "added" or (arrival.fate == "waiting" and not similar.doubt):
        arrival.fate, arrival.similar = "waiting" if similar.doubt else "duplicate", similar
