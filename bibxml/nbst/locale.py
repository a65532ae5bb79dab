"""The current language at any point of a style, and its terms."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

from ..diagnostics import Location, did_you_mean
from ..languages import term as forms
from ..languages.language import ENGLISH, Language
from ..languages.language_file import english_file
from ..languages.months import standard_macros, translated_macros
from ..languages.term import Term
from ..model.field_nodes import FieldNode
from ..model.nodes import Node
from ..model.tree import Document, EntryNode, entry_of
from ..tex import marks
from ..tex.text import capitalize
from .faults import StyleFault
from .punctuation import enclose, join
from .xpath.values import Item, Number, Value, number, string


class Locale:
    """`locate` gives the place in the style that is running, and `macros` are the style's, for any language."""

    def __init__(self, document: Document, locate: Callable[[], Location | None]) -> None:
        self.macros: Mapping[str, Callable[[Node], Value]] = {}
        self._document = document
        self._policy = document.policy
        self._fixed_language = None if document.policy.by_reference else document.policy.list_language
        self._catalogue = document.policy.catalogue
        self._locate = locate
        self._own_terms: dict[tuple[str, str], Term] = {}
        self._terms: dict[tuple[str, Language], Term] = {}
        self._stand_ins: dict[tuple[str, Language], Term] = {}
        self._macros: dict[Language | None, Mapping[str, str]] = {}
        self._latest_entry: EntryNode | None = None

    def at(self, context: Item) -> Language:
        """The current language. For a context that is no node, it is that of the entry which was seen last."""
        if language := self._document.chosen or self._fixed_language:
            return language
        if isinstance(context, Node):
            entry = entry_of(context)
            self._latest_entry = entry or self._latest_entry
        else:
            entry = self._latest_entry
        return (entry and entry.language) or self._policy.list_language

    def named(self, name: str) -> Language:
        """The language that a style names. One that is unknown is reported, and has no words."""
        language = self._catalogue.find(name)
        if language is None:
            self._document.report.add(self._catalogue.unknown_language(name).at(self._locate()))
        return language or Language(name.lower(), f"x-{name.lower()}")

    def speaks(self, context: Item, name: str) -> bool:
        return self.at(context).falls_back_on(self.named(name))

    def using[T](self, name: str, context: Item, work: Callable[[Item], T]) -> T:
        """Call `work` in another language. A field as its context is replaced by that language's version of it."""
        language = self.named(name) if name else None
        if language is None or (
            language == self.at(context) and self._policy.document and not self._policy.by_reference
        ):
            return work(context)
        self._document.expect_other_languages()
        with self.choosing(language):
            if isinstance(context, FieldNode):
                context = next(iter(context.entry.named[context.field_name]), context)
            return work(context)

    @contextmanager
    def choosing(self, language: Language | None) -> Iterator[None]:
        outer, self._document.chosen = self._document.chosen, language
        try:
            yield
        finally:
            self._document.chosen = outer

    def macros_in(self, language: Language | None) -> Mapping[str, str]:
        if language not in self._macros:
            self._macros[language] = standard_macros()  # a macro that reads an entry would otherwise come back here
            with self.choosing(language):
                own = {name: macro(self._document) for name, macro in self.macros.items()}
                macros = {name: string(text) for name, text in {**standard_macros(), **own}.items() if text != []}
                if language and not language.is_akin_to(ENGLISH):
                    macros = translated_macros(macros, lambda name: self.term(self._document, name))
            self._macros[language] = macros
        return self._macros[language]

    # Words

    def define_term(self, name: str, language: str, one: str, other: str) -> None:
        self._own_terms[name, language and self.named(language).tag] = {"one": one, "other": other}

    def term(self, context: Item, name: str, count: Number = 1) -> str:
        return forms.alone(self._form(context, name, count))

    def phrase(self, context: Item, name: str, count: Number, separator: str, capital: bool, value: str) -> str:
        """A term with a value in the place that the language has for it."""
        before, after = forms.around_value(self._form(context, name, count), separator)
        return enclose(capitalize(before) if capital else before, value, after)

    def date(self, context: Item, name: str, parts: Mapping[str, str]) -> str:
        """A term with the parts of a date in their places. If one is lacking, the others stand as given."""
        form = self._form(context, name, number(marks.strip(parts["day"])) if "day" in parts else math.nan)
        filled = forms.filled_date(form, parts)
        return join(list(parts.values()), " ") if filled is None else filled

    def ordinal(self, context: Item, count: Number) -> str:
        return self.phrase(context, "ordinal", count, "", False, string(count)) if math.isfinite(count) else ""

    def rule(self, context: Item, name: str) -> bool:
        return bool(self._catalogue.rule(name, self.at(context)))

    def _form(self, context: Item, name: str, count: Number) -> str:
        language = self.at(context)
        if (name, language) not in self._terms:
            self._terms[name, language] = self._find(name, language)
        return forms.form_for(self._terms[name, language], count)

    def report_stand_ins(self, output: str) -> None:
        """Warn of English words only if they are printed, since a style also asks for terms that it then leaves out."""
        for (name, language), term in self._stand_ins.items():
            if forms.occurs_in(term, output):
                self._catalogue.english_term(name, language)

    def forms_of(self, name: str, language: Language) -> Term:
        """For a caller that keeps them, so an English stand-in is reported at once."""
        term = self._find(name, language)
        if (name, language) in self._stand_ins:
            self._catalogue.english_term(name, language)
        return term

    def _find(self, name: str, language: Language) -> Term:
        own = next(filter(None, (self._own_terms.get((name, tag)) for tag in (*language.lineage, ""))), None)
        if term := own or self._catalogue.term(name, language):
            return term
        term = self._own_terms.get((name, ENGLISH.tag)) or self._catalogue.term(name, ENGLISH)
        if term is None:
            message = f'no term is named "{name}" in {language.name}'
            raise StyleFault(message, code="missing-term", hint=did_you_mean(name, english_file().terms))
        self._stand_ins[name, language] = term
        return term
