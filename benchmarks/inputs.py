"""The files that a command finds in its folder."""

import re
import subprocess
import textwrap
from collections.abc import Mapping
from functools import cache
from itertools import islice
from pathlib import Path
from string import ascii_letters, ascii_lowercase
from tempfile import TemporaryDirectory
from typing import Literal

import bibxml
from bibxml.curate.folding import SMALL_WORDS

from .tools import KPSEWHICH, Failure

Files = Mapping[str, bytes]

JOB = "job"
DATABASE = "refs.bib"
SURNAME = "Ness"
_ENTRY_KEY = re.compile(rb"(?im)^(@(?!string|preamble|comment)[a-z]+\s*[{(]\s*)([^\s,]+)")
_CROSSREF_KEY = re.compile(rb'(?i)(\bcrossref\s*=\s*[{"])([^\s"}]+)')
_TITLE_OR_NAMES = re.compile(rb'(?ims)^(\s*(?:title|author|editor)\s*=\s*)(".*?",$)')
_WORD = re.compile(rb"(\\)?[A-Za-z]+")
_VOLUME = re.compile(rb'(?im)^(\s*volume\s*=\s*")([0-9]+)')
_DOI = re.compile(rb'(?im)^\s*doi\s*=\s*"[^"]+')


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


def reference_list(database: bytes, count: int) -> bytes:
    """So many of its entries, taken evenly, as numbered and wrapped text."""
    bibliography = bibxml.parse(database)
    entries = list(bibliography)
    cited = [entry.key for entry in entries[:: len(entries) // count][:count]]
    lines = bibxml.render(bibliography, "plain", cite=cited, min_crossrefs=len(entries)).text.splitlines()
    return "".join(f"{textwrap.fill(line, 80)}\n" for line in lines).encode()


def copy_suffixes(times: int) -> list[str]:
    """What each copy of an entry has after its key."""
    return ["", *(f":copy{number}" for number in range(2, times + 1))]


def diversified(database: bytes, times: int) -> bytes:
    """Like `repeated`, but of other works: each copy has its own volumes and DOIs, and titles and names in a cipher.

    Small words, years and the journal stay, so the copies meet in an index as the works of one field would.
    """
    start = next(_ENTRY_KEY.finditer(database)).start()
    copies = (_disguised(database[start:], number, suffix) for number, suffix in enumerate(copy_suffixes(times)))
    return database[:start] + b"\n".join(copies)


def _disguised(entries: bytes, number: int, suffix: str) -> bytes:
    letters = ascii_lowercase[number:] + ascii_lowercase[:number]
    cipher = bytes.maketrans(ascii_letters.encode(), (letters + letters.upper()).encode())

    def field(found: re.Match[bytes]) -> bytes:
        return found[1] + _WORD.sub(
            lambda word: word[0] if word[1] or _is_kept(word[0]) else word[0].translate(cipher), found[2]
        )

    entries = _VOLUME.sub(lambda found: b"%b%d" % (found[1], int(found[2]) + 100 * number), entries)
    return _with_suffix(_TITLE_OR_NAMES.sub(field, _DOI.sub(rb"\g<0>" + suffix.encode(), entries)), suffix)


def _is_kept(word: bytes) -> bool:
    return word.lower().decode() in SMALL_WORDS or word in (b"Anonymous", b"others")


def _with_suffix(entries: bytes, suffix: str) -> bytes:
    renaming = rb"\g<0>" + suffix.encode()
    return _CROSSREF_KEY.sub(renaming, _ENTRY_KEY.sub(renaming, entries))


def sized(database: bytes, count: int) -> bytes:
    """Repeated, and cut after so many entries."""
    copies = repeated(database, count // len(keys(database)) + 1)
    return copies[: next(islice(_ENTRY_KEY.finditer(copies), count, None)).start()]


def repeated(database: bytes, times: int) -> bytes:
    """Each copy has keys of its own, and refers to its own parents. What precedes the first entry stands once."""
    start = next(_ENTRY_KEY.finditer(database)).start()
    return database[:start] + b"\n".join(_with_suffix(database[start:], suffix) for suffix in copy_suffixes(times))


def many_authors(count: int, format: Literal["bib", "mods", "bibtexml"]) -> bytes:
    """One article, as large collaborations publish them."""
    authors = " and ".join(f"{SURNAME}{number}, Kari A." for number in range(count))
    bibliography = bibxml.parse(f"@article{{k, author={{{authors}}}, title={{T}}, journal={{J}}, year=2000}}")
    with TemporaryDirectory() as folder:
        bibxml.write(bibliography, path := Path(folder, "article"), format=format)
        return path.read_bytes()
