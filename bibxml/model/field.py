"""A field, and the macros that it shares with the others of its bibliography."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from ..diagnostics import Location, Place, Report, SourceSpan, did_you_mean, quoted
from ..languages.language import ENGLISH, Language
from ..languages.months import MACROS, meant_macros, standard_macros
from ..languages.names import named_languages
from ..lazy import lazy, lazy_pattern
from ..source import Source
from ..tex import addresses
from ..tex.rich import plain_text, with_addresses
from .dates import parse_date
from .names import (
    NAME_FIELDS,
    Name,
    ParsedName,
    parse_names,
    people_in,
    problems,
    with_collaborators,
    without_empty_names,
)
from .plain_tex import (
    may_have_either,
    may_have_html,
    may_have_shorthands,
    with_plain_switches,
    without_html,
    without_shorthands,
)
from .standard_model import STANDARD_MODEL
from .switches import Parts, Resolver, may_have_switches, misspelt_switches, parse_switches
from .values import MacroUse, Strings, Value, expand, is_one_piece, normalised, undefined_macros

if TYPE_CHECKING:
    from ..tex.decode import Decoder

ADDRESS_FIELDS = STANDARD_MODEL.fields_of_kind("address")
FILE_FIELDS = STANDARD_MODEL.fields_of_kind("verbatim")
VERBATIM_FIELDS = ADDRESS_FIELDS | FILE_FIELDS
DATE_FIELDS = STANDARD_MODEL.fields_of_kind("date")
NO_TEXT_FIELDS = VERBATIM_FIELDS | STANDARD_MODEL.fields_of_kind("link", "keys")

_MOST_RECENT = 1000
_NAME_AND_SIGN = lazy_pattern(r"[^=]*=\s*")
_MAY_DIFFER_FROM_TEXT = lazy_pattern(r"[^ -~]|[\\{}$~`^]|--|''|  ")
_CURLY_QUOTE = lazy_pattern("[`‘’]|quoteright")


class Definitions:
    """What the fields of one bibliography share: its @string macros and the TeX macros of its preambles."""

    def __init__(self) -> None:
        self.strings = Strings()
        self.preambles: list[Field] = []
        self._recent_texts: dict[str, str] = {}

    @lazy
    def _decoder(self) -> Decoder:
        from ..tex.decode import Decoder

        decoder = Decoder(Report())
        for preamble in self.preambles:
            decoder.learn(preamble.tex)
        return decoder

    def text(self, tex: str) -> str:
        text = self._recent_texts.get(tex)
        return _remembered(self._recent_texts, tex, plain_text(self._decoder.decode(tex))) if text is None else text

    def unknown_commands(self, tex: str) -> list[str]:
        return self._decoder.unknown_commands(tex)

    def name(self, parsed: ParsedName) -> Name:
        return parsed.decoded(self.text)

    def exchange_text(self, tex: str, keeps_spaces: bool = False) -> str:
        """For other formats. An apostrophe stays as it was typed, since that is what catalogues are searched for."""
        if not (keeps_spaces or _MAY_DIFFER_FROM_TEXT.search(tex)):
            return tex.strip()
        text = plain_text(with_addresses(self._decoder.decode(f"|{tex}{{}}|" if keeps_spaces else tex)))
        text = text[1:-1] if keeps_spaces else text
        return text if _CURLY_QUOTE.search(tex) else text.replace("’", "'")


class Origin:
    """A stretch of a file that has the same macros throughout: the first `defined` of them."""

    def __init__(self, file: Source, definitions: Definitions) -> None:
        self.file = file
        self.definitions = definitions
        self.defined = definitions.strings.count
        # By source, since most values stand in entry after entry.
        self.recent_tex: dict[str, str] = {}


class Field:
    """One field of an entry. `source` is its value as the file has it, with delimiters, macros and "#".

    An entry may give a new object for it each time, so fields are compared by ==.
    """

    __slots__ = ("_offset", "_origin", "_value", "name", "source")

    def __init__(self, name: str, source: str, offset: int, origin: Origin, value: Value | None = None) -> None:
        self.name = name
        self.source = source
        self._offset = offset
        self._origin = origin
        self._value = value

    def __repr__(self) -> str:
        return f"<Field {self.name} = {self.source}>"

    @property
    def file(self) -> Source:
        return self._origin.file

    @property
    def definitions(self) -> Definitions:
        return self._origin.definitions

    @property
    def offset(self) -> int:
        return self._offset

    @property
    def location(self) -> Location:
        return self.file.locate(self.offset)

    @property
    def value_offsets(self) -> tuple[int, int]:
        """Where the value starts and ends in the file."""
        sign = _NAME_AND_SIGN.match(self.file.text, self.offset)
        assert sign
        return sign.end(), sign.end() + len(self.source)

    @property
    def span(self) -> SourceSpan:
        """From the name to the end of the value."""
        return self.file.span(self.offset, self.value_offsets[1])

    @property
    def value(self) -> Value:
        if self._value is None:
            self._value = self._bind()
        return self._value

    @property
    def uses_style_macro(self) -> bool:
        """Whether the value has a macro that no @string defines, such as a month."""
        return MacroUse in map(type, self.value)

    @property
    def tex(self) -> str:
        """The value with its macros replaced."""
        recent = self._origin.recent_tex
        tex = recent.get(self.source)
        return _remembered(recent, self.source, self.expand(standard_macros()).strip(" ")) if tex is None else tex

    @property
    def text(self) -> str:
        """The value as Unicode text without markup, as it reads where no language is chosen.

        A field does not know its entry's language, so the shorthands of that are resolved by `Work.as_meant`.
        """
        return self.text_in(None)

    @property
    def names(self) -> list[Name]:
        """The value as a list of names."""
        return list(map(self.definitions.name, parse_names(self.tex_in(None))))

    @property
    def people(self) -> list[Name]:
        """The names as they are meant, where `names` has them as BibTeX reads them."""
        return list(map(self.definitions.name, people_in(self.tex_in(None))))

    def renamed(self, name: str) -> Field:
        return _DerivedField(name, self.source, self, self.value)

    def with_tex(self, tex: str) -> Field:
        return _DerivedField(self.name, f"{{{tex}}}", self, (tex,))

    def meant_tex(self, written_in: Language | None = None) -> str:
        """The `tex` with the months that BibTeX would lose, and made `plain`."""
        if self.name == "month" and self.source not in MACROS:
            return self.expand(with_months(standard_macros(), self.name, self.value)).strip(" ")
        return self.plain(tex, written_in) if may_have_either(tex := self.tex) else tex

    def plain(self, tex: str, written_in: Language | None, names: Mapping[str, Language] | None = None) -> str:
        """This field's expanded TeX without exporters' HTML, and without the shorthands of its language."""
        # A note is its owner's own words, where a tag is meant as text.
        if may_have_html(tex) and self.name != "note" and self.name not in NO_TEXT_FIELDS:
            tex = without_html(tex)
        # English has none, which spares most runs the tables of those that have.
        if (
            written_in
            and not written_in.is_akin_to(ENGLISH)
            and may_have_shorthands(tex)
            and self.name not in NO_TEXT_FIELDS
        ):
            return without_shorthands(self.switches(tex, names or named_languages()) or [tex], written_in)
        return tex

    def tex_in(self, language: Language | None) -> str:
        """The TeX as it is meant, with its switches resolved and none of them marked."""
        parts = self.switches(tex, named_languages()) if "]" in (tex := self.meant_tex()) else None
        return tex if parts is None else self.tidied(Resolver(language).resolve(parts, ENGLISH).tex)

    def text_in(self, language: Language | None) -> str:
        return self.text_of(self.tex_in(language))

    def text_of(self, tex: str) -> str:
        if self.name in FILE_FIELDS or is_iso_date(self.name, tex):
            return tex
        return addresses.unescape(tex) if self.name in ADDRESS_FIELDS else self.definitions.text(tex)

    def switches(self, tex: str, names: Mapping[str, Language], report: Report | None = None) -> Parts | None:
        """The parts of this field's expanded TeX, if it has switches."""
        if report is not None and _may_have_switches(self.name, tex):
            for problem, hint in misspelt_switches(tex, names):
                report.warn(f"in {self.name}, {problem}", self.span, code="switch", hint=hint)
        return switches_of(self.name, tex, names, lambda: self.span)

    def tidied(self, resolved: str) -> str:
        return without_empty_names(resolved) if self.name in NAME_FIELDS else resolved.strip(" ")

    def expand(self, macros: Mapping[str, str], report: Report | None = None) -> str:
        """The TeX text under a style's macros. What is wrong with the value goes to `report`."""
        source = self.source
        if source[0] in '{"' and ("#" not in source or is_one_piece(source)):
            return normalised(source[1:-1])
        value = self.value
        if report is not None:
            for piece in value:
                if not isinstance(piece, str) and piece.name not in macros:
                    self._report_undefined(piece.name, report)
        return expand(value, macros)

    def check(self, report: Report, macros: Mapping[str, str] | None = None) -> None:
        """Report what is wrong with the value in itself, whatever the style and the language."""
        self.switches(self.expand(macros or standard_macros(), report), named_languages(), report)
        if self.name in NAME_FIELDS:
            self.check_names(with_collaborators(self.tex_in(None))[0], report)

    def check_names(self, tex: str, report: Report) -> None:
        for warning in problems(tex):
            report.warn(f"in {self.name}, {warning.problem}", self.span, code=warning.code, hint=warning.hint)

    def _bind(self) -> Value:
        return self.definitions.strings.value_of(self.source, self._origin.defined, lambda: self.span)

    def _report_undefined(self, macro: str, report: Report) -> None:
        near = did_you_mean(macro, MACROS if self.name == "month" else ())
        hint = near or f"define it with @string before this line, or write {{{macro}}} for the word itself"
        problem = f"the macro {quoted(macro)} in {self.name} is undefined and left out"
        report.warn(problem, self.span, code="undefined-macro", hint=hint)


