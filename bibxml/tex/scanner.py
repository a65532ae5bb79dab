"""Reading a file as BibTeX does, so that a fault is found at the place that BibTeX would name."""

import re

from ..diagnostics import Diagnostic, Location, diagnose
from ..frozen import NamedTuple
from ..lazy import lazy, lazy_pattern
from ..source import Source

IDENTIFIER = lazy_pattern(r"""(?![0-9])[^\x00-\x20"#%'(),={}]*|""")


class BibtexMessage(NamedTuple):
    """A message in BibTeX's words. `context` is the line before and after the fault, where BibTeX shows it."""

    message: str
    location: Location
    context: tuple[str, str] | None = None
    is_warning: bool = False

    @property
    def diagnostic(self) -> Diagnostic:
        problem = self.message.replace("\n", " ")
        return diagnose("warning" if self.is_warning else "error", problem, self.location, code="bst-syntax")


class Abandon(Exception):
    """Ends the command or entry that is being read. The argument is the message."""


class Scanner:
    def __init__(self, name: str, text: str) -> None:
        """Lines end in a line feed, whatever system saved them."""
        self.text = self._trimmed(text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text)
        self.position = 0
        self.source = Source(name, self.text)

    def _trimmed(self, text: str) -> str:
        """Without the spaces at the ends of lines, and without the last line feed."""
        return "\n".join([line.rstrip(" \t") for line in text.split("\n")]).removesuffix("\n")

    @property
    def character(self) -> str:
        """The next character, or nothing at the end of the file."""
        return self.text[self.position : self.position + 1]

    @property
    def location(self) -> Location:
        return self.source.locate(self.position)

    def take(self, pattern: re.Pattern[str]) -> str:
        """Pass over what a pattern matches here, which may be nothing."""
        found = pattern.match(self.text, self.position)
        if found is None:
            return ""
        self.position = found.end()
        return found[0]

    def accept(self, character: str) -> bool:
        found = self.text.startswith(character, self.position)
        self.position += found
        return found

    def fault(self, message: str) -> BibtexMessage:
        start, end = self.text.rfind("\n", 0, self.position) + 1, self.text.find("\n", self.position)
        context = self.text[start : self.position], self.text[self.position : end if end >= 0 else None].rstrip(" \t")
        return BibtexMessage(message, self.location, context)


class LargeFileScanner(Scanner):
    """Spares a file the copy that trimming takes, if spaces at the ends of its lines matter only to messages."""

    def _trimmed(self, text: str) -> str:
        return text

    @lazy
    def end(self) -> int:
        """Where the trimmed text would end."""
        start = max(0, self.text.rfind("\n", 0, self.text.rfind("\n")))
        return start + len(self.text[start:].rstrip(" \t").removesuffix("\n").rstrip(" \t"))

    def fault(self, message: str) -> BibtexMessage:
        self.position = min(self.position, self.end)
        return super().fault(message)
