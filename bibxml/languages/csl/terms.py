"""A locale as a language file: which of CSL's terms serves for each of ours, and what follows from those."""

from functools import cache

from ...tex.text import capitalize
from ..language_file import LanguageFile
from ..term import Term, form_for
from .dates import date_terms
from .finding import ENGLISH_LOCALE, locale_files, primary_locale
from .locale_file import read_locale
from .ordinals import ordinal_term
from .wording import Wording, tex_of

# Each of our terms that CSL has too, with its name and form there.
COUNTERPARTS = {
    "and": ("and", "long"), "et-al": ("et-al", "long"), "with": ("contributor", "verb"),
    "editor": ("editor", "long"), "editor-short": ("editor", "short"), "translator-short": ("translator", "short"),
    "compiler-short": ("compiler", "short"), "director-short": ("director", "short"),
    "edited-by": ("editor", "verb"), "translated-by": ("translator", "verb"), "anonymous": ("anonymous", "long"),
    "in": ("in", "long"), "page": ("page", "long"), "page-short": ("page", "short"),
    "volume": ("volume", "long"), "volume-short": ("volume", "short"), "volume-count": ("volume", "short"),
    "number": ("issue", "long"), "number-short": ("issue", "short"),
    "chapter": ("chapter", "long"), "chapter-short": ("chapter", "short"), "version": ("version", "long"),
    "part-short": ("part", "short"), "article-number": ("article-locator", "long"),
    "special-issue": ("special-issue", "long"), "edition": ("edition", "long"), "edition-short": ("edition", "short"),
    "thesis": ("thesis", "long"), "patent": ("patent", "long"), "software": ("software", "long"),
    "dataset": ("dataset", "long"), "manuscript": ("manuscript", "long"),
    "in-press": ("in press", "long"), "forthcoming": ("forthcoming", "long"),
    "prepublished": ("advance-online-publication", "long"), "original-work": ("original-work-published", "long"),
    "review-of": ("review-of", "long"), "presented-at": ("presented at", "long"),
    "online": ("online", "long"), "accessed": ("accessed", "long"), "available": ("available at", "long"),
    "no-date": ("no date", "short"), "circa": ("circa", "short"),
    "spring": ("season-01", "long"), "summer": ("season-02", "long"),
    "autumn": ("season-03", "long"), "winter": ("season-04", "long"),
}  # fmt: skip
# CSL has only a wider word for these.
_KINDS = {
    "bachelors-thesis": "thesis", "masters-thesis": "thesis", "phd-thesis": "thesis",
    "technical-report": "report", "research-report": "report",
}  # fmt: skip
_HEADINGS = {
    "group-undated": "no date", "group-articles": "article-journal", "group-books": "book",
    "group-chapters": "chapter", "group-papers": "paper-conference", "group-theses": "thesis",
    "group-reports": "report", "group-patents": "patent", "group-software": "software", "group-online": "online",
    "group-unpublished": "manuscript",
}  # fmt: skip
_COUNTED = "editor editor-short translator-short compiler-short director-short page page-short volume-count".split()
_CAPITALISED = (*_KINDS, *"anonymous article-number available dataset manuscript patent software thesis".split())
# What serves in any language. A comma stands for an empty "of".
_NEUTRAL = {"of": "", "in-series": "", "available": "URL", "page-of": "/", "circa": "ca.", "colon": ": "}
# These have to fit the other words of a shipped file's dates, so a region does not change them.
_OF_DATES = ("accessed", "bce", "ce", "month-year", "day-month", "day-month-year")


@cache
def file_of_locale(tag: str) -> LanguageFile:
    """It lacks the terms that the locale lacks or leaves in English."""
    wording = Wording(*(read_locale(locale_files()[each]) for each in (tag, ENGLISH_LOCALE)))
    terms: dict[str, Term] = {name: {"other": text} for name, text in _NEUTRAL.items()}
    terms |= _words(wording) | _marks(wording) | date_terms(wording, tag) | _headings(wording)
    terms["ordinal"] = ordinal_term(wording.locale)
    typography = {
        "punctuation-in-quotes": wording.locale.options.get("punctuation-in-quote") == "true",
        "serial-comma": False,
    }
    return LanguageFile(terms | _derived(terms), typography, {})


def regional_changes(tag: str) -> LanguageFile:
    """What a locale such as es-MX says otherwise than its language's primary one."""
    own, usual = file_of_locale(tag), file_of_locale(primary_locale(tag))
    terms = {
        name: term
        for name, term in own.terms.items()
        if name not in (*_OF_DATES, *_HEADINGS) and term != usual.terms.get(name)
    }
    return LanguageFile(
        terms, {name: rule for name, rule in own.typography.items() if rule != usual.typography[name]}, {}
    )


def _words(wording: Wording) -> dict[str, Term]:
    terms: dict[str, Term] = {}
    for name, source in (COUNTERPARTS | {name: (kind, "long") for name, kind in _KINDS.items()}).items():
        if word := wording.word(*source):
            text = form_for(word, 1)
            if text.startswith("-"):  # an ending for the value, as in Basque
                ending, _, rest = text.partition(" ")
                text = f"[#{ending} ]{rest}"
            terms[name] = word if name in _COUNTED else {"other": capitalize(text) if name in _CAPITALISED else text}
    return terms


def _marks(wording: Wording) -> dict[str, Term]:
    """Unlike a word, a mark that is the same as in English is no sign that nobody has translated it."""
    terms: dict[str, Term] = {}
    for name, space in (("open-quote", ""), ("close-quote", ""), ("colon", " ")):
        if mark := wording.locale.term(name):
            terms[name] = {"other": tex_of(mark.single) + space}
    return terms


def _headings(wording: Wording) -> dict[str, Term]:
    """The publication page takes plain text."""
    words = {name: wording.texts(source) for name, source in _HEADINGS.items()}
    return {name: {"other": texts[-1][:1].title() + texts[-1][1:]} for name, texts in words.items() if texts}


def _derived(terms: dict[str, Term]) -> dict[str, Term]:
    # A number without an ordinal's ending follows its word, as in Malay "edisi 2".
    edition = "{}[~#]" if set(terms["ordinal"].values()) == {"#"} else "[#~]{}"
    shapes = {"edition": edition, "edition-short": edition, "volume-count": "[#~]{}", "phd-thesis": "{} (PhD)"}
    derived: dict[str, Term] = {
        name: {form: shape.format(text) for form, text in terms[name].items()}
        for name, shape in shapes.items()
        if name in terms
    }
    if "with" not in terms and "and" in terms:
        derived["with"] = terms["and"]
    return derived
