"""What a style has written, and where its items stand in that."""

from collections.abc import Iterator, Mapping, Sequence

from ...diagnostics import Location
from ...frozen import Frozen
from ...languages.language import Language
from ...languages.policy import Policy
from ...model.localization import OwnLanguages
from ...model.records import Record
from . import bibitems


class StyleOutput(Frozen):
    """`tex` still holds the marks of tex/marks.py, and `classes` has the class name that each opening mark stands for.

    `records` are the entries that the style was given. `synonyms` is as in a `ReferenceList`.
    """

    tex: str
    records: Sequence[Record]
    policy: Policy
    own_languages: OwnLanguages
    classes: Mapping[str, str] = {}
    synonyms: Mapping[str, str] = {}
    preamble_location: Location | None = None

    def language_of(self, record: Record) -> Language:
        """The language of an item's words, such as "edition"."""
        return self.own_languages.language_of_words(record.work) or self.policy.list_language

    def item_starts(self) -> Iterator[tuple[int, Record]]:
        return bibitems.starts(self.tex, self.records)

    def labels(self) -> list[str]:
        """The TeX of each item's label, which is empty if LaTeX is to number the item."""
        return [item.label for item in bibitems.split(self.tex, self.records)[1]]

    def in_order(self) -> list[Record]:
        """The entries in the style's order. Those for which it has written no item come last."""
        return list(dict.fromkeys((*(record for _, record in self.item_starts()), *self.records)))
