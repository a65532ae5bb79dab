"""The fields of an entry as they read in one language."""

from collections.abc import Mapping, Sequence
from itertools import starmap

from ..diagnostics import Report
from ..frozen import NamedTuple
from ..languages.language import ENGLISH, Language
from ..languages.months import MACROS, english_month, month_number, sole_month
from ..languages.policy import Policy
from ..tex import letters
from .field import VERBATIM_FIELDS, Field
from .names import NAME_FIELDS, with_collaborators
from .plain_tex import may_have_either
from .standard_model import STANDARD_MODEL
from .switches import Resolver
from .work import Work

# These are in the entry's language whatever the list speaks.
TITLES = frozenset(
    STANDARD_MODEL.names_for(
        ("title", "subtitle", "booktitle", "booksubtitle", "maintitle", "series", "journal", "eventtitle", "issuetitle")
    )
)


class Localized(NamedTuple):
    """A field's TeX, and its language if that is known.

    Of a list of names, the last `collaborators` came after "with", and those in `foreign` are in another language.
    """

    tex: str
    language: Language | None = None
    collaborators: int = 0
    foreign: Sequence[tuple[str, Language]] = ()


class OwnLanguages(dict[Work, Language | None]):
    """The language that each entry says it is in. A name that is unknown is reported once."""

    def __init__(self, policy: Policy, report: Report) -> None:
        self._policy = policy
        self._report = report
        self._unknown: set[str] = set()

    def __missing__(self, work: Work) -> Language | None:
        language = self[work] = next(filter(None, starmap(self._named, work.named_languages())), None)
        return language

    def language_of_words(self, work: Work) -> Language | None:
        """The language that an entry's words are in: its own by reference, and else the document's."""
        return (self[work] if self._policy.by_reference else None) or self._policy.document

    def written_in(self, work: Work, field: Field) -> Language | None:
        """The language whose shorthands a field has. LaTeX gives an entry that names none the document's."""
        return next(filter(None, map(self.__getitem__, work.sources_of(field))), self._policy.document)

    def _named(self, name: str, field: Field) -> Language | None:
        language = self._policy.catalogue.find(name)
        if language is None and name not in self._unknown:
            self._unknown.add(name)
            warning = self._policy.catalogue.unknown_language(name)
            problem = f"in {field.name}, {warning.problem}"
            self._report.warn(problem, field.span, code=warning.code, hint=warning.hint)
        return language


class Localizer:
    """`current` is the language that the entry is being read in, if the run has any."""

    def __init__(self, work: Work, current: Language | None, policy: Policy, own: OwnLanguages) -> None:
        self._work = work
        self._current = current
        self._policy = policy
        self._own = own

    def language_of(self, name: str) -> Language | None:
        """The language of a field that has no switches."""
        return self._own[self._work] if self._current and name in TITLES else None

    def localized(self, field: Field, tex: str, macros: Mapping[str, str], report: Report) -> Localized:
        if self._current and may_have_either(tex):
            tex = field.plain(tex, self._own.written_in(self._work, field), self._policy.catalogue.names)
        localized = Localized(tex, self.language_of(field.name))
        if self._policy.extends_bibtex and "]" in tex:
            localized = self._resolved(field, tex, report) or localized
        if self._current and field.name in NAME_FIELDS:
            tex, collaborators = with_collaborators(letters.braced(localized.tex))
            return localized._replace(tex=tex, collaborators=collaborators)
        if self._current and field.name == "month" and (number := self._month_to_translate(field, localized.tex)):
            return Localized(macros.get(MACROS[number - 1], localized.tex))
        return localized

    def month_number(self, field: Field | None, text: str) -> int | None:
        """Croatian's October is Polish's November, so the languages at hand are asked first."""
        if self._current:
            is_written_out = field is not None and not field.uses_style_macro
            for language in filter(None, (self._own[self._work] if is_written_out else None, self._current)):
                if number := self._policy.catalogue.month_named(text, language):
                    return number
        return month_number(text)

    def _resolved(self, field: Field, tex: str, report: Report) -> Localized | None:
        parts = field.switches(tex, self._policy.catalogue.names, report)
        if parts is None:
            return None
        own, is_names = self._own[self._work], field.name in NAME_FIELDS
        is_prose = not is_names and field.name not in VERBATIM_FIELDS
        surrounding = (own if field.name in TITLES else None) or self._current or ENGLISH
        resolved = Resolver(self._current, own, marks=is_prose).resolve(parts, surrounding)
        if is_names:
            foreign = [(letters.braced(text), language) for text, language in resolved.foreign]
            whole = [("", resolved.language)] if resolved.language != surrounding else []
            return Localized(field.tidied(resolved.tex), foreign=foreign + whole)
        return Localized(field.tidied(resolved.tex), resolved.language if is_prose else None)

    def _month_to_translate(self, field: Field, tex: str) -> int | None:
        """A month that is written out is treated as its macro, unless it and the list are both English."""
        assert self._current
        if field.uses_style_macro:
            return None
        text = field.definitions.text(tex)
        if self._current.is_akin_to(ENGLISH) and (text.isdigit() or english_month(text)):
            return None
        return self.month_number(field, text) if sole_month(text) else None
