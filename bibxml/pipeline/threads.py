"""Threads for work that lets go of the interpreter's lock, as libxslt's does.

concurrent.futures is slow to import, and refuses work once the main thread has ended.
"""

import os
import threading
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue

# libxslt recurses up to its own limit, which is more than some systems give a thread.
_STACK_BYTES = 16 * 1024 * 1024


def processors() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Job[T]:
    def __init__(self, work: Callable[[], T]) -> None:
        self._work = work
        self._outcome: SimpleQueue[T | Exception] = SimpleQueue()

    def run(self) -> None:
        try:
            self._outcome.put(self._work())
        except Exception as problem:
            self._outcome.put(problem)
        del self._work  # with what it holds

    def result(self) -> T:
        """Wait for it, or for what the work raises. It is given only once."""
        outcome = self._outcome.get()
        if isinstance(outcome, Exception):
            raise outcome
        return outcome


class Threads:
    """Where there is no thread, the caller's own does each job as it is added."""

    def __init__(self, count: int) -> None:
        self._count = count
        self._threads: list[threading.Thread] = []
        self._jobs: SimpleQueue[Callable[[], None] | None] = SimpleQueue()
        self._is_closed = False

    def __enter__(self) -> Threads:
        with suppress(RuntimeError):  # the system allows no more
            for _ in range(self._count):
                self._start_thread()
        return self

    def __exit__(self, *problem: object) -> None:
        """Jobs that have not begun are dropped."""
        self._is_closed = True
        for _ in self._threads:
            self._jobs.put(None)
        for thread in self._threads:
            thread.join()

    def add[T](self, work: Callable[[], T]) -> Job[T]:
        job = Job(work)
        if self._threads:
            self._jobs.put(job.run)
        else:
            job.run()
        return job

    def _start_thread(self) -> None:
        thread = threading.Thread(target=self._serve, daemon=True)
        usual = threading.stack_size(_STACK_BYTES)
        try:
            thread.start()
        finally:
            threading.stack_size(usual)
        self._threads.append(thread)

    def _serve(self) -> None:
        while (run := self._jobs.get()) and not self._is_closed:
            run()
