"""A style as its description has it, once that is read and found sound."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from .wording import Wording

CITATIONS = ("numeric", "alphabetic", "author-year")
SORT_KEYS = ("author", "year", "month", "title", "type", "key", "citation")
FONTS = ("plain", "italic", "bold", "bold-italic", "small-caps")
CASES = ("as-written", "sentence", "title", "lower", "upper")

# What stands in place of one field of a database.
COMPOSED_FIELDS = ("creators", "date", "full-date", "doi-or-url")
NAME_LISTS = ("author", "editor", "translator", "bookauthor", "holder")
# What `creators` may turn out to be.
CREATOR_FIELDS = ("author", "editor", "holder", "organization", "institution", "key")

_INITIALS = {"none": "ff", "A. B.": "f.", "A.B.": "f{.}.", "AB": "f{}"}
PERSON_CHOICES: Mapping[str, tuple[Any, ...]] = {
    "order": ("first-last", "last-first", "creators-last-first", "lead-last-first"),
    "initials": tuple(_INITIALS),
    "comma": (True, False),
    "surname": ("plain", "small-caps", "upper"),
}
# What a description may say, and what a `ListFormat` has for it.
LIST_CHOICES: Mapping[str, Mapping[Any, str | None]] = {
    "and": {"word": None, "&": "\\&", "none": ""},
    "serial-comma": {"language": None, True: "yes", False: "no", "always": "always"},
}


@dataclass(frozen=True)
class PersonFormat:
    order: str
    initials: str
    comma: bool
    surname: str

    def formats(self, is_inverted: bool) -> tuple[str, str, str]:
        """BibTeX's name formats for what precedes the surname, for that, and for what follows."""
        first = _INITIALS[self.initials]
        if is_inverted:
            comma = "," * self.comma
            return "", "{vv~}{ll}", f"{{{comma} {first}}}{{{comma} jj}}"
        return f"{{{first}~}}", "{vv~}{ll}", "{, jj}"


@dataclass(frozen=True)
class ListFormat:
    """Texts are TeX, and None leaves a choice to the language. A list of more than `most` names is cut to `kept`."""

    separator: str
    conjunction: str | None
    serial_comma: str | None
    most: int | None
    kept: int


@dataclass(frozen=True)
class Part:
    """A `field`, a fixed `text` or a group of parts, with how it is set."""

    field: str = ""
    text: Wording = ()
    group: Joined | None = None
    font: str = FONTS[0]
    case: str = CASES[0]
    quotes: bool = False
    before: Wording = ()
    after: Wording = ()


@dataclass(frozen=True)
class Joined:
    """Those of the parts that print anything, with the separator between them."""

    separator: str
    parts: tuple[Part | Joined, ...]

    def fields(self) -> Iterator[str]:
        for part in self.parts:
            if isinstance(part, Joined):
                yield from part.fields()
            else:
                yield from part.group.fields() if part.group else filter(None, [part.field])


@dataclass(frozen=True)
class Layout:
    """Each sentence ends in a full stop, except the last if there is no `full_stop`."""

    sentences: tuple[Joined, ...]
    full_stop: bool

    @property
    def fields(self) -> set[str]:
        return {name for sentence in self.sentences for name in sentence.fields()}


@dataclass(frozen=True)
class Base:
    """A shipped style. `family` names the one whose layouts it shares, and `names` is as a description says it."""

    name: str
    family: str
    citations: str
    abbreviate: bool
    names: Mapping[str, object]


@dataclass(frozen=True)
class Description:
    """Without keys to `sort` by, each with whether it is descending, the order is the base's.

    `after_editors` is None if it is the base's. `followers` leads from a type to the one whose layout it shares, and
    `aliases` to one that the base lays out.
    """

    base: Base
    citations: str
    sort: tuple[tuple[str, bool], ...]
    abbreviate: bool
    person: PersonFormat
    changes_person: bool
    name_list: ListFormat
    changes_name_list: bool
    after_editors: Wording | None
    layouts: Mapping[str, Layout]
    followers: Mapping[str, str]
    aliases: Mapping[str, str]

    def types_of(self, layout: str) -> list[str]:
        return [layout, *(name for name, followed in self.followers.items() if followed == layout)]

    @property
    def described(self) -> list[str]:
        return [*self.layouts, *self.followers]

    @property
    def default_layout(self) -> str | None:
        """That of `misc`, which is for the types that nobody knows too."""
        return "misc" if "misc" in self.layouts else self.followers.get("misc")
