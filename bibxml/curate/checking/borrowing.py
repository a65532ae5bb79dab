"""Checking a part of a project, whose macros and parents may stand in its other files, in any order."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

from ...diagnostics import Report
from ...formats.bib import reader
from ...formats.bib.bindings import Bindings, macros_in
from ...formats.macros import macros_for
from ...lazy import lazy
from ...model.bibliography import Bibliography
from ...model.entry import Block, Command, Entry, fields_of
from ...model.links import linked_keys
from ...model.values import fold, undefined_macros
from ...source import Source
from ..crossrefs import late_children

BORROWED = "<borrowed>"


def with_borrowed(bibliography: Bibliography, others: Callable[[], Iterable[Bibliography]]) -> Bibliography:
    """With what it lacks, in files that are called BORROWED. The `others` are read only if it lacks something."""
    late = late_children(bibliography).items()
    with_parents = {parent.file for parent, child in late if parent.file is not child.file}
    files = sorted(dict.fromkeys(block.file for block in bibliography.blocks), key=with_parents.__contains__)
    loan = _Loan(reader.read(files, Report()), others)
    macros, entries = (Source(BORROWED, "\n".join(each.source for each in blocks)) for blocks in loan.blocks())
    return reader.read([macros, *files, entries], Report(bibliography.file_report))


class _Loan:
    def __init__(self, own: Bibliography, others: Callable[[], Iterable[Bibliography]]) -> None:
        self._own = own
        self._others = others

    def blocks(self) -> tuple[list[Block], list[Block]]:
        """The @strings, each after those that it uses, and the entries."""
        own, bindings = set(self._own.blocks), Bindings(self._own)
        macros: dict[Block, None] = {}
        entries: dict[Block, None] = {}
        waiting = [(block, False) for block in self._own.blocks]
        seen: set[Block] = set()
        while waiting:
            block, is_supplied = waiting.pop()
            if is_supplied:
                (macros if isinstance(block, Command) else entries)[block] = None
                continue
            for name in self._lacks_of(block, bindings if block in own and block not in seen else None):
                if (lender := self._nearest(name, block, block in seen)) and lender not in seen:
                    seen.add(lender)
                    waiting += [(lender, True), (lender, False)]
        return list(macros), list(entries)

    def _lacks_of(self, block: Block, bindings: Bindings | None) -> Iterator[tuple[type, str]]:
        """Without `bindings` it is borrowed itself, and so needs all its macros."""
        if isinstance(block, Entry):
            yield from ((Entry, fold(key)) for key in linked_keys(block) if key not in self._own)
        for field in fields_of(block):
            unknown = set(undefined_macros(field.value, macros_for(field.value))) if bindings else None
            for macro in macros_in(field):
                if unknown is None or macro in unknown:
                    yield Command, fold(macro)

    def _nearest(self, name: tuple[type, str], user: Block, is_borrowed: bool) -> Block | None:
        """A macro that is defined too late in its own file is a fault, whatever the order of the files."""

        def distance(lender: Block) -> int:
            return os.path.relpath(lender.file.name, os.path.dirname(user.file.name) or ".").count(os.sep)

        found = self._holders.get(name, [])
        if not is_borrowed:
            found = [each for each in found if each.file.name != user.file.name]
        return min(found, key=distance, default=None)

    @lazy
    def _holders(self) -> dict[tuple[type, str], list[Block]]:
        holders: defaultdict[tuple[type, str], list[Block]] = defaultdict(list)
        for bibliography in (self._own, *self._others()):
            for entry in bibliography:
                holders[Entry, fold(entry.key)].append(entry)
            for name, definitions in Bindings(bibliography).definitions.items():
                holders[Command, name] += [each.command for each in definitions]
        return holders
