"""Language switches inside a field, such as "[Vienna] * english [Wien] * german"."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping

from .. import limits
from ..diagnostics import BibxmlError, Place, quoted
from ..frozen import NamedTuple
from ..languages.language import Language
from ..lazy import lazy_pattern
from ..tex import language_markup

ALTERNATIVE, ONLY, FOREIGN = "*", "!", ":"
_MARKUP = {ALTERNATIVE: "alternative", ONLY: "only", FOREIGN: "language"}

# Formulas, verbatim text and addresses without a space are passed over.
_DELIMITER = lazy_pattern(r"\$[^$]*\$|\\verb(\W).{0,200}?\1|\\(?:url|href|path)\{[^{} ]*\}|\\.|[\[\]{}]")
_STAR = lazy_pattern(r"(?<=[^\] ]) *\* *([a-z]+)")
_ENDING = lazy_pattern(r"\] *([*!:]) *([A-Za-z]++(?:-[A-Za-z]++)*+)(?!\w)")
_CLOSES_UP = tuple(" ,.;:!?)]")


class Switch(NamedTuple):
    kind: str
    language: Language
    content: Parts


# Text, a run of alternatives, or one switch of another kind.
Parts = list[str | list[Switch]]


class Resolved(NamedTuple):
    """`language` is that of the text as a whole, and `foreign` has the stretches that are in another."""

    tex: str
    language: Language
    foreign: list[tuple[str, Language]]


def may_have_switches(tex: str) -> bool:
    return "]" in tex and _ENDING.search(tex) is not None


def parse_switches(tex: str, names: Mapping[str, Language], location: Place) -> Parts | None:
    """None if the text has no switch."""
    endings = {start: ending for start, ending in _bracketed(tex) if ending[2] in names}
    starts = iter(sorted(endings))
    upcoming = next(starts, len(tex))

    def parts_between(position: int, end: int, depth: int) -> Parts:
        nonlocal upcoming
        if depth > limits.SWITCH_DEPTH:
            message = f"language switches nest deeper than the limit of {limits.SWITCH_DEPTH}"
            raise BibxmlError(message, location, code="limit")
        parts: Parts = []
        while upcoming < end:
            start, ending, upcoming = upcoming, endings[upcoming], next(starts, len(tex))
            switch = Switch(ending[1], names[ending[2]], parts_between(start + 1, ending.start(), depth + 1))
            _append(parts, tex[position:start], switch)
            position = ending.end()
        return [*parts, tex[position:end]]

    return parts_between(0, len(tex), 0) if endings else None


def without_switches(tex: str, names: Mapping[str, Language]) -> str:
    """With braces round each bracket that would close a switch, so that it is text."""
    return _ENDING.sub(lambda end: "{]}" + end[0][1:] if end[2] in names else end[0], tex) if "]" in tex else tex


def misspelt_switches(tex: str, names: Mapping[str, Language]) -> Iterator[tuple[str, str]]:
    """The problem and the hint for what is nearly a switch. After a colon any word is ordinary text."""
    from difflib import get_close_matches

    for _, ending in _bracketed(tex):
        kind, name = ending.groups()
        if kind != FOREIGN and name not in names:
            tagged = [known for known, language in names.items() if language.tag.lower() == name.lower()]
            if near := tagged or get_close_matches(name.lower(), names, 1, 0.8):
                hint = f'for a language switch, write "{kind} {near[0]}"'
                yield f"{quoted(f'{kind} {name}')} is printed as text", hint
    for star in _STAR.finditer(tex):
        if star[1] in names:
            yield f'"* {star[1]}" is printed as text', 'for a language switch, put a "]" before it'


class Resolver:
    """Chooses for the `current` language, or else the entry's `own`. `marks` says whether TeX may be added."""

    def __init__(self, current: Language | None, own: Language | None = None, marks: bool = False) -> None:
        self._current = current
        self._own = own
        self._marks = marks

    def resolve(self, parts: Parts, surrounding: Language) -> Resolved:
        chosen = [part if isinstance(part, str) else self._chosen(part) for part in parts]
        printed = [part for part in chosen if part and part != " "]
        if len(printed) == 1 and isinstance(whole := printed[0], Switch) and whole.kind != FOREIGN:
            return self.resolve(whole.content, whole.language)
        foreign: list[tuple[str, Language]] = []
        texts = (self._within(surrounding, part, foreign) if isinstance(part, Switch) else part for part in chosen)
        return Resolved(_closed_up(texts), surrounding, foreign)

    def _chosen(self, run: list[Switch]) -> Switch | None:
        first = run[0]
        if first.kind == ONLY:
            return first if self._current and self._current.falls_back_on(first.language) else None
        wanted = filter(None, (self._current, self._own))
        return next(filter(None, (language.nearest(run, lambda each: each.language) for language in wanted)), first)

    def _within(self, outer: Language, switch: Switch, foreign: list[tuple[str, Language]]) -> str | None:
        inner = self.resolve(switch.content, switch.language)
        foreign += inner.foreign
        if not inner.tex.strip() or (switch.kind != FOREIGN and inner.language.is_akin_to(outer)):
            return inner.tex or None
        foreign.append((inner.tex.strip(), inner.language))
        return language_markup.foreign(inner.language.name, inner.tex) if self._marks else inner.tex


def with_all_switches(parts: Parts) -> str:
    """TeX in which every switch stands as markup, from which the tree's elements are made."""
    pieces = []
    for part in parts:
        if isinstance(part, str):
            pieces.append(part)
            continue
        run = "".join(
            language_markup.element(_MARKUP[kind], language.name, with_all_switches(content))
            for kind, language, content in part
        )
        pieces.append(language_markup.element("alternatives", "", run) if part[0].kind == ALTERNATIVE else run)
    return "".join(pieces)


def _closed_up(texts: Iterable[str | None]) -> str:
    """Join texts, leaving no gap where a switch has printed nothing, for which None stands."""
    pieces: list[str] = []
    after_nothing = False
    for text in texts:
        if text and pieces and text.startswith(_CLOSES_UP if after_nothing else " "):
            pieces[-1] = pieces[-1].rstrip(" ")
        if text:
            pieces.append(text.lstrip(" ") if after_nothing and pieces and pieces[-1].endswith("(") else text)
        after_nothing = text is None or (after_nothing and not text)
    return "".join(pieces)


def _bracketed(tex: str) -> Iterator[tuple[int, re.Match[str]]]:
    """Each pair of brackets within one group that a sign and a word follow: where it opens, and how it ends."""
    opened: list[list[int]] = [[]]
    for found in _DELIMITER.finditer(tex):
        if found[0] == "{":
            opened.append([])
        elif found[0] == "}":
            opened.pop()
            opened = opened or [[]]
        elif found[0] == "[":
            opened[-1].append(found.start())
        elif found[0] == "]" and opened[-1]:
            start = opened[-1].pop()
            if ending := _ENDING.match(tex, found.start()):
                yield start, ending


def _append(parts: Parts, before: str, switch: Switch) -> None:
    """A run of alternatives goes on until other text comes, or one of its languages comes again."""
    run = parts[-1] if parts and not before.strip() else ""
    if isinstance(run, list) and all(
        other.kind == switch.kind == ALTERNATIVE and other.language != switch.language for other in run
    ):
        run.append(switch)
    else:
        parts += [before, [switch]]
