"""Marks that travel inside TeX text while a style runs, and never reach a file.

They are lone surrogates. No decoded file holds one, so users' text cannot forge a mark, and a mark that
were left behind would fail to encode instead of spoiling the output.
"""

from ..lazy import lazy_pattern

SENTENCE = "\udff0"
BLOCK = "\udff1"
CLOSING_QUOTE = "\udff2"  # before a closing quotation mark, so that the test for a final stop can skip that
SEAM = "\udff4"  # between two spaces that were written in separate pieces, which matters to BibTeX's line breaks
UNFINISHED = "\udff5"  # at the end of a .bst's output: BibTeX does not write a last line that was never ended
PUNCTUATION_PLACE = "\udff6"  # before a CLOSING_QUOTE: a comma or full stop that follows the quotation goes here
END = "\udfff"  # closes a class or CLOSING_QUOTE

FIRST_CLASS, LAST_CLASS = "\ud800", "\udbff"
# Each language of a run has two of these, to open and to close its text.
FIRST_LANGUAGE, LAST_LANGUAGE = "\udd00", "\udeff"
ANY = lazy_pattern("[\ud800-\udfff]")


def strip(text: str) -> str:
    return text if text.isascii() else ANY.sub("", text)


def opens(character: str) -> bool:
    return FIRST_CLASS <= character <= LAST_CLASS or character == CLOSING_QUOTE


class Classes:
    """The class names of one run, each with the mark that opens it."""

    def __init__(self) -> None:
        self._marks: dict[str, str] = {}
        self.names: dict[str, str] = {}

    def opening(self, name: str) -> str:
        if name not in self._marks:
            # The last mark is left without a name, for all the classes that there is no room for.
            mark = self._marks[name] = min(chr(ord(FIRST_CLASS) + len(self.names)), LAST_CLASS)
            if mark != LAST_CLASS:
                self.names[mark] = name
        return self._marks[name]
