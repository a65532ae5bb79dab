"""Telling of the TeX commands that a conversion cannot turn into text."""

import re
from collections.abc import Iterable

from ..diagnostics import Report
from ..model.field import NO_TEXT_FIELDS, Field
from ..model.inheritance import Works
from .export import Export, Omissions

_COMMAND = re.compile(r"\\([A-Za-z@]+|.)")


class UnknownCommands:
    """Reports each once, at the first field that has it."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._met: set[str] = set()

    def note(self, field: Field, tex: str) -> None:
        """To spare the time, a text is decoded only if it has a command that has not been met."""
        if "\\" not in tex or field.name in NO_TEXT_FIELDS or self._met.issuperset(names := _COMMAND.findall(tex)):
            return
        from ..tex.decode import report_unknown

        for name in field.definitions.unknown_commands(tex):
            if name not in self._met:
                self._met.add(name)
                report_unknown(name, field.location, self._report)
        self._met.update(names)


class Losses(Omissions):
    """Those of a format that keeps no TeX. `add` is called for each entry in turn, with what it has no place for."""

    def __init__(self, export: Export, report: Report) -> None:
        super().__init__()
        self._entries = iter(export.entries)
        self._works = Works(export.bibliography, Report())
        self._commands = UnknownCommands(report)

    def add(self, names: Iterable[str]) -> None:
        super().add(left_out := list(names))
        entry = next(self._entries)
        for name, field in self._works.of(entry).fields.items():
            # Only a backslash or a macro can bring a command.
            if ("\\" in field.source or field.source[0] not in '{"' or "#" in field.source) and name not in left_out:
                self._commands.note(field, field.tex)
        entry.forget_fields()
