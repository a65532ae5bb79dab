"""Reading a job's .aux files as strictly as BibTeX does."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from ..diagnostics import BibxmlError
from ..files import StrPath, read_bytes
from ..formats.libraries import is_address, is_library, shown
from ..frozen import NamedTuple
from ..lazy import lazy_pattern
from ..model.values import fold
from ..source import wide_text
from ..tex.scanner import Abandon, Scanner
from .search import find_input, with_suffix
from .transcript import Transcript

_COMMAND = lazy_pattern(r"(?m)^\\(citation|bibdata|bibstyle|@input)(?=\{)")
_LISTED = lazy_pattern(r"[^ \t\n},]*")
_SINGLE = lazy_pattern(r"[^ \t\n}]*")
_DEEPEST = 20


class InputFile(NamedTuple):
    """`name` is what messages call it."""

    name: str
    path: Path


class DatabaseFile(NamedTuple):
    """It may be a library, whose `path` may be an address."""

    name: str
    path: StrPath


class Auxiliary:
    r"""`late_keys` are cited after a \citation{*}. Bytes that are not UTF-8 stay in keys as surrogates."""

    def __init__(self, name: str, data: bytes, transcript: Transcript, search_first: Sequence[Path]) -> None:
        self.keys: list[str] = []
        self.late_keys: list[str] = []
        self.cites_all = False
        self.databases: list[DatabaseFile] = []
        self.style: InputFile | None = None
        self._transcript = transcript
        self._search_first = search_first
        self._folder = os.path.dirname(name)
        self._files = {name}
        self._commands: set[str] = set()
        self._spellings: dict[str, str] = {}
        self._database_names: set[str] = set()
        self._read(name, data, 0)
        for command, plural, found, lacking in (
            ("citation", "s", self._spellings or self.cites_all, "cite keys"),
            ("bibdata", "", self.databases, "database files"),
            ("bibstyle", "", self.style, "style file"),
        ):
            if not found:
                lacking = lacking if command in self._commands else f"\\{command} command{plural}"
                transcript.error(f"I found no {lacking}---while reading file {name}")

    def _read(self, name: str, data: bytes, depth: int) -> None:
        scanner = Scanner(name, wide_text(data) or data.decode("utf-8-sig", "surrogateescape"))
        for found in _COMMAND.finditer(scanner.text):
            scanner.position, command = found.end(), found[1]
            try:
                if command in ("bibdata", "bibstyle") and command in self._commands:
                    raise Abandon(f"Illegal, another \\{command} command")
                self._commands.add(command)
                if command == "@input":
                    self._input(_argument(scanner, _SINGLE), scanner, depth + 1)
                elif command == "bibstyle":
                    self._style(_argument(scanner, _SINGLE))
                else:
                    while scanner.character != "}":
                        (self._cite if command == "citation" else self._database)(_argument(scanner, _LISTED))
            except Abandon as problem:
                self._transcript.fault(scanner.fault(str(problem)), "command")

    def _cite(self, key: str) -> None:
        if key == "*":
            if self.cites_all:
                raise Abandon("Multiple inclusions of entire database\n")
            self.cites_all = True
        elif fold(key) not in self._spellings:
            self._spellings[fold(key)] = key
            (self.late_keys if self.cites_all else self.keys).append(key)
        elif (earlier := self._spellings[fold(key)]) != key:
            raise Abandon(f"Case mismatch error between cite keys {key} and {earlier}\n")

    def _database(self, name: str) -> None:
        file = with_suffix(name, ".bib")
        if name in self._database_names:
            raise Abandon(f"This database file appears more than once: {file}\n")
        self._database_names.add(name)
        if (path := name if is_address(name) else find_input(name, ".bib", self._search_first)) is None:
            raise Abandon(f"I couldn't open database file {file}\n")
        self.databases.append(DatabaseFile(shown(name) if is_library(path) else file, path))

    def _style(self, name: str) -> None:
        file = name + ".bst"
        if (path := find_input(name, ".bst", self._search_first)) is None:
            raise Abandon(f"I couldn't open style file {file}\n")
        self.style = InputFile(file, path)
        self._transcript.progress(f"The style file: {file}")

    def _input(self, name: str, scanner: Scanner, depth: int) -> None:
        if depth >= _DEEPEST:
            message = f"auxiliary files nest deeper than the limit of {_DEEPEST}"
            raise BibxmlError(message, scanner.location, code="limit")
        if not name.endswith(".aux"):
            raise Abandon(f"{name} has a wrong extension")
        if name in self._files:
            raise Abandon(f"Already encountered file {name}\n")
        self._files.add(name)
        places = (os.path.join(folder, name) for folder in (*map(str, self._search_first), "", self._folder))
        path = next(filter(os.path.isfile, places), None)
        if path is None:
            raise Abandon(f"I couldn't open auxiliary file {name}\n")
        self._transcript.aside(f"A level-{depth} auxiliary file: {name}")
        self._read(name, read_bytes(path), depth)


def _argument(scanner: Scanner, pattern: re.Pattern[str]) -> str:
    scanner.position += 1
    argument = scanner.take(pattern)
    if scanner.character in ("", "\n"):
        raise Abandon('No "}"')
    if scanner.character in " \t":
        raise Abandon("White space in argument")
    if scanner.character == "}" and scanner.text[scanner.position + 1 : scanner.position + 2] not in ("", "\n"):
        raise Abandon('Stuff after "}"')
    return argument
