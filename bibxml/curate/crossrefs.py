"""The order that BibTeX needs: each parent after its children."""

from collections.abc import Iterable, Iterator
from itertools import islice

from .. import limits
from ..formats.bib.outline import outlines_of
from ..formats.bib.patching import Splice
from ..model.bibliography import Bibliography
from ..model.entry import Block, Entry
from ..source import Source
from .editor import Editor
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
    order: dict[Block, int] = {bibliography[key]: place for place, key in enumerate(_keys_to_move(parents, home))}
    editor = Editor(bibliography)
    for outline in outlines_of(bibliography):
        file, end = outline.file, outline.footer_start
        moved = sorted((item for item in outline.items if item.block in order), key=lambda item: order[item.block])
        for item in moved:
            text = file.text[item.start : item.end].lstrip()
            editor.replace_lines(file, item.end - len(text), item.end)
            editor.splice(file, Splice(end, end, f"\n\n{text}"))
    texts = dict(zip(revision.texts, editor.texts().values(), strict=True))
    return texts if meaning_of(Revision(texts).bibliography) == meaning_of(bibliography) else dict(revision.texts)


def _keys_to_move(parents: Iterable[Entry], bibliography: Bibliography) -> list[str]:
    """These parents and their own, in the order in which they must end the file."""
    heights = generations(bibliography)
    moved = dict.fromkeys(each for parent in parents for each in (parent, *ancestors_of(parent, bibliography)))
    return [entry.key for entry in sorted(moved, key=heights.__getitem__)]
