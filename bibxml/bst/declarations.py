"""The decompiled functions, and all else that a .bst declares, as the declarations of an nbst style."""

from ..diagnostics import Location
from ..languages.months import MACROS
from ..nbst.syntax import Element
from ..nbst.xpath.parser import parse_expression
from ..nbst.xpath.syntax import Expression as XPath
from ..nbst.xpath.syntax import Items, Root
from .footprints import Footprints
from .instructions import Instructions, element
from .ir import Function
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
from .spelling import ENTRIES, call, child, fits_xml, is_step, literal, variable
from .tidying import tidy

_PASSES = {"execute": {}, "iterate": {"select": ENTRIES}, "reverse": {"select": call("reverse", [ENTRIES])}}


class Declarations:
    def __init__(self, program: Program, style: Lifted, entry_types: list[Symbol]) -> None:
        self._program = program
        self._style = style
        self._entry_types = entry_types
        footprints = Footprints(style.everything)
        self._functions = {each.symbol: each for each in style.functions if each.symbol is not style.code.call_type}
        self.templates = template_names(self._functions.values())
        self._shared = footprints.changed.union(*(footprint.reads for footprint in footprints.of.values()))
        names = Names(("document-language", "output-format"))
        for symbol in program.declared(Role.INTEGER, Role.STRING, *ENTRY_VARIABLES):
            if self._is_declared(symbol):
                style.variable(symbol).name = names.fresh(symbol.spelling)
        for function, name in self.templates.items():
            for number, result in enumerate(function.more_results, 1):
                result.name = names.fresh(f"{name}.result{number}")
        own_names = {}
        for function in style.everything:
            tidy(function, footprints)
            own_names[function] = name_own_variables(function, names.taken, footprints)
        instructions = Instructions(program.file, self.templates, style.code.call_type)
        self._bodies = {
            function: instructions.of(function, own_names[function])
            for function in (*self.templates, *style.commands.values())
        }

    def root(self) -> Element:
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
        declarations += [*self._left_undefined(start), element("template", start, commands, match=XPath("/", Root()))]
        declarations[-1].comments = comments
        return element("bst", self._at(1), declarations)

    def _declaration(self, part: Symbol | Macro) -> list[Element]:
        here = self._at(part.line or 1)
        if isinstance(part, Macro):
            if not fits_xml(part.name):
                return []
            if not fits_xml(part.text):
                return [element("macro", here, name=part.name, select=literal(part.text))]
            return [element("macro", here, [Element("text", here, value=part.text)], name=part.name)]
        if part in self._functions:
            return self._template(self._functions[part], here)
        if part.role in (Role.FIELD, Role.FUNCTION) or not self._is_declared(part):
            return []
        options: dict[str, str | XPath] = {"scope": "entry"} if part.role in ENTRY_VARIABLES else {}
        options |= {"limit": str(ENTRY_TEXT_LIMIT)} if part.role is Role.ENTRY_STRING else {}
        options |= {} if part.role in STRING_VARIABLES else {"select": literal(part.initial)}
        return [element("variable", here, name=self._style.variable(part).name, **options)]

    def _template(self, function: Function, here: Location) -> list[Element]:
        symbol = function.symbol
        attributes: dict[str, str | XPath] = {"name": self.templates[function]}
        if symbol.name == DEFAULT_TYPE and symbol in self._entry_types:
            attributes |= {"match": ENTRIES, "priority": "-1"}
        elif symbol in self._entry_types:
            by_type = f"*[(@type, name())[1] = {literal(symbol.name).source}]"
            attributes["match"] = child(symbol.name) if is_step(symbol.name) else parse_expression(by_type)
        parameters = [element("param", here, name=parameter.name) for parameter in function.parameters]
        template = element("template", here, parameters + self._bodies[function], **attributes)
        template.comments = function.comments
        return [*(element("variable", here, name=result.name) for result in function.more_results), template]

    def _command(self, command: Command) -> list[Element]:
        here = self._at(command.line)
        if command.name == "sort":
            key = self._style.variable(self._program.symbols[SORT_KEY])
            return [element("sort-entries", here, select=variable(key.name))]
        if command.name == "read":
            return []
        return [element("pass", here, self._bodies[self._style.commands[command]], **_PASSES[command.name])]

    def _left_undefined(self, here: Location) -> list[Element]:
        """Undo nbst's defaults where the .bst has nothing: months without a macro, and entries of unknown types."""
        defined = {part.name for part in self._program.parts if isinstance(part, Macro)}
        made = [
            element("macro", here, name=month, select=XPath("()", Items(())))
            for month in MACROS
            if month not in defined
        ]
        calls_type = self._style.code.call_type in self._style.code.functions
        if calls_type and all(symbol.name != DEFAULT_TYPE for symbol in self._entry_types):
            made.append(element("template", here, match=ENTRIES, priority="-1"))
        return made

    def _is_declared(self, symbol: Symbol) -> bool:
        is_sorted_by = symbol.name == SORT_KEY and any(command.name == "sort" for command in self._program.commands)
        return is_sorted_by or self._style.variables.get(symbol) in self._shared

    def _at(self, line: int) -> Location:
        return Location(self._program.file, line)
