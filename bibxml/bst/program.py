"""A .bst file as it is written: its names, its functions' tokens and its commands."""

from enum import Enum
from typing import final

from ..tex.scanner import BibtexMessage

ENTRY_TEXT_LIMIT = 500
GLOBAL_TEXT_LIMIT = 200_000
SORT_KEY = "sort.key$"
DEFAULT_TYPE = "default.type"

# How many values each built-in function takes and leaves, apart from what the functions that it runs do.
BUILT_INS = {
    name: (takes, leaves)
    for takes, leaves, names in (
        (0, 0, "call.type$ newline$ skip$ stack$"),
        (0, 1, "cite$ preamble$ quote$ type$"),
        (1, 0, "pop$ top$ warning$ write$"),
        (1, 1, "add.period$ chr.to.int$ empty$ int.to.chr$ int.to.str$ missing$ num.names$ purify$"),
        (1, 1, "text.length$ width$"),
        (1, 2, "duplicate$"),
        (2, 0, ":= while$"),
        (2, 1, "= > < + - * change.case$ text.prefix$"),
        (2, 2, "swap$"),
        (3, 0, "if$"),
        (3, 1, "format.name$ substring$"),
    )
    for name in names.split()
}


class Role(Enum):
    """What a name stands for, in the words of BibTeX's messages."""

    BUILT_IN = "built-in"
    FUNCTION = "wizard-defined"
    FIELD = "field"
    ENTRY_INTEGER = "integer-entry-variable"
    ENTRY_STRING = "string-entry-variable"
    INTEGER = "integer-global-variable"
    STRING = "string-global-variable"


ENTRY_VARIABLES = (Role.ENTRY_INTEGER, Role.ENTRY_STRING)
GLOBAL_VARIABLES = (Role.INTEGER, Role.STRING)
STRING_VARIABLES = (Role.STRING, Role.ENTRY_STRING)


class Symbol:
    """`name` is in lower case, as BibTeX compares it. A block in braces is a function whose name begins with "'"."""

    __slots__ = ("body", "initial", "is_block", "line", "name", "role", "spelling")

    def __init__(self, name: str, role: Role, spelling: str = "", line: int = 0, initial: int = 0) -> None:
        self.name = name
        self.role = role
        self.spelling = spelling
        self.line = line
        self.initial = initial
        self.is_block = name.startswith("'")
        self.body: list[Token] = []


@final
class Comment:
    __slots__ = ("text",)
    effect = (0, 0)

    def __init__(self, text: str) -> None:
        self.text = text


@final
class Literal:
    __slots__ = __match_args__ = ("value", "line")
    effect = (0, 1)

    def __init__(self, value: str | int, line: int) -> None:
        self.value = value
        self.line = line


@final
class Use:
    """A name that is run, or only put on the stack if it is `quoted`."""

    __slots__ = ("line", "quoted", "symbol")

    def __init__(self, symbol: Symbol, line: int, quoted: bool = False) -> None:
        self.symbol = symbol
        self.line = line
        self.quoted = quoted


Token = Comment | Literal | Use


class Macro:
    def __init__(self, name: str, text: str, line: int) -> None:
        self.name = name
        self.text = text
        self.line = line


class Command:
    """An execute, iterate or reverse of a function, or a read or sort. `line` is where it ends."""

    def __init__(self, name: str, use: Use | None, line: int) -> None:
        self.name = name
        self.use = use
        self.line = line


class Program:
    """`parts` has the file's comments, declarations and commands in their order."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.symbols = _predefined()
        self.parts: list[Comment | Symbol | Macro | Command] = []
        self.faults: list[BibtexMessage] = []
        self.read_line: int | None = None
        self.known_at_read: frozenset[str] = frozenset()

    def declared(self, *roles: Role) -> list[Symbol]:
        return [symbol for symbol in self.symbols.values() if symbol.role in roles]

    @property
    def commands(self) -> list[Command]:
        return [part for part in self.parts if isinstance(part, Command)]


def _predefined() -> dict[str, Symbol]:
    symbols = [Symbol(name, Role.BUILT_IN, name) for name in BUILT_INS]
    symbols += [Symbol("crossref", Role.FIELD, "crossref"), Symbol(SORT_KEY, Role.ENTRY_STRING, SORT_KEY)]
    for name, value in (("entry.max$", ENTRY_TEXT_LIMIT), ("global.max$", GLOBAL_TEXT_LIMIT)):
        symbols.append(Symbol(name, Role.INTEGER, name, initial=value))
    return {symbol.name: symbol for symbol in symbols}
