"""The people and bodies that a field names."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from ..diagnostics import quoted, suggestion
from ..frozen import Frozen, NamedTuple
from ..lazy import lazy_pattern
from ..tex.braces import is_group, is_special, masked, split_outside_braces
from ..tex.escaping import protected
from ..tex.names import NameParts, Word, Words, join_words, split_names, split_parts, split_words

NAME_FIELDS = frozenset((
    "author", "editor", "translator", "bookauthor", "editora", "editorb", "editorc", "annotator", "commentator",
    "holder", "shortauthor", "shorteditor", "sortname",
))  # fmt: skip

_EXTENDED_PARTS = {"given": "first", "prefix": "von", "family": "last", "suffix": "junior"}
_EXTENDED = lazy_pattern(r'(?i)(?:^|,)\s*"?(?:given|prefix|family|suffix)\s*=')
_SETTING = lazy_pattern(r'(?:"[^"]*"|[^,])+')
_KEYWORDS = (*NameParts._fields, "abbr", "org", "sortingkey")
_KEYWORD = lazy_pattern(r"(?:^|,)\s*([A-Za-z]+)\s*=>")
# Only in lower case, since With is a surname.
_WITH = lazy_pattern(r"(?<=\s)with(?=\s)")
_FONT = lazy_pattern(r"\\(?:text(?:bf|it|sc)|emph|underline)\s*\{\s*|\{\\(?:bf|bfseries|it|em|sc)\s+")
_COMMA = lazy_pattern(",")
_BODY = lazy_pattern(r"(?i)\borg\s*=>")
_KATAKANA = "\u30a0-\u30ff"
CJK = f"\u1100-\u11ff\u3005-\u3007\u3040-\u309f{_KATAKANA}\u3400-\u9fff\uac00-\ud7af\uf900-\ufaff\U00020000-\U000323af"
_CJK_NAME = lazy_pattern(f"[{CJK}][{CJK}·•＝\\s~-]*")


class Name(Frozen):
    """A name in Unicode text. That of a corporate body stands whole in `last`."""

    first: str = ""
    von: str = ""
    last: str = ""
    junior: str = ""
    corporate: bool = False


class ParsedName(NamedTuple):
    """A name in TeX, with what seems wrong with it, if anything. `abbr` stands for the initials of its first names."""

    tex: str
    parts: NameParts
    corporate: bool = False
    problem: str = ""
    abbr: str = ""
    sorting_key: str = ""

    @property
    def gives_its_parts(self) -> bool:
        return "," in self.tex or "=" in self.tex


@lru_cache(maxsize=8192)
def parse_names(tex: str) -> tuple[ParsedName, ...]:
    return tuple(map(_parse_name, split_names(tex)))


def people_in(tex: str) -> list[ParsedName]:
    """With the collaborators as further names, and without the bold type that marks a list's own author."""
    return [_parse_name(without_font(name)) for name in split_names(with_collaborators(tex)[0])]


def without_font(name: str) -> str:
    """Of a font round the whole name."""
    font = _FONT.match(name)
    return name[font.end() : -1].strip() if font and is_group(name[name.index("{") :]) else name


def gives_keywords(tex: str) -> bool:
    """Whether a name says which its parts are, in biblatex's way or in MlBibTeX's."""
    return bool(_KEYWORD.search(masked(tex)) or _EXTENDED.search(masked(tex)))


def with_collaborators(tex: str) -> tuple[str, int]:
    """A list with "and" for each "with", and how many of its names came after the first "with"."""
    if "with" not in tex or not _WITH.search(masked(tex)):
        return tex, 0
    authors: list[str] = []
    collaborators: list[str] = []
    has_begun = False
    for name in split_names(tex):
        # The word belongs to a body's name from its "org =>" on.
        body = _BODY.search(masked(name))
        pieces = split_outside_braces(_WITH, f" {name[: body.start()] if body else name} ")
        pieces[-1] += name[body.start() :] if body else ""
        for place, piece in enumerate(pieces):
            has_begun |= place > 0
            (collaborators if has_begun else authors).extend(_whole_names(piece))
    if not authors or authors[-1] == "others":  # the collaborators are among those
        return " and ".join(authors or collaborators), 0
    return " and ".join(authors + collaborators), len(collaborators)


