"""Letting documents follow a map of keys."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping

from ...diagnostics import BibxmlError, Report
from ...documents.reading import Document
from ...model.values import fold
from ...source import spliced
from .links import map_follower

_WORD = re.compile(r"[\w\udc80-\udcff]+")
_ITEM_START = re.compile(r"""(?:[{\[(<,;=:"'`|\r\n]|\A)[ \t]*\Z""")
_ITEM_END = re.compile(r"""[ \t]*(?:[]})>,;"'`|%\r\n]|\Z)""")
_REACH = 80


class Renaming:
    def __init__(self, keys: Mapping[str, str]) -> None:
        self._keys = keys
        self._follow = map_follower(keys)
        self._by_first_word: defaultdict[str, list[tuple[str, int]]] = defaultdict(list)
        in_use = set(map(fold, keys.values()))
        for old in keys:
            if fold(old) not in in_use and (word := _WORD.search(old)):
                self._by_first_word[word[0].lower()].append((old, word.start()))

    def apply(self, document: Document, report: Report) -> Document:
        """No other byte changes. Each old key that is left is reported."""
        changes = list(self._changes(document))
        result = document.with_text(spliced(document.source.text, changes)) if changes else document
        for old, start in self._leftovers(result):
            message = f"the old key {old} still stands here"
            hint = f"if it is cited, change it to {self._keys[old]}"
            report.warn(message, result.source.span(start, start + len(old)), code="old-key", hint=hint)
        return result

    def _changes(self, document: Document) -> Iterator[tuple[int, int, str]]:
        for citation in document.citations:
            old = citation.key
            if (new := self._follow(old) if citation.ignores_case else self._keys.get(old, old)) != old:
                if (spelling := citation.spell(new)) is None:
                    message = f"{old} cannot be called {new}, which {document.markup.name} cannot cite in this way"
                    raise BibxmlError(
                        message,
                        document.source.span(citation.start, citation.end),
                        code="key",
                        hint="choose another key",
                    )
                yield citation.start, citation.end, spelling

    def _leftovers(self, document: Document) -> Iterator[tuple[str, int]]:
        text, starts = document.source.text, [citation.start for citation in document.citations]
        for word in _WORD.finditer(text):
            for old, offset in self._by_first_word.get(document.legible(word[0]).lower(), ()):
                start, end = word.start() - offset, word.start() - offset + len(old)
                written = document.legible(text[start:end])
                is_whole = written.lower() == old.lower() and not (old[-1].isalnum() and _WORD.match(text, end))
                cited = document.citations[place - 1] if (place := bisect_right(starts, start)) else None
                is_part_of_another = cited and end <= cited.end and cited.key != written
                if is_whole and not is_part_of_another and _may_be_meant(old, written, text, start, end):
                    yield old, start


def _may_be_meant(key: str, written: str, text: str, start: int, end: int) -> bool:
    """A key such as water or 12 is also a word of the text. It counts after an @, or as an argument or item."""
    if not (key.isalpha() or key.isdigit()) or text[start - 1 : start] in ("@", "&"):
        return True
    return written == key and bool(
        _ITEM_START.search(text, max(start - _REACH, 0), start) and _ITEM_END.match(text, end)
    )
