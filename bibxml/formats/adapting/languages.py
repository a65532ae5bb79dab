"""Resolving language switches and the keywords of names, into what plain BibTeX reads."""

import re
from collections.abc import Callable, Sequence
from functools import partial

from ...diagnostics import Report
from ...languages.catalogue import Catalogue
from ...languages.language import ENGLISH, Language
from ...languages.policy import Policy
from ...model.entry import Block, Command, Entry
from ...model.field import VERBATIM_FIELDS, Field
from ...model.inheritance import Works
from ...model.localization import TITLES, OwnLanguages
from ...model.name_spelling import classic_list
from ...model.names import NAME_FIELDS, gives_keywords, parse_names
from ...model.plain_tex import may_have_shorthands
from ...model.switches import Resolver
from ...model.values import MacroUse, expand
from ...tex import language_markup, marks
from ...tex.escaping import protected
from ...tex.text import change_case
from ..bib.editing import edited, with_broken_entries_mended
from ..bib.patching import Change
from ..export import Export

_MAY_CHANGE = re.compile(r"[]=]|\swith\s")


def in_language(export: Export, policy: Policy, report: Report) -> Export:
    """Entries that only bibxml can read are mended on the way."""
    resolution = _Resolution(export, policy, report)
    changes = with_broken_entries_mended(resolution.changes(), export.entries)
    if field := resolution.first_with_hints:
        message = "BibTeX has no abbr or sortingkey for a name; these and any others are left out"
        report.warn(message, field.span, code="left-out")
    return edited(export, changes)


def without_shorthands(export: Export, policy: Policy) -> Export:
    """For a format that shows text. An entry that names no language has the shorthands of the one that is chosen."""
    works, languages = Works(export.bibliography, Report()), OwnLanguages(policy, Report())
    changes: dict[Block, Change] = {}
    for entry in export.bibliography.blocks:
        if isinstance(entry, Entry) and languages[works.of(entry)] is None:
            fields = [field for field in entry.all_fields if may_have_shorthands(field.tex)]
            sources = {each: _changed_source(each, partial(each.plain, written_in=policy.document)) for each in fields}
            if changed := {field: [(field.name, source)] for field, source in sources.items() if source}:
                changes[entry] = Change(changed)
    return edited(export, changes)


def in_own_languages(export: Export, format: str, report: Report) -> Export:
    """For a format that has no switches."""
    resolution = _Resolution(export, Policy(Catalogue(Report())), Report())
    changes = resolution.changes()
    if field := next(filter(None, map(resolution.switched.get, export.entries)), None):
        message = (
            f"{format} has no language switches, so this field and any like it keep only the text of their entry's "
            "language, or else the first"
        )
        report.warn(message, field.span, code="left-out", hint="--lang chooses another")
    return edited(export, changes)


class _Resolution:
    def __init__(self, export: Export, policy: Policy, report: Report) -> None:
        self.switched: dict[Block, Field] = {}
        self.first_with_hints: Field | None = None
        self._bibliography = export.bibliography
        self._policy = policy
        self._report = report
        self._works = Works(export.bibliography, report)
        self._own_languages = OwnLanguages(policy, report)

    def changes(self) -> dict[Block, Change]:
        changes = {}
        for block in self._bibliography.blocks:
            sources = {field: self._resolved(field, block) for field in _with_switches(block)}
            if changed := {field: [(field.name, source)] for field, source in sources.items() if source}:
                changes[block] = Change(changed)
            elif isinstance(block, Entry):
                block.forget_fields()
        return changes

    def _resolved(self, field: Field, block: Block) -> str | None:
        if not any(isinstance(piece, str) and _MAY_CHANGE.search(piece) for piece in field.value):
            return None

        def resolve(tex: str) -> str:
            return self._without_keywords(self._without_switches(tex, field, block), field, block)

        return _changed_source(field, resolve)

    def _without_switches(self, tex: str, field: Field, block: Block) -> str:
        parts = field.switches(tex, self._policy.catalogue.names, self._report)
        if parts is None:
            return tex
        self.switched.setdefault(block, field)
        own = self._own_languages[self._works.of(block)] if isinstance(block, Entry) else None
        current = (own if self._policy.by_reference else None) or self._policy.document
        is_prose = field.name not in NAME_FIELDS | VERBATIM_FIELDS
        surrounding = (own or current) if field.name in TITLES else (current or own)
        resolved = Resolver(current, own, marks=is_prose).resolve(parts, surrounding or ENGLISH)
        tex = language_markup.as_braces(resolved.tex if isinstance(block, Command) else field.tidied(resolved.tex))
        return protected(tex) if field.name == "title" and _needs_its_capitals(tex, resolved.language) else tex

    def _without_keywords(self, tex: str, field: Field, block: Block) -> str:
        if field.name not in NAME_FIELDS and not (isinstance(block, Command) and "=>" in tex and gives_keywords(tex)):
            return tex
        if not self.first_with_hints and any(name.abbr or name.sorting_key for name in parse_names(tex)):
            self.first_with_hints = field
        return classic_list(tex)


def _with_switches(block: Block) -> Sequence[Field]:
    """The fields in which a switch counts. In a preamble it is TeX like the rest."""
    if isinstance(block, Entry):
        return block.all_fields
    return block.fields if isinstance(block, Command) and block.kind == "string" else ()


def _changed_source(field: Field, change: Callable[[str], str]) -> str | None:
    """The source of a value after a change of its TeX, through which a mark stands in for each macro."""
    macros = list(dict.fromkeys(piece.name for piece in field.value if isinstance(piece, MacroUse)))
    stand_ins = {name: chr(ord(marks.FIRST_CLASS) + index) for index, name in enumerate(macros)}
    tex = expand(field.value, stand_ins)
    if (changed := change(tex)) == tex:
        return None
    names = {mark: name for name, mark in stand_ins.items()}
    pieces = filter(None, re.split(f"({marks.ANY.pattern})", changed))
    return " # ".join(names.get(piece, f"{{{piece}}}") for piece in pieces) or "{}"


def _needs_its_capitals(tex: str, language: Language) -> bool:
    """BibTeX puts any title in sentence case, as only English wants."""
    return not language.is_akin_to(ENGLISH) and not marks.ANY.search(tex) and change_case(tex, "sentence") != tex
