"""As much of TeX's macro language as @preamble definitions use."""

from __future__ import annotations

import re
from collections.abc import Callable, MutableMapping, Sequence
from typing import NamedTuple

from .tokens import Stream, command_name, is_command, tokenize, verbatim

_PARAMETER = re.compile("#[1-9]")
_FONT_FILE = re.compile(r"\s*=?\s*[\w-]+(?:\s+(?:at\s*[\d.]+\s*\w\w|scaled\s*(?:\\magstep\w*\s*)?\d*))?\s?")
_COMPARISON = re.compile(r"[^<=>]{1,30}[<=>]\s*(?:-?[\d.]+\s?(?:pt|em|ex)?|\\[A-Za-z@]+)\s*")
_CONDITIONALS = frozenset(
    ("if", "ifx", "ifcat", "ifnum", "ifdim", "ifmmode", "ifvmode", "ifhmode", "iftrue", "iffalse", "ifdefined")
)


class Macro(NamedTuple):
    """`delimiters` holds what must precede the first argument, and then what ends each argument."""

    body: Sequence[str]
    delimiters: Sequence[Sequence[str]] = ((),)
    default: Sequence[str] | None = None


# What a command stands for: a macro, or the name of a built-in command.
Meaning = Macro | str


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
        stream.push(tokenize("".join(text)) if "##" in macro.body else text)

    def obey(self, name: str, stream: Stream, math: bool) -> bool:
        """Carry out a command of the macro language; False if `name` is none."""
        match name:
            case "newcommand" | "renewcommand" | "providecommand" | "DeclareRobustCommand" | "DeclareMathOperator":
                self._new_command(stream, replace=name != "providecommand")
            case "def" | "gdef" | "edef" | "xdef":
                self._def(stream)
            case "let":
                target = stream.token()
                stream.accept("=")
                stream.skip_space()
                self._define(target, self._meaning(stream.token()) or "relax")
            case "font":
                self._define(stream.token(), Macro([]))
                stream.take(_FONT_FILE)
            case "csname":
                stream.push(["\\" + verbatim(stream.until(["\\endcsname"]) or ["relax"])])
            case "expandafter":
                first = stream.token()
                if command_name(stream.peek()) == "csname":
                    self.obey(command_name(stream.token()), stream, math)
                stream.push([first] if first else [])
            case "@ifundefined":
                undefined = self._meaning("\\" + verbatim(stream.argument())) is None
                branches = stream.argument(), stream.argument()
                stream.push(branches[not undefined])
            case "else":
                _skip_branch(stream, ("fi",))
            case _ if name in _CONDITIONALS:
                if not self._holds(name, stream, math):
                    _skip_branch(stream, ("else", "fi"))
            case _:
                return False
        return True

    def _meaning(self, token: str) -> Meaning | None:
        if not is_command(token):
            return Macro([token] if token else [])
        name = command_name(token)
        meaning = self.meanings.get(name) or (name if self._is_built_in(name) else None)
        return None if meaning == "relax" else meaning  # \csname makes an undefined command \relax

    def _define(self, token: str, meaning: Meaning) -> None:
        if is_command(token) and not self._is_protected(command_name(token)):
            self.meanings[command_name(token)] = meaning

    def _new_command(self, stream: Stream, replace: bool) -> None:
        stream.accept("*")
        target = verbatim(stream.argument()).strip()
        stream.skip_space()
        count = verbatim(stream.optional() or []).strip()
        default = stream.optional()
        body = stream.argument()
        if replace or self._meaning(target) is None:
            parameters = int(count) if re.fullmatch("[0-9]", count) else 0
            self._define(target, Macro(body, [()] * (parameters + 1), default))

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
            case "ifnum" | "ifdim":  # there are no registers to compare
                stream.take(_COMPARISON)
        return conditional in ("iftrue", "ifhmode")


def _skip_branch(stream: Stream, endings: tuple[str, ...]) -> None:
    depth = 0
    while stream.pending:
        token = stream.pending.pop()
        name = command_name(token) if is_command(token) else ""
        if depth == 0 and name in endings:
            return
        depth += (name in _CONDITIONALS) - (name == "fi")
