"""An entry as the data model reads it. All commands but bibxml-bibtex take an entry's meaning from here."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from ..languages.language import Language
from ..languages.months import MACROS
from ..languages.names import find_language
from ..lazy import lazy_pattern
from ..tex.names import split_names
from .datamodel import DataModel
from .dates import DateRange, date_of, year_in_era
from .field import Field
from .names import Name, people_in
from .plain_tex import may_have_either, may_have_shorthands
from .standard_model import STANDARD_MODEL

if TYPE_CHECKING:
    from .entry import Entry

DATE_PARTS = ("year", "month", "day", "date")
# biblatex's langid names the language for typesetting, and so comes before the language of the work.
LANGUAGE_FIELDS = STANDARD_MODEL.names_for(("langid", "language"))
NEXT_LANGUAGE = lazy_pattern(r" and |[,;/]")
_ISSUERS = ("school", "institution", "publisher", "organization")


class Work:
    """`own` has the entry's fields with those of its xdata, and `fields` adds those of its `parent`.

    Both have the names that the database uses. The methods find a field under any of its names.
    """

    __slots__ = ("entry", "fields", "model", "own", "parent")

    def __init__(
        self,
        entry: Entry,
        own: Mapping[str, Field],
        model: DataModel = STANDARD_MODEL,
        parent: Work | None = None,
        inherited: Mapping[str, Field] | None = None,
    ) -> None:
        self.entry = entry
        self.own = own
        self.model = model
        self.parent = parent
        self.fields = {**own, **inherited} if inherited else own

    def __repr__(self) -> str:
        return f"<Work @{self.entry.type} {self.entry.key}>"

    @property
    def type(self) -> str:
        """By biblatex's name for it."""
        return self.model.type_name(self.entry.type)

    @property
    def classic_type(self) -> str:
        """The nearest of BibTeX's types."""
        return self.model.classic_types.get(self.type, "misc")

    @property
    def ancestors(self) -> list[Work]:
        """The nearest first."""
        return [self.parent, *self.parent.ancestors] if self.parent else []

    @property
    def is_biblatex(self) -> bool:
        """Whether it is written for biblatex, or inherits from an entry that is."""
        return self.model.is_biblatex(self.entry.type, self.own) or bool(self.parent and self.parent.is_biblatex)

    def field(self, *names: str) -> Field | None:
        """The first of these fields that has a value, `as_meant`."""
        fields = self.fields
        for name in self.model.names_for(names, self.entry.type):
            if name in fields:
                tex = (field := fields[name]).tex
                # This is asked for each field of each entry, and few values need more than these tests.
                if may_have_either(tex) or (name == "month" and field.source not in MACROS):
                    tex = (field := self.as_meant(field)).tex
                if tex:
                    return field
        return None

    def as_meant(self, field: Field) -> Field:
        """One of its fields, or a copy without HTML, shorthands and months' names that are no macros of BibTeX's."""
        if not may_have_either(tex := field.tex) and field.name != "month":
            return field
        meant = field.meant_tex(self.language_of(field) if may_have_shorthands(tex) else None)
        return field if meant == tex else field.with_tex(meant)

    def named_languages(self) -> Iterator[tuple[str, Field]]:
        """The names that it gives for its language, each with its field. Its own come before those that it inherits."""
        fields = (each[name] for each in (self.own, self.fields) for name in LANGUAGE_FIELDS if name in each)
        return ((name, field) for field in fields if (name := NEXT_LANGUAGE.split(field.text)[0].strip()))

    def sources_of(self, field: Field) -> tuple[Work, ...]:
        """The works whose language may be this field's. An inherited field was written in its parent's."""
        return (self.parent, self) if self.parent and field.name not in self.own else (self,)

    def language_of(self, field: Field) -> Language | None:
        names = (name for work in self.sources_of(field) for name, _ in work.named_languages())
        return next(filter(None, map(find_language, names)), None)

    def text(self, *names: str) -> str:
        return field.text if (field := self.field(*names)) else ""

    def people(self, *roles: str) -> list[Name]:
        """Those of the first role that anyone has."""
        if (field := self.field(*roles)) is None:
            return []
        return list(map(field.definitions.name, people_in(field.tex_in(None), self.text("options"))))

    def items(self, field: Field) -> list[str]:
        """The TeX of each item of a list, such as of places. In a classic entry "Chapman and Hall" is one name."""
        if self.model.kind(field.name) != "list" or " and " not in field.tex:
            return [field.tex]
        is_list = self.is_biblatex or self.model.usual_name(field.name) != field.name
        return list(filter(None, split_names(field.tex))) if is_list else [field.tex]

    @property
    def date(self) -> DateRange | None:
        """When it appeared."""
        return date_of(*[self.text(name) for name in DATE_PARTS])

    @property
    def year(self) -> int | None:
        return date.first.year if (date := self.date) else None

    @property
    def written_year(self) -> str:
        """For a table: "1984", "50 BCE" or nothing."""
        return "" if (year := self.year) is None else year_in_era(year)

    @property
    def container(self) -> Field | None:
        """The title of the journal or book that it is a part of."""
        match self.classic_type:
            case "article":
                return self.field("journal", "booktitle")
            case "book" | "proceedings":  # their booktitle only repeats the title, for the entries that inherit it
                return self.field("journal")
        return self.field("booktitle", "journal")

    @property
    def venue(self) -> Field | None:
        """Its container, or else the body that has issued it."""
        return self.container or self.field("booktitle", *_ISSUERS)

    @property
    def surnames(self) -> str:
        """Of its authors or editors, in short."""
        return _in_short([name.surname for name in self.people("author", "editor")])

    @property
    def filed_under(self) -> str:
        """The same, as they are sorted."""
        return _in_short([name.filed_under for name in self.people("author", "editor")])


def _in_short(surnames: list[str]) -> str:
    return f"{surnames[0]} et al." if len(surnames) > 2 or "others" in surnames[1:] else " and ".join(surnames)
