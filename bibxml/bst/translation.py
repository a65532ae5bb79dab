"""A .bst as an nbst style."""

from __future__ import annotations

from typing import NamedTuple

from .. import limits
from ..diagnostics import BibxmlError, Location
from ..languages.months import MACROS
from ..nbst.syntax import Element
from .decompiler import decompile
from .footprints import Footprints
from .instructions import Instructions, element
from .ir import Function, uses_stack
from .lifting import Lifted
from .naming import Names, name_own_variables, template_names
from .program import (
    DEFAULT_TYPE,
    ENTRY_TEXT_LIMIT,
    ENTRY_VARIABLES,
    SORT_KEY,
    STRING_VARIABLES,
    Command,
    Comment,
    Macro,
    Program,
    Role,
    Symbol,
)
from .spelling import NOT_IN_XML, is_step, literal
from .tidying import tidy

_ENTRIES = "bibliography/*"
_DEEPEST_BLOCK = 10  # where a style nests deeper than nbst allows
_PASSES = {"execute": {}, "iterate": {"select": _ENTRIES}, "reverse": {"select": f"reverse({_ENTRIES})"}}


class Translation(NamedTuple):
    """`templates` counts those that come from functions, and `with_stack` names the ones that push or pop."""

    root: Element
    templates: int
    with_stack: list[str]
    entry_types: list[str]


def translate(program: Program) -> Translation:
    try:
        translation = _Writer(program, *decompile(program)).write()
        if _nesting(translation.root) <= limits.STYLE_DEPTH:
            return translation
        return _Writer(program, *decompile(program, _DEEPEST_BLOCK)).write()
    except RecursionError:
        raise BibxmlError(
            "its functions nest or call each other too deeply to translate", Location(program.file, 1)
        ) from None


def _nesting(outer: Element) -> int:
    # Python lets far fewer loops nest than other blocks.
    return (4 if outer.name == "while" else 1) + max(map(_nesting, outer.children), default=0)


class _Writer:
    def __init__(self, program: Program, style: Lifted, entry_types: list[Symbol]) -> None:
        self._program = program
        self._style = style
        self._entry_types = entry_types
        everything = [*style.functions, *style.commands.values()]
        footprints = Footprints(everything)
        self._functions = {each.symbol: each for each in style.functions if each.symbol is not style.code.call_type}
        self._templates = template_names(self._functions.values())
        self._shared = {thing for footprint in footprints.of.values() for things in footprint for thing in things}
        self._names = Names(("document-language", "output-format"))
        for symbol in program.declared(Role.INTEGER, Role.STRING, *ENTRY_VARIABLES):
            if self._is_declared(symbol):
                style.variable(symbol).name = self._names.fresh(symbol.spelling)
        for function, name in self._templates.items():
            for number, result in enumerate(function.more_results, 1):
                result.name = self._names.fresh(f"{name}.result{number}")
        for function in everything:
            tidy(function, footprints)
            name_own_variables(function, self._names.taken, footprints)
        self._instructions = Instructions(program.file, self._templates, style.code.call_type)

    def write(self) -> Translation:
        program = self._program
        predefined = [
            symbol for symbol in program.symbols.values() if not symbol.line and symbol.role is not Role.BUILT_IN
        ]
        generated = [symbol for symbol in self._functions if symbol.name not in program.symbols]
        declarations: list[Element] = []
        commands: list[Element] = []
        comments: list[str] = []
        for part in (*program.parts, *predefined, *generated):
            if isinstance(part, Comment):
                comments.append(part.text)
            elif made := self._command(part) if isinstance(part, Command) else self._declaration(part):
                made[0].comments[:0], comments = comments, []
                (commands if isinstance(part, Command) else declarations).extend(made)
        start = self._at(program.read_line or 1)
        declarations += [*self._left_undefined(start), element("template", start, commands, match="/")]
        declarations[-1].comments = comments
        with_stack = [name for function, name in self._templates.items() if uses_stack(function)]
        types = [symbol.name for symbol in self._entry_types]
        return Translation(element("bst", self._at(1), declarations), len(self._templates), with_stack, types)

    def _declaration(self, part: Symbol | Macro) -> list[Element]:
        here = self._at(part.line or 1)
        if isinstance(part, Macro):
            if NOT_IN_XML.search(part.name):
                return []
            if NOT_IN_XML.search(part.text):
                return [element("macro", here, name=part.name, select=literal(part.text))]
            return [element("macro", here, [Element("text", here, value=part.text)], name=part.name)]
        if part in self._functions:
            return self._template(self._functions[part], here)
        if part.role in (Role.FIELD, Role.FUNCTION) or not self._is_declared(part):
            return []
        options = {"scope": "entry"} if part.role in ENTRY_VARIABLES else {}
        options |= {"limit": str(ENTRY_TEXT_LIMIT)} if part.role is Role.ENTRY_STRING else {}
        options |= {} if part.role in STRING_VARIABLES else {"select": str(part.initial)}
        return [element("variable", here, name=self._style.variable(part).name, **options)]

    def _template(self, function: Function, here: Location) -> list[Element]:
        symbol, attributes = function.symbol, {"name": self._templates[function]}
        if symbol.name == DEFAULT_TYPE and symbol in self._entry_types:
            attributes |= {"match": _ENTRIES, "priority": "-1"}
        elif symbol in self._entry_types:
            name = literal(symbol.name)
            attributes["match"] = symbol.name if is_step(symbol.name) else f"*[(@type, name())[1] = {name}]"
        parameters = [element("param", here, name=parameter.name) for parameter in function.parameters]
        template = element("template", here, parameters + self._instructions.of(function), **attributes)
        template.comments = function.comments
        return [*(element("variable", here, name=result.name) for result in function.more_results), template]

    def _command(self, command: Command) -> list[Element]:
        here = self._at(command.line)
        if command.name == "sort":
            return [
                element("sort-entries", here, select=f"${self._style.variable(self._program.symbols[SORT_KEY]).name}")
            ]
        if command.name == "read":
            return []
        return [element("pass", here, self._instructions.of(self._style.commands[command]), **_PASSES[command.name])]

    def _left_undefined(self, here: Location) -> list[Element]:
        """Undo nbst's defaults where the .bst has nothing: months without a macro, and entries of unknown types."""
        defined = {part.name for part in self._program.parts if isinstance(part, Macro)}
        made = [element("macro", here, name=month, select="()") for month in MACROS if month not in defined]
        if self._style.code.call_type in self._style.code.functions and DEFAULT_TYPE not in [
            each.name for each in self._entry_types
        ]:
            made.append(element("template", here, match=_ENTRIES, priority="-1"))
        return made

    def _is_declared(self, symbol: Symbol) -> bool:
        is_sorted_by = symbol.name == SORT_KEY and any(command.name == "sort" for command in self._program.commands)
        return is_sorted_by or self._style.variables.get(symbol) in self._shared

    def _at(self, line: int) -> Location:
        return Location(self._program.file, line)
