"""Text whose every word has a known origin."""

import html
import re
from bisect import bisect
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from bibxml.recognition.cleaning import cleaned
from bibxml.recognition.labels import START
from bibxml.recognition.words import Word, words_in

GLUE = ""


class Piece(NamedTuple):
    text: str
    label: str = GLUE


Sample = list[Piece]


def text_of(sample: Iterable[Piece]) -> str:
    return "".join(piece.text for piece in sample)


def labelled_words(
    sample: Sequence[Piece], words_of: Callable[[str], list[Word]] = words_in
) -> tuple[str, list[Word], list[str]]:
    """The text as the recogniser would see it, its words, and the label of each."""
    pieces = [Piece(cleaned(text), label) for text, label in sample]
    text, ends = text_of(pieces), list(accumulate(len(piece.text) for piece in pieces))
    words = words_of(text)
    places = [bisect(ends, word.end - 1) for word in words]
    labels = [pieces[place].label for place in places]
    # Of a piece that starts a name, only the first word does.
    return (
        text,
        words,
        [label.lstrip(START) if at and places[at - 1] == places[at] else label for at, label in enumerate(labels)],
    )


def read_tagged(path: Path) -> list[Sample]:
    """From lines such as <author>A. Name</author>, <title>A title</title>, or from a <sequence> of these each."""
    samples = []
    content = path.read_text("utf-8")
    for line in [
        " ".join(each.split()) for each in re.findall(r"(?s)<sequence>(.*?)</sequence>", content)
    ] or content.splitlines():
        parts = re.split(r"<([a-z-]+)>(.*?)</\1>", line)
        labels = [label for tag in parts[1::3] for label in (GLUE, tag)]
        texts = [text for place, text in enumerate(parts) if place % 3 != 1]
        samples.append([Piece(html.unescape(text), label) for text, label in zip(texts, [*labels, GLUE], strict=True)])
    return samples
