"""Works as a list presents them to a style."""

from collections.abc import Mapping

from .entry import characters_of
from .field import Field
from .work import Work


class Record:
    """A `work` under the `key` that cites it. `crossref` is the key of its `parent`, if that is in the list too.

    `fields` are those that the style sees: the work's, unless the style must inherit as BibTeX does.
    """

    __slots__ = ("crossref", "entry", "fields", "key", "parent", "work")

    def __init__(self, work: Work, key: str | None = None) -> None:
        self.work = work
        self.entry = work.entry
        self.key = key or work.entry.key
        self.fields: Mapping[str, Field] = work.fields
        self.parent: Record | None = None
        self.crossref: str | None = None

    @property
    def characters(self) -> int:
        """The length of its values as they are written, with those that it inherits."""
        return self.entry.characters if self.fields is self.entry.fields else characters_of(self.fields)
