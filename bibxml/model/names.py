"""The people and bodies that a field names."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ..diagnostics import quoted
from ..tex.braces import is_group, is_special, masked
from ..tex.names import NameParts, Word, split_names, split_parts, split_words

NAME_FIELDS = frozenset((
    "author", "editor", "translator", "bookauthor", "editora", "editorb", "editorc", "annotator", "commentator",
    "holder", "shortauthor", "shorteditor", "sortname",
))  # fmt: skip

_EXTENDED_PARTS = {"given": "first", "prefix": "von", "family": "last", "suffix": "junior"}
_EXTENDED = re.compile(r'(?i)(?:^|,)\s*"?(?:given|prefix|family|suffix)\s*=')
_SETTING = re.compile(r'(?:"[^"]*"|[^,])+')


@dataclass(frozen=True, slots=True)
class Name:
    """A name in Unicode text. That of a corporate body stands whole in `last`."""

    first: str = ""
    von: str = ""
    last: str = ""
    junior: str = ""
    corporate: bool = False


class ParsedName(NamedTuple):
    """A name in TeX, with what seems wrong with it, if anything."""

    tex: str
    parts: NameParts
    corporate: bool = False
    problem: str = ""


@lru_cache(maxsize=8192)
def parse_names(tex: str) -> tuple[ParsedName, ...]:
    return tuple(map(_parse_name, split_names(tex)))


def _parse_name(tex: str) -> ParsedName:
    if "=" in tex and _EXTENDED.search(masked(tex)):
        return _parse_extended(tex)
    words, commas = split_words(tex)
    if len(commas) > 2 or commas[:1] == [0]:
        # BibTeX would shuffle or lose words of such a name; as one word it is printed as it was written.
        problem = f'the name {quoted(tex)} has too many commas; separate people with "and", or put a body in braces'
        return ParsedName(tex, NameParts(last=(Word("", tex),)), problem=problem)
    problem = ""
    if not words:
        problem = 'a name is empty; remove the extra "and"'
    elif (len(commas) == 2 and commas[1] - commas[0] > 1) or ";" in masked(tex):  # a "Jr." is one word
        problem = f'{quoted(tex)} is read as one name; separate people with "and"'
    return ParsedName(tex, split_parts(words, commas), is_group(tex) and not is_special(tex), problem)


def _parse_extended(tex: str) -> ParsedName:
    """biblatex's "family=Drossel, given=Maike". Its other settings, such as useprefix, name no part."""
    parts = {}
    problem = ""
    for found in _SETTING.finditer(masked(tex)):
        setting = tex[found.start() : found.end()].strip()
        key, equals, value = (setting[1:].removesuffix('"') if setting.startswith('"') else setting).partition("=")
        if part := _EXTENDED_PARTS.get(key.strip().lower()):
            words, commas = split_words(value)
            parts[part] = (Word("", value.strip()),) if commas else words
        elif key and not equals:
            problem = f"{quoted(key)} in the name {quoted(tex)} is left out; say which part it is, as in given={key}"
    return ParsedName(tex, NameParts(**parts), problem=problem)
