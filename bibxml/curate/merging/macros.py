"""Bringing the macros of a second database into the first, so that every value of both keeps its meaning."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, count, takewhile

from ...diagnostics import Report
from ...formats.bib.bindings import Bindings, Definition, macros_in, preambles_of
from ...formats.bib.patching import Splice
from ...model.bibliography import Bibliography
from ...model.entry import Block, Command, Entry, fields_of
from ...model.field import Field
from ...model.values import fold, piece_spans
from ..editor import Editor
from ..revision import bound_text

_NEW_COMMAND = re.compile(r"\\newcommand\*?\s*\{?(\\[A-Za-z@]+)")


class Immigrants:
    """The second database's @strings all go above the first entry of the first, so each name may mean just one thing.

    `names` has those that get another name, and `redundant` the commands that the first has there, with its own.
    The first must go on leaving the `reserved` macros to the style. The second uses those `borrowed` from the first,
    some perhaps by names that have been `renamed` there.
    """

    def __init__(
        self,
        host: Bibliography,
        guest: Bibliography,
        report: Report,
        reserved: Iterable[str] = (),
        renamed: Mapping[str, str] | None = None,
    ) -> None:
        self.bindings, ours = Bindings(guest), Bindings(host)
        self.names: dict[Definition, str] = {}
        self._renamed = {old: new for old, new in (renamed or {}).items() if old != new}
        self.redundant = {each: twin for each in preambles_of(guest) if (twin := _known_as(each, host, report))}
        left_to_style = dict(_undefined_uses(guest, self.bindings))
        reserved = {*reserved, *left_to_style, *dict(_undefined_uses(host, ours))}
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
                    self.redundant[definition.command] = known[0].command
        self.borrowed = {name: left_to_style[name] for name in sorted(left_to_style.keys() & ours.definitions.keys())}

    @property
    def renames(self) -> bool:
        return bool(self.names or self._renamed)

    def source(self, source: str, block: Block) -> str:
        """A value of the second database with the new names."""
        for start, end in reversed(piece_spans(source)) if self.renames else ():
            definition = self.bindings.meaning(piece := source[start:end], block)
            if name := self.names.get(definition) if definition else self._renamed.get(fold(piece)):
                source = source[:start] + name + source[end:]
        return source

    def rename_in_commands(self, guest: Bibliography, editor: Editor) -> None:
        for command in guest.blocks:
            for field in command.fields if isinstance(command, Command) else ():
                editor.set_value(command, field, self.source(field.source, command))
        for (_, field), name in self.names.items():
            editor.splice(field.file, Splice(field.offset, field.offset + len(field.name), name))


def _undefined_uses(bibliography: Bibliography, bindings: Bindings) -> Iterator[tuple[str, Field]]:
    for block in reversed(bibliography.blocks):
        for field in fields_of(block):
            yield from ((fold(macro), field) for macro in macros_in(field) if not bindings.meaning(macro, block))


def _known_as(preamble: Command, host: Bibliography, report: Report) -> Command | None:
    tex, known = preamble.fields[0].tex, {each.fields[0].tex: each for each in preambles_of(host)}
    if found := next((command for text, command in known.items() if tex in text), None):
        return found
    for name in sorted(set(_NEW_COMMAND.findall(tex)).intersection(_NEW_COMMAND.findall(" ".join(known)))):
        message = f"both preambles define {name}, at which LaTeX stops"
        report.warn(message, preamble.span, code="repeated-command", hint="remove one")
    return None
