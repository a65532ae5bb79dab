"""What tells the part of a name that a word is, in a list of names."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from ..lexicon import COMMON, FAMILY, GIVEN, Lexicon
from ..words import Word, words_in
from .fields import classes_of, identity

_CUES = ("and", "others", "particle", "junior")


def name_words(text: str) -> list[Word]:
    """A name with a hyphen is one word, which is known by its first half."""
    words: list[Word] = []
    for word in words_in(text):
        if words and word.gap == "-" and len(words[-1].text) > 1 and (len(word.text) > 1 or word.text.islower()):
            first = words[-1]
            shape = word.shape if first.text.islower() else first.shape
            words[-1] = first._replace(text=text[first.start : word.end], end=word.end, shape=shape)
        else:
            words.append(word)
    return words


def name_features(words: Sequence[Word], lexicon: Lexicon) -> list[list[str]]:
    kinds = ["^", "^", *(_kind(word, lexicon) for word in words), "$", "$"]
    gaps = ["^", "^", "^", *(word.gap for word in words[1:]), "$", "$"]
    classes = ["^", "^", *(_classes(word, lexicon) for word in words), "$", "$"]
    kin = [sorted({FAMILY, GIVEN, COMMON, "?"}.intersection(each)) for each in classes[2:-2]]
    groups = _groups(words, kinds[2:-2])
    outlines = ["^", *(_outline(kinds[at + 2] for at in group) for group in groups), "$", "$"]
    common = sum(COMMON in each for each in classes) * 3 // len(words)
    capitals = f"{'NAME' in kinds}{'Aa' in kinds}"
    whole = f"{outlines[1]}|{outlines[2]}|{min(len(groups), 3)}"
    rows = []
    for number, group in enumerate(groups, 1):
        # A body's name has words that are known, and not as names.
        no_names = min(2, sum(kin[place] in ([], [COMMON]) and len(words[place].text) > 2 for place in group))
        for place in group:
            at, word = place + 2, words[place]
            spot = f"{min(place - group[0], 2)}{min(group[-1] - place, 2)}"
            rows.append(
                [
                    f"w={identity(word, lexicon)}",
                    f"s={word.shape}",
                    f"gk={gaps[at]}|{kinds[at]}",
                    f"gke={gaps[at]}|{kinds[at]}|{gaps[at + 1]}",
                    f"kgk={kinds[at - 1]}|{gaps[at]}|{kinds[at]}",
                    f"kek={kinds[at]}|{gaps[at + 1]}|{kinds[at + 1]}",
                    f"k-2={kinds[at - 2]}|{gaps[at - 1]}|{kinds[at - 1]}|{gaps[at]}",
                    f"k+2={gaps[at + 1]}|{kinds[at + 1]}|{gaps[at + 2]}|{kinds[at + 2]}",
                    *(f"c:{kind}" for kind in classes[at]),
                    *(f"c-1:{kind}{gaps[at]}" for kind in classes[at - 1]),
                    *(f"c+1:{kind}{gaps[at + 1]}" for kind in classes[at + 1]),
                    f"end={word.key[-2:]}",
                    f"G={outlines[number]}|{spot}",
                    f"G-={outlines[number - 1]}|{outlines[number]}|{spot}",
                    f"G+={outlines[number]}|{outlines[number + 1]}|{spot}",
                    f"Gn={min(number, 3)}{number % 2}{len(groups) % 2}{outlines[number]}{spot}",
                    f"all={whole}|{kinds[at]}|{spot}",
                    f"Gc={kin[group[0]]}|{kin[group[-1]]}|{outlines[number]}|{spot}",
                    f"Gb={no_names}{outlines[number]}",
                    f"Gbn={no_names}{min(len(group), 4)}{len(groups) > 1}",
                    f"capitals={capitals}{kinds[at]}",
                    f"capitals-={capitals}{kinds[at - 1]}{gaps[at]}{kinds[at]}",
                    f"common={common}{min(len(groups), 3)}",
                ]
            )
    return rows


def _classes(word: Word, lexicon: Lexicon) -> str:
    """That institutions and publishers bear a person's name does not make it less of one."""
    classes = classes_of(word, lexicon)
    is_name = FAMILY in classes or GIVEN in classes
    return "".join(kind for kind in classes if not is_name or kind in (FAMILY, GIVEN, COMMON))


def _kind(word: Word, lexicon: Lexicon) -> str:
    if (cue := lexicon.cues.get(word.key)) in _CUES and word.shape != "A" and "-" not in word.text:
        return f"{cue}{word.text[0].isupper()}"
    if word.shape == "AAAA" and len(word.text) > 4:  # too long for initials
        return "NAME"
    if word.shape == "XI":
        return "A" * min(len(word.text), 4)
    return "Aa" if word.shape.startswith("Aa") else "a" if word.shape.startswith("aa") else word.shape


def _groups(words: Sequence[Word], kinds: Sequence[str]) -> list[list[int]]:
    """The places of the words between commas and conjunctions. A conjunction is a group of its own."""
    groups: list[list[int]] = []
    for at, word in enumerate(words):
        if at == 0 or {*word.gap} & {*",;/"} or "andFalse" in kinds[at - 1 : at + 1]:
            groups.append([])
        groups[-1].append(at)
    return groups


def _outline(kinds: Iterable[str]) -> str:
    runs = [kind + "+" * (kind != "A" and len(list(run)) > 1) for kind, run in groupby(kinds)]
    return " ".join(runs[:3])
