"""Telling of the TeX commands that a conversion cannot turn into text."""

import re

from ..diagnostics import Report
from ..model.field import NO_TEXT_FIELDS, Field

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
