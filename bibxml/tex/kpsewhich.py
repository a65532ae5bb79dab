"""Asking TeX's own search for a file."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path

_MOST_SECONDS = 30


def ask_tex(name: str, meanwhile: Callable[[], object] = lambda: None) -> Path | None:
    """The file that it finds, if TeX is installed. The caller may have something to do `meanwhile`."""
    arguments = ["kpsewhich", "--", name]
    try:
        answer = _by_spawning(arguments, meanwhile) if hasattr(os, "posix_spawnp") else _by_subprocess(arguments)
    except (OSError, ValueError):
        return None
    found = os.fsdecode(answer).strip()
    return Path(found) if os.path.isfile(found) else None


def _by_spawning(arguments: list[str], meanwhile: Callable[[], object]) -> bytes:
    """Importing subprocess takes half as long as the search."""
    from select import select

    reading, writing = os.pipe()
    with open(reading, "rb", buffering=0) as output:
        with open(writing, "wb"):
            silenced = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_RDWR, 0) for stream in (0, 2)]
            actions = [(os.POSIX_SPAWN_DUP2, writing, 1), *silenced]
            process = os.posix_spawnp(arguments[0], arguments, os.environ, file_actions=actions)
        try:
            meanwhile()
            return output.readall() if select([output], [], [], _MOST_SECONDS)[0] else b""
        finally:
            os.kill(process, 9)  # in case it hangs; signal is slow to import too
            os.waitpid(process, 0)


def _by_subprocess(arguments: list[str]) -> bytes:
    import subprocess

    try:
        return subprocess.run(arguments, stdin=subprocess.DEVNULL, capture_output=True, timeout=_MOST_SECONDS).stdout
    except subprocess.TimeoutExpired:
        return b""
