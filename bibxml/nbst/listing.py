"""The list as a whole: its order, its labels and the thebibliography environment round it."""

from collections.abc import Callable, Iterator, Sequence
from itertools import count, repeat, starmap
from typing import Any

from ..frozen import NamedTuple
from ..model.tree import BibliographyNode, EntryNode
from ..tex.text import text_width

# A compiled expression. It takes the context item, its position and the size of its sequence.
Evaluator = Callable[[Any, int, int], Any]
SortKey = tuple[Evaluator, bool]


class Labelling(NamedTuple):
    label: Evaluator
    suffix_key: Evaluator | None
    widest: Evaluator | None


def numbered[T](items: Sequence[T]) -> Iterator[tuple[T, int, int]]:
    return zip(items, count(1), repeat(len(items)))


def sort[T](items: Sequence[T], keys: Sequence[SortKey]) -> list[T]:
    """Sort by each key in turn, ascending or descending. Ties keep their order, and what is no number comes lowest."""
    columns = [(list(starmap(key, numbered(items))), descending) for key, descending in keys]
    order = list(range(len(items)))
    for values, descending in reversed(columns):
        if any(value != value for value in values):
            values = [(True, value) if value == value else (False, 0) for value in values]
        order.sort(key=values.__getitem__, reverse=descending)
    return [items[index] for index in order]


def suffix_letters(number: int) -> str:
    """a to z, then aa, ab and so on. BibTeX goes on with "{", "|" and "}", which LaTeX cannot read."""
    rest, last = divmod(number, 26)
    return (suffix_letters(rest - 1) if rest else "") + chr(ord("a") + last)


class Listing:
    def __init__(self, bibliography: BibliographyNode) -> None:
        self.labelling: Labelling | None = None
        self.group_of: Callable[[EntryNode], Any] | None = None
        self.groups_keep_years = self.makes_suffixes = False
        self._bibliography = bibliography
        self._sort_keys: list[SortKey] = []
        self._sort_precedence = -1
        self._first_order: Sequence[EntryNode] = ()

    def sort_by(self, keys: list[SortKey], precedence: int) -> None:
        """The sort keys of a module replace all those that it imports."""
        self._sort_keys = (self._sort_keys if precedence == self._sort_precedence else []) + keys
        self._sort_precedence = precedence

    def arrange(self) -> None:
        """Sort the entries, and give each its @suffix and @label."""
        entries = sort(self._bibliography.entries, self._sort_keys)
        self._bibliography.arrange(entries)
        self._first_order = entries
        if self.labelling and (suffix_key := self.labelling.suffix_key):
            by_key: dict[str, list[EntryNode]] = {}
            for focus in numbered(entries):
                by_key.setdefault(suffix_key(*focus), []).append(focus[0])
            for alike in by_key.values():
                for number, entry in enumerate(alike if len(alike) > 1 else ()):
                    entry.mark("suffix", suffix_letters(number))
        for entry, position, size in numbered(entries):
            entry.mark("label", self.labelling.label(entry, position, size) if self.labelling else str(position))

    def sort_again(self, keys: Sequence[SortKey]) -> None:
        """Like BibTeX's SORT, this puts ties in the order that they had at the start, whatever came between."""
        self._bibliography.arrange(sort(self._first_order, keys))
        # Some styles choose their dashes for repeated authors in the next pass, which must see the page's order.
        # A style that adds suffixes to years needs its own order for that, unless grouping keeps each year together.
        if not self.makes_suffixes or (self.groups_keep_years and not self._sort_keys):
            self.arrange_for_output()

    def arrange_for_output(self) -> None:
        """Put the entries in the page's order, since a .bst may print a dash for the previous entry's authors."""
        entries = sort(self._bibliography.entries, self._sort_keys)
        self._bibliography.arrange(sorted(entries, key=self.group_of) if self.group_of else entries)

    def environment(self, bodies: Sequence[str]) -> str:
        entries, preamble = self._bibliography.entries, self._bibliography.preamble
        labels = [entry.marks["label"] for entry in entries]
        lines = [preamble] if preamble.strip() else []
        lines.append(f"\\begin{{thebibliography}}{{{self._widest(labels)}}}")
        for entry, label, body in zip(entries, labels, bodies, strict=True):
            lines += ["", f"\\bibitem{f'[{label}]' if self.labelling else ''}{{{entry.record.key}}}", body]
        return "\n".join([*lines, "", "\\end{thebibliography}", ""])

    def _widest(self, labels: list[str]) -> str:
        if self.labelling and self.labelling.widest:
            return str(self.labelling.widest(self._bibliography, 1, 1))
        # Among equals, BibTeX's standard styles take the first number but the last label.
        return max(reversed(labels) if self.labelling else labels, key=text_width, default="")
