"""One entry from several, field by field."""

import re
from collections.abc import Callable, Iterator, Sequence

from ...frozen import NamedTuple
from ...model.dates import find_year
from ...model.entry import Entry
from ...model.field import Field
from ...model.links import LINK_FIELDS, keys_in
from ...model.names import NAME_FIELDS
from ...model.standard_model import STANDARD_MODEL
from ...tex.braces import split_outside_braces
from ..duplicates.authors import Authors, compare_authors
from ..duplicates.title_words import Title
from ..duplicates.venues import is_preprint_server, venue_of
from ..folding import SMALL_WORDS, letters_of, words_of
from ..revision import bound_text
from ..works import KEY, TYPE, names_of_field
from .decisions import Decisions

_MAY_BE_CUT = STANDARD_MODEL.names_for(
    ("title", "subtitle", "booktitle", "journal", "abstract", "pages", "date", "publisher")
)
_RIVALS = {
    "author": ("editor",), "editor": ("author",), "volume": ("number",), "number": ("volume",), "subtitle": ("title",),
}  # fmt: skip
_PLACEHOLDER = " ?-–"
_SEPARATOR = re.compile("[,;]")


class Value(NamedTuple):
    entry: Entry
    field: Field


class Combination:
    """The first member stays in its place, and its value wins unless another says the same more fully."""

    def __init__(self, members: Sequence[Entry], decisions: Decisions) -> None:
        self.members = members
        self.home = members[0]
        self._decisions = decisions
        self.namesake = (self._wanted(KEY) or members)[0]
        types = [entry.type for entry in self._wanted(TYPE) or members]
        self.type = next((type for type in types if type != "misc"), types[0])
        self.values: dict[str, Value] = {}
        self.more_keywords: list[str] = []
        for name in dict.fromkeys(name for entry in members for name in entry.fields if name != "ids"):
            self._choose(
                name, [Value(entry, entry.fields[name]) for entry in self._wanted(name) if name in entry.fields]
            )

    def dropped(self, final_key: Callable[[Entry, str], str]) -> Iterator[Value]:
        """The values that the combined entry does not have. `final_key` says what a link will be."""

        def text(value: Value) -> object:
            if value.field.name in LINK_FIELDS:
                return [final_key(value.entry, key) for key in keys_in(value.field)]
            return bound_text(value.field).strip()

        for entry in self.members:
            for field in entry.all_fields:
                value, kept = Value(entry, field), self.values.get(field.name)
                if value == kept or field.name == "ids" or (entry is self.home and field != entry.fields[field.name]):
                    continue
                if (own := text(value)) and not (kept and (text(kept) == own or self._is_among_keywords(field))):
                    yield value

    def _wanted(self, name: str) -> list[Entry]:
        decisions = self._decisions
        givers = [entry for entry in self.members if entry not in decisions.discarded] or [self.home]
        return [entry for entry in givers if (entry, name) not in decisions.overruled]

    def _choose(self, name: str, candidates: Sequence[Value]) -> None:
        if not candidates or (name not in self.home.fields and self._contradicts(candidates[0].field)):
            return
        best = candidates[0]
        for value in candidates[1:]:
            if value.field.tex != best.field.tex and _is_fuller(value.field, best.field):
                best = value
        self.values[name] = best
        if name == "keywords":
            for keyword in (each for value in candidates for each in _keywords(value.field)):
                if keyword.lower() not in self._all_keywords():
                    self.more_keywords.append(keyword)

    def _contradicts(self, field: Field) -> bool:
        """Whether the entry has that already under another name. Styles would print it twice, or choose differently."""
        rivals = [self.values[name].field for name in _RIVALS.get(field.name, ()) if name in self.values]
        if field.name == "subtitle":
            return any(letters_of(field.text) in letters_of(rival.text) for rival in rivals)
        if rivals:
            return any(_says_the_same(rival, field) for rival in rivals)
        others = [self.values[name].field for name in names_of_field(field.name, self.type)[1:] if name in self.values]
        if field.name in ("year", "month", "day") and "date" in self.home.fields and "year" not in self.home.fields:
            return True  # beside a year, the entry would be read as a classic one
        if field.name in ("year", "date"):
            return any(find_year(other.text) != find_year(field.text) for other in others)
        return bool(others)

    def _all_keywords(self) -> set[str]:
        return {each.lower() for each in (*_keywords(self.values["keywords"].field), *self.more_keywords)}

    def _is_among_keywords(self, field: Field) -> bool:
        if field.name != "keywords":
            return False
        return set(_keywords(field)) <= {*_keywords(self.values["keywords"].field), *self.more_keywords}


def _keywords(field: Field) -> list[str]:
    return [each.strip() for each in split_outside_braces(_SEPARATOR, field.tex) if each.strip()]


def _says_the_same(one: Field, other: Field) -> bool:
    if one.name not in NAME_FIELDS:
        return one.tex == other.tex
    ours, theirs = Authors.of(one.people), Authors.of(other.people)
    return bool(ours.people and theirs.people) and compare_authors(ours, theirs) == 1


def _is_fuller(new: Field, old: Field) -> bool:
    if not bound_text(old).strip(_PLACEHOLDER):
        return bool(bound_text(new).strip(_PLACEHOLDER))
    if new.name in NAME_FIELDS:
        ours, theirs = Authors.of(old.people), Authors.of(new.people)
        if not (ours.people and theirs.people):
            return bool(theirs.people)
        is_longer = len(theirs.people) >= len(ours.people) and _spelt_out(theirs) > _spelt_out(ours)
        return is_longer and compare_authors(ours._replace(is_cut=True), theirs._replace(is_cut=True)) == 1
    if new.name == "journal" and is_preprint_server(venue_of(old.text)):
        return bool(new.tex) and not is_preprint_server(venue_of(new.text))
    if new.name not in _MAY_BE_CUT or not (start := words_of(old.text)):
        return False
    if new.name in ("pages", "date"):
        return len(words := words_of(new.text)) > len(start) and words[: len(start)] == start
    # A longer text may as well have gained "[PDF]", so the old one must be visibly cut.
    words = words_of(new.text)
    is_cut = Title.of(old.text).has_ellipsis or start[-1] in SMALL_WORDS or words[: len(start)] != start
    return is_cut and "".join(words).startswith("".join(start)) and "".join(words) != "".join(start)


def _spelt_out(authors: Authors) -> int:
    return sum(1 + sum(len(name) > 1 for name in person.name.given) for person in authors.people)
