"""Putting the lines of a reference together again."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from ..curate.folding import folded
from ..model.names import CJK
from .addresses import carries_on, closed_up, ends_in_address
from .lexicon import Lexicon

_COMPOUND = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_BROKEN = re.compile(r"([^\W\d_]+)[-‐]$")
_GERMAN = re.compile(
    r"\b(?:und|der|die|des|das|zur|für|im|von)\b.*\b(?:und|der|die|des|das|zur|für|im|Hrsg|Verlag)\b|ß"
)
_SHORTEST_PART = 3
_ENDINGS = frozenset(
    "ing ings ment able less ness ship ally ion ions ted ter ers ent ant age ism ist ity ies ated ate".split()
)
_FIRST_PARTS = frozenset("self cross well high low real large small long short half quasi two three".split())
_LAST_PARTS = frozenset(
    "based oriented driven like free specific dependent level scale order dimensional aware".split()
)


class Joiner:
    """Whether a hyphen stays is told by the rest of the `text`, or else by the lexicon."""

    def __init__(self, text: Iterable[str], lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._seen: set[str] = set()
        for line in text:
            for compound in _COMPOUND.findall(folded(line)):
                parts = compound.split("-")
                self._seen.update(parts, map("-".join, pairwise(parts)))

    def joined(self, lines: Sequence[str]) -> str:
        pieces, joins_words = [lines[0]], bool(_GERMAN.search(" ".join(lines)[:1000]))
        for line in lines[1:]:
            end = closed_up("".join(pieces[-6:])[-300:])
            if self._is_hyphenation(end, line, joins_words):
                pieces[-1] = pieces[-1][:-1]
            elif end and not _runs_on(end, line):
                pieces.append(" ")
            pieces.append(line)
        return "".join(pieces)

    def _is_hyphenation(self, end: str, line: str, joins_words: bool) -> bool:
        """German `joins_words` without a hyphen."""
        broken, rest = _BROKEN.search(end[-40:]), re.match(r"[^\W\d_]+", line)
        if not (broken and rest) or ends_in_address(end) or _is_suspended(line):
            return False
        first, second = folded(broken[1]), folded(rest[0])
        if f"{first}-{second}" in self._seen and first + second not in self._seen:
            return False
        if first + second in self._seen or self._lexicon.is_word(first + second):
            return True
        if rest[0].istitle() or broken[1].isupper() != rest[0].isupper() or len(first) < 2:
            return False
        if first in _FIRST_PARTS or second in _LAST_PARTS:
            return False
        are_words = all(len(part) > _SHORTEST_PART and self._lexicon.is_common(part) for part in (first, second))
        return joins_words or not are_words or second in _ENDINGS


def _is_suspended(line: str) -> bool:
    """As in "pre- and postwar"."""
    return line.startswith(("and ", "und ", "or ", "oder "))


def _runs_on(end: str, line: str) -> bool:
    """Whether no space stood where the line was broken."""
    if ends_in_address(end):
        return carries_on(end, line)
    if re.search(r"[^ ][-‐–—]$|\w/$", end[-2:]):
        return not _is_suspended(line)
    return bool(re.search(f"[{CJK}，。]$", end[-1:]) and re.match(f"[{CJK}]", line))
