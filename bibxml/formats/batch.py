"""Converting many files, each to one of its own, on all processors."""

import os
import signal
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from itertools import count
from pathlib import Path

from ..diagnostics import BibxmlError, Diagnostic, Location, Report, diagnose
from ..files import identity, make_folder
from ..frozen import NamedTuple
from ..pipeline.threads import processors
from ..saving import uninterrupted, write_bytes
from . import FORMATS, Input, format_of_suffix, read
from .conversion import Conversion, converted
from .emptiness import unless_emptying


class Task(NamedTuple):
    source: Path
    target: Path


class Batch(NamedTuple):
    """`source_format` and `encoding` hold for every file. A `strict` batch writes no file that has a warning."""

    conversion: Conversion
    source_format: str | None = None
    encoding: str | None = None
    strict: bool = False

    def run(self, tasks: Sequence[Task], progress: Callable[[int, int], None] | None) -> list[tuple[Diagnostic, ...]]:
        """The diagnostics of each task."""
        workers = min(len(tasks), processors())
        if workers < 2:
            return [self.convert(task) for task in tasks]
        results = {}
        pool = ProcessPoolExecutor(workers, initializer=_start_worker)
        try:
            # A large file at the end would leave the other processors idle.
            largest_first = sorted(tasks, key=_size, reverse=True)
            with uninterrupted():  # which the workers inherit, until they have started
                futures = {pool.submit(_in_worker, self, task): task for task in largest_first}
            for done, future in enumerate(as_completed(futures), 1):
                if not isinstance(future.exception(), BrokenProcessPool):
                    results[futures[future]] = future.result()
                if progress:
                    progress(done, len(tasks))
        finally:
            pool.shutdown(cancel_futures=True)
        return [results[task] if task in results else self._alone(task) for task in tasks]

    def convert(self, task: Task) -> tuple[Diagnostic, ...]:
        report = Report()
        try:
            bibliography = read([Input.from_file(task.source)], self.encoding, self.source_format)
            pieces = converted(bibliography, self.conversion, self.strict, report)
            make_folder(task.target.parent)
            write_bytes(task.target, pieces if len(bibliography) else unless_emptying(task.target, pieces))
        except BibxmlError as error:
            report.add(error.diagnostic)
        return tuple(each if each.location else each.at(Location(str(task.source))) for each in report)

    def _alone(self, task: Task) -> tuple[Diagnostic, ...]:
        """A process that is killed, as for want of memory, takes the pool's other tasks with it."""
        with ProcessPoolExecutor(1, initializer=_start_worker) as pool:
            try:
                return pool.submit(_in_worker, self, task).result()
            except BrokenProcessPool:
                message = "the process that converted this file was ended, perhaps for want of memory"
                return (diagnose("error", message, Location(str(task.source)), code="process-failed"),)


def files_in(folder: Path, apart_from: Path | None = None) -> list[Path]:
    """Those with the suffix of a format, at any depth, unless they are hidden."""
    found = []
    for parent, folders, names in os.walk(folder):
        folders[:] = (name for name in folders if name[0] != "." and not _same(Path(parent, name), apart_from))
        found += [Path(parent, name) for name in names if name[0] != "." and format_of_suffix(name)]
    return sorted(found)


def plan(inputs: Iterable[Path], folder: Path, format: str, report: Report) -> list[Task]:
    """A target for each file that is neither an input nor another's target, even where letter case does not count."""
    names: dict[object, tuple[Path, Path]] = {}
    for path in inputs:
        for file in files_in(path, apart_from=folder) if path.is_dir() else [path]:
            names.setdefault(identity(file), (file, file.relative_to(path) if path.is_dir() else Path(file.name)))
    taken = {_folded(file) for file, _ in names.values()}
    tasks = []
    for file, name in names.values():
        targets = _targets(folder / name, FORMATS[format].suffixes[0])
        usual = target = next(targets)
        while _folded(target) in taken or identity(target) in names:
            target = next(targets)
        if target != usual:
            message = f"the output of this file is named {target}, since {usual} is taken"
            report.warn(message, Location(str(file)), code="renamed-file")
        taken.add(_folded(target))
        tasks.append(Task(file, target))
    return tasks


class _Interrupt:
    """Ctrl-C reaches every process of the terminal. A worker drops its files, and leaves the rest to its parent."""

    has_come = False
    is_working = False

    def __call__(self, number: int, frame: object) -> None:
        was_working, self.is_working, self.has_come = self.is_working, False, True
        if was_working:
            raise KeyboardInterrupt


def _start_worker() -> None:
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, _Interrupt())
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_SETMASK, ())


def _in_worker(batch: Batch, task: Task) -> tuple[Diagnostic, ...]:
    handler = signal.getsignal(signal.SIGINT)
    interrupt = handler if isinstance(handler, _Interrupt) else _Interrupt()
    try:
        interrupt.is_working = True
        if interrupt.has_come:
            raise KeyboardInterrupt
        return batch.convert(task)
    finally:
        interrupt.is_working = False


def _targets(path: Path, suffix: str) -> Iterator[Path]:
    yield path.with_name(path.stem + suffix)
    yield from (path.with_name(f"{path.stem}-{number}{suffix}") for number in count(2))


def _folded(path: Path) -> str:
    return os.path.realpath(path).casefold()


def _same(path: Path, other: Path | None) -> bool:
    return other is not None and identity(path) == identity(other)


def _size(task: Task) -> int:
    return task.source.stat().st_size if os.path.isfile(task.source) else 0
