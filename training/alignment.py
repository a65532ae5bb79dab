"""Tracing each word of a rendered reference to the field that it came from.

A reference in which a word has no origin, or two, is of no use for training and is given up.
"""

import re
from collections.abc import Iterator, Sequence

from bibxml import Name
from bibxml.recognition.cleaning import cleaned
from bibxml.recognition.words import ADDRESSES, Word, keys_of, words_in

from .cues import cues
from .samples import GLUE, Piece, Sample
from .work import OTHERS, SampleWork

_LABEL = re.compile(r"\[[^\]]*\] |\(?\d{1,3}[.)]? ")
_BY_CUE = {"thesis": "type", "report": "type", "edition": "edition", "month": "date", "season": "date"}
_TEXTS = "title booktitle journal series institution publisher note address isbn".split()
_NUMBERS = {"pages": "pages", "pagetotal": "pages", "volume": "volume", "number": "number", "chapter": "chapter"}
_IN_LISTS = ("and", "others")


class _Untraceable(Exception):
    pass


def aligned(line: str, works: Sequence[SampleWork]) -> Sample | None:
    """Without the list's label."""
    line = cleaned(line)
    text = line[label.end() :] if (label := _LABEL.match(line)) else line
    words = words_in(text)
    keys = {word.key for word in words}
    for work in works:
        first = next(iter(work.people.values()))[0]
        if keys.issuperset(keys_of(first.last)):
            try:
                return _pieces(text, words, _Tracing(words, work).labels())
            except _Untraceable:
                continue
    return None


def _pieces(text: str, words: Sequence[Word], labels: Sequence[str]) -> Sample:
    sample: Sample = []
    position = 0
    for at, (word, label) in enumerate(zip(words, labels, strict=True)):
        if at and label == labels[at - 1]:
            sample[-1] = Piece(sample[-1].text + text[position : word.end], label)
        else:
            sample += [Piece(text[position : word.start]), Piece(word.text, label)]
        position = word.end
    return [*sample, Piece(text[position:])]


class _Tracing:
    def __init__(self, words: Sequence[Word], work: SampleWork) -> None:
        self._words = words
        self._keys = [word.key for word in words]
        self._work = work
        self._labels: list[str | None] = [word.shape if word.shape in ADDRESSES else None for word in words]

    def labels(self) -> list[str]:
        fields = self._work.fields
        for name in sorted((name for name in _TEXTS if name in fields), key=lambda name: -len(fields[name])):
            self._place(keys_of(fields[name]), name)
        for role, names in self._work.people.items():
            self._place_people(role, names)
        self._place_dates()
        for name, label in _NUMBERS.items():
            if (keys := keys_of(fields.get(name, ""))) and not self._place(keys, label):
                self._place_range(keys[0], label)
        self._place_edition()
        labels = [self._of_cue(at) if label is None else label for at, label in enumerate(self._labels)]
        if len(set(labels) - {GLUE}) < 3:
            raise _Untraceable
        return labels

    def _free(self, keys: Sequence[str]) -> Iterator[range]:
        for start in range(len(self._keys) - len(keys) + 1):
            span = range(start, start + len(keys))
            if self._keys[start : span.stop] == list(keys) and all(self._labels[at] is None for at in span):
                yield span

    def _place(self, keys: Sequence[str], label: str) -> range | None:
        spans = list(self._free(keys)) if keys else []
        if len(spans) > 1:
            raise _Untraceable
        for span in spans:
            self._labels[span.start : span.stop] = [label] * len(span)
        return spans[0] if spans else None

    def _place_range(self, first: str, label: str) -> None:
        """Styles cut the last page short, or leave it out."""
        if (span := self._place([first], label)) and self._is_free(span.stop) and self._words[span.stop].gap == "-":
            self._labels[span.stop] = label

    def _place_people(self, role: str, names: Sequence[Name]) -> None:
        people = [name for name in names if name != OTHERS]
        spans = [span for name in people if (span := next(self._free(keys_of(name.last)), None))]
        if not spans:
            return
        parts = {key for name in people for key in keys_of(f"{name.first} {name.von} {name.last} {name.junior}")}
        initials = ["".join(key[0] for key in keys_of(f"{name.first} {name.von}")) for name in people]
        parts |= {each[start:end] for each in initials for start in range(5) for end in range(start + 1, 6)}

        def belongs(at: int) -> bool:
            return self._is_free(at) and (self._keys[at] in parts or cues().get(self._keys[at]) in _IN_LISTS)

        start, stop = spans[0].start, spans[0].stop
        while belongs(start - 1):
            start -= 1
        while belongs(stop):
            stop += 1
        self._labels[start:stop] = [role] * (stop - start)

    def _place_dates(self) -> None:
        fields = self._work.fields
        for label, numbers in (
            ("urldate", fields.get("urldate", "").split("-")),
            ("date", [fields.get("year", ""), fields.get("month", "")]),
        ):
            year, rest = numbers[0], {number.lstrip("0") for number in numbers[1:]}
            for at in [at for at, key in enumerate(self._keys) if year and re.fullmatch(f"{year}[a-f]?", key)]:
                if self._is_free(at):
                    self._labels[at] = label
                    for step in (-1, 1):
                        self._extend_date(at, step, rest, label)

    def _extend_date(self, at: int, step: int, numbers: set[str], label: str) -> None:
        while self._is_free(at := at + step):
            key, gap = self._keys[at], self._words[max(at, at - step)].gap
            is_number = key.lstrip("0") in numbers and (label == "urldate" or gap in ("-", "/", "."))
            if not (is_number or cues().get(key) == "month"):
                return
            self._labels[at] = label

    def _place_edition(self) -> None:
        if not (edition := self._work.fields.get("edition", "").lower()):
            return
        for at, key in enumerate(self._keys):
            if self._is_free(at) and re.fullmatch(rf"{re.escape(edition)}[a-z]{{0,3}}", key):
                self._labels[at] = "edition"
                for near in (at + 1, at - 1):
                    if self._is_free(near) and cues().get(self._keys[near]) in ("edition", "editor"):
                        self._labels[near] = "edition"
                        break

    def _of_cue(self, at: int) -> str:
        cue = cues().get(self._keys[at])
        if cue is None:
            raise _Untraceable
        if self._keys[at - 1 : at + 1] == ["ph", "d"]:
            return "type"
        return _BY_CUE.get(cue, GLUE)

    def _is_free(self, at: int) -> bool:
        return 0 <= at < len(self._labels) and self._labels[at] is None
