"""Reading a .bst file, with BibTeX's messages and its recovery from faults."""

import re
from collections.abc import Callable
from functools import partial
from itertools import count

from .. import limits
from ..diagnostics import BibxmlError
from ..lazy import lazy_pattern
from ..model.values import ascii_lower
from ..tex.scanner import IDENTIFIER, Abandon, BibtexMessage, Scanner
from .program import Command, Comment, Literal, Macro, Program, Role, Symbol, Token, Use

_GAP = re.compile(r"[ \t\n]*+(?:%[^\n]*+[ \t\n]*+)*+")
_COMMENT_LINES = re.compile(r"%[^\n]*(?:\n[ \t]*%[^\n]*)*")
_LETTERS = re.compile(r"[^\x00-@\[-`{-\x7f]*")  # all beyond ASCII are letters; as a range they are slow to compile
# A gap, and the brace or word after it. Only a string can hold what ends a word.
_TOKEN = re.compile(rf"""({_GAP.pattern})([{{}}]|(?:"[^"\n]*+"?)?[^ \t\n}}%]*+)""")
_INTEGER = re.compile(r"-?[0-9]+")
_TO_QUOTE = re.compile(r'[^"\n]*')
_TO_BLANK_LINE = lazy_pattern(r".*?(?:\n(?=\n)|\Z)", re.S)
_ENDS_WORD = ("", " ", "\t", "\n", "}", "%")


def parse_program(text: str, name: str) -> Program:
    return _Parser(text, name).parse()


