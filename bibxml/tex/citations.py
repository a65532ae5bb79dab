"""The keys that a piece of LaTeX cites, by the commands of LaTeX, natbib, biblatex and their kin."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from ..lazy import lazy_pattern
from .braces import group_end

_COMMAND = lazy_pattern(
    r"\\begin\{(?P<verbatim>verbatim\*?|Verbatim|lstlisting|minted)\}|\\begin\{(?P<environment>[a-z]*cquote)\}"
    r"|\\(?:[Vv]erb\*?|lstinline|mintinline\{\w+\})(?:(?P<fence>[^A-Za-z\s*{}\[]).*?(?P=fence)|\{(?:[^{}]|\{[^{}]*\})*+\})"
    r"|\\(?P<name>[A-Za-z]+)\*?|\\.|(?P<comment>%)"
)
_LINE_END = lazy_pattern(r"[\r\n]|\Z")
_CITES = lazy_pattern(r"[A-Za-z]*[Cc]ite[A-Za-z]*|[a-z]*(?:cquote|bibentry)|entrydata|defbibentryset|addtocategory")
_TAKES_NO_KEY = lazy_pattern(
    r"(?:set)?citestyle|citetext|citereset|citesetup|citenumfont|citename?font|cite(?:left|right|mid|punct|dash|form)"
    r"|Declare.*|At.*|.*delim"
)
_KEY_COMES_SECOND = lazy_pattern(r".*volcites?|(?:foreign|hyphen|hybrid).*cquote|defbibentryset|addtocategory")
_SPACE = r"(?:\s|%[^\r\n]*)*+"
_OPTIONS = rf"(?:{_SPACE}(?:\[(?:[^]{{]|\{{[^}}]*+\}})*+\]|\([^()]*+\)|<[^<>]*+>))*+"
_UP_TO_ARGUMENT = lazy_pattern(rf"{_OPTIONS}{_SPACE}(?=\{{)")
_KEY = lazy_pattern(r"%[^\r\n]*|\*?(?P<key>[^\s,%{}]+(?:[ \t]+[^\s,%{}]+)*)")


def cited_keys(tex: str) -> list[str]:
    return [key["key"] for key in _keys(tex)]


def with_other_keys(tex: str, new_key: Callable[[str], str]) -> str:
    """Citations in comments change too, since they may be brought back. Verbatim text does not."""
    pieces, position = [], 0
    for key in _keys(tex):
        pieces += [tex[position : key.start("key")], new_key(key["key"])]
        position = key.end()
    return "".join([*pieces, tex[position:]])


def _keys(tex: str) -> list[re.Match[str]]:
    found = {key.start(): key for span in _key_lists(tex) for key in _KEY.finditer(tex, *span)}
    return [key for _, key in sorted(found.items()) if key["key"] not in (None, "*")]


def _key_lists(tex: str) -> Iterator[tuple[int, int]]:
    for name, position in _commands(tex):
        if not _CITES.fullmatch(name) or _TAKES_NO_KEY.fullmatch(name):
            continue
        per_citation = 2 if _KEY_COMES_SECOND.fullmatch(name) else 1
        for number, (start, end) in enumerate(_arguments(tex, position), 1):
            if number % per_citation == 0:
                if tex.find("{", start, end) < 0:
                    yield start, end
                if not name.lower().endswith("cites"):
                    break


def _commands(tex: str) -> Iterator[tuple[str, int]]:
    """Each name and the offset after it, outside verbatim text."""
    position = comment_end = 0
    while found := _COMMAND.search(tex, position):
        position = found.end()
        if name := found["name"] or found["environment"]:
            yield name, position
        elif found["comment"] and position > comment_end and (line_end := _LINE_END.search(tex, position)):
            comment_end = line_end.start()
        elif found["verbatim"] and position > comment_end:
            position = max(position, tex.find(f"\\end{{{found['verbatim']}}}", position))


def _arguments(tex: str, position: int) -> Iterator[tuple[int, int]]:
    """The insides of the groups that follow."""
    while gap := _UP_TO_ARGUMENT.match(tex, position):
        position = group_end(tex, gap.end())
        if tex[position - 1] != "}":
            return
        yield gap.end() + 1, position - 1
