"""Making works of entries: each gets the fields of its xdata and of its crossref, by the data model's rules."""

from collections.abc import Iterator, Mapping

from .. import limits
from ..diagnostics import BibxmlError, Report, quoted
from ..tex.names import split_names
from .bibliography import Bibliography
from .datamodel import DataModel
from .entry import Entry
from .field import Field
from .links import keys_in, names_xdata, xdata_reference
from .standard_model import STANDARD_MODEL
from .work import DATE_PARTS, Work

Fields = Mapping[str, Field]

NEVER_SHARED = frozenset(("ids", "xdata", "crossref"))


class Works:
    """Those of one bibliography. Links that lead nowhere are reported as they are met."""

    def __init__(self, bibliography: Bibliography, report: Report, model: DataModel = STANDARD_MODEL) -> None:
        self._bibliography = bibliography
        self._report = report
        self._model = model
        self._heirs: dict[tuple[Entry, int], Work] = {}
        self._with_xdata: dict[Entry, Fields] = {}

    def of(self, entry: Entry, generations: int = limits.GENERATIONS) -> Work:
        """`generations` ends a circle of crossrefs."""
        own = self._own_fields(entry) if _uses_xdata(entry) else entry.fields
        if "crossref" not in own or not generations:
            return Work(entry, own, self._model)
        if (entry, generations) not in self._heirs:
            parent = self._parent_of(entry)
            work = Work(entry, own, self._model, self.of(parent, generations - 1) if parent else None)
            self._heirs[entry, generations] = Work(entry, own, self._model, work.parent, _handed_down(work))
        return self._heirs[entry, generations]

    def _parent_of(self, entry: Entry) -> Entry | None:
        field = entry.fields.get("crossref")
        parent = self._named(field.tex, field, entry) if field and field.tex else None
        if field and parent is entry:
            problem = f"{entry.key} names itself in its crossref"
            self._report.warn(problem, field.span, code="crossref", hint="remove that field")
            return None
        return parent

    def giver(self, work: Work, name: str) -> str:
        """The key of the entry that hands down a field which the work's own entry lacks."""
        if work.parent and name not in work.own:
            return work.parent.entry.key
        return next((key for key in keys_in(work.entry.fields["xdata"]) if key in self._bibliography), "")

    def named_by(self, field: Field, entry: Entry) -> list[Entry]:
        """The entries whose keys stand in a field such as `related`."""
        return [target for key in keys_in(field) if (target := self._named(key, field, entry))]

    def _named(self, key: str, field: Field, entry: Entry) -> Entry | None:
        target = self._bibliography.get(key)
        if target is None:
            problem = f"the {field.name} of {entry.key} names {quoted(key)}, which no database has"
            self._report.warn(problem, field.span, code="crossref", hint="add or correct it")
        return target

    def _sources(self, entry: Entry) -> Iterator[tuple[Field, Entry]]:
        """The entries that it takes data from, each with the field that names it."""
        for field in entry.fields.values():
            if field.name == "xdata":
                keys = keys_in(field)
            else:
                keys = [found.key for found in map(xdata_reference, self._pieces(field)) if found]
            yield from ((field, source) for key in keys if (source := self._named(key, field, entry)))

    def _own_fields(self, entry: Entry) -> Fields:
        # Depth first without recursion, since a chain may be of any length.
        path = {} if entry in self._with_xdata else {entry: self._sources(entry)}
        while path:
            current = next(reversed(path))
            field, source = next(path[current], (None, None))
            if field is None or source is None:
                del path[current]
                self._with_xdata[current] = self._completed(current)
            elif source in path:
                problem = f"the xdata of {current.key} leads back to {source.key}"
                self._report.warn(problem, field.span, code="crossref", hint="break the circle")
            elif source not in self._with_xdata:
                path[source] = self._sources(source)
        return self._with_xdata[entry]

    def _completed(self, entry: Entry) -> Fields:
        """The entry's fields with the data of its sources, whose own fields are complete by now."""
        fields = {name: self._resolved(field, entry) for name, field in entry.fields.items()}
        shared = [source for field, source in self._sources(entry) if field.name == "xdata"]
        for source in reversed(shared):  # in biblatex the last one wins
            offered = {
                name: each for name, each in self._with_xdata.get(source, {}).items() if name not in NEVER_SHARED
            }
            fields |= _lacking(Work(entry, fields, self._model), offered)
        return fields

    def _pieces(self, field: Field) -> list[str]:
        """The parts of a value that may each be a reference to a field of another entry."""
        if not names_xdata(field.source):
            return []
        return split_names(field.tex) if self._model.kind(field.name) in ("names", "list") else [field.tex]

    def _resolved(self, field: Field, entry: Entry) -> Field:
        pieces = self._pieces(field)
        if not any(map(xdata_reference, pieces)):
            return field
        return field.with_tex(" and ".join(filter(None, (self._referred(piece, field, entry) for piece in pieces))))

    def _referred(self, piece: str, field: Field, entry: Entry) -> str:
        """What a piece such as "xdata=holm-location-2" stands for. If nothing, it is left out and reported."""
        if (reference := xdata_reference(piece)) is None:
            return piece
        source = self._bibliography.get(reference.key)
        if source is None or source not in self._with_xdata:
            return ""
        found = Work(source, self._with_xdata[source], self._model).field(reference.field)
        items = split_names(found.tex) if found else []
        if found and reference.position is None:
            return found.tex
        if reference.position and reference.position <= len(items):
            return items[reference.position - 1]
        problem = f"the {field.name} of {entry.key} names {quoted(piece)}, which {source.key} does not have"
        self._report.warn(problem, field.span, code="crossref", hint="add or correct it")
        return ""


