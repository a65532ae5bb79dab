"""Bringing the macros of a second database into the first, so that every value of both keeps its meaning."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain, count, takewhile

from ...diagnostics import Report, quoted
from ...formats.bib.bindings import Bindings, Definition, macros_in, preambles_of
from ...model.bibliography import Bibliography
from ...model.entry import Block, Command, Entry, fields_of
from ...model.field import Field
from ...model.values import fold, piece_spans
from ..revision import bound_text

_NEW_COMMAND = re.compile(r"\\newcommand\*?\s*\{?(\\[A-Za-z@]+)")


class Immigrants:
    """The second database's @strings all go above the first entry of the first, so each name may mean just one thing.

    `names` has those that get another name, and `redundant` the commands that the first database already has there.
    """

    def __init__(self, host: Bibliography, guest: Bibliography, report: Report) -> None:
        self.bindings, ours = Bindings(guest), Bindings(host)
        self.names: dict[Definition, str] = {}
        self.redundant = {command for command in preambles_of(guest) if _is_known(command, host, report)}
        left_to_style = dict(_undefined_uses(guest, self.bindings))
        reserved = {*left_to_style, *dict(_undefined_uses(host, ours))}
        leading = set(takewhile(lambda block: not isinstance(block, Entry), host.blocks))
        meanings = {name: {bound_text(each.field) for each in known} for name, known in ours.definitions.items()}
        for name, definitions in self.bindings.definitions.items():
            for definition in definitions:
                meaning = {bound_text(definition.field)}
                numbered = (new for number in count(2) if (new := f"{name}-{number}") not in self.bindings.definitions)
                free = (new for new in chain([name], numbered) if new not in reserved)
                new_name = next(new for new in free if meanings.setdefault(new, meaning) == meaning)
                if new_name != name:
                    self.names[definition] = new_name
                known = ours.definitions.get(new_name)
                if known and known[0].command in leading and len(definition.command.fields) == 1:
                    self.redundant.add(definition.command)
        for name in sorted(left_to_style.keys() & ours.definitions.keys()):
            message = f"the macro {quoted(name)}, which this file does not define, gets its meaning from the other"
            report.warn(message, left_to_style[name].location)

    def source(self, source: str, block: Block) -> str:
        """A value of the second database with the new names."""
        for start, end in reversed(piece_spans(source)) if self.names else ():
            if (definition := self.bindings.meaning(source[start:end], block)) in self.names:
                assert definition
                source = source[:start] + self.names[definition] + source[end:]
        return source


def _undefined_uses(bibliography: Bibliography, bindings: Bindings) -> Iterator[tuple[str, Field]]:
    for block in reversed(bibliography.blocks):
        for field in fields_of(block):
            yield from ((fold(macro), field) for macro in macros_in(field) if not bindings.meaning(macro, block))


def _is_known(preamble: Command, host: Bibliography, report: Report) -> bool:
    tex, known = preamble.fields[0].tex, [field.tex for field in host.definitions.preambles]
    if any(tex in each for each in known):
        return True
    for name in sorted(set(_NEW_COMMAND.findall(tex)).intersection(_NEW_COMMAND.findall(" ".join(known)))):
        report.warn(f"both preambles define {name}, at which LaTeX stops; remove one", preamble.location)
    return False
