"""What a writer is given, and how it tells what its format has no place for."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence

from .. import limits
from ..diagnostics import Location, Report
from ..frozen import NamedTuple
from ..model.bibliography import Bibliography
from ..model.entry import Entry


class Export(NamedTuple):
    """The entries to write, in order. `progress` is told how many are done, and of how many."""

    bibliography: Bibliography
    entries: Sequence[Entry]
    progress: Callable[[int, int], None] | None = None

    @classmethod
    def of(cls, bibliography: Bibliography) -> Export:
        """With repeated keys, but without the entries in comments that another entry overrules."""
        entries = (block for block in bibliography.blocks if isinstance(block, Entry))
        return cls(bibliography, [entry for entry in entries if not entry.commented_out or entry in bibliography])

    @property
    def location(self) -> Location | None:
        """The file that all entries are from, if there is just one."""
        files = {entry.file for entry in self.entries}
        return Location(files.pop().name) if len(files) == 1 else None

    def without_xdata(self) -> Export:
        return self._replace(entries=[entry for entry in self.entries if entry.type != "xdata"])

    def chunks(self) -> Iterator[Sequence[Entry]]:
        """At least one, which may be empty."""
        for start in range(0, len(self.entries) or 1, limits.CHUNK_ENTRIES):
            yield (chunk := self.entries[start : start + limits.CHUNK_ENTRIES])
            if len(self.entries) > limits.CHUNK_ENTRIES:
                for entry in chunk:
                    entry.forget_fields()
            if self.progress:
                self.progress(start + len(chunk), len(self.entries))


class Omissions:
    """Counts, for each name, the entries that lose something of that name."""

    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()

    def add(self, names: Iterable[str]) -> None:
        self._counts.update(list(dict.fromkeys(names)))

    def summarise(self, format: str, location: Location | None, report: Report) -> None:
        if self._counts:
            (first, most), *rest = self._counts.most_common()
            names = "".join(f", {name} ({count:,})" for name, count in rest)
            entries = f"{most:,} {'entry' if most == 1 else 'entries'}"
            message = f"left out, since {format} has no place for them: {first} (in {entries}){names}"
            report.warn(message, location, code="left-out")
