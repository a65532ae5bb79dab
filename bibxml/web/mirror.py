"""A file that is served read-only, by way of a library that follows it."""

import logging
import os
from threading import Lock

from .. import formats
from ..diagnostics import BibxmlError, Report
from ..library.arrivals import Options
from ..library.importing import import_files
from ..library.items import COMMENT, ENTRY, LEADING, SUBMISSION
from ..library.schema import versions
from ..library.store import Library


class Mirror:
    def __init__(self, path: str, encoding: str | None, library: Library) -> None:
        self._path = path
        self._encoding = encoding
        self._library = library
        self._state: object = None
        self._lock = Lock()

    def load(self, report: Report) -> None:
        self._state = self._present_state()
        bibliography = formats.read([formats.Input.from_file(self._path)], self._encoding)
        report.add(*bibliography.file_report)
        if not len(bibliography) and any(each.severity == "error" for each in bibliography.file_report):
            raise BibxmlError("the file is not served as it is, because no entry could be read", code="no-entries")
        with self._library.changing("", "import") as change:
            change.save(removed=change.of_kinds(*LEADING, COMMENT, ENTRY, SUBMISSION))
            change.connection.execute(versions.delete())  # a mirror needs no history, and would only grow
            import_files(change, [(bibliography, Options(compare="none"))], report)

    def follow(self) -> None:
        """While the file cannot be read, its last content is served."""
        with self._lock:
            if self._present_state() == self._state:
                return
            report = Report()
            try:
                self.load(report)
            except BibxmlError as error:
                report.add(error.diagnostic)
            for diagnostic in report:
                logging.getLogger(__package__).warning("%s", diagnostic)

    def _present_state(self) -> object:
        try:
            status = os.stat(self._path)
        except OSError:
            return None
        return status.st_mtime_ns, status.st_size, status.st_ino
