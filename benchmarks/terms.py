"""python -m benchmarks.terms [--list] [LANGUAGE...]

Tells how many of the shipped terms agree with CSL's locales or with biblatex's .lbx files, and lists those that do not.
docs/language-files.md says what counts as agreement.
"""

import argparse
import re
import sys
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from bibxml.diagnostics import Report
from bibxml.languages.csl.finding import ENGLISH_LOCALE, locale_files, locale_for
from bibxml.languages.csl.locale_file import CslLocale, read_locale
from bibxml.languages.csl.terms import COUNTERPARTS
from bibxml.languages.csl.wording import Wording
from bibxml.languages.language import ENGLISH
from bibxml.languages.language_file import shipped_file, shipped_languages
from bibxml.languages.names import named_languages
from bibxml.tex.braces import group_end
from bibxml.tex.decode import Decoder
from bibxml.tex.kpsewhich import ask_tex
from bibxml.tex.months import MONTHS
from bibxml.tex.rich import flatten

_MONTHS = {f"month-{number}{end}": number for number in range(1, 13) for end in ("", "-short")}
_IN_CSL = {
    **{name: [source] for name, source in COUNTERPARTS.items()},
    **{name: [(f"month-{number:02}", "long")] for name, number in _MONTHS.items()},
    **{name: [(name, "long")] for name in ("open-quote", "close-quote")},
    "bce": [("bce", "long"), ("bc", "long")],
    "ce": [("ce", "long"), ("ad", "long")],
}
_IN_BIBLATEX = {
    **{name: name for name in "and chapter circa edition in number patent software version".split()},
    **{name: name for name in "forthcoming submitted prepublished spring summer autumn winter".split()},
    **{name: MONTHS[number - 1].lower() for name, number in _MONTHS.items()},
    "et-al": "andothers", "editor": "editor editors", "translator": "translator translators",
    "compiler": "compiler compilers", "edited-by": "byeditor", "translated-by": "bytranslator",
    "introduction-by": "withintroduction", "foreword-by": "withforeword", "afterword-by": "withafterword",
    "commentary-by": "withcommentator", "annotated-by": "withannotator", "of": "ofseries", "in-series": "inseries",
    "page": "page pages", "volume": "volume jourvol", "volume-count": "volume volumes", "part": "part",
    "series": "jourser", "new-series": "newseries", "bachelors-thesis": "bathesis", "masters-thesis": "mathesis",
    "phd-thesis": "phdthesis", "technical-report": "techreport", "research-report": "resreport",
    "patent-application": "patreq", "in-press": "inpress", "in-preparation": "inpreparation",
    "original-work": "origpubin", "reprint-of": "reprintof", "translation-of": "translationof",
    "translated-as": "translationas", "review-of": "reviewof", "accessed": "urlseen", "available": "urlfrom",
    "no-date": "nodate", "bce": "beforecommonera beforechrist", "ce": "commonera annodomini",
}  # fmt: skip
_BIBLATEX_COMMANDS = {
    "adddot": ".", "adddotspace": ". ", "addabbrvspace": " ", "addnbspace": " ", "addspace": " ", "addcolon": ":",
    "addcomma": ",", "smartof": " de", "autocap": "", "mkbibemph": "", "noligature": "",
}  # fmt: skip


class Comparison(NamedTuple):
    """One term of one language: our forms, and all that each source has for it."""

    language: str
    name: str
    ours: Sequence[str]
    csl: Sequence[str]
    biblatex: Sequence[str]

    @property
    def is_comparable(self) -> bool:
        return bool(self.csl or self.biblatex)

    @property
    def agrees(self) -> bool:
        return set(map(bare, self.ours)) <= set(map(bare, (*self.csl, *self.biblatex)))

    def __str__(self) -> str:
        ours, csl, biblatex = (
            " | ".join(dict.fromkeys(forms)) or "-" for forms in (self.ours, self.csl, self.biblatex)
        )
        return f"{self.language} {self.name}: {ours}; CSL: {csl}; biblatex: {biblatex}"


