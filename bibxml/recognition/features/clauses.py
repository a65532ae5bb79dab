"""The stretches of a reference between its punctuation, each summed up in a word.

A labeller weighs a word against its neighbours only. These let it see the whole of a journal's name, and what follows.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from ...frozen import NamedTuple
from ..lexicon import ABBREVIATION, COMMON, FAMILY, GIVEN, Lexicon
from ..words import ADDRESSES, Word

NUMBERS = frozenset(("year", "yeara", "9", "99", "999", "9999", "99999", "09", "099", "0999", "09999", "099999"))

_DIVIDING = re.compile(r'[,;:()\[\]"?!/]|\. |\.$| - ')
_TELLING_CUES = ("meeting", "thesis", "report", "journal", "press", "university", "edition", "editor", "translator")
_NUMBER_CUES = ("volume", "number", "page", "chapter", "month", "season", "access", "identifier")
_IN_NAMES = ("and", "others", "particle", "junior")


class Clause(NamedTuple):
    """One that `is_prose` could be a title."""

    start: int
    end: int
    summary: str
    case: str
    is_prose: bool


def clauses_of(words: Sequence[Word], lexicon: Lexicon, phrases: Sequence[tuple[int, int, str]]) -> list[Clause]:
    inside = {place for start, end, _ in phrases for place in range(start + 1, end)}
    whole = {(start, end): kinds for start, end, kinds in phrases}
    starts = [0, *(at for at in range(1, len(words)) if at not in inside and _divides(words, at, lexicon))]
    clauses = []
    for start, end in pairwise([*starts, len(words)]):
        case = _case(words[start:end], lexicon)
        summary = f"={whole[start, end]}" if (start, end) in whole else _summary(words[start:end], lexicon) or case
        is_prose = summary in ("prose", "Prose", "meeting", "journal", "Words", "=J", "han") or (
            summary == "in" and case in ("prose", "Prose")
        )
        clauses.append(Clause(start, end, summary, case, is_prose))
    return clauses


def _divides(words: Sequence[Word], at: int, lexicon: Lexicon) -> bool:
    before, word = words[at - 1], words[at]
    if word.gap in (".", ". "):
        is_initial = before.shape == "A" and (word.shape == "A" or not lexicon.is_common(word.key))
        is_editor = lexicon.cues.get(before.key) == "editor" and word.text.islower()  # as in "ed. by"
        return not (is_initial or is_editor or ABBREVIATION in lexicon.classes.get(before.key, ""))
    return bool(_DIVIDING.search(word.gap))


def _summary(words: Sequence[Word], lexicon: Lexicon) -> str:
    cues = [lexicon.cues.get(word.key, "") for word in words]
    shapes = [word.shape for word in words]
    if address := next((shape for shape in shapes if shape in ADDRESSES), ""):
        return address
    if all(shape in NUMBERS for shape in shapes):
        kind = "year" if shapes[0].startswith("year") else "9"
        return kind if len(words) == 1 else f"{kind}-9" if "-" in words[1].gap else f"{kind} 9"
    if cues[0] in _NUMBER_CUES and shapes[0] != "A" and (len(words) == 1 or shapes[1] in NUMBERS):
        return cues[0]
    if shapes == ["ditto"]:
        return "ditto"
    if cues[0] == "in" and (len(words) == 1 or (words[0].gap and "meeting" not in cues)):
        return "in"
    if cues[0] == "editor" and sum(word.text[0].isupper() for word in words[1:]) and "edition" not in cues:
        return "editor-by"
    for cue in _TELLING_CUES:
        if cue in cues and (len(words) < 7 or cue in ("meeting", "journal")):
            return cue
    return "month" if len(words) < 5 and "month" in cues and NUMBERS.intersection(shapes) else ""


def _case(words: Sequence[Word], lexicon: Lexicon) -> str:
    """Whether they look like names, like a sentence, like a heading, or like little."""
    initials = names = small = common = other = 0
    for word in words:
        classes = lexicon.classes.get(word.key, "")
        if word.shape == "han":
            return "han" if len(word.text) > 3 else "Name"
        if word.shape in ("A", "AA"):
            initials += 1
        elif word.shape in NUMBERS or word.shape == "&" or lexicon.cues.get(word.key) in _IN_NAMES:
            continue
        elif word.text[0].islower():
            small += 1 + (len(word.text) > 3)
        elif FAMILY in classes or GIVEN in classes:
            names += 1
        elif COMMON in classes:
            common += 1
        else:
            other += 1
    if small > 1:
        return "prose" if small > common + other + names else "Prose"
    if initials and common < 2 and not small:
        return "A.Name" if names + other + common else "A."
    if names > common and not small:
        return "Name" if names + other + common == 1 else "Names"
    size = names + other + common + small
    return "Prose" if size > 3 else "Words" if size > 1 else "Word" if common else "Unknown"
