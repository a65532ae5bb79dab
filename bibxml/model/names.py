"""The people and bodies that a field names."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import pairwise

from ..diagnostics import Diagnostic, diagnose, did_you_mean, quoted
from ..frozen import Frozen, NamedTuple
from ..lazy import lazy_pattern
from ..tex import letters
from ..tex.braces import is_group, is_special, masked, split_outside_braces
from ..tex.escaping import protected
from ..tex.names import NameParts, Word, Words, join_words, split_names, split_parts, split_words
from .name_parts import CJK as CJK
from .name_parts import KATAKANA, meant_parts, with_joined_particle, without_other_script
from .particles import PARTICLES, joined_particle, useprefix_in, without_article
from .standard_model import STANDARD_MODEL

NAME_FIELDS = STANDARD_MODEL.fields_of_kind("names")

_EXTENDED_PARTS = {"given": "first", "prefix": "von", "family": "last", "suffix": "junior"}
_EXTENDED = lazy_pattern(r'(?i)(?:^|,)\s*"?(?:given|prefix|family|suffix)\s*=')
_SETTING = lazy_pattern(r'(?:"[^"]*"|[^,])+')
_USE_AND = 'separate people with "and"'
_KEYWORDS = (*NameParts._fields, "abbr", "org", "sortingkey")
_KEYWORD = lazy_pattern(r"(?:^|,)\s*([A-Za-z]+)\s*=>")
# Only in lower case, since With is a surname.
_WITH = lazy_pattern(r"(?<=\s)with(?=\s)")
_FONT = lazy_pattern(r"\\(?:text(?:bf|it|sc)|emph|underline)\s*\{\s*|\{\\(?:bf|bfseries|it|em|sc)\s+")
_COMMA = lazy_pattern(",")
_BODY = lazy_pattern(r"(?i)\borg\s*=>")
_GIVEN_INITIALS = lazy_pattern(r'(?i)(?:^|,)\s*"?given-i\s*=([^,"]*)')
_INITIAL = lazy_pattern(r"(-?)(\{+|[^\W\d_])")
# Most names are capitalised words and initials, of which BibTeX's reading is the only one.
_ORDINARY_WORD = r"(?![AE]l-)[A-Z](?:[a-z][a-z0-9]*+|\.)?"
_ORDINARY = lazy_pattern(rf"{_ORDINARY_WORD}(?:(?:,? |-){_ORDINARY_WORD})*+")
_TELLING_WORDS = frozenset((*map(str.title, PARTICLES), "Jr", "Sr", "Jnr", "Snr"))
_CJK_NAME = lazy_pattern(f"[{CJK}][{CJK}·•＝\\s~-]*")


class Name(Frozen):
    """A name in Unicode text. That of a corporate body stands whole in `last`.

    `useprefix` is False for a particle that is dropped from the surname, True for one that is not, and None if unsaid.
    """

    first: str = ""
    von: str = ""
    last: str = ""
    junior: str = ""
    corporate: bool = False
    useprefix: bool | None = None

    def __repr__(self) -> str:
        return super().__repr__().replace(", useprefix=None)", ")")

    @property
    def surname(self) -> str:
        return f"{self.von} {self.last}".strip()

    @property
    def joined_particle(self) -> str:
        """The start of `last` that is a particle, as in al-Warith or d'Alembert."""
        return "" if self.corporate else joined_particle(self.last)

    @property
    def filed_under(self) -> str:
        """The surname without a particle that is dropped, and without al- or el-."""
        if self.useprefix is False:
            return self.last.removeprefix(self.joined_particle)
        return self.surname if self.corporate else without_article(self.surname)