def bare(text: str) -> str:
    """Without capitals, spaces, full stops, colons and the place for a value."""
    return re.sub(r"[\s.:\[\]#]", "", unicodedata.normalize("NFKC", text).lower())


def comparisons(language: str) -> Iterator[Comparison]:
    file, wording, strings = shipped_file(language), _wording(language), biblatex_strings(language)
    for name, term in file.terms.items() if file else ():
        keys = _IN_BIBLATEX.get(name) or _IN_BIBLATEX.get(name.removesuffix("-short"), "")
        yield Comparison(
            language,
            name,
            [_plain(form) for form in term.values()],
            [text for source in _IN_CSL.get(name, ()) for text in _csl_forms(wording, *source)],
            [text for key in keys.split() for text in strings.get(key, ())],
        )


def _wording(name: str) -> Wording:
    language = named_languages()[name]
    english = CslLocale({}, {}, {}) if language.is_akin_to(ENGLISH) else read_locale(locale_files()[ENGLISH_LOCALE])
    return Wording(read_locale(locale_files()[locale_for(language) or ""]), english)


def _csl_forms(wording: Wording, name: str, form: str) -> list[str]:
    if name.endswith("-quote"):
        return [mark.single] if (mark := wording.locale.term(name)) else []
    forms = ("verb", "verb-short") if form == "verb" else ("long", "short")
    if form == "verb" and not wording.texts(name, form):
        return []  # its abbreviation is English too, such as "w."
    return [text for each in forms for text in wording.texts(name, each)]


@cache
def biblatex_strings(language: str) -> dict[str, list[str]]:
    """The long and the short form of each string in a language's .lbx; none if it has no such file."""
    path = ask_tex(f"{language}.lbx")
    tex = re.sub(r"(?<!\\)%.*\n\s*", "", path.read_text("utf-8")) if path else ""
    strings: dict[str, list[str]] = {}
    for parent in re.findall(r"(?:\\InheritBibliographyStrings|\binherit\s*=\s*)\{(\w+)\}", tex):
        strings |= biblatex_strings(parent)
    for found in re.finditer(r"(\w+)\s*=\s*\{\s*(?=\{)", tex):
        short = tex.index("{", group_end(tex, found.end()))
        forms = (tex[start : group_end(tex, start)] for start in (found.end(), short))
        strings[found[1]] = [text for form in forms if (text := _plain(_without_biblatex(form)))]
    return strings


def _without_biblatex(tex: str) -> str:
    tex = re.sub(r"\\lbx@\w+", "", tex)
    return re.sub(r"\\([a-z]+)\s*", lambda found: _BIBLATEX_COMMANDS.get(found[1], found[0]), tex)


def _plain(tex: str) -> str:
    return flatten(Decoder(Report()).decode(tex)).strip()


def rate(compared: Sequence[Comparison]) -> str:
    agreeing = sum(each.agrees for each in compared)
    return f"{agreeing:,} of {len(compared):,} agree ({agreeing / max(len(compared), 1):.1%})"


def main(arguments: Sequence[str]) -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--list", action="store_true", help="print each term that agrees with neither source")
    parser.add_argument("languages", nargs="*", choices=sorted(shipped_languages()), metavar="LANGUAGE")
    options = parser.parse_args(arguments)
    if not biblatex_strings("english"):
        parser.error("kpsewhich does not find biblatex's english.lbx; install biblatex")
    terms = [each for name in options.languages or sorted(shipped_languages()) for each in comparisons(name)]
    compared = [each for each in terms if each.is_comparable]
    for each in compared:
        if options.list and not each.agrees:
            print(each)
    print(f"words: {rate([each for each in compared if each.name not in _MONTHS])}")
    print(f"months: {rate([each for each in compared if each.name in _MONTHS])}")
    print(f"not compared: {len(terms) - len(compared):,}")


if __name__ == "__main__":
    main(sys.argv[1:])