class _DerivedField(Field):
    """One with another name or value than the file has at its place."""

    __slots__ = ("_written",)

    def __init__(self, name: str, source: str, written: Field, value: Value) -> None:
        super().__init__(name, source, written.offset, written._origin, value)
        self._written = written

    @property
    def value_offsets(self) -> tuple[int, int]:
        return self._written.value_offsets


class TextField(Field):
    """One whose `source` is already its TeX text."""

    __slots__ = ()

    @property
    def value_offsets(self) -> tuple[int, int]:
        return self.offset, self.offset

    @property
    def value(self) -> Value:
        return (self.source,)

    def expand(self, macros: Mapping[str, str], report: Report | None = None) -> str:
        return self.source


def with_months(macros: Mapping[str, str], name: str, value: Value) -> Mapping[str, str]:
    """These macros, and those by which a value of the field "month" names one as BibTeX does not, such as June."""
    if name != "month":
        return macros
    meant = {macro: meant_macros(macro) for macro in undefined_macros(value, macros)}
    months = {macro: "--".join(macros.get(each, "") for each in usual) for macro, usual in meant.items() if usual}
    return {**macros, **months} if months else macros


def is_iso_date(name: str, value: str) -> bool:
    """Such a value is no TeX: its ~ and % say that the date is approximate."""
    return name in DATE_FIELDS and parse_date(value) is not None


def _remembered(recent: dict[str, str], key: str, value: str) -> str:
    if len(recent) >= _MOST_RECENT:
        recent.clear()
    recent[key] = value
    return value


def switches_of(name: str, tex: str, names: Mapping[str, Language], locate: Callable[[], Place]) -> Parts | None:
    """The parts of a value of the field `name`, if it has switches."""
    parts = parse_switches(tex, names, locate()) if _may_have_switches(name, tex) else None
    return with_plain_switches(parts) if parts and may_have_shorthands(tex) and name not in NO_TEXT_FIELDS else parts


def _may_have_switches(name: str, tex: str) -> bool:
    return may_have_switches(tex) and (name not in VERBATIM_FIELDS or " " in tex)