class ParsedName(NamedTuple):
    """A name in TeX, with what seems wrong with it, if anything. `abbr` stands for the initials of its first names.

    Only `as_meant` gives the members from `useprefix` on. `other_script` repeats the name, and is also the last word of
    its first names, or else of its last name. `font` is the TeX that opens a group round the whole name.
    Unless it `needs_care`, BibTeX's rules abbreviate and sort it well.
    """

    tex: str
    parts: NameParts
    corporate: bool = False
    problem: Diagnostic | None = None
    abbr: str = ""
    sorting_key: str = ""
    useprefix: bool | None = None
    other_script: str = ""
    font: str = ""
    needs_care: bool = False

    @property
    def gives_its_parts(self) -> bool:
        return "," in self.tex or "=" in self.tex

    @property
    def joined_particle(self) -> str:
        return "" if self.corporate else joined_particle(join_words(self.parts.last))

    @property
    def attributes(self) -> dict[str, str]:
        """Those of its element in the tree."""
        useprefix = "" if self.useprefix is None else str(self.useprefix).lower()
        given = {"abbr": self.abbr, "sortingkey": self.sorting_key, "useprefix": useprefix}
        return {name: value for name, value in given.items() if value}

    def under(self, useprefix: bool | None) -> ParsedName:
        """In an entry whose options say this. What the name says itself comes first."""
        is_open = useprefix is not None and self.useprefix is None and self.parts.von
        return self._replace(useprefix=useprefix) if is_open else self

    def decoded(self, text_of: Callable[[str], str]) -> Name:
        parts = (self if self.gives_its_parts else unsplit(self)).parts
        first, von, last, junior = (text_of(join_words(words)) for words in parts)
        return Name(first, von, last, junior, self.corporate, self.useprefix)


@lru_cache(maxsize=8192)
def parse_names(tex: str) -> tuple[ParsedName, ...]:
    return tuple(map(_parse_name, split_names(tex)))


def people_in(tex: str, options: str = "") -> list[ParsedName]:
    """The names of a list as they are meant, with the collaborators as further names. `options` are the entry's."""
    people = list(map(as_meant, split_names(with_collaborators(tex)[0])))
    return [each.under(useprefix_in(options)) for each in people] if options else people


@lru_cache(maxsize=8192)
def as_meant(written: str) -> ParsedName:
    """One name as its writer meant it, where `parse_names` has it as BibTeX reads it."""
    if _is_ordinary(written):
        return _parse_name(written)
    tex = without_font(written)
    font = written[: written.index(tex, written.index("{"))] if tex != written else ""
    spelt = letters.in_words(tex)
    if "=" in spelt and gives_keywords(spelt):
        name = _meant_by_keywords(spelt)
    else:
        own, other_script = (spelt, "") if "=" in spelt else without_other_script(spelt)
        name = _with_other_script(_meant_by_words(own), other_script)
    useprefix = name.useprefix if name.useprefix is not None and (name.parts.von or name.joined_particle) else None
    return name._replace(tex=tex, useprefix=useprefix, font=font, needs_care=True)


def names_as_meant(tex: str) -> list[ParsedName]:
    """Those of a list. BibTeX's reading of the list is at hand, and serves for most of them."""
    return [name if _is_ordinary(name.tex) else as_meant(name.tex) for name in parse_names(tex)]


def _is_ordinary(name: str) -> bool:
    return _ORDINARY.fullmatch(name) is not None and _TELLING_WORDS.isdisjoint(name.split())


def _meant_by_keywords(tex: str) -> ParsedName:
    name = _parse_name(tex)
    abbr = name.abbr or _given_initials(tex)
    return name._replace(parts=with_joined_particle(name.parts), abbr=abbr, useprefix=useprefix_in(tex))


def _meant_by_words(tex: str) -> ParsedName:
    name = _parse_name(tex)
    if not name.problem or name.parts.first:  # else it is empty, or kept as one word
        parts, is_dropped = meant_parts(tex)
        problem = None if parts.junior and parts.junior != name.parts.junior else name.problem
        name = name._replace(parts=parts, problem=problem, useprefix=False if is_dropped else None)
    return name if name.gives_its_parts else unsplit(name)


def _with_other_script(name: ParsedName, other_script: str) -> ParsedName:
    if not other_script:
        return name
    if name.corporate:
        return name._replace(parts=NameParts(last=(Word("", f"{name.tex[:-1]} {other_script}}}"),)))
    part = "first" if name.parts.first else "last"
    words = (*getattr(name.parts, part), Word(" ", other_script))
    return name._replace(parts=name.parts._replace(**{part: words}), other_script=other_script)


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


