"""What babel and csquotes do for a .bbl, done for the other formats: French spaces, and a language's quotes."""

import re
from functools import cache

from ...languages.catalogue import Catalogue
from ...languages.language import Language
from ...tex.decode import Decoder
from ...tex.rich import Rich, Span, flatten

_NO_BREAK, _NARROW = "\xa0", "\u202f"
_LITERAL = ("code", "sub", "sup")


class Typography:
    def __init__(self, catalogue: Catalogue, decoder: Decoder) -> None:
        self._catalogue = catalogue
        self._decoder = decoder

    def applied(self, rich: Rich, language: Language, before: str = " ", after: str = " ") -> Rich:
        """`before` and `after` are the characters on either side of the text."""
        marks = self._catalogue.rule("spaced-punctuation", language)
        parts: Rich = []
        for index, part in enumerate(rich):
            previous, following = before, after
            if marks or isinstance(part, Span):
                previous = (index and flatten(rich[index - 1 : index])[-1:]) or before
                following = flatten(rich[index + 1 : index + 2])[:1] or after
            if isinstance(part, str):
                parts.append(_spaced(part, marks, previous, following) if marks else part)
            else:
                parts += self._span(part, language, previous, following)
        return parts

    def _span(self, span: Span, language: Language, before: str, after: str) -> Rich:
        if span.kind in _LITERAL or (span.kind == "link" and " " not in flatten(span.children)):
            return [span]
        if span.kind == "language":
            language = self._catalogue.find(span.value) or language
        if span.kind != "quote":
            return [span._replace(children=self.applied(span.children, language, before, after))]
        opening, closing = (self._catalogue.word(name, language) for name in ("open-quote", "close-quote"))
        return [*self._decoder.decode(opening), *self.applied(span.children, language), *self._decoder.decode(closing)]


def _spaced(text: str, marks: str, before: str, after: str) -> str:
    def with_space(found: re.Match[str]) -> str:
        if not 0 < found.start() <= len(text):
            return found[0]
        return (_NO_BREAK if found[1].startswith(":") else _NARROW) + found[1]

    text = _pattern(marks).sub(with_space, before + text + after)[1:-1]
    return re.sub(r"\s?»", f"{_NO_BREAK}»", re.sub(r"«\s*", f"«{_NO_BREAK}", text))


@cache
def _pattern(marks: str) -> re.Pattern[str]:
    """A mark counts after a word and before a space, so that "12(3):45" and addresses stay as they are."""
    signs = re.escape(marks)
    return re.compile(rf"(?<=[^\s{signs}(\[])\s?([{signs}]++)(?=[\s.,»”“)\]])")
