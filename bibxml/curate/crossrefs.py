"""The order that BibTeX needs: each parent after its children."""

from collections.abc import Iterable, Iterator
from itertools import islice

from .. import limits
from ..formats.bib.outline import outlines_of
from ..formats.bib.patching import Splice
from ..model.bibliography import Bibliography
from ..model.entry import Entry
from ..source import Source
from .editor import Editor, line_replacement
from .revision import Revision, meaning_of
from .works import entries_of


def parent_of(entry: Entry, bibliography: Bibliography) -> Entry | None:
    field = entry.fields.get("crossref")
    return bibliography.get(field.tex) if field else None


def ancestors_of(entry: Entry, bibliography: Bibliography) -> Iterator[Entry]:
    """The nearest first. In a circle, the last is one that has come before, or the entry itself."""
    seen = {entry}
    while parent := parent_of(entry, bibliography):
        yield parent
        if parent in seen:
            return
        seen.add(entry := parent)


def generations(bibliography: Bibliography) -> dict[Entry, int]:
    """For each parent, how many generations of entries stand below it."""
    heights: dict[Entry, int] = {}
    for entry in entries_of(bibliography):
        for height, ancestor in enumerate(islice(ancestors_of(entry, bibliography), limits.GENERATIONS), 1):
            heights[ancestor] = max(height, heights.get(ancestor, 0))
    return heights


def late_children(bibliography: Bibliography) -> dict[Entry, Entry]:
    """The first child of each parent that stands before it."""
    places = {entry: place for place, entry in enumerate(entries_of(bibliography))}
    late: dict[Entry, Entry] = {}
    for entry, place in places.items():
        if (parent := parent_of(entry, bibliography)) and places[parent] < place:
            late.setdefault(parent, entry)
    return late


def with_parents_last(revision: Revision, parents: Iterable[Entry], home: Bibliography) -> dict[Source, str]:
    """The texts with these parents of `home`, and their own, at the ends of their files, unless a macro forbids it."""
    bibliography = revision.bibliography
    editor, moves = Editor(bibliography), Moves(bibliography, home)
    for file, splice in moves.splices(parents):
        editor.splice(file, splice)
    texts = dict(zip(revision.texts, editor.texts().values(), strict=True))
    return texts if meaning_of(Revision(texts).bibliography) == meaning_of(bibliography) else dict(revision.texts)


class Moves:
    """Moving parents to the ends of their files. They are entries of `home`, of which `bibliography` may be an edit."""

    def __init__(self, bibliography: Bibliography, home: Bibliography) -> None:
        self._bibliography = bibliography
        self._home = home
        self._heights = generations(home)
        self._items = {item.block: (outline, item) for outline in outlines_of(bibliography) for item in outline.items}

    def splices(self, parents: Iterable[Entry]) -> Iterator[tuple[Source, Splice]]:
        """For these parents and their own, in the order in which they must end the file."""
        moved = dict.fromkeys(each for parent in parents for each in (parent, *ancestors_of(parent, self._home)))
        for entry in sorted(moved, key=self._heights.__getitem__):
            if found := self._items.get(self._bibliography[entry.key]):
                outline, item = found
                file, end = outline.file, outline.footer_start
                text = file.text[item.start : item.end].lstrip()
                yield file, line_replacement(file, item.end - len(text), item.end)
                yield file, Splice(end, end, f"\n\n{text}")
