"""Labels that the reference as a whole shows to be wrong."""

from __future__ import annotations

import re
from collections.abc import Sequence

from .lexicon import Lexicon
from .parts import Part
from .words import keys_of

_IN_BRACKETS = re.compile(r"[.,]? ?\((\w+)\.?\)")
_PAGES = re.compile(r"(?i)(?:art(?:icle|\.)? ?(?:no\.? ?)?)?[a-z]{0,3}\d+(?: ?[-–—]+ ?[a-z]?\d+)?")
_YEAR = re.compile(r"(?:1[5-9]|20)\d\d")
_IMPRINT = ("publisher", "address")
_LEAST_CHANCE = 0.6


def reconsidered(text: str, parts: Sequence[Part], lexicon: Lexicon) -> list[Part]:
    result = list(parts)

    def relabel(at: int, label: str) -> None:
        result[at] = result[at]._replace(label=label, chance=_LEAST_CHANCE)

    for at, part in enumerate(parts):
        labels, own = [each.label for each in result], text[part.start : part.end]
        if part.label == "author" and "editor" not in labels:
            role = _IN_BRACKETS.match(text, part.end)
            if role and any(lexicon.cues.get(key) == "editor" for key in keys_of(role[1])):
                relabel(at, "editor")
        elif part.label == "note" and "journal" in labels[:at] and "pages" not in labels and _PAGES.fullmatch(own):
            relabel(at, "date" if _YEAR.fullmatch(own) and "date" not in labels else "pages")
        elif part.label in ("date", "note") and at and labels[at - 1] in _IMPRINT and _YEAR.fullmatch(own):
            # A year just after the title is that of the original, if the imprint has one too.
            earlier = [place for place in range(at) if labels[place] == "date"]
            if (earlier or "date" not in labels) and all(place and labels[place - 1] == "title" for place in earlier):
                for place in earlier:
                    relabel(place, "note")
                relabel(at, "date")
    return result
