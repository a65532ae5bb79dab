"""The grammar of a well-formed .bib file, as regular expressions that never backtrack."""

from __future__ import annotations

import re
from typing import NamedTuple

from ...model.values import MacroUse, Value, fold
from ...tex.braces import masked

# Deeper values are rare, and go to the slow parser. The bound also keeps an unclosed brace from making every
# later entry search to the end of the file.
_QUICK_DEPTH = 6

SPACE = r"[ \t\r\n]*+"
NAME = r"""(?![0-9])[^\s\x00-\x1f\ufeff\u200b"#%'(),={}@“”„]++"""


def _braced(depth: int) -> str:
    return r"\{[^{}]*+" + (rf"(?:{_braced(depth - 1)}[^{{}}]*+)*+" if depth > 1 else "") + r"\}"


_GROUP = _braced(_QUICK_DEPTH)
_PIECE = rf'(?>{_GROUP}|"[^"{{}}]*+(?:{_GROUP}[^"{{}}]*+)*+"|[0-9]++|{NAME})'
# Each piece ends at a "#" that leads to another, or at the end of the value.
_VALUE = rf"(?:{_PIECE}(?:{SPACE}\#{SPACE}(?![,}})])|(?={SPACE}[,}})])))++"

HEAD = re.compile(rf"@\s*+(?P<type>(?:{NAME})?)\s*+(?P<open>[{{(])?")
GROUP = re.compile(_GROUP)
VALUE = re.compile(rf"{_VALUE},")
FIELD = re.compile(rf"({NAME}){SPACE}={SPACE}({_VALUE})")
ENTRY_BODY = re.compile(
    rf'{SPACE}(?P<key>[^\s,={{}}"\ufeff]{{1,300}}+)(?:{SPACE},{SPACE}{NAME}{SPACE}={SPACE}{_VALUE})*+'
    rf"{SPACE},?{SPACE}(?P<close>[}})])"
)
CLOSERS = {"{": "}", "(": ")"}

_MASKED_PIECE = re.compile(r'"[^"]*"|\{+|[^\s#]+')


class RawField(NamedTuple):
    """A field whose value is well-formed, but not yet taken apart."""

    name: str
    source: str
    offset: int


def parse_value(source: str) -> Value:
    if "#" not in source:
        return (_piece(source),)
    return tuple(map(_piece, pieces_of(source)))


def pieces_of(source: str) -> list[str]:
    """What the "#"s of a value join."""
    return [source[found.start() : found.end()] for found in _MASKED_PIECE.finditer(masked(source))]


def _piece(source: str) -> str | MacroUse:
    if source[0] in '{"':
        return source[1:-1]
    return source if source[0] in "0123456789" else MacroUse(fold(source))
