"""Taking turns at a file. Where that is impossible, `saving` still refuses to overwrite another's change."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from . import limits
from .diagnostics import BibxmlError, Location

# Each keeps a file open, and macOS allows a process 256.
MOST_LOCKS = 100
_PAUSE_SECONDS = 0.05


@contextmanager
def locked(name: str) -> Iterator[None]:
    """The lock is on the file itself, so it leaves nothing behind and ends with the process."""
    with ExitStack() as holding:
        deadline = time.monotonic() + limits.TURN_SECONDS
        with suppress(OSError):  # the file is read-only, or its file system has no locks
            while not _try_lock(name, holding):
                holding.close()
                if time.monotonic() > deadline:
                    waited = f"another program has been changing this file for {limits.TURN_SECONDS} seconds"
                    raise BibxmlError(waited, Location(name), code="locked", hint="try again when it has ended")
                time.sleep(_PAUSE_SECONDS)
        yield


def _try_lock(name: str, holding: ExitStack) -> bool:
    if sys.platform == "win32":  # which cannot replace a file that is held open
        return True
    import fcntl

    descriptor = os.open(name, os.O_RDWR)  # NFS locks only what is open for writing
    holding.callback(os.close, descriptor)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return os.path.samestat(os.fstat(descriptor), os.stat(name))  # the last holder may have replaced it
