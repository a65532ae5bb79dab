"""What a LaTeX run asks of the bibliography, read from its .aux files."""

import os
import re
from pathlib import Path

from ..diagnostics import BibxmlError, Location, Report
from ..files import read_bytes
from ..frozen import NamedTuple
from ..lazy import lazy_pattern
from ..source import Source, decode
from .braces import group_end

_COMMAND = lazy_pattern(r"(?<![^\r\n])[ \t]*\\(citation|bibdata|bibstyle|@input)(?=\{)([^\r\n]*)")
_BIBLATEX_CITATION = lazy_pattern(r"\\abx@aux@cite(?:\{[0-9]+\})?\{([^{}]+)\}")


class LocatedName(NamedTuple):
    """A key or a file name, and where it was asked for."""

    name: str
    location: Location | None = None


class Aux:
    def __init__(self) -> None:
        self.citations: list[LocatedName] = []
        self.databases: list[LocatedName] = []
        self.style: LocatedName | None = None
        self.uses_biblatex = False
        self.biblatex_citations: list[LocatedName] = []


def split_keys(text: str) -> list[str]:
    return [key.strip() for key in text.split(",") if key.strip()]


def read_aux(path: Path, report: Report) -> Aux:
    aux = Aux()
    seen = {os.path.realpath(path)}
    open_files = [iter(_commands(path, aux))]
    while open_files:
        command, argument = next(open_files[-1], ("", LocatedName("")))
        if not command:
            open_files.pop()
        elif command == "citation":
            aux.citations += _split(argument)
        elif command == "bibdata":
            aux.databases += _split(argument)
        elif command == "bibstyle":
            if aux.style is None:
                aux.style = argument
            elif aux.style.name != argument.name:
                message = f"a second \\bibliographystyle is ignored; {aux.style.name} is used"
                report.warn(message, argument.location, code="repeated-style")
        else:
            # LaTeX writes these names relative to the top file, however deep they stand.
            included = path.parent / argument.name.replace('"', "")
            if not os.path.isfile(included):
                message = f"{included} is missing, and so are its citations"
                report.warn(message, argument.location, code="missing-file", hint="run LaTeX on it")
            elif os.path.realpath(included) not in seen:
                seen.add(os.path.realpath(included))
                open_files.append(iter(_commands(included, aux)))
    return aux


def citations_in(data: bytes, name: str) -> list[LocatedName]:
    """Of one .aux, for BibTeX or for biblatex. No file that it names is read."""
    aux = Aux()
    listed = [each for command, keys in _commands_in(data, name, aux) if command == "citation" for each in _split(keys)]
    return aux.biblatex_citations or listed


def included_names(source: Source) -> list[str]:
    """The .aux files that one names, as far as it is whole."""
    commands = _COMMAND.findall(source.text) if "\\@input" in source.text else []
    return [text[1 : group_end(text, 0) - 1].strip() for command, text in commands if command == "@input"]


def _commands(path: Path, aux: Aux) -> list[tuple[str, LocatedName]]:
    return _commands_in(read_bytes(path), str(path), aux)


def _commands_in(data: bytes, name: str, aux: Aux) -> list[tuple[str, LocatedName]]:
    # Headings in the document's own encoding stand here too; a guess about them is not worth a warning.
    source = decode(data, name, Report())
    if "\\abx@aux" in source.text:
        aux.uses_biblatex = True
        cited = _BIBLATEX_CITATION.finditer(source.text)
        aux.biblatex_citations += [LocatedName(found[1], source.locate(found.start())) for found in cited]
    return [(found[1], _argument(found, source)) for found in _COMMAND.finditer(source.text)]


def _argument(command: re.Match[str], source: Source) -> LocatedName:
    location = source.locate(command.start(1) - 1)
    group = command[2][: group_end(command[2], 0)]
    if not group.endswith("}"):
        message = f"\\{command[1]} has no closing brace, so this file is cut short"
        raise BibxmlError(message, location, code="broken-aux", hint="run LaTeX again")
    return LocatedName(group[1:-1].strip(), location)


def _split(names: LocatedName) -> list[LocatedName]:
    return [LocatedName(name, names.location) for name in split_keys(names.name)]
