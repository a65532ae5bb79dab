"""XPath's regular expressions, under a time limit so that no pattern can hold up a run."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import TYPE_CHECKING

from ... import limits
from ...lazy import lazy_pattern
from ..faults import StyleFault

if TYPE_CHECKING:
    from regex import Match, Pattern

_REPLACEMENT_PIECE = lazy_pattern(r"\\([\\$])|\$([0-9])|[\\$]")
_ONLY_IN_XPATH = lazy_pattern(r"\\[iIcC]|-\[.*\]\]")


def matches(text: str, pattern: str, flags: str = "") -> bool:
    with _timed(pattern):
        return _compiled(pattern, flags).search(text, timeout=limits.PATTERN_SECONDS) is not None


def replace(text: str, pattern: str, replacement: str, flags: str = "") -> str:
    def substitute(found: Match[str]) -> str:
        def piece(token: re.Match[str]) -> str:
            if token[2]:
                return (found[int(token[2])] or "") if int(token[2]) <= found.re.groups else ""
            if not token[1]:
                message = rf'in the replacement "{replacement}", write \\ for a backslash and \$ for a dollar'
                raise StyleFault(message, code="xpath")
            return token[1]

        return replacement if "q" in flags else _REPLACEMENT_PIECE.sub(piece, replacement)

    with _timed(pattern):
        return _nonempty(pattern, flags).sub(substitute, text, timeout=limits.PATTERN_SECONDS)


def tokenize(text: str, pattern: str | None = None, flags: str = "") -> list[str]:
    if pattern is None or not text:
        return text.split()
    compiled = _nonempty(pattern, flags)
    with _timed(pattern):
        return compiled.split(text, timeout=limits.PATTERN_SECONDS)[:: compiled.groups + 1]


def _nonempty(pattern: str, flags: str) -> Pattern[str]:
    compiled = _compiled(pattern, flags)
    if compiled.match(""):
        raise StyleFault(f'the pattern "{pattern}" matches empty text', code="xpath", hint="make it need a character")
    return compiled


@lru_cache(maxsize=256)
def _compiled(pattern: str, flags: str) -> Pattern[str]:
    import regex

    known = {"s": regex.S, "m": regex.M, "i": regex.I, "x": regex.X, "q": 0}
    if unknown := set(flags) - known.keys():
        raise StyleFault(f'"{min(unknown)}" is no flag of a pattern', code="xpath", hint="use s, m, i, x or q")
    try:
        source = regex.escape(pattern) if "q" in flags else _translated(pattern)
        return regex.compile(source, sum(known[flag] for flag in set(flags)))
    except Exception as problem:  # the two libraries share no kind of error
        raise StyleFault(f'"{pattern}" is not a valid pattern: {problem}', code="xpath") from None


def _translated(pattern: str) -> str:
    if not _ONLY_IN_XPATH.search(pattern):
        return pattern
    from elementpath.regex import translate_pattern

    return translate_pattern(pattern)


@contextmanager
def _timed(pattern: str) -> Iterator[None]:
    try:
        yield
    except TimeoutError:
        message = f'the pattern "{pattern}" runs past the limit of {limits.PATTERN_SECONDS:g} seconds'
        raise StyleFault(message, code="limit") from None
