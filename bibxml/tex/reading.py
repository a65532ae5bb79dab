"""The reading of one text's tokens, group by group, into rich text."""

import re
from collections import ChainMap
from collections.abc import Mapping, Sequence

from .. import limits
from . import commands, glyphs, language_markup, linking, marks
from .macros import Expander, Macro, Meaning, macro_of
from .rich import Kind, Rich, Span, flatten, trimmed
from .tokens import Budget, Overflow, Stream, command_name, is_command, is_space, tokenize, verbatim

_SPACES = re.compile("  +")
_PLACE_IN_FONT = re.compile(r"\\selectfont\\char[0-9]+")  # how Better BibTeX spells Ħ and a few other letters
_PLAIN = frozenset(" .,:;()/-|")
_SHAPES: tuple[Kind, ...] = ("emph", "italic", "smallcaps", "upright")
_SPECIAL = frozenset((
    "xspace", "ensuremath", "(", "[", "frac", "sqrt", "char", "symbol", "MakeUppercase", "MakeLowercase", "uppercase",
    "lowercase", "unskip", "ignorespaces", "hbox", "vbox", "vrule", "rule", "bgroup", "egroup", "begingroup",
    "endgroup", "bibxml@ordinal", "bibxml@nth", "enquote", "mkbibquote", "foreignlanguage", language_markup.COMMAND,
    "accent", "bibxml@roman", "fontencoding", "over", "overset", "stackrel", "textcircled",
))  # fmt: skip
_TABLES = (
    commands.SYMBOLS, commands.ACCENTS, commands.FONT_COMMANDS, commands.FONT_DECLARATIONS, commands.MATH_ALPHABETS,
    commands.ARGUMENTS, commands.ENCLOSING, commands.OPERANDS, commands.LINKS, commands.CITATIONS, _SPECIAL,
    commands.ALPHABET_DECLARATIONS,
)  # fmt: skip


class Reading:
    """The decoding of one text."""

    def __init__(self, meanings: ChainMap[str, Meaning] | dict[str, Meaning], classes: Mapping[str, str]) -> None:
        self.expander = Expander(meanings, _is_built_in, _is_protected)
        self.classes = classes
        self.unknown: list[str] = []
        self.last_macro = ""

    def sequence(self, tokens: Sequence[str], budget: Budget, math: bool, depth: int) -> Rich:
        # A style's own groups and marks lie around the deepest field that may be read.
        if depth > limits.BRACE_DEPTH * 1.5:
            raise Overflow(f"it nests deeper than the limit of {limits.BRACE_DEPTH} groups")
        return _Group(self, Stream(tokens, budget), math, depth).read()


