"""The rules on which fields an entry has."""

import dataclasses
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from rapidfuzz.distance import OSA

from ...diagnostics import BibxmlError, did_you_mean, quoted
from ...formats.conversion import DIALECTS, check_dialect
from ...model.bibliography import Bibliography
from ...model.entry import Comment, Entry
from ...model.entry_types import BIBLATEX, CLASSIC, FOR_ANY_TYPE, KNOWN_FIELDS, EntryType
from ...model.field import Field
from ...model.work import Work
from ..crossrefs import parent_of
from ..revision import bound_text
from .findings import Mend, Violation

_JABREF_BIBLATEX = re.compile(r"(?i)databaseType:\s*biblatex")

TypeSettings = Mapping[str, Mapping[str, Iterable[str]]]


@dataclasses.dataclass(frozen=True)
class Vocabulary:
    """The user's choice of dialect, own types, and own fields for every type."""

    dialect: str | None = None
    types: TypeSettings = dataclasses.field(default_factory=dict)
    fields: Sequence[str] = ()

    def __post_init__(self) -> None:
        check_dialect(self.dialect)
        for name, lists in self.types.items():
            is_table = isinstance(lists, Mapping) and lists.keys() <= {"required", "optional"}
            if not is_table or any(isinstance(each, str) for each in lists.values()):
                message = f"the type {quoted(name)} takes two lists of fields, required and optional"
                raise BibxmlError(message, code="bad-setting")

    def table(self, dialect: str) -> dict[str, EntryType]:
        """The user's required fields take the place of the dialect's, and the optional ones are added."""
        table = dict(BIBLATEX if dialect == "biblatex" else CLASSIC)
        for name, lists in self.types.items():
            base = table.get(name.lower()) or EntryType((), table["misc"].fields)
            own = EntryType.of(lists.get("required", ()), (*lists.get("optional", ()), *base.fields))
            table[name.lower()] = own if "required" in lists else own._replace(required=base.required)
        return table


class FieldRules:
    def __init__(self, bibliography: Bibliography, works: Sequence[Work], vocabulary: Vocabulary) -> None:
        self._bibliography = bibliography
        self._works = works
        self._tables = {dialect: vocabulary.table(dialect) for dialect in DIALECTS}
        self._own_types = frozenset(map(str.lower, vocabulary.types))
        self._own_fields = FOR_ANY_TYPE.union(map(str.lower, vocabulary.fields))
        self._known = KNOWN_FIELDS.union(*(each.fields for each in self._tables["bibtex"].values()))
        self._dialect = vocabulary.dialect or ("biblatex" if self._is_for_biblatex() else None)

    def dialect_of(self, work: Work) -> str:
        return self._dialect or ("biblatex" if self._needs_biblatex(work) else "bibtex")

    def faults(self) -> Iterator[Violation]:
        strays: defaultdict[tuple[str, str], list[tuple[Entry, Field]]] = defaultdict(list)
        for work in self._works:
            entry, dialect = work.entry, self.dialect_of(work)
            yield from _repeated_and_empty(entry)
            if (type := self._tables[dialect].get(entry.type)) is None:
                yield self._unknown_type(entry, dialect)
            else:
                yield from self._missing(work, type, dialect)
            for name in entry.fields.keys() - self._own_fields - (type.fields if type else self._known):
                if not name.startswith("bdsk-") and work.model.annotated_field(name) not in work.fields:
                    strays[name, entry.type if name in self._known else ""].append((entry, entry.fields[name]))
        for (_, type_name), uses in strays.items():
            yield self._stray(type_name, uses)

    def _needs_biblatex(self, work: Work) -> bool:
        """A type that the user has described is not biblatex's, whatever its name."""
        if work.entry.type in self._own_types:
            return work.model.are_biblatex_fields(work.fields)
        return work.is_biblatex

    def _is_for_biblatex(self) -> bool:
        comments = (block.source for block in self._bibliography.blocks if isinstance(block, Comment))
        return any(map(_JABREF_BIBLATEX.search, comments)) or 2 * sum(map(self._needs_biblatex, self._works)) > len(
            self._works
        )

    def _unknown_type(self, entry: Entry, dialect: str) -> Violation:
        message = f"the type {quoted(entry.type)} of {entry.key} is not one of {dialect}"
        near = did_you_mean(entry.type, self._tables[dialect])
        hint = near or f"use another, or add [types.{entry.type}] to bibxml.toml"
        return Violation("unknown-type", message, entry, hint=hint)

    def _missing(self, work: Work, type: EntryType, dialect: str) -> Iterator[Violation]:
        entry = work.entry
        if dialect == "bibtex" and (parent := parent_of(entry, self._bibliography)):
            work = Work(entry, {**parent.fields, **entry.fields})  # BibTeX makes no booktitle of a parent's title
        for names in type.required:
            if not any(name in work.fields and bound_text(work.fields[name]).strip() for name in names):
                message = f"{entry.key} has no {' or '.join(names)}, which @{entry.type} requires"
                yield Violation("missing-field", message, entry, hint="add one")

    def _stray(self, type: str, uses: Sequence[tuple[Entry, Field]]) -> Violation:
        """One for all entries, since a program that adds a field adds it to each."""
        entry, field = uses[0]
        subject = f"the field {quoted(field.name)} of {entry.key}" + f" and {len(uses) - 1:,} more" * (len(uses) > 1)
        near = (name for name in self._known - entry.fields.keys() if OSA.distance(name, field.name) <= 2)
        if type:
            message = f"{subject} is not one of @{type}, so most styles leave it out"
            return Violation("unexpected-field", message, entry, field, hint="check the type")
        hint = did_you_mean(field.name, near) or "if it is your own, list it in fields under [check] in bibxml.toml"
        return Violation("unknown-field", f"{subject} is unknown", entry, field, hint=hint)


def _repeated_and_empty(entry: Entry) -> Iterator[Violation]:
    # An empty field keeps a parent's from being inherited, and a second of its name from being used.
    inherits = "crossref" in entry.fields or "xdata" in entry.fields
    counts = Counter(field.name for field in entry.all_fields)
    for field in entry.all_fields:
        if (first := entry.fields[field.name]) != field:
            mend: Mend | None = "remove" if bound_text(first) == bound_text(field) else None
            repeat = entry.repeat_warning(field)
            yield Violation(repeat.code, repeat.problem, entry, field, mend, repeat.hint)
        elif field.source[0] in '{"' and not field.source[1:-1].strip():
            message = f"the {field.name} of {entry.key} is empty"
            mend = None if inherits or counts[field.name] > 1 else "remove"
            yield Violation("empty-field", message, entry, field, mend, "fill it in or remove it")
