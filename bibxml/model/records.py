"""Works as a list presents them to a style."""

from collections.abc import Callable, Mapping, Sequence

from .entry import Entry, characters_of
from .field import Field
from .work import Work


class Record:
    """A `work` under the `key` that cites it. `crossref` is the key of its `parent`, if that is in the list too.

    `fields` are those that the style sees: the work's, unless the style must inherit as BibTeX does.
    `follow` gives the records that a field of an entry names.
    """

    __slots__ = ("_follow", "crossref", "entry", "fields", "key", "parent", "work")

    def __init__(
        self, work: Work, key: str | None = None, follow: Callable[[Entry, Field], Sequence[Record]] | None = None
    ) -> None:
        self._follow = follow
        self.work = work
        self.entry = work.entry
        self.key = key or work.entry.key
        self.fields: Mapping[str, Field] = work.fields
        self.parent: Record | None = None
        self.crossref: str | None = None

    def linked_by(self, field: Field) -> Sequence[Record]:
        return self._follow(self.entry, field) if self._follow else ()

    @property
    def characters(self) -> int:
        """The length of its values as they are written, with those that it inherits."""
        return self.entry.characters if self.fields is self.entry.fields else characters_of(self.fields)
