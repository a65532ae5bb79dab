"""Running one stylesheet in a process of its own.

Saxon prints on standard error, libxslt writes further documents relative to the working folder, and neither can be
interrupted from Python.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from ..diagnostics import BibxmlError, Location, Report
from ..extras import require
from ..frozen import NamedTuple
from .local_files import uri_of
from .sheets import Sheet
from .task import SAXON_LOG, Task


class Result(NamedTuple):
    data: bytes
    documents: dict[Path, bytes]


def run_sheet(
    sheet: Sheet, document: bytes, parameters: Mapping[str, str], as_tree: bool, folder: Path, report: Report
) -> Result:
    """Nothing is written to `folder`: the further documents that belong there are given back."""
    task = Task(sheet, document, parameters, as_tree, f"{uri_of('.')}/")
    folder = Path(os.path.abspath(folder))
    try:
        with TemporaryDirectory(prefix="bibxml-") as scratch:
            # The whole path is mirrored, since a document may be ../index.html.
            mirror = Path(scratch, "mirror")
            (working := mirror / folder.relative_to(folder.anchor)).mkdir(parents=True)
            exchange = Path(scratch, "exchange")
            exchange.write_bytes(pickle.dumps(task))
            status = subprocess.run(
                [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()", exchange],
                cwd=working,
                env={**os.environ, "PYTHONPATH": os.pathsep.join([*map(os.path.abspath, sys.path), _home()])},
                stdin=subprocess.DEVNULL,
                capture_output=True,
            )
            if status.returncode:
                has_started = sheet.version < 2 or Path(scratch, SAXON_LOG).exists()
                raise _failure(status.stderr, has_started, sheet.location)
            diagnostics, outcome = pickle.loads(exchange.read_bytes())
            report.add(*diagnostics)
            if isinstance(outcome, BibxmlError):
                raise outcome
            files = sorted(path for path in mirror.rglob("*") if path.is_file())
            return Result(outcome, {folder.anchor / path.relative_to(mirror): path.read_bytes() for path in files})
    except OSError as problem:
        message = f"cannot run the XSLT processor: {problem.strerror}"
        raise BibxmlError(message, sheet.location, code="process-failed") from None


def serve() -> None:
    exchange, report = Path(sys.argv[1]), Report()
    task: Task = pickle.loads(exchange.read_bytes())
    outcome: bytes | BibxmlError
    try:
        if task.sheet.version < 2:
            from . import libxslt

            outcome = libxslt.run(task, report)
        else:
            if not find_spec("saxonche"):  # one that is there and cannot be loaded has failed to start
                require("saxonche", task.sheet.location)
            from . import saxon

            outcome = saxon.run(task, exchange.parent, report)
    except BibxmlError as error:
        outcome = error
    exchange.write_bytes(pickle.dumps((list(report), outcome)))


def _failure(messages: bytes, has_started: bool, place: Location) -> BibxmlError:
    last_words = messages.decode(errors="replace").strip().rpartition("\n")[2][:200]
    if has_started:
        message = f"the XSLT processor stopped without a result: {last_words or 'it may have run out of memory'}"
        return BibxmlError(message, place, code="process-failed")
    cause = "it reserves 32 GB of addresses, though it uses little memory, so lift any limit such as ulimit -v"
    hint = f"{cause} ({last_words or 'it gave no reason'})"
    return BibxmlError("Saxon, which runs XSLT 2.0 and 3.0, cannot start", place, code="process-failed", hint=hint)


def _home() -> str:
    return str(Path(__file__).resolve().parents[2])
