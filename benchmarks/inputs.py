"""The files that a command finds in its folder."""

from __future__ import annotations

import re
import subprocess
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from .tools import KPSEWHICH, Failure

Files = Mapping[str, bytes]

JOB = "job"
DATABASE = "refs.bib"
_ENTRY_KEY = re.compile(rb"(?im)^(@(?!string|preamble|comment)[a-z]+\s*[{(]\s*)([^\s,]+)")
_CROSSREF_KEY = re.compile(rb'(?i)(\bcrossref\s*=\s*[{"])([^\s"}]+)')


@cache
def tex_file(name: str) -> bytes:
    found = subprocess.run([KPSEWHICH.path(), name], capture_output=True, text=True).stdout.strip()
    if not found:
        raise Failure(f"TeX has no {name}; {KPSEWHICH.cure}")
    return Path(found).read_bytes()


def keys(database: bytes) -> list[str]:
    return [key.decode() for _, key in _ENTRY_KEY.findall(database)]


def job(database: bytes, style: str, every: int = 1) -> Files:
    """A database beside the .aux of a paper that cites some of it. The style stays where it is installed."""
    cited = ["*"] if every == 1 else keys(database)[::every]
    lines = [*(rf"\citation{{{key}}}" for key in cited), rf"\bibstyle{{{style}}}", rf"\bibdata{{{DATABASE[:-4]}}}"]
    return {DATABASE: database, f"{JOB}.aux": "".join(f"{line}\n" for line in lines).encode()}


def copy_suffixes(times: int) -> list[str]:
    """What each copy of an entry has after its key."""
    return ["", *(f":copy{number}" for number in range(2, times + 1))]


def repeated(database: bytes, times: int) -> bytes:
    """Each copy has keys of its own, and refers to its own parents. What precedes the first entry stands once."""
    start = next(_ENTRY_KEY.finditer(database)).start()
    renamings = [rb"\g<0>" + suffix.encode() for suffix in copy_suffixes(times)]
    copies = (_CROSSREF_KEY.sub(renaming, _ENTRY_KEY.sub(renaming, database[start:])) for renaming in renamings)
    return database[:start] + b"\n".join(copies)
