"""A formatted list of references: what an engine gives to a back end. It holds rich text, and no TeX."""

from collections.abc import Mapping, Sequence

from ..frozen import Frozen, NamedTuple
from ..languages.language import Language
from ..languages.policy import Policy
from ..model.records import Record
from ..tex.rich import Rich


class Authorship(NamedTuple):
    """How an author-year style cites an item. `is_textual` prefers "Author (Year)" to "(Author, Year)"."""

    author: Rich
    year: Rich
    is_textual: bool = False


class ListItem(NamedTuple):
    """One reference. `record` is the entry that it stands for, and `key` is the name by which it is cited.

    A numeric or alphabetic style gives a `label`, without brackets, and an author-year style gives an `authorship`.
    The text is final: the engine has set its quotation marks and spaces, and made a "reference" of each citation.
    """

    key: str
    body: Rich
    language: Language
    record: Record
    label: Rich | None = None
    authorship: Authorship | None = None


class Group(NamedTuple):
    heading: str
    items: list[ListItem]


class ReferenceList(Frozen):
    """The items in the order of the page. A list without headings is one group, whose heading is empty.

    `policy` has the languages of the run, and `label_affixes` stand before and after each label.
    `synonyms` maps each further key by which an item is cited to the item's own.
    `other_text` is what a style has written in place of a list, such as a count of the entries.
    """

    groups: Sequence[Group]
    policy: Policy
    label_affixes: tuple[str, str] = ("[", "]")
    synonyms: Mapping[str, str] = {}
    other_text: Rich | None = None

    @property
    def items(self) -> list[ListItem]:
        return [item for group in self.groups for item in group.items]

    def shown_label(self, label: Rich) -> Rich:
        prefix, suffix = self.label_affixes
        return [prefix, *label, suffix]

    def with_label(self, item: ListItem) -> Rich:
        return list(item.body) if item.label is None else [*self.shown_label(item.label), " ", *item.body]
