"""The result of an edit."""

from collections import Counter
from collections.abc import Iterable, Mapping

from ..diagnostics import Diagnostic, Report
from ..formats.bib import reader
from ..formats.bib.places import has_own_key
from ..lazy import lazy
from ..model.bibliography import Bibliography
from ..model.entry import Command, Entry
from ..model.field import Field
from ..model.links import aliases_of
from ..model.values import normalised
from ..source import Source
from .diffs import unified_diff


class Revision:
    """The databases after an edit, which is not yet written. `keys` has the new key for each one that has changed."""

    def __init__(
        self, texts: Mapping[Source, str], diagnostics: Iterable[Diagnostic] = (), keys: Mapping[str, str] | None = None
    ) -> None:
        self.texts = texts
        self.diagnostics = tuple(diagnostics)
        self.keys = keys or {}

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {', '.join(file.name for file in self.texts)}>"

    @lazy
    def bibliography(self) -> Bibliography:
        files = (Source(file.name, text, file.encoding, file.marked) for file, text in self.texts.items())
        return reader.read(files, Report())

    @property
    def changed(self) -> list[Source]:
        return [file for file, text in self.texts.items() if text != file.text]

    @property
    def diff(self) -> str:
        """In unified form, and empty if nothing has changed."""
        return "".join(unified_diff(file.name, file.text, text) for file, text in self.texts.items())


def meaning_of(bibliography: Bibliography) -> Counter[object]:
    """What no change of layout or order may alter."""
    meaning: Counter[object] = Counter()
    for block in bibliography.blocks:
        if isinstance(block, Entry):
            meaning[has_own_key(block) and block.key, block in bibliography, meaning_of_entry(block)] += 1
            meaning.update((alias, bibliography[alias].key) for alias in aliases_of(block) if alias in bibliography)
        elif isinstance(block, Command):
            meaning[tuple(map(_meaning, block.fields))] += 1
    return meaning


def meaning_of_entry(entry: Entry) -> object:
    return entry.type, *map(_meaning, sorted(entry.all_fields, key=lambda field: field.name))


def bound_text(field: Field) -> str:
    """Its TeX, with a mark for each macro that is left to the style."""
    if not field.uses_style_macro:
        return field.expand({})
    return normalised("".join(piece if isinstance(piece, str) else f"\0{piece.name}\0" for piece in field.value))


def _meaning(field: Field) -> tuple[str, str]:
    return field.name, bound_text(field)
