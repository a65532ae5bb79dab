"""The lexicon, and poorer ones to train with.

A lexicon that knew every word of the training texts would teach the labellers that an unknown word never occurs.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from random import Random

from bibxml.recognition import lexicon as classes
from bibxml.recognition.lexicon import Lexicon
from bibxml.recognition.words import keys_of, words_in

from . import vocabulary, written
from .beebe import BEEBE, beebe, real_works
from .cues import cues

_LISTS = {
    "journals": classes.JOURNAL, "proceedings": classes.MEETING, "publishers": classes.PUBLISHER,
    "places": classes.PLACE, "institutions": classes.INSTITUTION, "organisations": classes.INSTITUTION,
    "series": classes.SERIES, "surnames": classes.FAMILY,
    **dict.fromkeys(("titles", "books", "science", "humanities"), classes.IN_TITLE),
}  # fmt: skip
_FIELDS = {
    "title": classes.IN_TITLE, "journal": classes.JOURNAL, "publisher": classes.PUBLISHER, "address": classes.PLACE,
    "institution": classes.INSTITUTION, "series": classes.SERIES,
}  # fmt: skip
_PHRASES = (classes.JOURNAL, classes.PUBLISHER, classes.PLACE, classes.INSTITUTION, classes.SERIES)
_BEFORE_INITIALS = re.compile(r"([^\W\d_]{3,}),? [A-Z]{1,2}\b(?!\.? [A-Z][a-z])")
_FREQUENT_FROM = 36
# A word is of a class if it is at least this frequent there, against the class where it is most frequent.
_SHARE = 0.12


def lexicon(share: float = 1.0, seed: str = "") -> Lexicon:
    """From that share of the sources."""
    random = Random(seed)
    sources = [source for source in _sources() if random.random() < share]
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    found: dict[str, set[str]] = defaultdict(set)
    phrases: dict[str, set[str]] = defaultdict(set)
    for kind, text in sources:
        words = [word for word in words_in(text) if word.key.replace("'", "").isalpha()]
        for word in words:
            if kind in (classes.FAMILY, classes.GIVEN):
                found[word.key].update(kind * (len(word.key) > 1))
                continue
            if kind != classes.COMMON:
                counts[word.key][kind] += 1
            if word.text.islower():
                found[word.key].add(classes.COMMON)
            elif kind == classes.JOURNAL and text[word.end :].startswith("."):
                counts[word.key][classes.ABBREVIATION] += 1
        if kind in _PHRASES:
            for phrase in (text, *[text.partition(",")[0]] * (kind == classes.PLACE)):
                phrases[" ".join(keys_of(phrase))].add(kind)
    _add_by_counts(found, counts)
    for key in _frequent():
        found[key].add(classes.FREQUENT)
    return Lexicon(_joined(found), _joined(phrases), cues())


def _add_by_counts(found: dict[str, set[str]], counts: dict[str, Counter[str]]) -> None:
    totals: Counter[str] = Counter()
    for each in counts.values():
        totals.update(each)
    for key, each in counts.items():
        if each.pop(classes.ABBREVIATION, 0) * 2 > each.total() and len(key) > 1:
            found[key].add(classes.ABBREVIATION)
        rates = {kind: count / totals[kind] ** 0.5 for kind, count in each.items()}
        found[key].update(kind for kind, rate in rates.items() if rate >= _SHARE * max(rates.values()))


def _joined(table: dict[str, set[str]]) -> dict[str, str]:
    return {key: "".join(sorted(kinds)) for key, kinds in sorted(table.items()) if key and kinds}


@cache
def _frequent() -> list[str]:
    """Titles must have a word far more often, since they hold words of any kind."""
    counts: Counter[str] = Counter()
    for kind, text in _sources():
        weight = {classes.FAMILY: 0, classes.GIVEN: 0, classes.COMMON: 0, classes.IN_TITLE: 1}.get(kind, 4)
        counts.update({key: weight for key in keys_of(text) if key.isalpha()})
    return [key for key, count in counts.items() if count >= _FREQUENT_FROM]


@cache
def _sources() -> list[tuple[str, str]]:
    return sorted(set(_all_sources()))


def _all_sources() -> Iterator[tuple[str, str]]:
    for name, kind in _LISTS.items():
        yield from ((kind, text) for line in vocabulary.everything(name) for text in line.split("|"))
    for language in vocabulary.LOCALES:
        given, family = vocabulary.names_in(language)
        yield from ((classes.GIVEN, name) for name in given)
        yield from ((classes.FAMILY, name) for name in family)
    for work in real_works():
        yield from ((_FIELDS[name], text) for name, text in work.fields.items() if name in _FIELDS)
        for person in (person for people in work.people.values() for person in people if person.first):
            yield from ((classes.GIVEN, person.first), (classes.FAMILY, person.last))
    for sample in written.references():
        yield from ((_FIELDS[label], text) for text, label in sample if label in _FIELDS)
        for names in (text for text, label in sample if label in ("author", "editor")):
            yield from ((classes.FAMILY, name) for name in _BEFORE_INITIALS.findall(names))
    for database in BEEBE:
        for entry in beebe(database):
            for name in ("title", "abstract"):
                if name in entry.fields:
                    yield from ((classes.COMMON, word) for word in entry.fields[name].tex.split() if _is_common(word))


def _is_common(word: str) -> bool:
    return word.isalpha() and word.islower()
