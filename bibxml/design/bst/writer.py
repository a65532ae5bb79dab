"""A description as a .bst that stands alone."""

import textwrap
from collections.abc import Iterator

from ...diagnostics import BibxmlError, quoted
from ...model.entry_types import CLASSIC
from ..bases import TYPES
from ..description import Description
from .code import function
from .layouts import LayoutWriter, editor_text, name_list, name_text
from .linker import Linker
from .words import Words

_SHARED = "text letters cases punctuation names dates fields links listing numeric plain described".split()
_WORKS = ("works", "contributors", "history", "eprints")
# What each base adds to those, as its .nbst does by importing.
_OF_BASE = {
    "abbrv": ("abbrv",), "alpha": ("alphabetic",),
    "authoryear": ("author-year", *_WORKS, "year-first", "authoryear"),
    "ieee": (*_WORKS, "standards", "ieee"), "iso690": (*_WORKS, "standards", "iso690"),
    "apa": ("author-year", "abbrv", *_WORKS, "year-first", "standards", "apa-citations", "apa"),
}  # fmt: skip
# The bases with works.bst.in know these too, and BibTeX tells a type only if the style has a function for it.
_PERIODICAL_TYPES = ("periodical", "review", "suppperiodical")
_BY_CITED_NAMES = ("cited-names", "cited-year", "standard")
# By base, and by a system of citation that is not the base's.
_ORDERS = {
    "plain": ("standard",), "abbrv": ("standard",), "alpha": ("label",), "authoryear": _BY_CITED_NAMES,
    "apa": ("author", "year-number", "day", "title"), "alphabetic": ("label",),
    "author-year": _BY_CITED_NAMES,
}  # fmt: skip
_SUFFIXING = ("ITERATE {by.suffix.key}", "SORT", "ITERATE {count.alike}", "REVERSE {clear.lone.suffix}")

_APA_COMPARISONS = {"by.lead.person": "compare.initials", "by.all.surnames": "compare.surnames"}


class BstWriter:
    def __init__(self, description: Description, words: Words) -> None:
        self._description = description
        self._words = words
        self._changes_citations = description.citations != description.base.citations
        parts = (*_SHARED, *_OF_BASE.get(description.base.name, ()), *[description.citations] * self._changes_citations)
        self._linker = Linker(parts, words.function)

    def text(self) -> str:
        linker = self._linker
        for definition in self._own_functions():
            linker.add(definition)
        commands = list(self._commands())
        linker.need(" ".join(command.partition(" ")[2] for command in commands))
        types = self._types()
        of_entry = sorted(linker.fields), linker.variables("entry integers"), linker.variables("entry strings")
        paragraphs = [
            "\n".join(["ENTRY", *map(_braced, of_entry)]),
            *(f"{kind}\n{_braced(linker.variables(kind))}" for kind in ("INTEGERS", "STRINGS")),
            "\n".join(self._words.macros()),
            *linker.functions,
            *types,
            "\n".join(["READ", *commands]),
        ]
        return "\n\n".join(paragraphs) + "\n"

    def _own_functions(self) -> Iterator[str]:
        description = self._description
        yield function("name.text", name_text(description.person))
        if description.changes_name_list:
            yield function("name.list", name_list(description.name_list))
        if description.after_editors is not None:
            yield function("editor.text", editor_text(description.after_editors))
        rows = [f'"{name}" "{like}" if.word' for name, like in description.aliases.items()]
        yield function("aliased.type", ["type$ duplicate$ 'chosen.word :=", *rows] if rows else ["type$"])
        yield function("is.described", ["#0", *(f'"{name}" is.type or' for name in description.described)])
        for key, is_descending in self._order():
            direction = "key.descending" if is_descending else "key.ascending"
            yield function(_sorter(key, is_descending), [f"{key}.key {direction}"])

    def _order(self) -> tuple[tuple[str, bool], ...]:
        description = self._description
        own = _ORDERS.get(description.citations) if self._changes_citations else None
        return description.sort or tuple((key, False) for key in own or _ORDERS.get(description.base.name, ()))

    def _commands(self) -> Iterator[str]:
        yield from ("ITERATE {prepare.entry}", "ITERATE {by.parent}", "SORT", "ITERATE {hand.title.down}")
        for key, is_descending in reversed(self._order()):
            counting = "REVERSE" if is_descending else "ITERATE"
            yield from (f"ITERATE {{{_sorter(key, is_descending)}}}", "SORT", f"{counting} {{take.place}}")
        if self._description.base.name == "apa" and not self._changes_citations:
            for order, comparison in _APA_COMPARISONS.items():
                yield from (f"ITERATE {{{order}}}", "SORT", f"ITERATE {{{comparison}}}", f"REVERSE {{{comparison}}}")
        if self._description.citations != "numeric":
            yield from _SUFFIXING
        yield from ("ITERATE {by.place}", "SORT", "ITERATE {measure.label}")
        yield from ("EXECUTE {begin.list}", "ITERATE {call.type$}", "EXECUTE {end.list}")

    def _types(self) -> list[str]:
        """A function for each. Those that follow a layout come after it."""
        description = self._description
        layouts, aliases = description.layouts, {**description.followers, **description.aliases}
        bodies = {
            name: [*self._checks(name), "begin.item", *LayoutWriter(layout, self._linker).lines(), "end.item"]
            for name, layout in layouts.items()
        }
        bodies |= {name: [*self._checks(name), "base.entry"] for name in TYPES if name not in (*layouts, *aliases)}
        self._linker.need(" ".join(line for lines in (*bodies.values(), ["base.entry"]) for line in lines))
        bodies |= {name: [like] for name, like in aliases.items()}
        bodies["default.type"] = [description.default_layout or "base.entry"]
        if "is.of.periodical" in self._linker:
            bodies |= {name: ["default.type"] for name in _PERIODICAL_TYPES if name not in bodies}
        for name in self._linker.fields & bodies.keys():
            if name in (*layouts, *aliases.values(), *CLASSIC) or name not in TYPES:
                message = f"a .bst cannot have both a type and a field called {quoted(name)}"
                raise BibxmlError(message, code="style-name", hint="rename one")
            del bodies[name]
        return [function(name, lines) for name, lines in bodies.items()]

    def _checks(self, name: str) -> Iterator[str]:
        """BibTeX's usual warnings, about fields that are printed."""
        layout = self._description.layouts.get(name)
        for choices in CLASSIC[name].required if name in CLASSIC else ():
            if layout is None or layout.fields.intersection(choices):
                first, *others = (f"the.{each}" if f"the.{each}" in self._linker else each for each in choices)
                value = " ".join([first, *(f"{each} or.else" for each in others)])
                yield f'{value} "{" or ".join(choices)}" expect.field'


def _sorter(key: str, is_descending: bool) -> str:
    return f"by.{key}{'.descending' * is_descending}"


def _braced(names: list[str]) -> str:
    lines = textwrap.wrap(" ".join(["{", *names, "}"]), 96, break_on_hyphens=False, break_long_words=False)
    return "  " + "\n    ".join(lines)
