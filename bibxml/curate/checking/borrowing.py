"""Checking a part of a project, whose macros and parents may stand in its other files, in any order."""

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
        waiting = [lender for block in self._own.blocks for lender in self._lenders_of(block, is_borrowed=False)]
        needs: dict[Block, list[Block]] = {}
        order: dict[Block, None] = {}
        while waiting:
            if (block := waiting[-1]) in needs:
                order[waiting.pop()] = None
            else:
                needs[block] = list(self._lenders_of(block, is_borrowed=True))
                waiting += [lender for lender in needs[block] if lender not in needs]
        macros: list[Block] = [block for block in order if isinstance(block, Command)]
        return macros, [block for block in order if isinstance(block, Entry)]

    def _lenders_of(self, block: Block, is_borrowed: bool) -> Iterator[Block]:
        """The nearest for each thing that it lacks. What is borrowed has left its file, and so lacks all its macros."""

        def distance(lender: Block) -> int:
            return os.path.relpath(lender.file.name, os.path.dirname(block.file.name) or ".").count(os.sep)

        keys = linked_keys(block) if isinstance(block, Entry) else ()
        lacked: list[tuple[type, str]] = [(Entry, key) for key in keys if key not in self._own]
        for field in fields_of(block):
            unknown = undefined_macros(field.value, macros_for(field.value))
            lacked += [(Command, macro) for macro in macros_in(field) if is_borrowed or macro in unknown]
        for kind, name in lacked:
            # A macro that is defined too late in its own file is a fault, whatever the order of the files.
            holders = self._holders.get((kind, fold(name)), [])
            if found := [each for each in holders if is_borrowed or each.file.name != block.file.name]:
                yield min(found, key=distance)

    @lazy
    def _holders(self) -> dict[tuple[type, str], list[Block]]:
        holders: defaultdict[tuple[type, str], list[Block]] = defaultdict(list)
        for bibliography in (self._own, *self._others()):
            for entry in bibliography:
                holders[Entry, fold(entry.key)].append(entry)
            for name, definitions in Bindings(bibliography).definitions.items():
                holders[Command, name] += [each.command for each in definitions]
        return holders
