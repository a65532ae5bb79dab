"""As much of TeX's macro language as @preamble definitions and styles use."""

import re
from collections.abc import Callable, MutableMapping, Sequence
from functools import cache

from ..frozen import NamedTuple
from ..lazy import lazy_pattern
from . import packages
from .tokens import Budget, Stream, command_name, is_command, tokenize, verbatim

_PARAMETER = re.compile("#[1-9]")
_FONT_FILE = re.compile(r"\s*=?\s*[\w-]+(?:\s+(?:at\s*[\d.]+\s*\w\w|scaled\s*(?:\\magstep\w*\s*)?\d*))?\s?")
_COMPARISON = re.compile(r"[^<=>]{1,30}[<=>]\s*(?:-?[\d.]+\s?(?:pt|em|ex)?|\\[A-Za-z@]+)\s*")
_OF_NUMBERS = re.compile(r"\s*(-?[0-9]{1,9})\s*([<=>])\s*(-?[0-9]{1,9})\s*")
_CASE = re.compile(r"\s*[0-9]{1,9}\s?")
_CONDITIONALS = frozenset((
    "if", "ifx", "ifcat", "ifnum", "ifdim", "ifmmode", "ifvmode", "ifhmode", "iftrue", "iffalse", "ifdefined", "ifcase",
    "ifNAT@numbers",
))  # fmt: skip
_DEFINING = ("newcommand", "renewcommand", "DeclareRobustCommand", "DeclareMathOperator", "DeclareTextCommandDefault")
_PROVIDING = ("providecommand", "ProvideTextCommandDefault")
_ALWAYS_DEFINED = (*_DEFINING, *_PROVIDING, "def", "gdef", "let", "@ifundefined", "@ifnextchar")
# MathSciNet's exports draw these letters and accents in a @preamble, with boxes that mean something only on paper.
_DRAWN = frozenset(
    """cprime cdprime cydot Dbar dbar lasp rasp polhk soft udot dudot utilde uarc lfhook ocirc cfac cfgr cftil
    cfudot""".split()
)
_DRAWS = lazy_pattern(r"\\(?:hbox|accent|o?oalign)|'\$")
_OVERRULED = "overruled "  # before the name of a protected command, for the definition that it was denied


class Macro(NamedTuple):
    """`delimiters` holds what must precede the first argument, and then what ends each argument."""

    body: Sequence[str]
    delimiters: Sequence[Sequence[str]] = [[]]
    default: Sequence[str] | None = None


# What a command stands for: a macro, or the name of a built-in command.
Meaning = Macro | str


@cache
def _shipped(name: str) -> Macro:
    return macro_of(*(packages.KERNEL.get(name) or packages.PACKAGES[name]))


def macro_of(count: int, text: str) -> Macro:
    """One with `count` plain arguments."""
    return Macro(tokenize(text), [[]] * (count + 1))


