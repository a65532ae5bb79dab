"""A job's .bst, with what reading the databases needs to know of it."""

from ..diagnostics import Location
from ..files import read_bytes
from ..frozen import NamedTuple
from ..styles.cache import Compiled, StyleSlot, place_of
from ..styles.style import Style
from ..tex.scanner import BibtexMessage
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
    faults: list[BibtexMessage]
    coding: Coding


def load_style(file: InputFile) -> JobStyle:
    data = read_bytes(file.path)
    coding, slot = coding_of(data), StyleSlot(file.path, data, f"for bibxml-bibtex as {file.name}")
    compiled = slot.load()
    if compiled is None:
        slot.store(compiled := _compile(coding.decode(data), file.name))
    outline, stored = compiled.found
    faults = [BibtexMessage(message, Location(*place), *rest) for message, place, *rest in stored]
    return JobStyle(Style(file.path, compiled), Outline(*outline), faults, coding)


def _compile(text: str, name: str) -> Compiled:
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
    faults = [(message, place_of(location), *rest) for message, location, *rest in program.faults]
    return compile_modules([translation.root])._replace(found=(tuple(outline), faults))
