"""Running the rules."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import chain

from ...diagnostics import Diagnostic, Fix, Location, Report
from ...formats.bib.bindings import Bindings
from ...formats.bib.places import gaps_of
from ...languages.names import named_languages
from ...lazy import lazy
from ...model.bibliography import Bibliography
from ...model.entry import Block, Entry
from ...model.field import Field
from ...model.links import xdata_keys
from ...model.names import NAME_FIELDS
from ..works import works_of
from . import latex, structure
from .fields import FieldRules, Vocabulary
from .findings import Finding, Violation, checked_rules
from .fixes import Fixes
from .names import name_faults
from .values import VALUE_RULES


class Checker:
    def __init__(self, bibliography: Bibliography, vocabulary: Vocabulary, disable: Iterable[str] = ()) -> None:
        self.bibliography = bibliography
        self.disabled = checked_rules(disable)
        self._works = works_of(bibliography)
        self.entries = [work.entry for work in self._works]
        self._field_rules = FieldRules(bibliography, self._works, vocabulary)

    @lazy
    def faults(self) -> list[Violation]:
        """Of all rules but the syntax, which the reader has checked."""
        bibliography, entries, bindings = self.bibliography, self.entries, Bindings(self.bibliography)
        for_bibtex = [work.entry for work in self._works if self._field_rules.dialect_of(work) == "bibtex"]
        faults = chain(
            structure.key_faults(bibliography, entries),
            self._field_rules.faults(),
            structure.macro_faults(bibliography, entries, bindings),
            structure.link_faults(bibliography, entries),
            structure.reference_faults(bibliography, entries),
            structure.order_faults(bibliography, for_bibtex),
            *map(_value_faults, entries),
            self._latex_faults(bindings),
        )
        return [
            fault if _is_safe(fault) else fault._replace(mend=None)
            for fault in faults
            if fault.rule not in self.disabled
        ]

    def findings(self, with_fixes: bool = True) -> list[Finding]:
        """In the order of the files. The rules' fixes take time to make, which printed findings can spare."""
        fixes = Fixes(self.bibliography, self.faults)
        findings = [] if "syntax" in self.disabled else list(self._syntax_findings())
        for fault in self.faults:
            fix = fixes.of(fault) if with_fixes and fault.mend else ()
            findings.append(_finding(fault.rule, fault.diagnostic, fault.block, fault.mend is not None, fix))
        files = {
            name: place for place, name in enumerate(dict.fromkeys(each.file.name for each in self.bibliography.blocks))
        }

        def place(finding: Finding) -> tuple[int, int, int]:
            location = finding.location or Location("")
            return files.get(location.file, -1), location.line, location.column

        return sorted(dict.fromkeys(findings), key=place)

    def _syntax_findings(self) -> Iterator[Finding]:
        for diagnostic in structure.syntax_faults(self.bibliography):
            entry = self._entry_at(diagnostic)
            is_fixable = bool(entry and diagnostic.code in structure.MENDABLE_SYNTAX and structure.syntax_mends(entry))
            yield _finding("syntax", diagnostic, entry, is_fixable, diagnostic.fix)

    @lazy
    def _by_place(self) -> list[tuple[tuple[str, int, int], Entry]]:
        return sorted(((_position(entry.location), entry) for entry in self.entries), key=lambda each: each[0])

    def _entry_at(self, diagnostic: Diagnostic) -> Entry | None:
        position = _position(diagnostic.location or Location(""))
        count = bisect_right(self._by_place, position, key=lambda each: each[0])
        entry = self._by_place[count - 1][1] if count else None
        return entry if entry and position <= _position(entry.file.locate(entry.end)) else None

    def _latex_faults(self, bindings: Bindings) -> Iterator[Violation]:
        uses = [(entry, field) for entry in self.entries for field in entry.fields.values()]
        printed = [(entry, field) for entry, field in uses if field.name in latex.PRINTED_FIELDS]
        # A macro that also serves an address, or the argument of a command, must keep its characters.
        others = [
            (entry, field) for entry, field in uses if field.name not in latex.PRINTED_FIELDS or "\\" in field.source
        ]
        macros = bindings.needed_by(printed)
        shared = bindings.needed_by(others) if macros else set()
        values: list[tuple[Block, Field]] = [*printed, *macros]
        for block, field in values:
            for trouble in latex.troubles(field.source):
                mend = latex.mended if trouble.mended is not None and (block, field) not in shared else None
                message, culprit = _subject(block, field) + trouble.problem, field.source[trouble.start : trouble.end]
                yield Violation("latex", message, block, field, mend, trouble.hint, culprit)


def _value_faults(entry: Entry) -> Iterator[Violation]:
    for field in entry.fields.values():
        if xdata_keys(field):  # its value is checked where it stands
            continue
        subject = _subject(entry, field)
        if "]" in field.tex:
            field.switches(field.tex, named_languages(), report := Report())
            yield from (Violation("switch", each.problem, entry, field, hint=each.hint) for each in report)
        if field.name in NAME_FIELDS:
            yield from (
                Violation("name", subject + each.problem, entry, field, hint=each.hint) for each in name_faults(field)
            )
        elif field.name in VALUE_RULES and field.tex:
            rule, test = VALUE_RULES[field.name]
            for problem, hint, mend in test(field):
                yield Violation(rule, subject + problem, entry, field, mend, hint)


def _is_safe(fault: Violation) -> bool:
    """Where text was misread, a mend would make the guess permanent."""
    return not (fault.mend and isinstance(fault.block, Entry)) or gaps_of(fault.block) is not None


def _subject(block: Block, field: Field) -> str:
    return f"in {field.name} of {block.key}, " if isinstance(block, Entry) else f"in the macro {field.name}, "


def _finding(rule: str, fault: Diagnostic, block: Block | None, is_fixable: bool, fix: Fix) -> Finding:
    key = block.key if isinstance(block, Entry) else None
    return Finding(
        rule, fault.severity, fault.message, fault.location, key, is_fixable, fault.code, fault.span, fault.hint, fix
    )


def _position(location: Location) -> tuple[str, int, int]:
    return location.file, location.line, location.column
