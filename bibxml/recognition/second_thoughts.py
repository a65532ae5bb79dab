"""Labels that the reference as a whole shows to be wrong."""

import re
from collections.abc import Iterator, Sequence

from .lexicon import Lexicon
from .parts import Part
from .words import YEAR, keys_of

_ROLE = re.compile(r"[.,]? ?\((\w+)\.?\)|(?<=[-–—_]), (\w+)\. ")
_ACCESSED = re.compile(r"(?i)\b(?:accessed|retrieved|visited|viewed)(?: on)?:? $")
_PAGES = re.compile(r"(?i)(?:art(?:icle|\.)? ?(?:no\.? ?)?)?[a-z]{0,4}\d+(?: ?[-–—]+ ?[a-z]?\d+)?")
_YEAR = re.compile(YEAR)
_IMPRINT = ("publisher", "address")
# The labeller's own chance was that of another label.
_CHANCE = 0.6


def reconsidered(text: str, parts: Sequence[Part], lexicon: Lexicon) -> list[Part]:
    result = list(parts)
    for at in range(len(parts)):
        for place, label in list(_changes(text, result, at, lexicon)):
            result[place] = result[place]._replace(label=label, chance=_CHANCE)
    merged: list[Part] = []
    for part in result:
        if merged and (shared := _label_of_both(text, merged[-1], part)):
            part = Part(shared, merged.pop().start, part.end, _CHANCE)
        merged.append(part)
    return merged


def _label_of_both(text: str, first: Part, second: Part) -> str | None:
    """If they are one field, as in "accessed Jan. 5, 2023", or in an article's number such as aac4716."""
    if first.label == "urldate" and not _YEAR.search(text, first.start, first.end):
        return first.label if _YEAR.fullmatch(text[first.end : second.end].lstrip(" ,.")) else None
    is_number = first.end == second.start and _PAGES.fullmatch(text, first.start, second.end)
    return "pages" if is_number and {first.label, second.label} == {"note", "pages"} else None


def _changes(text: str, parts: Sequence[Part], at: int, lexicon: Lexicon) -> Iterator[tuple[int, str]]:
    part, labels = parts[at], [each.label for each in parts]
    own = text[part.start : part.end]
    if part.label == "label" and (at > 0 or len(parts) == 1):
        yield at, "note"
    elif part.label == "author" and "editor" not in labels:
        role = _ROLE.match(text, part.end)
        if role and any(lexicon.cues.get(key) == "editor" for key in keys_of(role[0])):
            yield at, "editor"
    elif part.label == "date" and _ACCESSED.search(text, max(0, part.start - 20), part.start):
        yield at, "urldate"
    elif part.label == "note" and "journal" in labels[:at] and "pages" not in labels and _PAGES.fullmatch(own):
        yield at, "date" if _YEAR.fullmatch(own) and "date" not in labels else "pages"
    elif part.label in ("date", "note") and at and labels[at - 1] in _IMPRINT and _YEAR.fullmatch(own):
        # A year just after the title is that of the original, if the imprint has one too.
        earlier = [place for place in range(at) if labels[place] == "date"]
        if (earlier or "date" not in labels) and all(place and labels[place - 1] == "title" for place in earlier):
            yield from ((place, "note") for place in earlier)
            yield at, "date"
