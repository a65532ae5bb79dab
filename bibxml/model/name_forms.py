"""A name as it is meant, in one of BibTeX's name formats: to be printed, or to be sorted by."""

from functools import lru_cache
from itertools import pairwise

from ..lazy import lazy_pattern
from ..tex import letters
from ..tex.braces import is_group, masked, unbalanced_braces
from ..tex.name_format import FIRST, LAST, VON, format_name, parts_in
from ..tex.names import NameParts, Word, Words, join_words, split_words
from .names import ParsedName, unsplit
from .particles import is_article, without_article

_BETWEEN_INITIALS = lazy_pattern(r"(?<=\.)(?=[^\W\d_]|\{)")
_INITIALS = lazy_pattern(r"(?:[^\W\d_]\.[ ~-]?)+")
_ASIDE = lazy_pattern(r"""\([^()]*\)|(?<![^ ~-])(?:"[^"]+"|``[^`']+''|“[^“”]+”)(?![^ ~-])""")


@lru_cache(maxsize=4096)
def printed(name: ParsedName, name_format: str) -> str:
    shown = parts_in(name_format)
    text = _formatted(name, _own_parts(name), name_format)
    words = text.rstrip(" ~")
    rest = text[len(words) :]
    if name.other_script and FIRST in shown:
        words += f" {name.other_script}"
    # The last name alone, or its initials, are what labels are cut from.
    if name.font and words and (FIRST in shown or (shown.get(VON) and shown.get(LAST))):
        words = f"{name.font}{words}}}"
    return words + rest


@lru_cache(maxsize=4096)
def for_order(name: ParsedName, name_format: str) -> str:
    if name.sorting_key:
        return name.sorting_key
    parts = _own_parts(name)
    parts = parts._replace(first=_with_initials_apart(parts))
    if not name.corporate and parts.last:
        (joiner, word), *rest = parts.last
        has_article = rest and rest[0].joiner == "-" and is_article(word) and name.useprefix is not False
        parts = parts._replace(last=tuple(rest) if has_article else (Word(joiner, without_article(word)), *rest))
    bare = (tuple(Word(joiner, letters.without_commands(text)) for joiner, text in words) for words in parts)
    return _formatted(name, NameParts(*bare), name_format)


def _own_parts(name: ParsedName) -> NameParts:
    parts = name.parts
    if name.other_script:
        parts = parts._replace(first=parts.first[:-1]) if parts.first else parts._replace(last=parts.last[:-1])
    return unsplit(name._replace(parts=parts)).parts


def _formatted(name: ParsedName, parts: NameParts, name_format: str) -> str:
    shown, particle = parts_in(name_format), ""
    # A particle that is dropped stands before the last name only between that and the first names.
    order = [part for part in shown if part in (FIRST, LAST)]
    if name.useprefix is False and order != [FIRST, LAST]:
        parts, particle = _without_particle(parts, name.joined_particle)
    if shown.get(FIRST) is False:
        parts = parts._replace(first=_initials(_given_names(parts)))
    if shown.get(LAST) is False:
        parts = parts._replace(last=_initials(parts.last))
    if shown.get(VON) is False:
        parts = parts._replace(von=_initials(parts.von))
    return format_name(parts, name_format, name.abbr, particle)


def _without_particle(parts: NameParts, joined: str) -> tuple[NameParts, str]:
    particle = " ".join(filter(None, (format_name(parts, "{vv}"), joined)))
    last = split_words(join_words(parts.last).removeprefix(joined))[0] if joined else parts.last
    return parts._replace(von=(), last=last), particle


def _given_names(parts: NameParts) -> Words:
    """Those that have an initial. A nickname or a fuller form in brackets has none, nor has "al-"."""
    words = _with_initials_apart(parts)
    text = join_words(words)
    if (rest := _ASIDE.sub("", text)) != text and letters.first_letter(rest) and not unbalanced_braces(rest):
        words = split_words(rest)[0]
    kept: list[Word] = []
    for word in words:
        if word.joiner == "-" and kept and kept[-1].text.islower() and is_article(kept[-1].text):
            word = Word(kept.pop().joiner, word.text)
        kept.append(word)
    return tuple(kept)


def _with_initials_apart(parts: NameParts) -> Words:
    """Of "K.A.", and of "KA" unless the whole name is in capitals."""
    words: list[Word] = []
    for joiner, text in parts.first:
        if is_group(text) and _INITIALS.fullmatch(text[1:-1]):
            (_, text), *others = split_words(text[1:-1])[0]
            words += _with_initials_apart(parts._replace(first=(Word(joiner, text), *others)))
            continue
        if len(text) < 4 and text.isalpha() and text.isupper() and not join_words(parts.last).isupper():
            pieces = list(text)
        else:
            cuts = [found.start() for found in _BETWEEN_INITIALS.finditer(masked(text))]
            pieces = [text[start:end] for start, end in pairwise((0, *cuts, len(text)))]
        words += [Word(joiner, pieces[0]), *(Word(" ", piece) for piece in pieces[1:])]
    return tuple(words)


def _initials(words: Words) -> Words:
    return tuple(Word(joiner, initial) for joiner, text in words if (initial := letters.first_letter(text)))