def name_warning(problem: str, hint: str) -> Diagnostic:
    """It has no place yet, since one parsed name serves all the fields that hold it."""
    return diagnose("warning", problem, code="name", hint=hint)


def problems(tex: str) -> Iterator[Diagnostic]:
    """What seems wrong with the names of a list."""
    names = parse_names(tex)
    for name in names:
        if name.problem and as_meant(name.tex).problem:
            yield name.problem
    for body, name in pairwise(names) if "=>" in tex else ():
        if _BODY.search(body.tex) and not (name.parts.first or name.corporate or name.tex == "others"):
            hint = "if it belongs to the org, put that in braces"
            yield name_warning(f"{quoted(name.tex)} is read as a name of its own", hint)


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
    elif re.fullmatch(f"[{KATAKANA}]+", last):  # a foreign name, which keeps its order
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
        warning = name_warning(f"the name {quoted(tex)} has too many commas", f"{_USE_AND}, or put a body in braces")
        return ParsedName(tex, NameParts(last=(Word("", tex),)), problem=warning)
    problem = None
    if not words:
        problem = name_warning("a name is empty", 'remove the extra "and"')
    elif (len(commas) == 2 and commas[1] - commas[0] > 1) or ";" in masked(tex):  # a "Jr." is one word
        problem = name_warning(f"{quoted(tex)} is read as one name", _USE_AND)
    return ParsedName(tex, split_parts(words, commas), is_group(tex) and not is_special(tex), problem)


def _parse_extended(tex: str) -> ParsedName:
    """biblatex's "family=Drossel, given=Maike". Its other settings, such as useprefix, name no part."""
    parts = {}
    problem = None
    for found in _SETTING.finditer(masked(tex)):
        setting = tex[found.start() : found.end()].strip()
        key, equals, value = (setting[1:].removesuffix('"') if setting.startswith('"') else setting).partition("=")
        if part := _EXTENDED_PARTS.get(key.strip().lower()):
            parts[part] = _part(value)
        elif key and not equals:
            hint = f"say which part it is, as in given={key}"
            problem = name_warning(f"{quoted(key)} in the name {quoted(tex)} is left out", hint)
    return ParsedName(tex, NameParts(**parts), problem=problem)


def _given_initials(tex: str) -> str:
    """biblatex's "given-i=JP" or "given-i={Ch}", with full stops."""
    setting = _GIVEN_INITIALS.search(masked(tex))
    value = tex[setting.start(1) : setting.end(1)] if setting else ""
    if is_group(value := value.strip()) and value.endswith(".}"):  # they are written out already
        return value[1:-1]
    initials = (
        (found[1] or "~") + value[found.start(2) : found.end(2)] + "." for found in _INITIAL.finditer(masked(value))
    )
    return "".join(initials)[1:]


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
            problem = problem or name_warning(f"the name {quoted(tex)} has no last name", "give it one with last =>")
            parts = parts._replace(first=(), last=parts.first)
        name = name._replace(parts=parts)
    return name._replace(
        tex=tex, problem=problem, abbr=values.get("abbr", ""), sorting_key=values.get("sortingkey", "")
    )


def _keyword_problem(tex: str, keywords: list[str], has_lead: bool) -> Diagnostic | None:
    for keyword in keywords:
        if keyword not in _KEYWORDS:
            hint = did_you_mean(keyword, _KEYWORDS) or f"the keywords are {', '.join(_KEYWORDS)}"
            return name_warning(f"the {quoted(keyword)} of the name {quoted(tex)} is left out", hint)
    if len(set(keywords)) < len(keywords):
        return name_warning(f"the name {quoted(tex)} gives a part twice, and the later counts", _USE_AND)
    if "org" in keywords and (has_lead or set(keywords) & set(NameParts._fields)):
        return name_warning(f"the name {quoted(tex)} is a body's, so its other parts are left out", _USE_AND)
    return None


def _part(value: str) -> Words:
    words, commas = split_words(value)
    if words and not commas and value.rstrip().endswith("-"):  # as in "prefix=al-"
        return (*words[:-1], Word(words[-1].joiner, words[-1].text + "-"))
    return (Word("", value.strip()),) if commas else words