def problems(tex: str) -> Iterator[str]:
    """What seems wrong with the names of a list."""
    names = parse_names(tex)
    for name in names:
        if name.problem:
            yield name.problem
    for body, name in pairwise(names) if "=>" in tex else ():
        if _BODY.search(body.tex) and not (name.parts.first or name.corporate or name.tex == "others"):
            yield f"{quoted(name.tex)} is read as a name of its own; if it belongs to the org, put that in braces"


def without_empty_names(tex: str) -> str:
    """A list without the "and"s that a language switch has left with no name."""
    return " and ".join(_whole_names(tex))


def unsplit(name: ParsedName) -> ParsedName:
    """A Chinese, Japanese or Korean name as one word with the family name first, which nothing abbreviates."""
    if name.tex.isascii():
        return name
    first, von, last, junior = map(join_words, name.parts)
    if not (first and _CJK_NAME.fullmatch(first + last)) or von or junior:
        return name
    if not name.gives_its_parts:
        whole = name.tex
    elif re.fullmatch(f"[{_KATAKANA}]+", last):  # a foreign name, which keeps its order
        whole = f"{first}・{last}"
    else:
        whole = last + first
    return name._replace(parts=NameParts(last=(Word("", whole),)))


def _whole_names(tex: str) -> list[str]:
    return [name.rstrip(",") for name in split_names(f" {tex} ") if name.rstrip(",")]


@lru_cache(maxsize=8192)
def _parse_name(tex: str) -> ParsedName:
    if "=" in tex and _KEYWORD.search(masked(tex)):
        return _parse_keywords(tex)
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
            parts[part] = _part(value)
        elif key and not equals:
            problem = f"{quoted(key)} in the name {quoted(tex)} is left out; say which part it is, as in given={key}"
    return ParsedName(tex, NameParts(**parts), problem=problem)


def _parse_keywords(tex: str) -> ParsedName:
    """MlBibTeX's "first => Lyon Sprague, last => Camp". Text before the keywords is a name that they amend."""
    found = list(_KEYWORD.finditer(masked(tex)))
    ends = [*(keyword.start() for keyword in found[1:]), len(tex)]
    values = {each[1].lower(): tex[each.end() : end].strip(" ,") for each, end in zip(found, ends, strict=True)}
    name = _parse_name(lead) if (lead := tex[: found[0].start()].strip()) else ParsedName(tex, NameParts())
    problem = _keyword_problem(tex, [keyword[1].lower() for keyword in found], has_lead=bool(lead)) or name.problem
    if body := values.get("org"):
        name = _parse_name(body if is_group(body) and not is_special(body) else protected(body))
    else:
        if "first" in values and "last" not in values and not lead:  # as in "first => Kim Stanley, Robinson"
            values["first"], *rest = split_outside_braces(_COMMA, values["first"])
            values["last"] = ",".join(rest)
        given = {part: _part(values[part]) for part in NameParts._fields if part in values}
        parts = name.parts._replace(**given)
        if not parts.last:
            problem = problem or f"the name {quoted(tex)} has no last name; give it one with last =>"
            parts = parts._replace(first=(), last=parts.first)
        name = name._replace(parts=parts)
    return name._replace(
        tex=tex, problem=problem, abbr=values.get("abbr", ""), sorting_key=values.get("sortingkey", "")
    )


def _keyword_problem(tex: str, keywords: list[str], has_lead: bool) -> str:
    for keyword in keywords:
        if keyword not in _KEYWORDS:
            cure = suggestion(keyword, _KEYWORDS) or f"; the keywords are {', '.join(_KEYWORDS)}"
            return f"the {quoted(keyword)} of the name {quoted(tex)} is left out{cure}"
    if len(set(keywords)) < len(keywords):
        return f'the name {quoted(tex)} gives a part twice, and the later counts; separate people with "and"'
    if "org" in keywords and (has_lead or set(keywords) & set(NameParts._fields)):
        return f'the name {quoted(tex)} is a body\'s, so its other parts are left out; separate people with "and"'
    return ""


def _part(value: str) -> Words:
    words, commas = split_words(value)
    return (Word("", value.strip()),) if commas else words
