"""The rules on keys, macros and the links between entries."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice

from ... import limits
from ...diagnostics import Diagnostic, Report, did_you_mean, quoted
from ...formats.bib.bindings import Bindings, macros_in
from ...formats.bib.patching import Splice
from ...formats.bib.places import gaps_of, key_span
from ...formats.bib.splitting import WellFormedEntry
from ...formats.macros import macros_for
from ...languages.months import MACROS, meant_macros
from ...lazy import Memo
from ...model.bibliography import Bibliography
from ...model.entry import Block, Command, Entry
from ...model.field import Field
from ...model.inheritance import Works
from ...model.links import INHERITING, LINK_FIELDS, keys_in, names_xdata, xdata_keys
from ...model.values import undefined_macros
from ..crossrefs import late_children, parent_of
from ..editor import COMMENT
from ..revision import bound_text, meaning_of_entry
from .findings import Mend, Violation
from .values import month_mend

_BREAKS_CITE = re.compile(r"[%#\\{}~]")
# The codes of the faults that `syntax_mends` puts right.
MENDABLE_SYNTAX = frozenset(("missing-comma", "missing-value", "unbraced-value"))
_MOST_SUGGESTIONS = 10  # each is a search through all keys


def key_faults(bibliography: Bibliography, entries: Sequence[Entry]) -> Iterator[Violation]:
    for entry in entries:
        if repeat := bibliography.repeats.get(entry):
            first = bibliography[entry.key]
            is_copy = (
                (first.file, first.key) == (entry.file, entry.key)
                and not entry.commented_out
                and meaning_of_entry(first) == meaning_of_entry(entry)
            )
            yield Violation("repeated-key", repeat.problem, entry, mend="remove" if is_copy else None, hint=repeat.hint)
        if found := _BREAKS_CITE.search(entry.key):
            message = f'the key {quoted(entry.key)} holds "{found[0]}", which \\cite cannot take'
            yield Violation("key", message, entry, hint="rename it", culprit=found[0])


def syntax_faults(bibliography: Bibliography) -> list[Diagnostic]:
    """What the reader has found, but for repeated keys."""
    repeats = set(bibliography.repeats.values())
    return [diagnostic for diagnostic in bibliography.file_report if diagnostic not in repeats]


def syntax_mends(entry: Entry) -> list[Splice]:
    """Lacking commas and braces, in an entry of which nothing else is in doubt."""
    if isinstance(entry, WellFormedEntry) or (gaps := gaps_of(entry)) is None:
        return []
    splices, end = [], key_span(entry)[1]
    for field, gap in zip(entry.all_fields, gaps, strict=False):
        if "," not in COMMENT.sub("", gap):
            splices.append(Splice(end, end, ","))
        start, end = field.value_offsets
        if field.source[0] == "{" != entry.file.text[start:end][:1]:
            splices.append(Splice(start, end, field.source, field))
    return splices


def macro_faults(bibliography: Bibliography, entries: Sequence[Entry], bindings: Bindings) -> Iterator[Violation]:
    hints = Memo(partial(_macro_hint, bindings))
    uses: list[tuple[Block, str, Sequence[Field]]] = [(entry, entry.key, entry.all_fields) for entry in entries]
    uses += [(block, f"@{block.kind}", block.fields) for block in bibliography.blocks if isinstance(block, Command)]
    for block, subject, fields in uses:
        for field in fields:
            if field.uses_style_macro:
                own = set(macros_in(field))
                for macro in dict.fromkeys(undefined_macros(field.value, macros_for(field.value))):
                    if macro in own:
                        message = f"the macro {quoted(macro)} in {field.name} of {subject} is undefined and left out"
                        hint = hints[macro, field.name == "month"]
                        mend = month_mend(field) if macro not in bindings.definitions else None
                        yield Violation("undefined-macro", message, block, field, mend, hint, culprit=macro)
    for name, (first, *later) in bindings.definitions.items():
        for command, field in later:
            if bound_text(field) != bound_text(first.field):
                place = first.field.location
                message = f"the macro {quoted(name)} means something else from here on than at {place}"
                yield Violation("repeated-macro", message, command, field, hint="rename one")


def _macro_hint(bindings: Bindings, use: tuple[str, bool]) -> str:
    macro, is_month = use
    if later := bindings.definitions.get(macro):
        return f"move its @string up from line {later[0].field.location.line}"
    if is_month and (meant := meant_macros(macro)):
        return f"BibTeX knows only {' and '.join(meant)}, so write that"
    near = did_you_mean(macro, MACROS if is_month else islice(bindings.definitions, 200))
    return near or f"define it with @string above, or write {{{macro}}} for the word itself"


def link_faults(bibliography: Bibliography, entries: Sequence[Entry]) -> Iterator[Violation]:
    broken = 0
    for entry in entries:
        for field in filter(None, map(entry.fields.get, LINK_FIELDS)):
            for key in keys_in(field):
                if key not in bibliography:
                    broken += 1
                    near = did_you_mean(key, (each.key for each in entries)) if broken <= _MOST_SUGGESTIONS else ""
                    message = f"the {field.name} of {entry.key} names {quoted(key)}, which no database has"
                    yield Violation("crossref", message, entry, field, hint=near or "add or correct it", culprit=key)
            if field.name in INHERITING and (circle := _circle(entry, field.name, bibliography)):
                message = f"the {field.name} of {entry.key} leads in a circle ({' > '.join(circle)})"
                yield Violation("crossref", message, entry, field, hint="break it")


def reference_faults(bibliography: Bibliography, entries: Sequence[Entry]) -> Iterator[Violation]:
    """Of values such as "xdata=holm-publisher"."""
    works = Works(bibliography, report := Report())
    uses = {
        field.location: (entry, field)
        for entry in entries
        if names_xdata(entry.source)
        for field in entry.fields.values()
        if xdata_keys(field)
    }
    for entry, _ in uses.values():
        works.of(entry)
    for each in report:
        if each.location and each.location in uses:
            yield Violation("crossref", each.problem, *uses[each.location], hint=each.hint)


def order_faults(bibliography: Bibliography, entries: Sequence[Entry]) -> Iterator[Violation]:
    """Of the entries that are for BibTeX. biber takes parents in any order and to any depth."""
    wanted = {entry for entry in entries if "crossref" in entry.fields and not _circle(entry, "crossref", bibliography)}
    for parent, child in late_children(bibliography).items():
        if child in wanted:
            message = f"{parent.key} stands above its child {child.key}, where BibTeX does not find it"
            mend: Mend | None = "move" if parent.file is child.file else None
            yield Violation("crossref-order", message, parent, mend=mend, hint="move it below")
    for entry in entries:
        if entry in wanted and (middle := parent_of(entry, bibliography)) and parent_of(middle, bibliography):
            message = (
                f"the crossref of {entry.key}, {middle.key}, has a crossref of its own, which BibTeX does not follow"
            )
            hint = f"copy those fields into {middle.key}"
            yield Violation("crossref-order", message, entry, entry.fields["crossref"], hint=hint)


def _circle(entry: Entry, name: str, bibliography: Bibliography) -> list[str]:
    """The keys on a way from the entry back to itself, if there is one of any likely length."""
    ways, seen = [[entry]], set()
    for way in ways:
        field = way[-1].fields.get(name)
        for giver in filter(None, map(bibliography.get, keys_in(field) if field else ())):
            if giver is entry:
                return [each.key for each in (*way, entry)]
            if giver not in seen and len(way) < limits.GENERATIONS**2:
                seen.add(giver)
                ways.append([*way, giver])
    return []
