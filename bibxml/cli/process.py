"""What a command may do because the process is its own, and the library may not."""

from __future__ import annotations

import atexit
import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

_OBJECTS_BETWEEN_COLLECTIONS = 1_000_000


@contextmanager
def own_process() -> Iterator[None]:
    """For a command that ends by `sys.exit`. Nearly all that it makes lives until then, so it seldom collects."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    statuses: list[int] = []
    atexit.register(_end_at_once, statuses)  # the first, so that it runs after those of any library
    try:
        yield
    except SystemExit as ending:
        statuses += [ending.code] if isinstance(ending.code, int) else []
        raise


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
