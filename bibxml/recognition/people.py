"""The names in a list of authors or editors."""

import re
from collections import defaultdict
from collections.abc import Sequence

from ..model.name_spelling import classic_name
from ..tex.escaping import as_prose, protected
from .features.names import name_features, name_words
from .labels import CUE, START
from .model import Model
from .words import Word

_Labelled = list[tuple[Word, str]]

ROLES = ("author", "editor", "translator")

_ELLIPSIS = re.compile(r"…|\. ?\. ?\.")
_HYPHEN = re.compile(r"\.?- ?")


def people_in(text: str, model: Model) -> tuple[str, float]:
    """The list as BibTeX wants it, and the chance that it is divided rightly."""
    words = name_words(text)
    if not words:
        return protected(as_prose(text)), 0.0
    labels = model.names.read(name_features(words, model.lexicon))
    chance = min(model.names.chance(label, at) for at, label in enumerate(labels))
    names: list[_Labelled] = []
    for word, label in zip(words, labels, strict=True):
        cue, part = model.lexicon.cues.get(word.key), label.removeprefix(START)
        if part == CUE and cue == "and":
            continue
        if part == CUE or (part == "others" and not (cue or word.shape == "a")):
            part = "family"
        if not names or label.startswith(START):
            names.append([])
        names[-1].append((word, part))
    written = [_written(name, text) for name in names]
    people = [name for name in written if name != "others"]
    if not people:
        return protected(as_prose(text)), 0.0
    return " and ".join(people + ["others"] * ("others" in written or bool(_ELLIPSIS.search(text)))), chance


def _written(name: _Labelled, text: str) -> str:
    parts: dict[str, list[Word]] = defaultdict(list)
    for word, part in name:
        parts[part].append(word)
    if set(parts) == {"others"}:
        return "others"
    if "body" in parts or "others" in parts:
        start, end = name[0][0].start, name[-1][0].end
        closes = text[start:end].count("(") > text[start:end].count(")")
        return protected(as_prose(text[start:end] + ")" * closes + "." * text[end:].startswith(".")))
    first = _joined(parts["given"], [_given(word, text) for word in parts["given"]])
    von, last = (_joined(parts[part], [_family(word, text) for word in parts[part]]) for part in ("particle", "family"))
    junior = " ".join(_with_stop(word, text) for word in parts["junior"])
    if not (first or last):
        von, last = "", f"{von} {junior}".strip()
        junior = ""
    return classic_name(*map(as_prose, (first, von, last, junior)))


def _joined(words: Sequence[Word], texts: Sequence[str]) -> str:
    gaps = ("-" if _HYPHEN.fullmatch(word.gap) else "' " if word.gap == '" ' else " " for word in words)
    return "".join(gap + text for gap, text in zip(gaps, texts, strict=True)).lstrip(" -'")


def _given(word: Word, text: str) -> str:
    """Initials get their full stops, which BibTeX needs to tell AB from a name."""
    if word.text.isupper() and (
        len(word.text) < 3 or not re.search("(?i)[aeiouy]", word.text[1:]) or _is_alone(word, text)
    ):
        return "-".join(" ".join(f"{letter}." for letter in half) for half in re.split(r"\W+", word.text))
    return _with_stop(word, text) if len(word.text) < 4 else _family(word, text)


def _is_alone(word: Word, text: str) -> bool:
    """Whether a short word in capitals stands in a list that has small letters, as initials do."""
    return len(word.text) < 5 and not text.isupper()


def _family(word: Word, text: str) -> str:
    """Capitals are a style's doing, and the next style may not want them."""
    if not word.text.removeprefix("Mc").isupper() or len(word.text) == 1:
        return word.text
    return re.sub(r"^Mc(.)", lambda found: "Mc" + found[1].upper(), word.text.title())


def _with_stop(word: Word, text: str) -> str:
    return word.text + "." * text.startswith(".", word.end)
