"""The markup inside a field, found without changing a character of its TeX."""

from __future__ import annotations

import re

from .. import limits
from ..frozen import NamedTuple
from ..lazy import lazy_pattern
from ..tex import braces, language_markup
from ..tex.commands import ACCENTS, FONT_COMMANDS, FONT_DECLARATIONS
from ..tex.text import FOREIGN_LETTERS

_FONT_ELEMENTS = {"emph": "emph", "italic": "emph", "bold": "bold", "smallcaps": "smallcaps"}

_BRACE = lazy_pattern(r"\\.|[{}]")
_START = lazy_pattern(r"\\(?P<command>[A-Za-z]+|.)(?P<space> *)|[{$]")
_DECLARATION = lazy_pattern(r"\{\\([A-Za-z]+) *")
_REST_OF_CONDITIONAL = lazy_pattern(r".{0,200}?\\fi(?![A-Za-z])")
_FORMULA = lazy_pattern(r"\$(?:[^$\\]++|\\.)++\$")


class Inline(NamedTuple):
    """An element whose TeX is `opening`, its children and `closing`."""

    name: str
    opening: str
    children: list[str | Inline]
    closing: str
    language: str = ""

    @property
    def content(self) -> str:
        return "".join(
            each if isinstance(each, str) else each.opening + each.content + each.closing for each in self.children
        )


def parse_inline(tex: str) -> list[str | Inline]:
    return _parse(tex, 0, len(tex), braces.group_ends(tex, braces=_BRACE), 0)


def _parse(tex: str, start: int, end: int, group_ends: dict[int, int], depth: int) -> list[str | Inline]:
    children: list[str | Inline] = []
    position = start
    while depth < limits.BRACE_DEPTH and (found := _START.search(tex, position, end)):
        if switch := _switch(tex, found.start(), end, group_ends, depth):
            children += [tex[start : found.start()], switch]
            start = position = group_ends[found.start()]
            continue
        name, content, position = _construct(found, end, group_ends)
        if name:
            element = Inline(
                name,
                tex[found.start() : content],
                [tex[content : position - 1]]
                if name == "math"
                else _parse(tex, content, position - 1, group_ends, depth + 1),
                tex[position - 1],
            )
            children += [tex[start : found.start()], element]
            start = position
    return [child for child in (*children, tex[start:end]) if child]


def _switch(tex: str, start: int, limit: int, group_ends: dict[int, int], depth: int) -> Inline | None:
    opening = language_markup.ELEMENT_START.match(tex, start, limit)
    end = group_ends.get(opening.end() - 1, limit) - 1 if opening else limit
    if not opening or not tex.startswith(language_markup.ELEMENT_END, end, limit):
        return None
    children = _parse(tex, opening.end(), end, group_ends, depth + 1)
    name = "foreign" if opening[1] == "language" else opening[1]
    return Inline(name, opening[0], children, language_markup.ELEMENT_END, opening[2])


def _construct(found: re.Match[str], limit: int, group_ends: dict[int, int]) -> tuple[str | None, int, int]:
    """What begins here: the name of its element if it makes one, where its content starts, and where it ends."""
    tex, start, after = found.string, found.start(), found.end()
    if found[0] == "$":
        formula = _FORMULA.match(tex, start, limit)
        return ("math", after, formula.end()) if formula else (None, after, after)
    if command := found["command"]:
        # Only one branch is printed, so the groups and formulas within mean nothing apart.
        if command == "ifmmode" and (rest := _REST_OF_CONDITIONAL.match(tex, after, limit)):
            return None, after, rest.end()
        if after in group_ends and (name := _FONT_ELEMENTS.get(FONT_COMMANDS.get(command, ""))):
            return name, after + 1, group_ends[after]
        # The groups that a command takes belong to it, and stay text.
        if command in ACCENTS or (command.isalpha() and command not in FOREIGN_LETTERS and not found["space"]):
            while after in group_ends:
                after = group_ends[after]
        return None, after, min(after, limit)
    if group_ends.get(start, limit + 1) > limit:
        return None, after, after
    declaration = _DECLARATION.match(tex, start)
    if declaration and (name := _FONT_ELEMENTS.get(FONT_DECLARATIONS.get(declaration[1], ""))):
        return name, declaration.end(), group_ends[start]
    return (None if tex[after] in "\\}" else "asitis"), after, group_ends[start]
