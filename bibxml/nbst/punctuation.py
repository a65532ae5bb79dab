"""Joining the parts of an entry into sentences and blocks."""

import re
from collections.abc import Sequence

from ..lazy import lazy_pattern
from ..tex import marks
from ..tex.marks import BLOCK, CLOSING_QUOTE, END, PUNCTUATION_PLACE, SENTENCE

BREAKS = SENTENCE + BLOCK
_BREAK_RUN = lazy_pattern(f"[{BREAKS}][{BREAKS}]*")  # re searches for this far quicker than for "[...]+"
_LANGUAGE_ENDS = "".join(map(chr, range(ord(marks.FIRST_LANGUAGE) + 1, ord(marks.LAST_LANGUAGE) + 1, 2)))
_CLOSING = "}" + BREAKS + END + PUNCTUATION_PLACE
_OPENING_MARKS = "".join(map(chr, range(ord(marks.FIRST_CLASS), ord(marks.LAST_CLASS) + 1)))
_QUOTE_AT_END = lazy_pattern(f"{CLOSING_QUOTE}[^{END}]*\\Z")
_PLACE_AT_END = lazy_pattern(f"{PUNCTUATION_PLACE}(?={CLOSING_QUOTE}[^{END}]*{END}+\\Z)")
# A full stop after a long word. After a short one it may belong to an abbreviation.
_FINAL_STOP = lazy_pattern(rf"(?<=[^\W\d_]{{5}})\.(?={marks.ANY.pattern}*\Z)")


class Marked:
    """Text that a variable holds, with its marks. Only writing it out keeps them; functions see `tex`."""

    __slots__ = ("text",)

    def __init__(self, text: str) -> None:
        self.text = text

    @property
    def tex(self) -> str:
        return unmarked(self.text)


def captured(text: str) -> str | Marked:
    return text if text.isascii() or not marks.ANY.search(text) else Marked(text)


def unmarked(text: str) -> str:
    return text if text.isascii() else marks.strip(resolve_breaks(text))


def is_blank(text: str) -> bool:
    return not text or text.isspace()


def join(parts: Sequence[str], separator: str, last_separator: str | None = None) -> str:
    """Join the parts that hold something. A sentence among them is set off by full stops instead."""
    if len(parts) == 1:
        return "" if parts[0].isspace() else parts[0]
    kept = [part for part in parts if part and not part.isspace()]
    if len(kept) < 2:
        return kept[0] if kept else ""
    if last_separator is None and separator[:1] != "." and (joined := separator.join(kept)).isascii():
        return joined  # there is no mark of a break
    pieces = [kept[0]]
    for index, part in enumerate(kept[1:], 2):
        between = last_separator if index == len(kept) and last_separator is not None else separator
        if pieces[-1][-1] in BREAKS:
            between = ""
        elif part[0] in BREAKS:
            between = "" if ends_sentence(pieces[-1]) else "."
        elif between.startswith(".") or PUNCTUATION_PLACE in pieces[-1]:
            pieces[-1], between = _merged_punctuation(pieces[-1], between)
        pieces += (between, part)
    return "".join(pieces)


def close(text: str, mark: str) -> str:
    """End the text with a full stop, and put the `mark` of a sentence or a block on both sides."""
    if not text:
        return ""
    text, stop = _merged_punctuation(text, ".")
    return mark + text + stop + mark


def affix(prefix: str, text: str, suffix: str) -> str:
    return enclose(prefix, *_merged_punctuation(text, suffix))


def before_quoted_punctuation(text: str, punctuation: str, is_inside: bool) -> tuple[str, str]:
    """The text of a quotation and what follows it, without doubled stops. Inside, a "?" or "!" stands for a comma."""
    if (punctuation == "." and ends_sentence(text)) or (
        is_inside and marks.strip(text).rstrip("}").endswith(("?", "!"))
    ):
        return text, ""
    return _FINAL_STOP.sub("", text) if punctuation == "," else text, punctuation


def _merged_punctuation(text: str, after: str) -> tuple[str, str]:
    """A text and what follows it. A full stop is not doubled, and a quotation may take it or a comma in."""
    if after.startswith(".") and ends_sentence(text):
        return text, after[1:]
    if PUNCTUATION_PLACE in text and after.startswith((".", ",")) and (place := _PLACE_AT_END.search(text)):
        inside = before_quoted_punctuation(text[: place.start()], after[0], is_inside=True)
        return "".join(inside) + text[place.end() :], after[1:]
    return text, after


def enclose(opening: str, text: str, closing: str) -> str:
    """Put markup round a text, unless it is blank. Breaks at its ends stay outside, where `join` can see them."""
    if is_blank(text):
        return ""
    if text[0] not in BREAKS and text[-1] not in BREAKS:
        return opening + text + closing
    start, end = len(text) - len(text.lstrip(BREAKS)), len(text.rstrip(BREAKS))
    return text[:start] + opening + text[start:end] + closing + text[end:]


def ends_sentence(text: str) -> bool:
    """Like BibTeX, look past closing braces; also past the quotation marks that a style has set."""
    while True:
        bare = text.rstrip(_CLOSING)
        if bare[-1:] >= marks.FIRST_LANGUAGE:
            bare = bare.rstrip(_CLOSING + _LANGUAGE_ENDS)
        quote = CLOSING_QUOTE in bare and _QUOTE_AT_END.search(bare, max(0, len(bare) - 40))
        if not quote:
            return bare.endswith((".", "?", "!"))
        text = bare[: quote.start()]


def resolve_breaks(text: str) -> str:
    r"""Turn the breaks between sentences into spaces, and those between blocks into \newblock."""
    if SENTENCE not in text and BLOCK not in text:
        return text
    return _BREAK_RUN.sub(_resolved, text)


def _resolved(run: re.Match[str]) -> str:
    text, (start, end) = run.string, run.span()
    before, after = text[start - 1] if start else "", text[end : end + 1]
    if before >= marks.FIRST_CLASS:
        before = text[max(0, start - 20) : start].rstrip(_OPENING_MARKS)[-1:]
    if before in "\n" or after in "\n":  # the empty string, at either end of the text, passes too
        return ""
    if BLOCK in run[0] and before != " ":
        return "\n\\newblock "
    return "" if before == " " or after == " " else " "
