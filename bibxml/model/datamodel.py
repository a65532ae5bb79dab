"""What types and fields mean. `standard_model` has the built-in model, and biblatex's control file can give another."""

from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache
from typing import Literal

from ..frozen import NamedTuple

# An `address` is a URL or an identifier, and `verbatim` is a file's name or code. Neither is TeX. A `link` is the key
# of one entry, `keys` are several, and an `annotation` describes another field, as author+an does.
Kind = Literal["text", "names", "list", "date", "range", "address", "verbatim", "link", "keys", "annotation"]


class FieldAlias(NamedTuple):
    """Another name for biblatex's `field`. One that `is_classic` is the name that BibTeX's styles read.

    With `types`, only entries of those types use this name for that field.
    """

    name: str
    field: str
    is_classic: bool = False
    types: frozenset[str] = frozenset()


class TypeAlias(NamedTuple):
    """biblatex's name for a type, and the keyword in the field "type" that keeps what the other name said."""

    type: str
    keyword: str = ""


class Inheritance(NamedTuple):
    """The names under which a child gets each field of `targets`, which may be none. No types means any type.

    A rule that `needs_title` holds only for a child with a title of its own.
    """

    parents: frozenset[str]
    children: frozenset[str]
    targets: Mapping[str, tuple[str, ...]]
    needs_title: bool = False


class DataModel:
    """Types and fields have biblatex's names here. `classic_types` gives for each type the nearest of BibTeX's.

    Of the rules of `inheritance` that name a field, the first counts. A field that none names keeps its name.
    """

    def __init__(
        self,
        kinds: Mapping[str, Kind],
        field_aliases: Sequence[FieldAlias],
        classic_types: Mapping[str, str],
        type_aliases: Mapping[str, TypeAlias],
        inheritance: Sequence[Inheritance],
    ) -> None:
        self.kinds = {**kinds, **{alias.name: kinds.get(alias.field, "text") for alias in field_aliases}}
        self.field_aliases = field_aliases
        self.classic_types = classic_types
        self.type_aliases = type_aliases
        self._inheritance = inheritance
        self._fields = {alias.name: alias.field for alias in field_aliases}
        self.names_for = lru_cache(maxsize=1024)(self._names_for)
        self.targets = lru_cache(maxsize=256)(self._targets)

    def kind(self, name: str) -> Kind:
        return self.kinds.get(name) or ("annotation" if self.annotated_field(name) else "text")

    def fields_of_kind(self, *kinds: Kind) -> frozenset[str]:
        return frozenset(name for name, kind in self.kinds.items() if kind in kinds)

    def annotated_field(self, name: str) -> str | None:
        """The "author" of "author+an" or "author+an:role"."""
        field, mark, label = name.partition("+an")
        return field if field and mark and label[:1] in ("", ":") else None

    def field_name(self, name: str) -> str:
        """biblatex's name for the field."""
        return self._fields.get(name, name)

    def type_name(self, name: str) -> str:
        """biblatex's name for the type."""
        return self.type_aliases[name].type if name in self.type_aliases else name

    def usual_name(self, name: str, type: str = "") -> str:
        """The one by which styles and stylesheets know a field: BibTeX's if it has one, and else biblatex's."""
        field = self.field_name(name)
        for alias in self.field_aliases:
            if alias.field == field and alias.is_classic and (alias.name == name or self._serves(alias, type)):
                return alias.name
        return field

    def is_biblatex(self, type: str, names: Collection[str]) -> bool:
        """Whether an entry with these fields is written for biblatex, so that BibTeX's styles cannot print it."""
        return self.is_biblatex_type(type) or self.are_biblatex_fields(names)

    def is_biblatex_type(self, type: str) -> bool:
        classic = self.classic_types.get(self.type_name(type), type)
        # BibTeX's styles know @conference and @mastersthesis, but not @www.
        return classic == "misc" if type in self.type_aliases else classic != type

    def are_biblatex_fields(self, names: Collection[str]) -> bool:
        lacks_journal = "journaltitle" in names and "journal" not in names
        return lacks_journal or "xdata" in names or ("date" in names and "year" not in names)

    def _serves(self, alias: FieldAlias, type: str | None) -> bool:
        return not alias.types or type is None or self.type_name(type) in alias.types

    def _names_for(self, names: tuple[str, ...], type: str | None = None) -> tuple[str, ...]:
        """Each name, and then the others that its field may have in an entry of this type, or else of any."""
        found: list[str] = []
        for name in names:
            field = self.field_name(name)
            aliases = [alias for alias in self.field_aliases if alias.field == field]
            if all(self._serves(alias, type) for alias in aliases if alias.name == name):
                found += [name, field, *(alias.name for alias in aliases)]
            else:
                found.append(name)
        return tuple(dict.fromkeys(found))

    def _targets(self, parent: str, child: str, has_title: bool) -> Mapping[str, tuple[str, ...]]:
        """For the fields that do not simply keep their name, the names that a child of this type gets them under."""
        parent, child = self.type_name(parent), self.type_name(child)
        targets: dict[str, tuple[str, ...]] = {}
        for rule in reversed(self._inheritance):
            fits = (not rule.parents or parent in rule.parents) and (not rule.children or child in rule.children)
            if fits and (has_title or not rule.needs_title):
                targets |= rule.targets
        return targets
