"""A reference as words, each with the punctuation before it."""

import re
from collections.abc import Sequence
from functools import lru_cache

import regex

from ..curate.folding import folded
from ..frozen import NamedTuple
from ..model.names import CJK

YEAR = r"(?:1[5-9]|20)\d\d"

_IN_ADDRESS = r"[^\s<>\"“”«»，。]"
_ARXIV = r"(?:\d\d[01]\d\.\d{4,5}|(?:[a-z]{2,5}-[a-z]{2,4}|math|cs|physics|nlin|stat)(?:\.[A-Z]{2})?/\d{7})(?:v\d+)?"
_WORD = regex.compile(
    rf"""(?P<url>(?:(?i:https?|ftp)://|www\.){_IN_ADDRESS}+
        |(?<![\w.@-])(?:[a-z0-9-]{{2,40}}\.){{1,5}}(?:com|org|net|edu|gov|io|uk|de|fr|it)/{_IN_ADDRESS}*)
    |(?P<doi>(?<![\d.])10\.\d{{4,9}}/(?:{_IN_ADDRESS}|<\S{{1,40}}?>(?=\d))+)
    |(?P<arxiv>(?<=(?i:arxiv)(?:\ preprint|\ e-prints?)?[:,.\ ]{{0,3}}|abs/){_ARXIV}|(?=[a-z]){_ARXIV}
        |(?<![\d./-])(?=\d{{4}}\.\d{{5}}){_ARXIV})(?!\d)
    |(?P<ditto>^(?:[-_–―—─⸺⸻]\ ?){{1,20}}(?<=[-_–―—─]\ ?[-_–―—─]\ ?|[―—─⸺⸻]\ ?)(?=[.,:;(]|(?<=\ )|\d{{4}}))
    |(?P<han>[{CJK}]+)
    |[A-Za-z]?\d+(?:[^\W\d_{CJK}]{{1,3}}(?![^\W\d_{CJK}]))?
    |(?:[^\W\d_{CJK}]|(?<=\p{{L}})[\p{{No}}\ufffd])+(?:['’][^\W\d_{CJK}]+)*
    |&""",
    regex.VERBOSE,
)
_OPENER_OF = {")": "(", "]": "[", "}": "{"}
_MARKS = str.maketrans(
    dict.fromkeys("“”„«»‘’‚‹›'`「」『』《》", '"')
    | dict.fromkeys("‐‑‒–—―−", "-")
    | dict(zip("，、。．：；（）［］？！／،؛", ",,..:;()[]?!/,;", strict=True))
)
_YEAR = re.compile(f"{YEAR}[a-z]?")
_ROMAN = re.compile(r"(?i)(?=..)c{0,3}(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})")

ADDRESSES = ("url", "doi", "arxiv")


class Word(NamedTuple):
    """`gap` is what stands between the word before and this one, with one kind of quote and one of dash."""

    text: str
    start: int
    end: int
    key: str
    shape: str
    gap: str


def words_in(text: str) -> list[Word]:
    words, position = [], 0
    while found := _WORD.search(text, position):
        word, kind = found[0], found.lastgroup
        word = _without_closing_marks(word) if kind in ADDRESSES else word.rstrip()
        key, shape = (folded(word), kind) if kind else _key_and_shape(word)
        start = found.start()
        words.append(Word(word, start, start + len(word), key, shape, plain_gap(text[position:start])))
        position = start + len(word)
    return words


def gaps_after(words: Sequence[Word], text: str) -> list[str]:
    return [*(word.gap for word in words[1:]), plain_gap(text[words[-1].end :]) + "$"] if words else []


def keys_of(text: str) -> tuple[str, ...]:
    return tuple(word.key for word in words_in(text))


@lru_cache(maxsize=4096)
def plain_gap(text: str) -> str:
    return re.sub(r'([-"])\1+', r"\1", text.translate(_MARKS))[:6]


def _without_closing_marks(address: str) -> str:
    """An address keeps the brackets that it opened itself, and loses the punctuation of its sentence."""
    while (last := address[-1]) in ".,;:!?'’" or (
        last in _OPENER_OF and address.count(last) > address.count(_OPENER_OF[last])
    ):
        address = address[:-1]
    return address


@lru_cache(maxsize=1 << 16)
def _key_and_shape(word: str) -> tuple[str, str]:
    return folded(word), _shape(word)


def _shape(word: str) -> str:
    if _YEAR.fullmatch(word):
        return "year" if word.isdigit() else "yeara"
    if word.isdigit():
        return "0" * (word[0] == "0") + "9" * min(len(word), 5)
    if word[0].isdigit():
        return "9a" if word[-1].islower() else "9A"
    if word[-1].isdigit() or word[1:2].isdigit():
        return "a9" if word[0].islower() else "A9"
    if word == "&":
        return word
    if _ROMAN.fullmatch(word) and not word.istitle() and word not in ("li", "vi", "ci", "LI"):
        return "XI" if word.isupper() else "xi"
    if word.isupper():
        return "A" * min(len(word), 4)
    if word.islower():
        return "a" * min(len(word), 4)
    if word.istitle() or word[1:].islower():
        return "A" + "a" * min(len(word) - 1, 4)
    return "AaA" if word[0].isupper() else "aA" if word[0].islower() else "caseless"
