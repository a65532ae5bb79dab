"""Patterns for keys, such as {author}{yy}{initials}."""

import re

from ...diagnostics import BibxmlError, did_you_mean, quoted
from ...formats.keys import is_fit_to_cite, romanised
from ...frozen import NamedTuple
from ...model.entry_types import KNOWN_FIELDS
from ...model.names import NAME_FIELDS, Name
from ...model.particles import without_article
from ...model.work import Work
from ..folding import SMALL_WORDS

DEFAULT = "{author}{yy}{initials}"
# An example of each may stand for it.
_EXAMPLES = {"alonso80fup": DEFAULT, "Alonso-1980": "{Author}-{year}"}
_PLACEHOLDER = re.compile(r"\{([A-Za-z][A-Za-z-]*)(?::([1-9][0-9]?))?\}")
_COUNTS = {"authors": 3, "initials": 3}
_WORD = re.compile(r"[A-Za-z0-9]+")
_LONGEST_PART = 40


class _Part(NamedTuple):
    """Its `name` is as it is written, which says in what case its text is."""

    joiner: str
    name: str
    size: int


class Pattern:
    def __init__(self, text: str) -> None:
        pieces = _PLACEHOLDER.split(_EXAMPLES.get(text, text))
        self._ending = pieces.pop()
        self._parts = [
            _Part(joiner, name, int(size or _COUNTS.get(name.lower(), 1)))
            for joiner, name, size in zip(pieces[::3], pieces[1::3], pieces[2::3], strict=True)
        ]
        if not self._parts or not is_fit_to_cite("x" + self._ending + "".join(part.joiner for part in self._parts)):
            cure = "write placeholders such as {author}, {year} and {title:2}, with letters, digits or - _ : . between"
            raise BibxmlError(f"{quoted(text)} is no pattern for keys", code="key-pattern", hint=cure)
        known = {"yy", *_COUNTS, *KNOWN_FIELDS}
        for part in self._parts:
            if part.name.lower() not in known:
                cure = did_you_mean(part.name.lower(), known) or "use a field's name, authors, yy or initials"
                raise BibxmlError(f"a pattern cannot have {{{part.name}}}", code="key-pattern", hint=cure)

    def key_of(self, work: Work) -> str:
        """A part that the entry lacks takes the text before it along. Empty if it lacks all."""
        key = ""
        for place, part in enumerate(self._parts):
            if text := "".join(_in_case(word, part.name) for word in _words(work, part))[:_LONGEST_PART]:
                key += (part.joiner if key or not place else "") + text
        return key and key + self._ending


def _words(work: Work, part: _Part) -> list[str]:
    name = part.name.lower()
    if name in ("year", "yy"):
        number, *era = work.written_year.split() or [""]
        return [number if name == "year" else number[-2:].zfill(2), *era] if number else []
    if name in ("author", "authors"):
        stand_in = work.text("organization", "institution", "key") or work.text("title")
        return _surnames(work, "author", "editor")[: part.size] or _telling_words(stand_in)[:1]
    if name in NAME_FIELDS:
        return _surnames(work, name)[: part.size]
    if name == "initials":
        return [word[0] for word in _telling_words(work.text("title")) if word[0].isalpha()][: part.size]
    return _telling_words(work.text(name))[: part.size]


def _surnames(work: Work, *fields: str) -> list[str]:
    field = work.field(*fields)
    return list(filter(None, (_surname(name) for name in field.people if name.last != "others"))) if field else []


def _surname(name: Name) -> str:
    """Of a body, the first word. Two words in braces are rather one surname."""
    words = _ascii_words(name.last if name.corporate else without_article(name.last))
    return _telling_words(name.last)[0] if name.corporate and len(words) > 2 else "".join(words)


def _ascii_words(text: str) -> list[str]:
    return _WORD.findall(re.sub(r"['’](?=s\b|t\b)|[ʹʺ]", "", romanised(text)))


def _telling_words(text: str) -> list[str]:
    words = _ascii_words(text)
    return [word for word in words if word.lower() not in SMALL_WORDS] or words


def _in_case(word: str, model: str) -> str:
    if model.isupper():
        return word.upper()
    if model.islower():
        return word.lower()
    return word.capitalize() if word.isupper() and len(word) > 4 else word[0].upper() + word[1:]