class _Group:
    """The decoding of one group, to whose end a font declaration lasts."""

    def __init__(self, reading: Reading, stream: Stream, math: bool, depth: int) -> None:
        self._reading = reading
        self._stream = stream
        self._math = math
        self._depth = depth
        self._whole: Rich = []
        self._output = self._whole
        self._fonts: list[Kind] = []
        self._outer_fonts: list[list[Kind]] = []

    def read(self) -> Rich:
        pending = self._stream.pending
        while pending:
            token = pending.pop()
            if token in linking.SCHEMES and pending[-3:] == ["/", "/", ":"]:
                self._output += linking.bare_address(token, self._stream)
            elif token.isalnum() or token in _PLAIN:
                self._output.append(token)
            else:
                decoded = self._command(token) if is_command(token) else self._character(token)
                self._output.extend(decoded)
        return _tidy(self._whole)

    def _inner(self, tokens: Sequence[str], math: bool | None = None) -> Rich:
        return self._reading.sequence(
            tokens, self._stream.budget, self._math if math is None else math, self._depth + 1
        )

    def _argument(self, math: bool | None = None) -> Rich:
        return self._inner(self._stream.argument(), math)

    def _character(self, token: str) -> Rich:
        stream = self._stream
        if is_space(token):
            return [" "]
        if token == "{":
            return self._inner(stream.group())
        if marks.opens(token):
            content, name = self._inner(stream.marked()), self._reading.classes.get(token)
            return [Span("class", content, name)] if name else content
        if token == "$":
            formula = stream.until(["$", "$"] if stream.accept("$") else ["$"])
            return ["$"] if formula is None else self._inner(formula, math=True)
        if self._math and token in ("^", "_"):
            return [Span("sup" if token == "^" else "sub", self._argument())]
        if self._math and token in ("'", "''"):
            return ["′" * len(token)]
        # A percent sign is a comment only where a style ends a line with it; in a field it is meant as text.
        if token == "}" or token.startswith("%\n") or marks.ANY.match(token):
            return []
        return [commands.LIGATURES.get(token, token)]

    def _command(self, token: str) -> Rich:
        stream, expander = self._stream, self._reading.expander
        name = expander.resolve(command_name(token))
        if isinstance(name, Macro):
            self._reading.last_macro = command_name(token)
            expander.expand(name, stream)
        elif name == "deg" and not self._math:  # ADS's degree sign
            return ["°"]
        elif name in commands.SYMBOLS:
            return self._symbol(commands.SYMBOLS[name], token)
        elif name in commands.FONT_DECLARATIONS:
            self._declare(commands.FONT_DECLARATIONS[name])
        elif name in commands.LINKS:
            return linking.link(name, stream, expander, self._inner, self._output)
        elif name in commands.CITATIONS:
            return linking.citation(name, stream, self._inner)
        elif name in _SPECIAL:
            return self._special(name)
        elif not expander.obey(name, stream, self._math):
            return self._with_arguments(name, token)
        return []

    def _symbol(self, symbol: str, token: str) -> Rich:
        # TeX spaces a formula by itself; here the author's spaces stand in for that, except between letters.
        joins_letters = len(symbol) == 1 and symbol.isalpha() and self._stream.peek().isalnum()
        is_spaced = token[-1] == " " or (symbol in commands.OPERATORS and self._stream.peek()[1:].strip().isalpha())
        return [symbol + " " if self._math and symbol and is_spaced and not joins_letters else symbol]

    def _declare(self, font: Kind) -> None:
        if font == "emph" and font in self._fonts:
            self._set_fonts([other for other in self._fonts if other != font])
        else:
            kept = [other for other in self._fonts if other != font and not (other in _SHAPES and font in _SHAPES)]
            self._set_fonts([font] if font == "upright" else [*kept, font])

    def _set_fonts(self, fonts: list[Kind]) -> None:
        self._fonts = fonts
        self._output = self._whole
        for kind in self._fonts:
            if kind != "upright" or not self._math:
                span = Span(kind, [])
                self._output.append(span)
                self._output = span.children

    def _with_arguments(self, name: str, token: str) -> Rich:
        if name in commands.ACCENTS:
            return self._accented(commands.ACCENTS[name])
        if name in commands.FONT_COMMANDS:
            return [Span(commands.FONT_COMMANDS[name], self._argument(math=self._math and not name.startswith("text")))]
        if name in commands.MATH_ALPHABETS:
            return [glyphs.in_alphabet(letter, commands.MATH_ALPHABETS[name]) for letter in flatten(self._argument())]
        if name in commands.ENCLOSING:
            self._stream.accept("*")
            return [commands.ENCLOSING[name][0], *self._argument(), commands.ENCLOSING[name][1]]
        if name in commands.OPERANDS:
            self._stream.take(commands.OPERANDS[name][0])
            return [commands.OPERANDS[name][1]]
        if name in commands.ARGUMENTS:
            self._stream.accept("*")
            kept: Rich = []
            for use in commands.ARGUMENTS[name]:
                argument = self._stream.optional() if use == "o" else self._stream.argument()
                if argument and use in "tk":
                    kept += self._inner(argument, math=self._math and use == "k")
            return kept
        return self._rare(name, token)

    def _accented(self, accent: str) -> Rich:
        stream = self._stream
        # APS's \ifmmode\bar\else\textasciimacron\fi{} leaves the accent's argument until after the conditional.
        while (name := stream.peek().rstrip()[1:]) in ("else", "fi") and is_command(stream.peek()):
            stream.pending.pop()
            self._reading.expander.obey(name, stream, self._math)
        # People stack accents without braces, as in \~\^e.
        while is_command(inner := stream.peek()) and command_name(inner) in commands.ACCENTS:
            accent = commands.ACCENTS[command_name(stream.token())] + accent
        return glyphs.accented(self._argument(), accent)

    def _rare(self, name: str, token: str) -> Rich:
        """A command of some package. A database may well use such a name for a macro of its own, which then wins."""
        from . import notation, rare_macros, rare_symbols

        stream = self._stream
        if name == "a" and stream.peek() in ("'", "`", "="):
            return self._accented(commands.ACCENTS[stream.token()])
        # In a formula, \C or \G is far more often a macro of the document's.
        if name in rare_symbols.ACCENT_MARKS and not (len(name) == 1 and self._math):
            if stream.pending[-2:] == ["}", "{"]:  # in a name, W\polhk as has become W\polhk{}as, to be one word
                stream.argument()
            return self._accented(rare_symbols.ACCENT_MARKS[name])
        if name in rare_macros.MACROS:
            self._reading.expander.expand(macro_of(*rare_macros.MACROS[name]), stream)
            return []
        if name in commands.ALPHABET_COMMANDS:
            return self._in_alphabet(stream.argument(), commands.ALPHABET_COMMANDS[name])
        if name in commands.ALPHABET_DECLARATIONS:
            return self._in_alphabet(stream.rest(), commands.ALPHABET_DECLARATIONS[name])
        if stream.peek() in ("{", "["):
            if name in notation.COMMANDS:
                return self._inner(tokenize(notation.as_tex(name, stream)), math=False)
            if name == "unicode":
                stream.optional()
                return [glyphs.code_point(verbatim(stream.argument()))]
            if name == "ding":
                return [rare_symbols.spelt(f"\\ding{{{verbatim(stream.argument())}}}") or "\ufffd"]
        symbol = rare_symbols.symbol(name)
        return self._unknown(name, token) if symbol is None else self._symbol(symbol, token)

    def _in_alphabet(self, tokens: Sequence[str], font: str) -> Rich:
        from .transliteration import transliterated

        return transliterated(self._inner(tokens, math=False), font)

    def _in_encoding(self, encoding: str) -> Rich:
        from .rare_symbols import spelt

        stream = self._stream
        if encoding in commands.ALPHABET_ENCODINGS:
            return self._in_alphabet(stream.rest(), commands.ALPHABET_ENCODINGS[encoding])
        if encoding in ("LELA", "LEIP") and (place := stream.take(_PLACE_IN_FONT)):
            return [spelt(f"{{\\fontencoding{{{encoding}}}{place}}}") or "\ufffd"]
        return []

    def _unknown(self, name: str, token: str) -> Rich:
        """Arguments follow as ordinary groups. Without any, the command is most likely a logo, so its name stands."""
        self._reading.unknown.append(name)
        following = self._stream.pending[-2:][::-1]
        has_argument = following[:1] in (["{"], ["["]) and following != ["{", "}"]
        is_declaration = self._depth > 0 and not self._whole and token[-1] == " " and bool(following)
        return [] if has_argument or is_declaration else [token[1:]]

    def _follows_operand(self) -> bool:
        last = self._output[-1] if self._output else " "
        return isinstance(last, Span) or not last.endswith((" ", "=", "(", "+", "-"))

    def _runs_on(self) -> bool:
        """Whether what comes next would read as a part of what has just been written."""
        following = self._stream.peek()
        return (
            following.isalnum() or following in ("(", "^", "/") or (following[1:2].isalpha() and following[0] == "\\")
        )

    def _special(self, name: str) -> Rich:
        match name:
            case "ensuremath":
                return self._argument(math=True)
            case "(" | "[":
                return self._inner(self._stream.until(["\\)" if name == "(" else "\\]"]) or [], math=True)
            case "frac":
                return glyphs.fraction(self._argument(), self._argument(), self._follows_operand() or self._runs_on())
            case "over":
                numerator = trimmed(_tidy(self._whole))
                self._whole.clear()
                self._output = self._whole
                return glyphs.fraction(numerator, trimmed(self._inner(self._stream.rest())), False)
            case "xspace":
                return [" "] if self._runs_on() else []
            case "sqrt":
                return glyphs.root(self._inner(self._stream.optional() or []), self._argument(), self._runs_on())
            case "char":
                return [glyphs.character_of(self._stream.take(glyphs.CHARACTER_CODE))]
            case "symbol":
                return [glyphs.character_of(verbatim(self._stream.argument()))]
            case "accent":
                return self._accented(glyphs.accent_of(self._stream.take(glyphs.CHARACTER_CODE)))
            case "overset" | "stackrel":
                return glyphs.stacked(self._argument(), self._argument())
            case "textcircled":
                return [glyphs.circled(flatten(self._argument()).strip())]
            case "fontencoding":
                return self._in_encoding(verbatim(self._stream.argument()))
            case "bibxml@roman":
                return [glyphs.roman(flatten(self._argument()).strip())]
            case "MakeUppercase" | "uppercase":
                return [flatten(self._argument()).upper()]
            case "MakeLowercase" | "lowercase":
                return [flatten(self._argument()).lower()]
            case "foreignlanguage" | language_markup.COMMAND:
                _, language = self._stream.optional(), verbatim(self._stream.argument())
                return [Span("language", self._argument(math=False), language)]
            case "enquote" | "mkbibquote":
                self._stream.accept("*")
                return [Span("quote", self._argument())]
            case "bibxml@ordinal":
                return [glyphs.ordinal(flatten(self._argument()))]
            case "bibxml@nth":
                return [glyphs.nth(flatten(self._argument()), verbatim(self._stream.argument()).split("|"))]
        return self._layout(name)

    def _layout(self, name: str) -> Rich:
        stream, output = self._stream, self._output
        match name:
            case "unskip":
                while output and isinstance(output[-1], str) and not output[-1].strip(" "):
                    output.pop()
                if output and isinstance(output[-1], str):
                    output[-1] = output[-1].rstrip(" ")
            case "ignorespaces":
                stream.skip_space()
            case "hbox" | "vbox":
                stream.take(commands.BOX_SIZE)
                return self._argument(math=False)
            case "vrule":
                return [glyphs.rule(stream.take(commands.RULE_SIZE).partition("width")[2])]
            case "rule":
                _, width, _ = stream.optional(), stream.argument(), stream.argument()
                return [glyphs.rule(verbatim(width))]
            case "bgroup" | "begingroup":
                self._outer_fonts.append(self._fonts)
            case "egroup" | "endgroup":
                if self._outer_fonts and (fonts := self._outer_fonts.pop()) != self._fonts:
                    self._set_fonts(fonts)
        return []


def _is_protected(name: str) -> bool:
    """Whether a command keeps its meaning whatever a preamble or a style defines, which would only serve paper."""
    return name in commands.LINKS or name in commands.LOGOS or name in ("cite", "citep", "citet")


def _is_built_in(name: str) -> bool:
    return any(name in table for table in _TABLES)


def _tidy(rich: Rich) -> Rich:
    """Join neighbouring strings, and drop the spans that hold nothing."""
    tidied: Rich = []
    run: list[str] = []
    for part in rich:
        if isinstance(part, str):
            run.append(part)
            continue
        part.children[:] = _tidy(part.children)
        if part.children or part.is_citation:
            tidied += [_SPACES.sub(" ", "".join(run)), part]
            run = []
    return [part for part in (*tidied, _SPACES.sub(" ", "".join(run))) if part]
