"""BibTeX's functions on letters, as they work where a run has a language. Elsewhere they are BibTeX's own."""

from collections.abc import Callable

from ..languages import alphabets
from ..languages.language import ENGLISH, Language
from ..lazy import lazy, lazy_pattern
from ..model.field_nodes import FieldNode
from ..model.names import ParsedName, unsplit, without_font
from ..model.nodes import Node
from ..model.tree import Document, EntryNode, entry_of
from ..tex import language_markup, letters, text
from ..tex.braces import segments
from ..tex.name_format import format_name
from .xpath.values import Item

_WORD = lazy_pattern(r"[^\W\d_]+")
_BRACES = lazy_pattern("[{}]")

type _Change = Callable[[str, text.Case], str]


class FormattedName(str):
    """What `format-name` gives for a name that does not sort as it is printed. In a sort key, `purify` asks it how.

    BibTeX's styles make labels and keys in one pass, from the same calls, so only the use of a value tells which it is.
    """

    for_order: Callable[[], str]

    def __new__(cls, text: str, for_order: Callable[[], str]) -> FormattedName:
        made = super().__new__(cls, text)
        made.for_order = for_order
        return made

    # A template adds what it writes to an empty text, and should still give the name.

    def __add__(self, other: str) -> str:
        return super().__add__(other) if other else self

    def __radd__(self, other: str) -> str:
        return str.__add__(other, self) if other else self


def in_order(text: str) -> str:
    return text.for_order() if isinstance(text, FormattedName) else text


class TextFunctions:
    """`is_sorting` says that the style is working out sort keys, for which letters must keep their accents."""

    def __init__(self, document: Document) -> None:
        self.is_sorting = False
        self._policy = policy = document.policy
        self._has_language = policy.document is not None
        self._collation = policy.catalogue.collation(policy.document) if policy.document else ""

    def sort_key(self, work_out: Callable[[], str]) -> str | alphabets.CollationKey:
        outer, self.is_sorting = self.is_sorting, True
        tex = work_out()
        self.is_sorting = outer
        if not self._has_language:
            return tex
        return alphabets.collation_key(_BRACES.sub("", _in_letters(tex)), self._collation)

    def purify(self, tex: str) -> str:
        if self.is_sorting:
            tex = tex if type(tex) is str else in_order(tex)
            if self._has_language:
                return text.purify(_in_letters(letters.without_marks(tex)), keep_accents=True)
            if not tex.isascii() and self._policy.extends_bibtex:
                tex = letters.without_marks(tex)
        return text.purify(language_markup.unmarked(tex) if "\\" in tex else tex)

    def as_in_bibtex(self, letter: str) -> str:
        """The letter that BibTeX's purify$ would have left, for a style that reads a heading off its sort keys."""
        kept_its_accent = self.is_sorting and self._has_language and letter.isalpha()
        return (text.purify(letter)[:1] or letter) if kept_its_accent else letter

    def format_name(self, name: ParsedName, name_format: str) -> str:
        if name.needs_care:
            from ..model.name_forms import for_order, printed

            return FormattedName(printed(name, name_format), lambda: for_order(name, name_format))
        formatted = format_name((unsplit(name) if self._has_language else name).parts, name_format, name.abbr)
        return FormattedName(formatted, lambda: name.sorting_key) if name.sorting_key else formatted

    def text_prefix(self, tex: str, count: int) -> str:
        if isinstance(tex, FormattedName) and self._has_language:
            tex = without_font(letters.without_marks(tex))
        prefix = text.text_prefix(language_markup.unmarked(tex), count)
        if self._has_language and "\\" in tex:
            # BibTeX may cut between an accent and its letter. Where it does not, its spelling is kept.
            whole = text.text_prefix(_in_letters(tex), count)
            return prefix if _BRACES.sub("", letters.in_unicode(prefix)) == _BRACES.sub("", whole) else whole
        return prefix

    def change_case(
        self, context: Item, tex: str, case: text.Case, words_only: bool = False, keeps_capitals: bool | None = None
    ) -> str:
        """Both options are for styles that need not give BibTeX's bytes. By default the second follows the first."""
        change: _Change = text.change_case_of_words if words_only else text.change_case
        if case == "sentence" and (words_only if keeps_capitals is None else keeps_capitals):
            change = self._in_sentence_case
        if not self._has_language and (case != "sentence" or not self._policy.extends_bibtex):
            return change(tex, case)
        entry = entry_of(context) if isinstance(context, Node) else None
        language = self._language_of(context, entry, tex, heeds_entry=self._has_language or words_only)
        if case == "sentence":
            if self._policy.catalogue.rule("sentence-case", language):
                return change(tex, case)
            # Some styles capitalise their own words by raising them and then asking for sentence case.
            return tex if isinstance(context, FieldNode) or (entry and _quotes(entry, tex)) else change(tex, case)
        language = self._policy.list_language if self.is_sorting else language
        if alphabets.has_own_cases(language):
            tex = "".join(
                piece if piece[0] == "{" else alphabets.in_case(piece, language, upper=case == "upper")
                for piece in segments(tex)
            )
        return change(tex, case)

    def title_case(self, context: Item, tex: str, subtitles_only: bool = False) -> str:
        """For the languages that have sentence case to choose from."""
        if subtitles_only and ": " not in tex:
            return tex
        from ..tex.title_case import in_title_case, with_raised_subtitles

        change = with_raised_subtitles if subtitles_only else in_title_case
        entry = entry_of(context) if isinstance(context, Node) else None
        language = self._language_of(context, entry, tex, heeds_entry=True)
        return change(tex) if self._policy.catalogue.rule("sentence-case", language) else tex

    @lazy
    def _in_sentence_case(self) -> _Change:
        from ..tex.sentence_case import in_sentence_case

        return lambda tex, _: in_sentence_case(tex)

    def _language_of(self, context: Item, entry: EntryNode | None, tex: str, heeds_entry: bool) -> Language:
        """That of the field which the text comes from, else of the entry, else of the document."""
        if entry is None:
            return self._policy.list_language
        for field in (context,) if isinstance(context, FieldNode) else entry.fields_in_use():
            if field.localized.language and (field is context or (field.tex and tex.startswith(field.tex))):
                return field.localized.language
        return (entry.own_language if heeds_entry else None) or entry.language or ENGLISH


def _quotes(entry: EntryNode, tex: str) -> bool:
    """Whether a capitalised word of the text stands in one of the entry's fields."""
    words = {word for word in _WORD.findall(tex) if not word.islower()}
    return any(not words.isdisjoint(_WORD.findall(field.tex)) for field in entry.fields_in_use())


def _in_letters(tex: str) -> str:
    return letters.in_unicode(language_markup.unmarked(tex))
