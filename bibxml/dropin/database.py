"""Reading .bib files as BibTeX does: a fault ends its entry, and reading goes on at the next "@"."""

from __future__ import annotations

import re

from ..formats.bib import syntax
from ..model.entry import Definitions, Entry, Field
from ..model.values import MacroUse, Value, ascii_lower, expand
from ..tex.scanner import IDENTIFIER, Abandon, Fault, Scanner
from .citations import Citations, Wanted
from .style import Outline
from .transcript import Transcript

_SPACE = re.compile(r"[ \t\n]*")
_DIGITS = re.compile(r"[0-9]+")
_KEYS = {"}": re.compile(r"[^ \t\n,}]*"), ")": re.compile(r"[^ \t\n,]*")}
_DELIMITER = re.compile(r'[{}"]')
_END_OF_FILE = "Illegal end of database file"


class Databases:
    """Keeps the preambles, and of the wanted entries the fields that the style declares."""

    def __init__(self, outline: Outline, citations: Citations, transcript: Transcript) -> None:
        self.definitions = Definitions()
        self._fields, self._types = frozenset(outline.fields), frozenset(outline.types)
        self._citations = citations
        self._transcript = transcript
        self._scanner = Scanner("", "")
        self._closer = "}"
        self._macros: set[str] = set()
        for name, text in outline.macros.items():
            self._define(name, text)

    def read(self, name: str, text: str) -> None:
        scanner = self._scanner = Scanner(name, text)
        self.definitions.strings.allow_for(len(text))
        # BibTeX looks for no further entry once it has begun the last line. After CR LF it counts an empty one.
        last_line = len(scanner.text) + 1 if text.endswith("\r\n") else scanner.text.rfind("\n") + 1
        while (start := scanner.text.find("@", scanner.position)) >= 0:
            scanner.position, kind = start + 1, ""
            try:
                self._skip_space()
                kind = self._identifier("{(", "an entry type")
                self._block(kind, start)
            except Abandon as problem:
                self._transcript.fault(
                    scanner.fault(str(problem)), "command" if kind in ("string", "preamble") else "entry"
                )
            if scanner.position >= last_line:
                break

    def _block(self, kind: str, start: int) -> None:
        scanner = self._scanner
        if kind == "comment":
            return
        self._skip_space()
        if scanner.character not in syntax.CLOSERS:
            raise Abandon("I was expecting a `{' or a `('")
        self._closer = syntax.CLOSERS[scanner.character]
        scanner.position += 1
        self._skip_space()
        if kind == "preamble":
            self.definitions.preambles.append(self._field("preamble", self._value()))
        elif kind == "string":
            name = self._identifier("=", "a string name")
            self._define(name, name)  # what a faulty definition leaves it to stand for
            self._equals_sign()
            self._define(name, self._value(defining=name))
        else:
            self._entry(kind, start)
        if not scanner.accept(self._closer):
            raise Abandon(f'Missing "{self._closer}" in {kind} command')

    def _entry(self, kind: str, start: int) -> None:
        scanner = self._scanner
        key_start, key = scanner.position, scanner.take(_KEYS[self._closer])
        wanted = self._citations.place_for(key)
        if wanted is None:
            body = syntax.ENTRY_BODY.match(scanner.text, key_start)
            if body and body["key"] == key and body["close"] == self._closer:
                scanner.position = body.end() - 1
        elif wanted.entry:
            raise Abandon("Repeated entry")
        else:
            wanted.entry = Entry(
                scanner.source, start, scanner.position, kind, key, lambda: list(wanted.fields.values())
            )
            if kind not in self._types:
                self._warn(f'entry type for "{key}" isn\'t style-file defined')
        self._skip_space()
        while scanner.character != self._closer:
            if not scanner.accept(","):
                raise Abandon(f"I was expecting a `,' or a `{self._closer}'")
            self._skip_space()
            if scanner.character != self._closer:
                self._entry_field(wanted)

    def _entry_field(self, wanted: Wanted | None) -> None:
        name = self._identifier("=", "a field name")
        self._equals_sign()
        text = self._value(is_kept=wanted is not None and name in self._fields).strip(" ")
        if wanted is None or name not in self._fields:
            return
        if name in wanted.fields:
            self._warn(f"I'm ignoring {wanted.key}'s extra \"{name}\" field")
            return
        wanted.fields[name] = self._field(name, text)
        if name == "crossref":
            self._citations.refer(wanted, text)

    def _value(self, is_kept: bool = True, defining: str = "") -> str:
        scanner, strings = self._scanner, self.definitions.strings
        value: Value = ()
        while True:
            piece = self._piece()
            if is_kept and isinstance(piece, MacroUse) and (piece.name == defining or piece.name not in self._macros):
                problem = "used in its own definition" if piece.name == defining else "undefined"
                self._warn(f'string name "{piece.name}" is {problem}')
            else:
                value += (piece,)
            self._skip_space()
            if not scanner.accept("#"):
                return expand(strings.bind(value, strings.count, lambda: scanner.location), {}) if is_kept else ""
            self._skip_space()

    def _piece(self) -> str | MacroUse:
        scanner = self._scanner
        if scanner.character not in '{"':
            return scanner.take(_DIGITS) or MacroUse(self._identifier(f",#{self._closer}", "a field part"))
        start, closer, depth = scanner.position + 1, scanner.character.replace("{", "}"), 0
        for delimiter in _DELIMITER.finditer(scanner.text, start):
            if depth == 0 and delimiter[0] in (closer, "}"):
                scanner.position = delimiter.start()
                if not scanner.accept(closer):
                    raise Abandon("Unbalanced braces")
                return scanner.text[start : delimiter.start()]
            depth += (delimiter[0] == "{") - (delimiter[0] == "}")
        scanner.position = len(scanner.text)
        raise Abandon(_END_OF_FILE)

    def _identifier(self, followers: str, what: str) -> str:
        name, following = self._scanner.take(IDENTIFIER), self._scanner.character
        if not name:
            raise Abandon(f"You're missing {what}")
        if following not in f" \t\n{followers}":
            raise Abandon(f'"{following}" immediately follows {what}')
        return ascii_lower(name)

    def _equals_sign(self) -> None:
        self._skip_space()
        if not self._scanner.accept("="):
            raise Abandon('I was expecting an "="')
        self._skip_space()

    def _skip_space(self) -> None:
        self._scanner.take(_SPACE)
        if not self._scanner.character:
            raise Abandon(_END_OF_FILE)

    def _field(self, name: str, text: str) -> Field:
        return Field(name, text, (text,), self._scanner.source, self._scanner.position, self.definitions)

    def _define(self, name: str, text: str) -> None:
        self._macros.add(name)
        self.definitions.strings.define(name, (text,))

    def _warn(self, message: str) -> None:
        self._transcript.fault(Fault(message + "\n", self._scanner.location, is_warning=True))
