"""What a row is, and how its sides are run in turn."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from .agreement import Check
from .inputs import Files
from .measuring import Command, Runner
from .tools import Failure


@dataclass(frozen=True)
class Peer:
    """`target` is the most that our time may be, as a multiple of the peer's. `files` replace those of the row."""

    command: Command
    check: Check
    target: float | None = None
    files: Callable[[], Files] | None = None
    label: str | None = None

    @property
    def name(self) -> str:
        return self.label or self.command.tool.name


@dataclass(frozen=True)
class Row:
    """`memory_target` is in bytes."""

    name: str
    work: str
    files: Callable[[], Files]
    ours: Command
    peers: tuple[Peer, ...]
    memory_target: int | None = None


@dataclass(frozen=True)
class Figures:
    seconds: list[float]
    peak_memory: int | None


@dataclass(frozen=True)
class Comparison:
    row: Row
    peer: Peer
    ours: Figures
    theirs: Figures

    @property
    def ratio(self) -> float:
        """Each run is set against the peer's of the same round, so a slow spell of the machine strikes both."""
        return median(our / their for our, their in zip(self.ours.seconds, self.theirs.seconds, strict=True))


def compare(row: Row, runs: int, scratch: Path) -> list[Comparison]:
    """Every side runs once to warm up, once for its memory, and `runs` times for its time."""
    sides = [(row.ours, row.files), *((peer.command, peer.files or row.files) for peer in row.peers)]
    for command, _ in sides:
        command.tool.path()  # a missing one fails before any work is done
    with TemporaryDirectory(dir=scratch) as home:
        runners = [
            Runner(command, _folder(Path(home, str(number)), files()), scratch / "bytecode")
            for number, (command, files) in enumerate(sides)
        ]
        for runner in runners:
            runner.warm()
        peaks = [runner.peak_memory() for runner in runners]
        rounds = [[runner.seconds() for runner in runners] for _ in range(runs)]
        our_output, *their_outputs = (runner.output() for runner in runners)
        for peer, their_output in zip(row.peers, their_outputs, strict=True):
            try:
                peer.check(our_output, their_output)
            except Failure as problem:
                raise Failure(f"beside {peer.name}, {problem}") from None
    ours, *theirs = (Figures([each[side] for each in rounds], peak) for side, peak in enumerate(peaks))
    return [Comparison(row, peer, ours, figures) for peer, figures in zip(row.peers, theirs, strict=True)]


def _folder(path: Path, files: Files) -> Path:
    path.mkdir()
    for name, content in files.items():
        (path / name).write_bytes(content)
    return path