class _Parser:
    def __init__(self, text: str, name: str) -> None:
        self._scanner = Scanner(name, text)
        self._program = Program(name)
        self._macros: set[str] = set()
        self._blocks = count()
        self._has_entry = False
        self._command = ""
        self._line, self._counted_to = 1, 0
        self._readers: dict[str, Callable[[], None]] = {
            "entry": self._entry,
            "function": self._function,
            "integers": partial(self._declare_all, Role.INTEGER),
            "strings": partial(self._declare_all, Role.STRING),
            "macro": self._macro,
            "read": self._read,
            **dict.fromkeys(("execute", "iterate", "reverse", "sort"), self._action),
        }

    def parse(self) -> Program:
        scanner, program = self._scanner, self._program
        while True:
            program.parts += _comments(scanner.take(_GAP))
            if not scanner.character:
                return program
            try:
                self._command = ascii_lower(scanner.take(_LETTERS))
                if not self._command:
                    raise Abandon(f'"{scanner.character}" can\'t start a style-file command')
                if self._command not in self._readers:
                    raise Abandon(f"{self._command} is an illegal style-file command")
                self._readers[self._command]()
            except Abandon as problem:
                program.faults.append(scanner.fault(str(problem)))
                scanner.take(_TO_BLANK_LINE)

    # Commands

    def _entry(self) -> None:
        if self._has_entry:
            raise Abandon("Illegal, another entry command")
        self._has_entry = True
        self._declare_all(Role.FIELD)
        self._program.parts += self._gap()
        if len(self._program.declared(Role.FIELD)) == 1:
            self._program.faults.append(
                BibtexMessage("I didn't find any fields", self._scanner.location, is_warning=True)
            )
        self._declare_all(Role.ENTRY_INTEGER)
        self._declare_all(Role.ENTRY_STRING)

    def _declare_all(self, role: Role) -> None:
        self._expect("{")
        while True:
            self._program.parts += self._gap()
            if self._scanner.accept("}"):
                return
            self._program.parts.append(self._declare(role))

    def _function(self) -> None:
        self._expect("{")
        self._program.parts += self._gap()
        function = self._declare(Role.FUNCTION)
        try:
            self._expect("}")
            self._expect("{")
            function.body = self._body(function)
        finally:
            self._program.parts.append(function)

    def _macro(self) -> None:
        scanner = self._scanner
        if self._program.read_line is not None:
            raise Abandon("Illegal, macro command after read command")
        name = ascii_lower(self._argument())
        if name in self._macros:
            raise Abandon(f"{name} is already defined as a macro")
        self._macros.add(name)
        text = name  # what a faulty definition leaves it to stand for
        try:
            self._expect("}")
            self._expect("{")
            self._program.parts += self._gap()
            if not scanner.accept('"'):
                raise Abandon('A macro definition must be "-delimited')
            definition = scanner.take(_TO_QUOTE)
            if not scanner.accept('"'):
                raise Abandon("There's no `\"' to end macro definition")
            text = definition
            self._expect("}")
        finally:
            self._program.parts.append(Macro(name, text, self._here()))

    def _read(self) -> None:
        if self._program.read_line is not None:
            raise Abandon("Illegal, another read command")
        self._program.read_line = self._here()
        if not self._has_entry:
            raise Abandon("Illegal, read command before entry command")
        self._program.known_at_read = frozenset(self._program.symbols)
        self._program.parts.append(Command("read", None, self._here()))

    def _action(self) -> None:
        if self._program.read_line is None:
            raise Abandon(f"Illegal, {self._command} command before read command")
        function = None
        if self._command != "sort":
            name = ascii_lower(self._argument())
            function = self._program.symbols.get(name)
            if function is None:
                raise Abandon(f"{name} is an unknown function")
            if function.role not in (Role.BUILT_IN, Role.FUNCTION):
                raise Abandon(f"{name} has bad function type {function.role.value}")
            self._expect("}")
        self._program.parts.append(
            Command(self._command, Use(function, self._here()) if function else None, self._here())
        )

    # Their parts

    def _argument(self) -> str:
        self._expect("{")
        self._program.parts += self._gap()
        return self._identifier()

    def _declare(self, role: Role) -> Symbol:
        spelling = self._identifier()
        name, symbols = ascii_lower(spelling), self._program.symbols
        if name in symbols:
            raise Abandon(f'{name} is already a type "{symbols[name].role.value}" function name\n')
        symbols[name] = Symbol(name, role, spelling, self._here())
        return symbols[name]

    def _identifier(self) -> str:
        name, following = self._scanner.take(IDENTIFIER), self._scanner.character
        if not name or following not in _ENDS_WORD:
            place = "immediately follows" if name else "begins"
            raise Abandon(f'"{following}" {place} identifier, command: {self._command}')
        return name

    def _expect(self, brace: str) -> None:
        self._program.parts += self._gap()
        if not self._scanner.accept(brace):
            raise Abandon(f'"{brace}" is missing in command: {self._command}')

    def _gap(self) -> list[Comment]:
        comments = _comments(self._scanner.take(_GAP))
        if not self._scanner.character:
            raise self._early_end()
        return comments

    def _early_end(self) -> Abandon:
        return Abandon(f"Illegal end of style file in command: {self._command}")

    def _here(self) -> int:
        position = self._scanner.position
        self._line += self._scanner.text.count("\n", self._counted_to, position)
        self._counted_to = position
        return self._line

    # Function bodies

    def _body(self, function: Symbol) -> list[Token]:
        scanner, symbols, line = self._scanner, self._program.symbols, self._here()
        tokens: list[Token] = []
        outer: list[list[Token]] = []
        for found in _TOKEN.finditer(scanner.text, scanner.position):
            gap, word = found.groups()
            if gap != " ":
                line += gap.count("\n")
                if "%" in gap:
                    tokens += _comments(gap)
            if (symbol := symbols.get(word)) and symbol is not function:  # by far the commonest case
                tokens.append(Use(symbol, line))
                continue
            scanner.position = found.end()
            if word == "{":
                block = Symbol(f"'{next(self._blocks)}", Role.FUNCTION, line=line)
                tokens.append(Use(block, line, quoted=True))
                outer.append(tokens)
                tokens = block.body
                if len(outer) > limits.BST_DEPTH:
                    message = f"blocks nest deeper than the limit of {limits.BST_DEPTH}"
                    raise BibxmlError(message, scanner.location, code="limit")
            elif word == "}":
                if not outer:
                    return tokens
                tokens = outer.pop()
            elif word:
                try:
                    tokens.append(Literal(_literal(word), line) if word[0] in '#"' else self._use(word, function, line))
                except _BadToken as problem:
                    location = scanner.source.locate(found.start(2) + problem.offset)
                    self._program.faults.append(BibtexMessage(problem.message, location))
        raise self._early_end()

    def _use(self, word: str, function: Symbol, line: int) -> Use:
        name = ascii_lower(word.removeprefix("'"))
        if name not in self._program.symbols:
            raise _BadToken(f"{name} is an unknown function", len(word))
        if name == function.name:
            curse = f"Curse you, wizard, before you recurse me:\nfunction {name} is illegal in its own definition\n"
            raise _BadToken(curse, len(word))
        return Use(self._program.symbols[name], line, word[0] == "'")


def _comments(gap: str) -> list[Comment]:
    return [Comment(lines) for lines in _COMMENT_LINES.findall(gap)] if "%" in gap else []


def _literal(word: str) -> str | int:
    value: str | int
    if word[0] == "#":
        if not (digits := _INTEGER.match(word, 1)):
            raise _BadToken("Illegal integer in integer literal", 1)
        # BibTeX's integers have 32 bits, which the last 32 digits decide.
        value = int(digits[0].lstrip("-")[-32:]) * (-1 if word[1] == "-" else 1)
        value, end = (value + 2**31) % 2**32 - 2**31, digits.end()
    elif end := word.find('"', 1) + 1:
        value = word[1 : end - 1]
    else:
        raise _BadToken("No `\"' to end string literal", len(word))
    if end < len(word):
        raise _BadToken(f'"{word[end]}" can\'t follow a literal', end)
    return value


class _BadToken(Exception):
    """The token is left out, and the function goes on. The fault lies at `offset` within it."""

    def __init__(self, message: str, offset: int) -> None:
        self.message = message
        self.offset = offset
