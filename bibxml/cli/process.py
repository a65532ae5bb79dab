"""What a command may do because the process is its own, and the library may not."""

import _signal  # type: ignore[import-not-found]  # signal is slow to import
import atexit
import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

_OBJECTS_BETWEEN_COLLECTIONS = 1_000_000


@contextmanager
def own_process(interrupted: int | str) -> Iterator[None]:
    """For a command that ends by `sys.exit`, and after Ctrl-C with that status or message.

    Nearly all that it makes lives until then, so it seldom collects.
    """
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    statuses: list[int] = []
    atexit.register(_end_at_once, statuses)  # the first, so that it runs after those of any library
    interrupts = _Interrupts()
    try:
        try:
            interrupts.watch()
            yield
        finally:
            interrupts.is_over = True
    except SystemExit as ending:
        statuses += [ending.code] if isinstance(ending.code, int) else []
        raise
    except BaseException as problem:
        if interrupts.has_come or isinstance(problem, KeyboardInterrupt):
            sys.exit(interrupted)
        raise


class _Interrupts:
    """Python and native modules wrap a KeyboardInterrupt in other exceptions, or print it where it cannot be raised."""

    has_come = False
    is_over = False

    def watch(self) -> None:
        if _signal.getsignal(_signal.SIGINT) is _signal.default_int_handler:  # a job in the background ignores it
            _signal.signal(_signal.SIGINT, self._raise)
            sys.unraisablehook = self._unraisable

    def _raise(self, number: int, frame: object) -> None:
        self.has_come = True
        # A second one would break off the tidying up after the first.
        if not self.is_over and not isinstance(sys.exception(), KeyboardInterrupt):
            raise KeyboardInterrupt

    def _unraisable(self, fault: sys.UnraisableHookArgs) -> None:
        if not self.has_come:
            sys.__unraisablehook__(fault)


def live_long() -> None:
    """For a server, which must not pile up its garbage."""
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS // 20)


def _end_at_once(statuses: list[int]) -> None:
    """Python would go on to take every module and object apart."""
    if "importlib.metadata" in sys.modules:  # a style has called an installed function, whose files may be open
        return
    for status in statuses:
        for stream in filter(None, (sys.stdout, sys.stderr)):
            with suppress(OSError, ValueError):
                stream.flush()
        os._exit(status)
