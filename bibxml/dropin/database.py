"""Reading .bib files as BibTeX does: a fault ends its entry, and reading goes on at the next "@"."""

from ..formats.bib import syntax
from ..lazy import Memo, lazy_pattern
from ..model.entry import Entry
from ..model.field import Definitions, Field, Origin, TextField
from ..model.values import MacroUse, Value, ascii_lower, expand, is_one_piece, normalised
from ..tex.scanner import IDENTIFIER, Abandon, BibtexMessage, LargeFileScanner
from .citations import Citations, CiteListEntry
from .style import Outline
from .transcript import Transcript

_SPACE = lazy_pattern(r"[ \t\n]*")
_DIGITS = lazy_pattern(r"[0-9]+")
_KEYS = {"}": lazy_pattern(r"[^ \t\n,}]*"), ")": lazy_pattern(r"[^ \t\n,]*")}
_DELIMITER = lazy_pattern(r'[{}"]')
_USUAL_HEAD = lazy_pattern(r"@(?!(?i:comment|string|preamble))([A-Za-z]++)\{(?=\w)")
_NEXT_ENTRY = lazy_pattern(rf"[^@]*+{_USUAL_HEAD.pattern}([^\s,}}]++)(?=,)")
_SHORT = 60
_END_OF_FILE = "Illegal end of database file"


class Databases:
    """Keeps the preambles, and of the wanted entries the fields that the style declares."""

    def __init__(self, outline: Outline, citations: Citations, transcript: Transcript) -> None:
        self.definitions = Definitions()
        self._types, fields = frozenset(outline.types), frozenset(outline.fields)
        # The name of each field as it is written, or nothing for one that the style does not declare.
        self._declared: Memo[str, str] = Memo(lambda name: ascii_lower(name) if ascii_lower(name) in fields else "")
        # Short fields, such as a year, come again and again, and serve for as long as file and macros stay the same.
        self._known: dict[tuple[str, str], Field] = {}
        self._citations = citations
        self._transcript = transcript
        self._scanner = LargeFileScanner("", "")
        self._origin = Origin(self._scanner.source, self.definitions)
        self._closer = "}"
        self._macros: set[str] = set()
        for name, text in outline.macros.items():
            self._define(name, text)

    def read(self, name: str, text: str) -> None:
        scanner = self._scanner = LargeFileScanner(name, text)
        self._origin = Origin(scanner.source, self.definitions)
        self._known.clear()
        self.definitions.strings.allow_for(len(text))
        # BibTeX looks for no further entry once it has begun the last line. After CR LF it counts an empty one.
        last_line = len(scanner.text) + 1 if text.endswith("\r\n") else scanner.text.rfind("\n", 0, scanner.end) + 1
        while (start := scanner.text.find("@", scanner.position)) >= 0:
            scanner.position, kind = start + 1, ""
            try:
                if head := _USUAL_HEAD.match(scanner.text, start):
                    scanner.position, self._closer, kind = head.end(), "}", head[1].lower()
                    self._entry(kind, start)
                else:
                    self._skip_space()
                    kind = self._identifier("{(", "an entry type")
                    self._block(kind, start)
            except Abandon as problem:
                self._transcript.fault(
                    scanner.fault(str(problem)), "command" if kind in ("string", "preamble") else "entry"
                )
            self._pass_over_unwanted(last_line)
            if scanner.position >= last_line:
                break

    def _pass_over_unwanted(self, last_line: int) -> None:
        """Most entries of a large database are well-formed and not cited."""
        text, position, wants = self._scanner.text, self._scanner.position, self._citations.wants
        while position < last_line and (head := _NEXT_ENTRY.match(text, position)) and not wants(head[2]):
            body = syntax.ENTRY_BODY.match(text, head.start(2))
            if not body or body["close"] != "}":
                break
            position = body.end()
        self._scanner.position = position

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
            return
        if not scanner.accept(self._closer):
            raise Abandon(f'Missing "{self._closer}" in {kind} command')

    def _entry(self, kind: str, start: int) -> None:
        scanner = self._scanner
        body = syntax.ENTRY_BODY.match(scanner.text, scanner.position)
        key = scanner.take(_KEYS[self._closer])
        if wanted := self._citations.place_for(key):
            if wanted.entry:
                raise Abandon("Repeated entry")
            wanted.entry = Entry(scanner.source, start, scanner.position, kind, key)
            if kind not in self._types:
                self._warn(f'entry type for "{key}" isn\'t style-file defined')
        is_well_formed = body and body["key"] == key and body["close"] == self._closer
        if body and is_well_formed and (wanted is None or self._take_sound_fields(wanted, body.end())):
            scanner.position = body.end()
            return
        self._skip_space()
        while not scanner.accept(self._closer):
            if not scanner.accept(","):
                raise Abandon(f"I was expecting a `,' or a `{self._closer}'")
            self._skip_space()
            if scanner.character != self._closer:
                self._entry_field(wanted)

    def _take_sound_fields(self, wanted: CiteListEntry, end: int) -> bool:
        """Take those of a well-formed entry at once, unless BibTeX has a warning, which needs its place."""
        fields: dict[str, Field] = {}
        for written in syntax.FIELD.findall(self._scanner.text, self._scanner.position, end):
            if name := self._declared[written[0]]:
                field = self._known.get(written) or self._sound_field(name, written)
                if field is None or name in fields:
                    return False
                fields[name] = field
        wanted.fields = fields
        if "crossref" in fields:
            self._citations.refer(wanted, fields["crossref"].source)
        return True

    def _sound_field(self, name: str, written: tuple[str, str]) -> Field | None:
        source, strings = written[1], self.definitions.strings
        if source[0] in '{"' and is_one_piece(source):
            text = normalised(source[1:-1])
        else:
            value = strings.value_of(source, strings.count, lambda: self._scanner.location)
            if MacroUse in map(type, value) or not source.isascii():  # BibTeX compares the bytes of a macro's name
                return None
            text = expand(value, {})
        field = self._field(name, text.strip(" "))
        if len(text) < _SHORT:
            self._known[written] = field
        return field

    def _entry_field(self, wanted: CiteListEntry | None) -> None:
        name = self._identifier("=", "a field name")
        self._equals_sign()
        text = self._value(is_kept=wanted is not None and bool(self._declared[name])).strip(" ")
        if wanted is None or not self._declared[name]:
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
        return TextField(name, text, self._scanner.position, self._origin)

    def _define(self, name: str, text: str) -> None:
        self._macros.add(name)
        self._known.clear()
        self.definitions.strings.define(name, (text,))

    def _warn(self, message: str) -> None:
        self._transcript.fault(BibtexMessage(message + "\n", self._scanner.location, is_warning=True))
