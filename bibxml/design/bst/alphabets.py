"""Tables by which a .bst changes the case of letters beyond ASCII, and takes their accents off."""

import textwrap
from collections.abc import Callable

from ...tex.text import change_case, purify

# The Latin, Greek and Cyrillic letters of Europe's languages.
_RANGES = ((0xC0, 0x17E), (0x218, 0x21B), (0x386, 0x3CE), (0x400, 0x45F), (0x490, 0x491))
_LETTERS = [letter for first, last in _RANGES for letter in map(chr, range(first, last + 1)) if letter.isalpha()]
_CHANGES: dict[str, Callable[[str], str]] = {
    "upper": lambda letter: change_case(letter, "upper"),
    "lower": lambda letter: change_case(letter, "lower"),
    "bare": purify,
}


def table(name: str) -> list[str]:
    """Code for a text that has a space, each letter and what it becomes."""
    change = _CHANGES[name]
    pairs = " ".join(letter + change(letter) for letter in _LETTERS if change(letter) != letter)
    first, *others = textwrap.wrap(pairs, 90)
    return [f'" {first}"', *(f'" {line}" *' for line in others)]
