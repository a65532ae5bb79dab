"""The words of one language, as functions of a .bst.

`term.NAME` gives a word, and `phrase.NAME` takes a value and a gap and puts the word round them. With `.counted` both
take a count too; `.capital` gives a capital, and `.heading` one in English. `pattern.NAME` is a date, `rule.NAME` a
rule of typography and `table.NAME` one of letters.
"""

from collections.abc import Callable, Iterator

from ...languages import term as forms
from ...languages.language import ENGLISH
from ...languages.months import standard_macros
from ...model.tree import Document
from ...nbst.locale import Locale
from ...tex.letters import in_unicode
from ...tex.text import capitalize
from ...tex.title_case import SMALL_WORDS
from . import alphabets
from .code import concatenated, function, literal

_GAP = "\0"


class Words:
    """`locale` is that of a run of the description's .nbst, so it has the base's own terms and macros."""

    def __init__(self, locale: Locale, document: Document, abbreviate: bool) -> None:
        self.language = document.policy.list_language
        self._locale = locale
        self._document = document
        self._abbreviate = abbreviate
        self._is_english = self.language.falls_back_on(ENGLISH)

    def macros(self) -> Iterator[str]:
        for name, tex in self._locale.macros_in(self.language).items():
            text = (in_unicode(tex) if '"' in tex else tex).replace('"', "''")
            yield f'MACRO {{{name}}} {{"{text}"}}'

    def function(self, name: str) -> str:
        return function(name, self._body(name))

    def _body(self, name: str) -> list[str]:
        match name.split("."):
            case ["speaks", "english"]:
                return [f"#{self._is_english:d}"]
            case ["rule", rule]:
                return [f"#{self._locale.rule(self._document, rule):d}"]
            case ["table", change]:
                return alphabets.table(change)
            case ["small", "words"]:
                return [literal(f" {' '.join(SMALL_WORDS)} ")]
            case ["english", "month"]:
                return _by_month(lambda number: list(standard_macros().values())[number - 1].lower())
            case ["month", "name"]:
                return _by_month(self._month)
            case ["month", "with", "day"]:
                return _by_month(self._month_with_day)
            case ["pattern", term]:
                return [self._by_count(term, True, _date)]
            case ["term" | "phrase" as kind, term, *options]:
                has_capital = "capital" in options or ("heading" in options and self._is_english)
                return self._word(kind, term, "counted" in options, capitalize if has_capital else str)
        raise LookupError(name)

    def _word(self, kind: str, term: str, is_counted: bool, spell: Callable[[str], str]) -> list[str]:
        def before(form: str) -> str:
            text, gap, _ = spell(forms.around_value(form, _GAP)[0]).partition(_GAP)
            return concatenated([literal(text), "phrase.gap" if gap else '""'])

        def after(form: str) -> str:
            return literal(forms.around_value(form, _GAP)[1])

        counting = "'chosen.number := " * is_counted
        if kind == "term":
            return [counting + self._by_count(term, is_counted, lambda form: literal(spell(forms.alone(form))))]
        sides = (self._by_count(term, is_counted, side) for side in (before, after))
        return [f"{counting}'phrase.gap := {' '.join(sides)} put.around"]

    def _by_count(self, name: str, is_counted: bool, code: Callable[[str], str]) -> str:
        """A table in which each row replaces those before it."""
        term = self._locale.forms_of(name, self.language)
        if not is_counted:
            return code(forms.form_for(term, 1))
        rows = [(f"#{key[1]}", "if.last.digit", term[key]) for key in term if key.startswith("x")]
        rows += [("#1", "if.number", term[key]) for key in term if key == "one"]
        rows += [(f"#{key}", "if.number", term[key]) for key in term if key.isdigit()]
        usual = code(term["other"])
        differs = any(code(form) != usual for *_, form in rows)
        return " ".join([usual, *(f"{key} {code(form)} {test}" for key, test, form in rows if differs)])

    def _month(self, number: int) -> str:
        return self._locale.term(self._document, f"month-{number}{'-short' * self._abbreviate}")

    def _month_with_day(self, number: int) -> str:
        """As in base/dates.nbst: a short month has no genitive."""
        alone, with_day = (self._locale.term(self._document, f"month-{number}{end}") for end in ("", "-with-day"))
        return self._month(number) if with_day == alone else with_day


def _by_month(word: Callable[[int], str]) -> list[str]:
    rows = [f"#{number} {literal(word(number))} if.number" for number in range(1, 13)]
    return ['\'chosen.number := ""', *(" ".join(rows[start : start + 3]) for start in range(0, len(rows), 3))]


def _date(pattern: str) -> str:
    pieces = forms.DATE_PART.split(pattern)
    return concatenated(f"date.{piece}" if index % 2 else literal(piece) for index, piece in enumerate(pieces))
