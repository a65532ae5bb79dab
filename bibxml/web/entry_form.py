"""The form for an entry: its rows, and the .bib text that a filled one stands for."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from ..curate.checking.latex import escaped
from ..curate.works import shown_value
from ..diagnostics import BibxmlError, quoted
from ..formats.bib.assembly import usable_field_name, usable_type
from ..formats.bib.syntax import NAME
from ..frozen import NamedTuple
from ..languages.months import standard_macros
from ..library.contents import Content
from ..model.entry import Entry
from ..model.entry_types import KNOWN_FIELDS, EntryType
from ..model.field import NO_TEXT_FIELDS
from ..model.names import NAME_FIELDS
from ..model.standard_model import STANDARD_MODEL
from ..model.values import normalised
from ..model.work import Work
from ..tex.braces import unbalanced_braces
from .requests import clean, text, texts
from .site import site

# In the order of the form. Those that a type takes are offered without being asked for.
_USUAL = """author editor title journal journaltitle booktitle publisher school institution organization howpublished
    address location edition series volume number chapter pages year date month doi url note""".split()
_MOST_ROWS = 300
_LONG = 90


class Row(NamedTuple):
    """`need` says whether the type requires it."""

    name: str
    value: str
    need: str
    is_hidden: bool

    @property
    def is_long(self) -> bool:
        return len(self.value) > _LONG and not self.has_names

    @property
    def has_names(self) -> bool:
        return self.name in NAME_FIELDS


@dataclass
class EntryForm:
    """Each value is the TeX that the form shows."""

    type: str = "article"
    key: str = ""
    values: list[tuple[str, str]] = field(default_factory=list)

    @classmethod
    def of(cls, entry: Entry) -> EntryForm:
        return cls(entry.type, entry.key, [(name, shown_value(each)) for name, each in entry.fields.items()])

    @classmethod
    def posted(cls) -> EntryForm:
        names = [name.lower() for name in texts("name")]
        values = [(name, _tidy(value)) for name, value in zip(names, texts("value"), strict=False) if value]
        if len(values) > _MOST_ROWS:
            message = f"a form takes at most {_MOST_ROWS} fields"
            raise BibxmlError(message, code="limit", hint="go back, and remove some")
        return cls((text("own_type") or text("type")).lower().removeprefix("@"), text("key"), values)

    @property
    def types(self) -> Mapping[str, EntryType]:
        """BibTeX's where it has the type, unless the entry or the settings speak biblatex."""
        vocabulary = site().vocabulary
        classic, modern = vocabulary.table("bibtex"), vocabulary.table("biblatex")
        is_modern = STANDARD_MODEL.are_biblatex_fields(dict(self.values))
        return modern if vocabulary.dialect == "biblatex" or is_modern else {**modern, **classic}

    @property
    def type_names(self) -> list[str]:
        return list(dict.fromkeys([*site().vocabulary.table("bibtex"), *sorted(self.types), self.type]))

    @property
    def offers(self) -> dict[str, dict[str, str]]:
        """For each type, the fields to show, each with whether it is required."""
        return {name: _offer(type) for name, type in self.types.items()}

    @property
    def known_fields(self) -> list[str]:
        return sorted(KNOWN_FIELDS)

    def rows(self) -> Iterator[Row]:
        """Those of other types are there too, but hidden, for the script to show when the type changes."""
        offers, values = self.offers, dict(reversed(self.values))
        offer = offers.get(self.type, offers["misc"])
        for name in dict.fromkeys([*_USUAL, *(name for each in offers.values() for name in each), *dict(self.values)]):
            if name:
                yield Row(name, values.get(name, ""), offer.get(name, ""), name not in offer and name not in values)

    @property
    def loose_values(self) -> list[tuple[str, str]]:
        """Those without a name or with a repeated one, which the user is yet to mend."""
        first = dict(reversed(self.values))
        return [(name, value) for name, value in self.values if not name or first[name] is not value]

    def content(self, base: Entry | None) -> Content:
        """A value that the user has left alone keeps its macros and its delimiters."""
        fields = base.fields if base else {}
        if not (base and base.type == self.type) and not usable_type(self.type):
            message = f"{quoted(self.type)} cannot be a type"
            raise BibxmlError(message, code="type-name", hint="use one word other than comment, preamble and string")
        for name, count in Counter(name for name, _ in self.values).items():
            if not name or count > 1:
                if not name:
                    raise BibxmlError("a value lacks its name", code="field-name")
                raise BibxmlError(f"the field {name} stands twice", code="repeated-field", hint="join the two")
            if name not in fields and not (re.fullmatch(NAME, name) and usable_field_name(name) == name):
                message = f"{quoted(name)} cannot be the name of a field"
                raise BibxmlError(message, code="field-name", hint="use one word")
        values = dict(self.values)
        sources = {
            name: each.source for name, each in fields.items() if _tidy(shown_value(each)) == values.get(name, "")
        }
        sources |= {name: _source(name, value) for name, value in values.items() if name not in sources}
        if not sources:
            raise BibxmlError("the entry has no field", code="incomplete-request", hint="fill one in")
        return Content(self.type, self.key, sources)

    def lacking(self, work: Work) -> list[str]:
        """What its type requires, and it neither has nor inherits."""
        required = self.types[self.type].required if self.type in self.types else ()
        given = {name for name, each in work.fields.items() if shown_value(each)}
        return [" or ".join(names) for names in required if given.isdisjoint(names)]


def _offer(type: EntryType) -> dict[str, str]:
    is_open = type.fields >= KNOWN_FIELDS  # biblatex leaves its fields to the style
    offer = dict.fromkeys(["author", "title", "year"] if is_open else filter(type.fields.__contains__, _USUAL), "")
    for names in type.required:
        for name in names:
            others = " or ".join(other for other in names if other != name)
            offer[name] = f"or {others}" if others else "required"
    return offer


def _tidy(value: str) -> str:
    return normalised(clean(value))


def _source(name: str, value: str) -> str:
    if unbalanced_braces(value):
        raise BibxmlError(f"the braces in {name} do not pair", code="unbalanced-value", hint="add the missing one")
    if name == "month":  # as a macro, so that a style can shorten and translate it
        for macro, month in standard_macros().items():
            if value.lower() in (macro, month.lower()):
                return macro
    if re.search(r"(?<!\\)(?:\\\\)*\\\Z", value):
        raise BibxmlError(f"the {name} ends in a backslash", code="unbalanced-value", hint="remove it")
    is_verbatim = name in NO_TEXT_FIELDS or "url" in name
    is_verbatim |= name not in KNOWN_FIELDS and " " not in value  # it may be an address or a file
    return f"{{{value if is_verbatim else escaped(value)}}}"
