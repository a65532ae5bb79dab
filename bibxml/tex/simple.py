"""A short cut for the commonest TeX: text with nothing but braces, ligatures and the names of symbols."""

import re
from collections.abc import Callable

from .. import limits
from . import commands
from .macros import Meaning
from .tokens import command_name

# Formulas, addresses, character codes, marks, and white space other than a plain space.
_NOT_SIMPLE = re.compile(r"[$\x00-\x1f\ud800-\udfff]|://|\^\^")
_NOT_ITSELF = re.compile(r"(\{|\}|\\[A-Za-z@]+\s*|\\.|---?|!`|\?`|``?|''?|~)")
_CHARACTERS = {"{": "", "}": "", **commands.LIGATURES}
_SPACES = re.compile("  +")


def simple_text(tex: str, resolve: Callable[[str], Meaning]) -> str | None:
    """What a `Reading` would make of this TeX, or None if it takes one to tell."""
    if _NOT_SIMPLE.search(tex) or tex.count("{") > limits.BRACE_DEPTH:
        return None
    pieces = _NOT_ITSELF.split(tex)
    for place in range(1, len(pieces), 2):
        if (token := pieces[place]) in _CHARACTERS:
            pieces[place] = _CHARACTERS[token]
        elif isinstance(name := resolve(command_name(token)), str) and name in commands.SYMBOLS and name != "deg":
            pieces[place] = commands.SYMBOLS[name]
        else:
            return None
    text = "".join(pieces)
    return _SPACES.sub(" ", text) if "  " in text else text
