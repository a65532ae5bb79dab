"""What a command may change because the process is its own, and the library may not."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_OBJECTS_BETWEEN_COLLECTIONS = 1_000_000


@contextmanager
def sparing_collections() -> Iterator[None]:
    """Nearly all that a run makes lives to its end, so looking for garbage would waste a fifth of its time."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.freeze()  # or Python would take the whole tree apart before it exits
