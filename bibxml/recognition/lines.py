"""The lines of a list, with what their layout shows."""

import re
from collections.abc import Sequence

from ..curate.folding import folded
from ..diagnostics import Location
from ..frozen import NamedTuple
from ..source import Source
from .cleaning import cleaned

_HEADINGS = """references?(?:and(?:notes|furtherreading)|cited|list)?|(?:selecte?d?|general|annotated)?bibliography
(?:literature|works|sources)(?:cited|consulted)?|(?:listof|cited|notesand)(?:references|literature|works|publications)
(?:selected)?publications|literatur(?:verzeichnis|angaben|liste)?|quellen(?:verzeichnis)?|schrifttum|referenzen
bibliogra(?:ph|f)i[ea]?|referencesbibliographiques|ouvragescites|riferimenti(?:bibliografici)?
referencias(?:bibliograficas)?|obrascitadas|referenties|literatuur(?:lijst)?|(?:spis|seznam)?literatur[ay]|pismiennictwo
reference[rs]|referenser|referanser|litteratur(?:liste|forteckning)?|viitteet|lahteet|kirjallisuus|irodalom(?:jegyzek)?
hivatkozasok|kaynak(?:ca|lar)|(?:список)?(?:использованнои|використаноі)?л[иі]тератур[аыи]|библиография|βιβλιογραφια
αναφορες|参考文献|參考文獻|引用文献|참고문헌|المراجع|מקורות"""
_HEADING = re.compile("|".join(_HEADINGS.split()))
_SECTION_NUMBER = re.compile(r"^(?:[IVX]{1,4}|[A-Z])(?:\. | (?![A-Z] ))")


class Line(NamedTuple):
    """What the layout leaves open, as at the top of a column, is None.

    `italics` tells of each letter and digit, where that is known. They alone stay the same as lines are joined.
    """

    text: str
    location: Location
    is_indented: bool | None = None
    is_set_off: bool | None = None
    italics: tuple[bool, ...] = ()


def joined_italics(lines: Sequence[Line]) -> tuple[bool, ...]:
    """A line may have lost a marker at its start."""
    return tuple(each for line in lines for each in line.italics[len(line.italics) - count_letters(line.text) :])


def count_letters(text: str) -> int:
    return sum(map(str.isalnum, text))


def is_heading(text: str) -> bool:
    """Whether it is the title of a list of references, with or without a section's number."""
    if len(text) > 60 or text.endswith((",", ";", *"0123456789")) or text.islower():
        return False
    letters = "".join(filter(str.isalpha, folded(_SECTION_NUMBER.sub("", text))))
    # "Publications." is the end of a reference.
    return bool(_HEADING.fullmatch(letters)) and (not text.endswith(".") or letters == "references")


def lines_of(source: Source) -> list[Line]:
    """Without the blank ones."""
    raw = [line.expandtabs(4) for line in re.split("\r\n|[\n\r]", source.text.removesuffix("\x1a"))]
    if all(line.startswith(">") for line in raw if line.strip()):  # quoted in an e-mail
        raw = [re.sub("^(?:> ?)+", "", line) for line in raw]
    texts = [cleaned(line).strip() for line in raw]
    indents = [len(line) - len(line.lstrip()) for line in raw]
    margin = min(
        (indent for indent, text in zip(indents, texts, strict=True) if text and not is_heading(text)), default=0
    )
    return [
        Line(
            text + "-" * raw[at].rstrip().endswith("\xad"),
            Location(source.name, at + 1),
            indents[at] > margin,
            at > 0 and not texts[at - 1],
        )
        for at, text in enumerate(texts)
        if text
    ]