class Expander:
    """Carries out definitions and conditionals, and replaces macros by their text."""

    def __init__(
        self,
        meanings: MutableMapping[str, Meaning],
        is_built_in: Callable[[str], bool],
        is_protected: Callable[[str], bool],
    ) -> None:
        self.meanings = meanings
        self._is_built_in = is_built_in
        self._is_protected = is_protected

    def resolve(self, name: str) -> Meaning:
        """What a command does when it is used. A name that nothing defines stands for itself."""
        if name in self.meanings:
            return self.meanings[name]
        return _shipped(name) if name in packages.KERNEL or name in packages.PACKAGES else name

    def overruled(self, name: str) -> Meaning | None:
        return self.meanings.get(_OVERRULED + name)

    def expanded_text(self, tokens: Sequence[str], budget: Budget) -> str:
        """The text of an address or a name, with its macros replaced."""
        stream, text = Stream(tokens, budget), []
        while stream.pending:
            token = stream.pending.pop()
            if is_command(token) and isinstance(macro := self.resolve(command_name(token)), Macro):
                self.expand(macro, stream)
            else:
                text.append(token)
        return verbatim(text)

    def expand(self, macro: Macro, stream: Stream) -> None:
        opening, *delimiters = macro.delimiters
        if opening and stream.peek().strip() == opening[0].strip():
            stream.until(opening)
        arguments: list[Sequence[str]] = []
        for delimiter in delimiters:
            if macro.default is not None and not arguments:
                given = stream.optional()
                arguments.append(macro.default if given is None else given)
            else:
                arguments.append((stream.until(delimiter) or []) if delimiter else stream.argument())
        values = {f"#{number}": argument for number, argument in enumerate(arguments, 1)} | {"##": ["#"]}
        # Paid for first, as the text may be too large to build.
        stream.budget.spend(sum(len(part) // 8 + 1 for token in macro.body for part in values.get(token, (token,))))
        text = [part for token in macro.body for part in values.get(token, (token,))]
        stream.push(_with_parameters(text) if "##" in macro.body else text)

    def obey(self, name: str, stream: Stream, math: bool) -> bool:
        """Carry out a command of the macro language; False if `name` is none."""
        match name:
            case _ if name in _DEFINING or name in _PROVIDING:
                self._new_command(stream, replace=name in _DEFINING)
            case "newenvironment" | "renewenvironment":
                environment = verbatim(stream.argument())
                stream.push(["\\" + environment])
                self._new_command(stream, replace=True)
                self._define("\\end" + environment, Macro(stream.argument()))
            case "begin" | "end":
                environment = ("end" if name == "end" else "") + verbatim(stream.argument())
                if isinstance(macro := self.resolve(environment), Macro):
                    self.expand(macro, stream)
            case "newif":
                self._new_if(stream.token())
            case "urldef":
                target, command = stream.token(), stream.argument()
                self._define(target, Macro([*command, "{", *stream.argument(), "}"]))
            case "def" | "gdef" | "edef" | "xdef":
                self._def(stream)
            case "let":
                target = stream.token()
                stream.accept("=")
                stream.skip_space()
                source = stream.token()
                is_shipped = is_command(source) and command_name(source) in packages.PACKAGES
                meaning = self.resolve(command_name(source)) if is_shipped else self._meaning(source)
                self._define(target, meaning or "relax")
            case "font":
                target, file = stream.token(), stream.take(_FONT_FILE)
                self._define(target, "cyr" if "wncy" in file else Macro([]))
            case "csname":
                named = self._named_command(stream)
                # Unlike an unknown command, an unknown name is no fault.
                if self._is_known(named):
                    stream.push([named])
            case "expandafter":
                self._expand_after(stream, math)
            case "@ifundefined":
                _choose(stream, self._meaning("\\" + self.expanded_text(stream.argument(), stream.budget)) is None)
            case "ifblank":
                _choose(stream, not verbatim(stream.argument()).strip())
            case "@ifnextchar":
                wanted, branches = stream.argument(), (stream.argument(), stream.argument())
                stream.skip_space()
                stream.push(branches[[stream.peek()] != wanted])
            case _:
                return self._branch(name, stream, math)
        return True

    def _branch(self, name: str, stream: Stream, math: bool) -> bool:
        """Carry out a part of a conditional; False if `name` is none."""
        if name in ("else", "or"):
            self._skip_branch(stream, ("fi",))
        elif name == "ifcase":
            # What is no number takes the \else.
            left = int(stream.take(_CASE) or -1)
            while left and self._skip_branch(stream, ("or", "else", "fi")) == "or":
                left -= 1
        elif name in _CONDITIONALS and not self._holds(name, stream, math):
            self._skip_branch(stream, ("else", "fi"))
        return name in _CONDITIONALS or name in ("else", "or", "fi")

    def _skip_branch(self, stream: Stream, endings: tuple[str, ...]) -> str:
        depth = 0
        while stream.pending:
            token = stream.pending.pop()
            name = self.meanings.get(command_name(token), command_name(token)) if is_command(token) else ""
            if isinstance(name, str):
                if depth == 0 and name in endings:
                    return name
                depth += (name in _CONDITIONALS) - (name == "fi")
        return ""

    def _expand_after(self, stream: Stream, math: bool) -> None:
        held = [stream.token()]
        while stream.peek().rstrip() == "\\expandafter":
            stream.pending.pop()
            held.append(stream.token())
        if is_command(stream.peek()):
            token = stream.pending.pop()
            meaning = self.resolve(command_name(token))
            if isinstance(meaning, Macro):
                self.expand(meaning, stream)
            elif meaning == "csname":
                stream.push([self._named_command(stream)])
            elif not self._branch(meaning, stream, math):
                stream.push([token])
        stream.push([token for token in held if token])

    def _named_command(self, stream: Stream) -> str:
        return "\\" + (self.expanded_text(stream.until(["\\endcsname"]) or [], stream.budget) or "relax")

    def _is_known(self, command: str) -> bool:
        name = command[1:]
        if self._meaning(command) is not None or name in packages.PACKAGES:
            return True
        from .rare_symbols import symbol

        return name.isalpha() and symbol(name) is not None

    def _meaning(self, token: str) -> Meaning | None:
        if not is_command(token):
            return Macro([token] if token else [])
        name = command_name(token)
        if name in self.meanings or name in packages.KERNEL:
            meaning: Meaning | None = self.resolve(name)
        else:
            meaning = name if self._is_built_in(name) or name in _CONDITIONALS or name in _ALWAYS_DEFINED else None
        return None if meaning == "relax" else meaning  # \csname makes an undefined command \relax

    def _define(self, token: str, meaning: Meaning) -> None:
        if is_command(token):
            name = command_name(token)
            if name in _DRAWN and isinstance(meaning, Macro) and _DRAWS.search("".join(meaning.body)):
                return
            self.meanings[_OVERRULED + name if self._is_protected(name) else name] = meaning

    def _new_if(self, conditional: str) -> None:
        self._define(conditional, "iffalse")
        for value in ("true", "false"):
            self._define("\\" + conditional[3:].rstrip() + value, Macro(["\\let", conditional, f"\\if{value}"]))

    def _new_command(self, stream: Stream, replace: bool) -> None:
        stream.accept("*")
        target = verbatim(stream.argument()).strip()
        stream.skip_space()
        count = verbatim(stream.optional() or []).strip()
        default = stream.optional()
        body = stream.argument()
        name = target[1:]
        if replace or (self.overruled(name) if self._is_protected(name) else self._meaning(target)) is None:
            parameters = int(count) if re.fullmatch("[0-9]", count) else 0
            self._define(target, Macro(body, [[]] * (parameters + 1), default))

    def _def(self, stream: Stream) -> None:
        target = stream.token()
        delimiters: list[list[str]] = [[]]
        while stream.pending and not stream.accept("{"):
            token = stream.pending.pop()
            if _PARAMETER.fullmatch(token) and len(delimiters) < 10:
                delimiters.append([])
            else:
                delimiters[-1].append(token)
        self._define(target, Macro(stream.group(), delimiters))

    def _holds(self, conditional: str, stream: Stream, math: bool) -> bool:
        match conditional:
            case "ifx" | "if" | "ifcat":
                return self._meaning(stream.token()) == self._meaning(stream.token())
            case "ifdefined":
                return self._meaning(stream.token()) is not None
            case "ifmmode":
                return math
            case "ifnum" | "ifdim":  # there are no registers, so only a comparison of numbers can hold
                if found := _OF_NUMBERS.fullmatch(stream.take(_COMPARISON)):
                    left, right = int(found[1]), int(found[3])
                    return {"<": left < right, "=": left == right, ">": left > right}[found[2]]
        return conditional in ("iftrue", "ifhmode")


def _choose(stream: Stream, first: bool) -> None:
    branches = stream.argument(), stream.argument()
    stream.push(branches[not first])


def _with_parameters(tokens: Sequence[str]) -> list[str]:
    """Join each "#" to the digit after it, for a definition within a definition."""
    joined: list[str] = []
    for token in tokens:
        joined += tokenize(joined.pop() + token) if joined[-1:] == ["#"] else [token]
    return joined
