"""What typing, copying and scanning do to a reference."""

import re
from random import Random

from bibxml.curate.folding import folded

from .samples import GLUE, Piece, Sample

_QUOTES = ("“”", "“”", '""', '""', '""', "‘’", "''", "«»", ("« ", " »"), "„“", ("``", "''"))
_SLIPS = (
    (",", "."), (".", ","), (",", ""), (".", ""), (", ", ","), (". ", "."), (",", " ,"), (".", " ."), (",", ";"),
    (":", " :"), (": ", ":"), (" (", "("), (",", ".,"), (", ", " - "), (". ", " "),
)  # fmt: skip
_PROSE = ("title", "booktitle", "journal", "publisher", "institution", "series", "author")


def tidied(sample: Sample) -> Sample:
    """Without the doubled punctuation that a lacking field leaves."""
    result: Sample = []
    for piece in filter(lambda piece: piece.text, sample):
        if piece.label == GLUE and result and result[-1].label == GLUE:
            piece = Piece(result.pop().text + piece.text)
        result.append(piece)
    for at, (text, label) in enumerate(result):
        if label == GLUE:
            text = re.sub(r"(?<=[.,:;]) +[.,:;]|(?<=[.,]”) [.,]|(?<=\.)\.| (?= )|\(\)", "", text)
            text = re.sub(r"[,.] (?=\([^a-z]*$)", " ", text) if at % 3 else text
            ends_sentence = at and result[at - 1].text.endswith((".", "?", "!"))
            result[at] = Piece(text.removeprefix(".") if ends_sentence else text if at else text.lstrip(" .,:;-"))
    return result


def noisy(random: Random, sample: Sample) -> Sample:
    rate = random.choice((0, 0, 0, 0.03, 0.06, 0.15))
    opening, closing = tuple(random.choice(_QUOTES))
    result = []
    for text, label in sample:
        if label == GLUE:
            text = text.replace("“", opening).replace("”", closing)
        if random.random() < rate:
            text = _mistyped(random, text) if label == GLUE else _miscopied(random, text) if label in _PROSE else text
        result.append(Piece(text, label))
    draw = random.random()
    if draw < 0.012:
        return [
            Piece(text.upper() if label in _PROSE[: random.choice((1, 7))] else text, label) for text, label in result
        ]
    if draw < 0.02:
        return [Piece(re.sub(r"(?<=[,.:;]) ", "", text), label) for text, label in result]
    return result


def with_label(random: Random, sample: Sample) -> Sample:
    number = random.randint(1, random.choice((9, 40, 200)))
    name = re.sub(r"\W", "", next((piece.text for piece in sample if piece.label), ""))[: random.choice((2, 3, 3, 8))]
    forms = [f"[{number}]", f"{number}."] * 4 + [f"{number}", f"({number})", f"{number})", f"[{name}{number % 100:02}]"]
    label = random.choice([*forms, f"[{name} {random.randint(1960, 2020)}]", f"[{name} et al., 19{number % 100:02}]"])
    return [Piece(label, "label"), Piece(" "), *sample]


def _mistyped(random: Random, glue: str) -> str:
    old, new = random.choice(_SLIPS)
    return glue.replace(old, new, 1) or " "


def _miscopied(random: Random, text: str) -> str:
    long_words = list(re.finditer(r"[^\W\d_]{6,}", text))
    if not long_words:
        return text
    word = random.choice(long_words)
    at = random.randint(word.start() + 2, word.end() - 2)
    return random.choice(
        (
            f"{text[:at]}- {text[at:]}",
            f"{text[:at]}-{text[at:]}",
            f"{text[:at]} {text[at:]}",
            text[:at] + text[at + 1 :],
            text.replace("fi", ""),
            text.replace(" ", "", 1),
            text[0] + folded(text[1:]),
        )
    )
