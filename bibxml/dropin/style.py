"""A job's .bst, with what reading the databases needs to know of it."""

from __future__ import annotations

from typing import NamedTuple

from ..files import read_bytes
from ..styles.cache import Compiled, Slot
from ..styles.style import Style
from ..tex.scanner import Fault
from .auxiliary import InputFile
from .codings import Coding, coding_of


class Outline(NamedTuple):
    """`read_line` is None if the style never comes to read the databases."""

    fields: list[str]
    types: list[str]
    macros: dict[str, str]
    read_line: int | None


class JobStyle(NamedTuple):
    style: Style
    outline: Outline
    faults: list[Fault]
    coding: Coding


def load_style(file: InputFile) -> JobStyle:
    data = read_bytes(file.path)
    coding, slot = coding_of(data), Slot(file.path, data, f"for bibxml-bibtex as {file.name}")
    compiled = slot.load()
    faults: list[Fault] = []
    if compiled is None:
        compiled, faults = _compile(coding.decode(data), file.name)
        if not faults:  # a cached style would keep quiet about them
            slot.store(compiled)
    return JobStyle(Style(file.path, compiled), Outline(*compiled.outline), faults, coding)


def _compile(text: str, name: str) -> tuple[Compiled, list[Fault]]:
    # Only a style that is not cached needs the decompiler and the compiler.
    from ..bst.parser import parse_program
    from ..bst.program import Macro, Role
    from ..bst.translation import translate
    from ..styles.modules import compile_modules

    program = parse_program(text, name)
    translation = translate(program)
    functions = [symbol.name for symbol in program.declared(Role.FUNCTION) if symbol.name in program.known_at_read]
    outline = Outline(
        [symbol.name for symbol in program.declared(Role.FIELD)],
        translation.entry_types or functions,
        {part.name: part.text for part in program.parts if isinstance(part, Macro)},
        next((command.line for command in program.commands if command.name == "read"), None),
    )
    return compile_modules([translation.root])._replace(outline=tuple(outline)), program.faults
