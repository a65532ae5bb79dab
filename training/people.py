"""Lists of names in the many ways that people write them, with the part of each word."""

import re
from collections.abc import Sequence
from random import Random

from bibxml import Name

from .samples import Piece, Sample
from .work import OTHERS

_AND = {
    "en": ("and", "and", "and", "&"), "fr": ("et", "et", "&"), "de": ("und", "u.", "&"), "it": ("e", "&"), "es": ("y",),
    "pt": ("e", "&"), "nl": ("en", "&"), "pl": ("i",), "ru": ("и",), "sv": ("och", "&"), "tr": ("ve",),
}  # fmt: skip
_OTHERS = {"de": ("u. a.", "et al."), "fr": ("et al.", "et alii"), "ru": ("и др.",), "zh": ("等",)}
_DIGRAPH = re.compile("Chr?|Th|Ph|St|Yu|Cl|Fr|Wm")
_INITIALS = ("A. B.", "A. B.", "A. B.", "A.B.", "A.B.", "AB", "AB", "A B", "A.B", *["in full"] * 5)


def written(random: Random, people: Sequence[Name], language: str) -> Sample:
    """The first piece of each name has a label that starts with a plus."""
    initials = random.choice(_INITIALS)
    order = random.choice(("given", "given", "given", "family", "family", "family", "first", "first"))
    if initials == "AB" and random.random() < 0.85:
        order = "family"
    in_capitals = random.random() < (0.04 if language == "en" else 0.3)
    has_comma = random.random() < {"AB": 0.15, "in full": 0.6 if in_capitals else 0.985}.get(initials, 0.72)
    particle_last = random.random() < 0.25
    between = random.choice(
        [", "] * 14 + ["; "] * 3 + [",", " - ", " and ", *[" / ", "/"] * (1 + 5 * (language == "de"))]
    )
    conjunction = random.choice(_AND.get(language, _AND["en"]))
    before_last = random.choice((f" {conjunction} ", f" {conjunction} ", f", {conjunction} ", between))
    if between.strip() in "/-" or (initials == "AB" and random.random() < 0.7) or language == "zh":
        before_last = between
    sample: Sample = []
    for place, name in enumerate(people):
        if name == OTHERS:
            text = random.choice(
                _OTHERS.get(language, ("et al.", "et al.", "et al.", "et al", "and others", "et. al."))
            )
            return [*sample, Piece(random.choice((" ", ", "))), Piece(text, "+others")]
        if place:
            sample.append(Piece(before_last if place == len(people) - 1 else between))
        inverted = order == "family" or (order == "first" and place == 0)
        if random.random() < 0.01 and initials != "in full":
            inverted = not inverted
        digraph = _DIGRAPH.match(name.first) if "." in initials and random.random() < 0.4 else None
        given = Piece(f"{digraph[0]}." if digraph else _given(name.first, initials), "given")
        von, last = Piece(name.von, "particle"), Piece(name.last.upper() if in_capitals else name.last, "family")
        if name.corporate or language == "zh":
            parts = [Piece(name.last + name.first, "body" if name.corporate else "family")]
        elif not inverted:
            parts = _joined(" ", given, von, last)
        elif particle_last:
            parts = [last, Piece(", " if has_comma else " "), *_joined(" ", given, von)]
        else:
            parts = [*_joined(" ", von, last), *[Piece(", " if has_comma else " "), given] * bool(name.first)]
        if name.junior:
            parts += [Piece(random.choice((", ", " "))), Piece(name.junior, "junior")]
        sample += [Piece(parts[0].text, f"+{parts[0].label}"), *parts[1:]]
    return sample


def _given(first: str, form: str) -> str:
    if form == "in full":
        return first
    stop, space = "." * ("." in form), " " * (" " in form)
    text = space.join(
        ("-" if stop else "").join(part[0] + stop for part in re.findall(r"\w+", word)) for word in first.split()
    )
    return text.removesuffix(".") if form == "A.B" else text


def _joined(glue: str, *pieces: Piece) -> Sample:
    return [each for piece in pieces if piece.text for each in (Piece(glue), piece)][1:]
