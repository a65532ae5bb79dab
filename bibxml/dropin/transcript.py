"""The messages of a run, in the lines that latexmk and editors know from BibTeX."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from ..diagnostics import Location
from ..lazy import lazy_pattern
from ..tex.blg import place, skipping, tally
from ..tex.scanner import BibtexMessage

if TYPE_CHECKING:
    from ..nbst.machine import Complaint
    from ..nbst.xpath.values import Item

_ERROR_STATUS = 2
_FATAL_STATUS = 3
# Messages quote users' files, whose control characters must not reach a terminal.
_CONTROL = lazy_pattern("[\x00-\x08\x0b-\x1f\x7f-\x9f]")


class Transcript:
    """All lines go to the log. With `terse`, those that tell of progress stay off the terminal."""

    def __init__(self, terse: bool) -> None:
        self.encode: Callable[[str], bytes] = lambda text: text.encode(errors="surrogateescape")
        self._terse = terse
        self._lines: list[tuple[str, bool]] = []
        self._warnings = self._errors = 0
        self._is_fatal = False

    @property
    def status(self) -> int:
        return _FATAL_STATUS if self._is_fatal else _ERROR_STATUS if self._errors else 0

    def log(self) -> bytes:
        return self.encode("".join(line + "\n" for line, _ in self._lines))

    def terminal(self) -> bytes:
        return self.encode(_CONTROL.sub("?", "".join(line + "\n" for line, is_shown in self._lines if is_shown)))

    def progress(self, text: str) -> None:
        self._lines.append((text, not self._terse))

    def aside(self, text: str) -> None:
        self._lines.append((text, False))

    def remark(self, text: str) -> None:
        self._lines.append((text, True))

    def warning(self, message: str, context: Item | None = None) -> None:
        self._warnings += 1
        self.remark(f"Warning--{message}")

    def error(self, message: str) -> None:
        self._errors += 1
        self.remark(message)

    def fatal(self, message: str, location: Location | None) -> None:
        self._is_fatal = True
        self.remark(message + ("" if location is None else f"-{place(location)}"))

    def fault(self, fault: BibtexMessage, skipped: str = "") -> None:
        """A fault in a file, and what is `skipped` because of it."""
        if fault.is_warning:
            self.warning(fault.message + place(fault.location))
            return
        self.error(f"{fault.message}-{place(fault.location)}")
        if fault.context:
            before, after = (part.replace("\t", " ") for part in fault.context)
            self.remark(f" : {before}\n : {' ' * len(before)}{after}")
            if not before.strip(" "):
                self.remark("(Error may have been on previous line)")
        if skipped:
            self.remark(skipping(skipped))

    def complaint(self, complaint: Complaint) -> None:
        entry = "" if complaint.key is None else f" for entry {complaint.key}"
        text = f"{complaint.message}{entry}\nwhile executing"
        where = place(complaint.pass_location) if complaint.pass_location else ""
        if complaint.is_warning:
            self.warning(text + where)
        else:
            self.error(f"{text}-{where}")
        if complaint.advice:
            self.remark(complaint.advice)

    def close(self) -> None:
        for line in ["(That was a fatal error)"] if self._is_fatal else tally(self._errors, self._warnings):
            self.remark(line)
