"""From a row of parts and the separators between them to nested joins.

Where parts are missing, the strongest of the separators that meet is printed. Nesting the weaker within the stronger
does just that, and leaves nothing to decide as the style runs.
"""

from collections.abc import Sequence

from .description import Joined, Part

USUAL = ", "
FULL_STOP = ". "


def strongest(separators: Sequence[str]) -> str:
    return max(separators, key=_strength)


def joined(parts: Sequence[Part], separators: Sequence[str]) -> Joined:
    """There is one separator between each two parts."""
    outermost = strongest(separators or [USUAL])
    runs = _runs(parts, separators, outermost)
    return Joined(outermost, tuple(joined(run, within) if within else run[0] for run, within in runs))


def sentences(parts: Sequence[Part], separators: Sequence[str]) -> tuple[Joined, ...]:
    return tuple(joined(*run) for run in _runs(parts, separators, FULL_STOP))


def _runs(parts: Sequence[Part], separators: Sequence[str], at: str) -> list[tuple[Sequence[Part], Sequence[str]]]:
    ends = [index for index, separator in enumerate([*separators, at], 1) if separator == at]
    return [(parts[start:end], separators[start : end - 1]) for start, end in zip([0, *ends], ends, strict=False)]


def _strength(separator: str) -> tuple[bool, bool, int, str]:
    """One with a space beats any without, or "Journal 7:3" would become "Journal:3"."""
    mark = separator.strip(" ~")[:1]
    rank = {".": 4, ";": 3, ",": 2, "": 0}.get(mark, 1)
    return separator == FULL_STOP, " " in separator or "~" in separator, rank, separator
