"""Asking TeX's own search for a file."""

import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

_MOST_SECONDS = 30
_MOST_BYTES = 1 << 16
_SIGKILL = 9  # signal is slow to import too


def ask_tex(name: str, meanwhile: Callable[[], object] = lambda: None, program: str = "bibtex") -> Path | None:
    """The file that `program` would find, if TeX is installed. The caller may have something to do `meanwhile`."""
    arguments = ["kpsewhich", f"-progname={program}", "--", name]
    try:
        answer = _by_spawning(arguments, meanwhile) if hasattr(os, "posix_spawnp") else _by_subprocess(arguments)
    except OSError, ValueError:
        return None
    found = os.fsdecode(answer).strip()
    return Path(found) if os.path.isfile(found) else None


def _by_spawning(arguments: list[str], meanwhile: Callable[[], object]) -> bytes:
    """Importing subprocess takes half as long as the search."""
    from select import POLLIN, poll

    reading, writing = os.pipe()
    with open(reading, "rb", buffering=0) as output:
        with open(writing, "wb"):
            silenced = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_RDWR, 0) for stream in (0, 2)]
            actions = [(os.POSIX_SPAWN_DUP2, writing, 1), *silenced]
            process = os.posix_spawnp(arguments[0], arguments, os.environ, file_actions=actions)
        try:
            meanwhile()
            (waiting := poll()).register(output, POLLIN)
            answer = b""
            while waiting.poll(_MOST_SECONDS * 1000) and len(answer) < _MOST_BYTES:
                if not (piece := output.read(_MOST_BYTES)):
                    return answer
                answer += piece
            return b""
        finally:
            with suppress(OSError):  # the program may leave its children to the system
                if os.waitpid(process, os.WNOHANG)[0] == 0:
                    os.kill(process, _SIGKILL)
                    os.waitpid(process, 0)


def _by_subprocess(arguments: list[str]) -> bytes:
    import subprocess

    try:
        return subprocess.run(arguments, stdin=subprocess.DEVNULL, capture_output=True, timeout=_MOST_SECONDS).stdout
    except subprocess.TimeoutExpired:
        return b""
