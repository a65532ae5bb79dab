"""Splitting a list into names, and a name into its parts, as BibTeX does."""

from functools import lru_cache

from ..frozen import NamedTuple
from ..lazy import lazy_pattern
from .braces import is_special, masked, segments, split_outside_braces
from .text import FOREIGN_LETTERS

AND = lazy_pattern(r"(?<=\s)[aA][nN][dD](?=\s)")
_WORD_OR_GAP = lazy_pattern(r"([^\s~,-]+)|[\s~,-]")
_SPACED_WORDS = lazy_pattern(r"[\w.']++(?: [\w.']++)*+(?:,(?: [\w.']++)++)?")
_LEADING_COMMAND = lazy_pattern(r"\{\\([A-Za-z]*)")
_JOINERS = {"-": "-", "~": "~", "\xa0": "~"}


class Word(NamedTuple):
    """A word of a name, and what joins it to the one before: a space, a hyphen or a tie."""

    joiner: str
    text: str


Words = tuple[Word, ...]


class NameParts(NamedTuple):
    first: Words = ()
    von: Words = ()
    last: Words = ()
    junior: Words = ()


@lru_cache(maxsize=8192)
def split_list(text: str) -> tuple[str, ...]:
    """The names with the spaces round them."""
    return tuple(split_outside_braces(AND, text)) if text else ()


def split_names(text: str) -> list[str]:
    return [name.strip() for name in split_list(text)]


def split_words(text: str) -> tuple[Words, list[int]]:
    """The words of a name, and for each comma between them the number of words before it."""
    if _SPACED_WORDS.fullmatch(text):
        before, comma, _ = text.partition(",")
        first, *others = text.replace(",", "").split(" ")
        return (Word("", first), *[Word(" ", word) for word in others]), [before.count(" ") + 1] if comma else []
    words: list[Word] = []
    commas: list[int] = []
    joiner = ""
    for found in _WORD_OR_GAP.finditer(masked(text)):
        if found[1]:
            words.append(Word(joiner, text[found.start() : found.end()]))
            joiner = ""
        elif found[0] == ",":
            commas.append(len(words))
            joiner = " "
        elif not joiner:
            joiner = _JOINERS.get(found[0], " ")
    return tuple(words), [comma for comma in commas if comma < len(words)]


def split_parts(words: Words, commas: list[int]) -> NameParts:
    """Tell "First von Last", "von Last, First" and "von Last, Junior, First" apart, by the first two commas."""
    if commas:
        last_end, first_start = commas[0], commas[:2][-1]
        von_end = _von_end(words, 0, last_end)
        return NameParts(words[first_start:], words[:von_end], words[von_end:last_end], words[last_end:first_start])
    for von_start, word in enumerate(words[:-1]):
        if is_von(word.text):
            von_end = _von_end(words, von_start, len(words))
            return NameParts(words[:von_start], words[von_start:von_end], words[von_end:])
    last_start = len(words) - 1
    while last_start > 0 and words[last_start].joiner == "-":
        last_start -= 1
    return NameParts(first=words[:last_start], last=words[last_start:])


def join_words(words: Words) -> str:
    return "".join((word.joiner if index else "") + word.text for index, word in enumerate(words))


def _von_end(words: Words, start: int, last_end: int) -> int:
    return next((end for end in range(last_end - 1, start, -1) if is_von(words[end - 1].text)), start)


def is_von(word: str) -> bool:
    """Whether the first letter that has a case is small. Plain groups have no case; a special character decides."""
    if "A" <= word[:1] <= "Z":
        return False
    for piece in segments(word):
        if is_special(piece):
            command = _LEADING_COMMAND.match(piece)
            assert command
            letters = command[1] if command[1] in FOREIGN_LETTERS else piece[command.end() :]
            return bool(_starts_small(letters))
        if piece[0] != "{" and (small := _starts_small(piece)) is not None:
            return small
    return False


def _starts_small(text: str) -> bool | None:
    # Georgian letters are all "small" to Unicode, but have no capital to start a name with.
    cased = (letter for letter in text if letter.islower() or letter.isupper() or letter.istitle())
    return next((letter.islower() and not "\u10d0" <= letter <= "\u10ff" for letter in cased), None)