def _uses_xdata(entry: Entry) -> bool:
    return "xdata" in entry.fields or names_xdata(entry.source)


def _handed_down(child: Work) -> Fields:
    """The fields that a work gets from its parent, under the names that they then have."""
    parent, model = child.parent, child.model
    if parent is None:
        return {}
    targets = model.targets(parent.entry.type, child.entry.type, "title" in child.own)
    kept: dict[str, Field] = {}
    renamed: dict[str, Field] = {}
    for name, field in parent.fields.items():
        source = model.annotated_field(name) or name
        for target in targets.get(model.field_name(source), (source,)):
            new = target + name.removeprefix(source)
            if target == source:
                kept[name] = field
            else:
                renamed[new] = field.renamed(new)
    if child.is_biblatex:
        return _lacking(child, renamed | _lacking(Work(child.entry, renamed, model), kept))
    # A classic database gives a booktitle where it wants one, and then the parent's titles have no part in it.
    is_given = any(name in kept or name in child.own for name in model.names_for(tuple(renamed)))
    return _lacking(child, kept if is_given else renamed | kept)


def _lacking(work: Work, offered: Fields) -> dict[str, Field]:
    """Those of the offered fields that a work does not have under any name. An empty field counts as one."""
    model, own = work.model, work.own
    barred = {*model.names_for(tuple(own), work.entry.type), *_barred_date_parts(own, offered)}
    lacking = {name: field for name, field in offered.items() if barred.isdisjoint((name, model.annotated_field(name)))}
    return within_limit(lacking)


def _barred_date_parts(own: Fields, offered: Fields) -> tuple[str, ...]:
    """A work with a date of its own takes no part of another. Its year may be joined by a month of that year."""
    if "date" in own:
        return DATE_PARTS
    if "year" not in own:
        return ()
    is_same_year = "date" not in offered and offered.get("year", own["year"]).text == own["year"].text
    return ("date",) if is_same_year else DATE_PARTS


def within_limit(inherited: dict[str, Field]) -> dict[str, Field]:
    if len(inherited) > limits.INHERITED_FIELDS:
        problem = f"an entry hands down more than the limit of {limits.INHERITED_FIELDS} fields"
        raise BibxmlError(problem, next(iter(inherited.values())).span, code="limit")
    return inherited
