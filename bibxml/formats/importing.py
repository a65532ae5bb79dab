"""Entries of the tree as the text of a .bib file."""

from collections.abc import Mapping
from functools import lru_cache

from lxml import etree

from ..diagnostics import Location, Report, quoted
from ..model.field import NO_TEXT_FIELDS, Definitions, Origin, TextField
from ..model.links import XDATA_REFERENCE
from ..model.standard_model import BODY_FIELDS, STANDARD_MODEL
from ..model.values import expand, fold, normalised, parse_value
from ..source import Source
from ..tex.auxfile import split_keys
from ..tex.braces import unbalanced_braces
from ..tex.escaping import as_tex, without_shorthands
from ..xml_input import Element, line_of, prepare_thread
from .bib import syntax
from .bib.assembly import Assembly, Draft, DraftField, usable_field_name, usable_type
from .macros import macros_for, macros_of
from .tree.content import Content, digest
from .tree.spelling import Escape, Spelling


class Import:
    """The entries of one file. Unless it `keeps_keys`, they are made fit to cite. `escape` makes TeX of its text."""

    def __init__(self, name: str, report: Report, keeps_keys: bool) -> None:
        prepare_thread()
        self.name = name
        self.report = report
        self.escape: Escape = as_tex
        self.drafts: list[Draft] = []
        self._keeps_keys = keeps_keys
        self._preambles: dict[str, Location] = {}
        self._definitions = Definitions()
        self._digest_of = lru_cache(maxsize=1024)(self._fresh_digest)

    def add_preamble(self, tex: str, location: Location) -> None:
        if unbalanced_braces(tex):
            message = "the braces of the preamble do not pair, so it is left out"
            self.report.error(message, location, code="unbalanced-value", hint="mend them")
        elif tex.strip() and tex not in self._preambles:
            self._preambles[tex] = location
            preamble = TextField("preamble", normalised(tex), 0, Origin(Source(self.name, ""), self._definitions))
            earlier, self._definitions = self._definitions.preambles, Definitions()
            self._definitions.preambles = [*earlier, preamble]

    def add(self, entry: Element, location: Location | None = None, has_shorthands: bool = False) -> None:
        """`location` is that of the record which the entry was made from, if it does not stand in the file itself.

        An entry `has_shorthands` if it was made from a .bib file without loss, so that M"uller is meant as it stands.
        """
        place = location or self._place(entry)
        type = _name(entry, "entry", "type")
        if not usable_type(type):
            self.report.warn(f"{quoted(type)} cannot be the type of an entry, so it is misc", place, code="type-name")
            type = "misc"
        if (entry.text or "").strip() or any((field.tail or "").strip() for field in entry):
            message = "the text that stands between this entry's fields is left out"
            self.report.warn(message, place, code="stray-text", hint="put it in one")
        fields = [self._field(each, location or self._place(each), has_shorthands) for each in entry.iterchildren("*")]
        if not self._keeps_keys and STANDARD_MODEL.is_biblatex(type, [field.name for field in fields]):
            fields = list(map(_as_one_item, fields))
        self.drafts.append(Draft(type, entry.get("id", "").strip(), fields, place, self._keeps_keys))

    def as_source(self) -> Source:
        assembly = Assembly(self.name)
        for tex, location in self._preambles.items():
            assembly.add(f"@preamble{{{{{tex}}}}}\n\n", location)
        fields = {fold(draft.key): draft.fields for draft in reversed(self.drafts)}
        for number, draft in enumerate(self.drafts, 1):
            draft.fields = _own_fields(draft, fields)
            assembly.add_entry(draft)
            assembly.add("\n" if number == len(self.drafts) else "\n\n", draft.location)
        source = assembly.source()
        source.is_converted = True
        return source

    def _place(self, element: Element) -> Location:
        return Location(self.name, line_of(element))

    def _field(self, element: Element, location: Location, has_shorthands: bool) -> DraftField:
        name = _name(element, "field", "name")
        if (usable := usable_field_name(name)) != name:
            message = f"{quoted(name)} cannot be the name of a field, so it is {usable}"
            self.report.warn(message, location, code="field-name")
        tex = self._given_tex(usable, element, location)
        if tex is None:
            tex = Spelling(usable, self._definitions.exchange_text, self.escape).of(element)
        if '"' in tex and not (has_shorthands or "digest" in element.attrib or usable in NO_TEXT_FIELDS):
            tex = without_shorthands(tex)
        source = element.get("source", "")
        if not (source and syntax.VALUE.fullmatch(source + ",") and tex in _expansions(usable, source)):
            source = f"{{{tex}}}"
        giver = element.get("inherited")
        is_changed = giver is not None and element.get("digest") not in (None, digest(element))
        reference = element.get("xdata", "")
        holds = reference and not unbalanced_braces(reference) and element.get("digest") == digest(element)
        return DraftField(usable, source, location, giver, is_changed, reference if holds else "")

    def _given_tex(self, name: str, element: Element, location: Location) -> str | None:
        """The element's `tex`, unless its content has been changed since."""
        tex = element.get("tex")
        if tex is None:
            return None
        if unbalanced_braces(tex):
            message = f"the braces in the tex of {name} do not pair, so its text is used"
            self.report.warn(message, location, code="unbalanced-value", hint="mend them")
            return None
        tex = expand((tex,), {}).strip(" ")
        return tex if digest(element) == (element.get("digest") or self._digest_of(name, tex)) else None

    def _fresh_digest(self, name: str, tex: str) -> str:
        element = etree.Element("field")
        Content(name, tex, self._definitions, lambda: Location(self.name)).fill(element)
        return digest(element)


def _as_one_item(field: DraftField) -> DraftField:
    """biblatex would take "Chapman and Hall" for two publishers."""
    return field._replace(source=field.source.replace(" and ", " {and} ")) if field.name in BODY_FIELDS else field


def _name(element: Element, generic: str, attribute: str) -> str:
    name = element.tag.rpartition("}")[2]
    return (element.get(attribute, name) if name == generic else name).lower()


def _expansions(name: str, source: str) -> list[str]:
    """Files of earlier releases have no text for a month such as June, which BibTeX loses."""
    value = parse_value(source)
    return [expand(value, macros).strip(" ") for macros in (macros_of(name, value), macros_for(value))]


def _own_fields(draft: Draft, fields: Mapping[str, list[DraftField]]) -> list[DraftField]:
    """What an entry inherits becomes its own if only this copy has been changed, or if the giver is gone."""
    gone = {fold(field.giver) for field in draft.fields if field.giver and fold(field.giver) not in fields}

    def is_own(field: DraftField) -> bool:
        if field.giver:
            given = fields.get(fold(field.giver))
            return given is None or (field.is_changed and all(each.source != field.source for each in given))
        names_giver = gone and field.name in ("crossref", "xdata")
        return not (names_giver and gone.intersection(map(fold, split_keys(field.source[1:-1]))))

    return [_with_reference(field, fields) for field in draft.fields if is_own(field)]


def _with_reference(field: DraftField, fields: Mapping[str, list[DraftField]]) -> DraftField:
    """A value that came from xdata refers to that again, if the file has it."""
    keys = [found[1] for found in XDATA_REFERENCE.finditer(field.reference)] if field.reference else []
    return (
        field._replace(source=f"{{{field.reference}}}") if keys and all(fold(key) in fields for key in keys) else field
    )
