"""Decoding TeX to rich text."""

import re
from collections import ChainMap
from collections.abc import Mapping

from .. import limits
from ..diagnostics import Place, Report
from . import marks
from .glyphs import code_point
from .macros import Meaning
from .reading import Reading
from .rich import Rich
from .simple import simple_text
from .tokens import Budget, Overflow, tokenize

_NEEDS_DECODING = re.compile(r"[\\{}$~`'\n\ud800-\udfff]|--|://|\^\^")
_HEXADECIMAL = re.compile(r"\^{4}(?!d[89a-f])([0-9a-f]{4})|(?:\^\^[89a-f][0-9a-f])+")


class Decoder:
    """Decodes the texts of one run. It knows the run's macros, and reports each unknown command once."""

    def __init__(self, report: Report, classes: Mapping[str, str] | None = None) -> None:
        self._report = report
        self._classes = classes or {}
        self._meanings: dict[str, Meaning] = {}
        self._resolve = Reading(self._meanings, self._classes).expander.resolve
        self._reported: set[str] = set()
        self._allowance = limits.TEX_TOKEN_ALLOWANCE

    def learn(self, tex: str, location: Place = None) -> None:
        """Take in the definitions of a preamble."""
        self._run(Reading(self._meanings, self._classes), tex, location)

    def decode(self, tex: str, location: Place = None) -> Rich:
        if not _NEEDS_DECODING.search(tex):
            return [tex] if tex else []
        if (text := simple_text(tex, self._resolve)) is not None:
            return [text] if text else []
        # What one text defines does not reach the next.
        reading = Reading(ChainMap({}, self._meanings), self._classes)
        rich = self._run(reading, tex, location)
        for name in reading.unknown:
            if name not in self._reported:
                self._reported.add(name)
                report_unknown(name, location, self._report)
        return rich

    def unknown_commands(self, tex: str) -> list[str]:
        """Their names, whether or not they have been reported."""
        reading = Reading(ChainMap({}, self._meanings), self._classes)
        self._run(reading, tex, None)
        return reading.unknown

    def _run(self, reading: Reading, tex: str, location: Place) -> Rich:
        earned = limits.TEX_TOKENS_PER_CHARACTER * len(tex)
        granted = earned + min(limits.TEX_TOKENS, self._allowance)
        budget = Budget(granted)
        try:
            rich = reading.sequence(tokenize(_HEXADECIMAL.sub(_letters, tex)), budget, math=False, depth=0)
        except Overflow as overflow:
            self._allowance = 0  # or the same macro would use up the limit again in each entry
            culprit = f" (in \\{reading.last_macro})" if reading.last_macro else ""
            self._report.error(f"this text is shown as raw TeX, because {overflow}{culprit}", location, code="limit")
            return [marks.strip(tex)]
        self._allowance -= max(0, granted - budget.left - earned)
        return rich


def report_unknown(command: str, location: Place, report: Report) -> None:
    problem = f"unknown TeX command \\{command}; its text is kept"
    report.warn(problem, location, code="unknown-command", hint="define it in a @preamble")


def _letters(codes: re.Match[str]) -> str:
    """What TeX's ^^d0^^bf stands for, by which an ASCII style writes other scripts."""
    if codes[1]:
        return code_point(f"x{codes[1]}")
    data = bytes.fromhex(codes[0].replace("^^", ""))
    try:
        return data.decode()
    except UnicodeError:
        return data.decode("cp1252", "replace")
