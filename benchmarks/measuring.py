"""Running a command for its time or for its memory."""

import os
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from .memory import watch
from .tools import Failure, Tool

CHECKOUT = Path(__file__).resolve().parent.parent
STDOUT = "stdout"
_STDERR = "stderr"
_SETTINGS = ("PYTHON", "BIBXML_", "BIBINPUTS", "BSTINPUTS", "TEXBIB")


@dataclass(frozen=True)
class Command:
    """`output` names the file that it leaves, and `statuses` are those with which it has done its work.

    `to_show_output` are more arguments, for a command whose timed work leaves nothing to compare. One that
    times a part of itself leaves the seconds in the file `clock`.
    """

    tool: Tool
    arguments: tuple[str, ...]
    output: str = STDOUT
    statuses: tuple[int, ...] = (0,)
    empty_cache: bool = False
    to_show_output: tuple[str, ...] = ()
    clock: str | None = None


@dataclass(frozen=True)
class Runner:
    """Runs a command in a folder of its own. All Python programs keep their bytecode in `bytecode`."""

    command: Command
    folder: Path
    bytecode: Path

    def warm(self) -> None:
        """Fill the caches: of files, of styles, and of bytecode, which an installed package has from the start."""
        self.seconds()

    def seconds(self) -> float:
        with self._running() as (process, start):
            process.wait()
            seconds = time.perf_counter() - start
        return float((self.folder / self.command.clock).read_text()) if self.command.clock else seconds

    def peak_memory(self) -> int | None:
        with self._running() as (process, _):
            return watch(process)

    def output(self) -> Path:
        """That of the last run."""
        if self.command.to_show_output:
            with self._running(*self.command.to_show_output) as (process, _):
                process.wait()
        return self.folder / self.command.output

    @contextmanager
    def _running(self, *more: str) -> Iterator[tuple[subprocess.Popen[bytes], float]]:
        command, folder = self.command, self.folder
        (folder / command.output).unlink(missing_ok=True)
        arguments, environment = [command.tool.path(), *command.arguments, *more], self._environment()
        with (folder / STDOUT).open("wb") as stdout, (folder / _STDERR).open("wb") as stderr:
            start = time.perf_counter()
            with subprocess.Popen(
                arguments, cwd=folder, env=environment, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr
            ) as process:
                yield process, start
        if process.returncode not in command.statuses:
            last_lines = (folder / _STDERR).read_text(errors="replace").splitlines()[-5:]
            raise Failure("\n".join([f"{command.tool.name} ended with status {process.returncode}", *last_lines]))
        if not (folder / command.output).exists():
            raise Failure(f"{command.tool.name} wrote no {command.output}")

    def _environment(self) -> dict[str, str]:
        cache = tempfile.mkdtemp(dir=self.folder) if self.command.empty_cache else str(self.folder / "cache")
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(_SETTINGS)}
        # The path puts this checkout before an installed bibxml.
        own = {"PYTHONPATH": str(CHECKOUT), "PYTHONPYCACHEPREFIX": str(self.bytecode), "BIBXML_CACHE_DIR": cache}
        return inherited | own
