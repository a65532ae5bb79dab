"""What the two writers agree on about a part: which term is placed round its value, and what a term counts."""

from dataclasses import replace

from ..frozen import NamedTuple
from .description import NAME_LISTS, Part
from .wording import Term, Wording

COUNTED_FIELDS = (*NAME_LISTS, "creators", "pages")
# A title brings its subtitle along, unless the layout has a place for that.
SUBTITLES = {"title": "subtitle", "booktitle": "booksubtitle"}


class Affixes(NamedTuple):
    """The `placed` term goes where the language has it, as in "Band 3" and "3. kötet"; usually before the `gap`."""

    before: Wording
    placed: Term | None
    gap: str
    after: Wording

    @classmethod
    def of(cls, part: Part) -> Affixes:
        match part.before:
            case (*before, Term() as term, " " | "~" as gap):
                return cls(tuple(before), term, gap, part.after)
        return cls(part.before, None, "", part.after)


def wordless_edition(part: Part) -> Part | None:
    """If the part has words for an edition: the same with only its brackets, for one such as "Revised edition"."""
    pieces = (*part.before, *part.after)
    if part.field == "edition" and any(isinstance(each, Term) or any(map(str.isalpha, each)) for each in pieces):
        return replace(part, before=_brackets(part.before), after=_brackets(part.after))
    return None


def _brackets(wording: Wording) -> Wording:
    return tuple(character for each in wording if isinstance(each, str) for character in each if character in "()[]")
