"""An entry as tokens, and a term of a search as a question about them.

A word stands once by itself and once behind its field's name. All tokens but the first kind begin with a mark that no
word has. A number has nine digits, so that any range is a few starts of tokens.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import lru_cache
from hashlib import blake2b

from ... import limits
from ...curate.searching.matching import WEIGHTS
from ...curate.searching.query import Term, Words
from ...curate.searching.texts import MONTH, YEAR, Texts, first_number, names_behind, spellings_of
from ...curate.works import KEY, TYPE
from ...lazy import Memo
from ...model.work import Work
from .expressions import AnyOf, Expression, Phrase

_MARK = "·"
_ANY_ENTRY = _MARK * 2
ANY_ENTRY = Phrase([_ANY_ENTRY])
_DIGITS = 9
_LONGEST_WORD = 60
# PostgreSQL's bound for the tokens of one row is a megabyte, with their positions.
_MOST_BYTES = 800_000


def tag(*facts: Hashable) -> str:
    """The token for something that is only ever looked for as a whole."""
    return _ANY_ENTRY + blake2b(ascii(facts).encode(), digest_size=6).hexdigest()


class Tokenizer:
    """For the works of one bibliography."""

    def __init__(self) -> None:
        self._texts = Texts()
        self._of_text = Memo(_of_text)

    def tokens(self, work: Work, tags: Iterable[str]) -> list[str]:
        """If there are too many, it is the longest texts that are cut."""
        texts = self._texts.of(work, (KEY, TYPE, YEAR, MONTH, *work.fields))
        tokens = [_ANY_ENTRY, *tags]
        for of_text in sorted((self._of_text[each] for each in texts if each[1]), key=len):
            tokens += of_text
        del tokens[limits.INDEXED_TOKENS :]
        while len("".join(tokens).encode()) > _MOST_BYTES:
            del tokens[len(tokens) * 9 // 10 :]
        return tokens


def expression_of(term: Term) -> Expression:
    """Of any but a regular expression, and whether or not it is negated."""
    condition = term.condition
    if term.field:
        return AnyOf([each for name in names_behind(term.field) for each in _in_field(name, term)])
    assert isinstance(condition, Words)
    return _phrase("", condition) if condition.words else ANY_ENTRY


def in_prominent_place(term: Term) -> Expression:
    """Whatever meets this meets the term."""
    return AnyOf([each for name in WEIGHTS if name != YEAR for each in _in_field(name, term)])


def having(name: str) -> Phrase:
    return Phrase([_field(name)])


def _in_field(name: str, term: Term) -> Iterator[Phrase]:
    condition, field = term.condition, _field(name)
    if isinstance(condition, Words):
        yield _phrase(field + _MARK, condition) if condition.words else having(name)
    else:
        assert isinstance(condition, range)
        starts = list(_starts(condition, "")) or ["none"]
        yield from (Phrase([f"{field}#{start}"], len(start) < _DIGITS) for start in starts)


def _phrase(prefix: str, condition: Words) -> Phrase:
    return Phrase([prefix + word[:_LONGEST_WORD] for word in condition.words], not condition.is_whole)


def _starts(wanted: range, start: str) -> Iterator[str]:
    """The fewest starts that the numbers of the range have, and no others."""
    low, high = (int(start.ljust(_DIGITS, filler)) for filler in "09")
    if wanted.start <= low and high < wanted.stop:
        yield start
    elif wanted.start <= high and low < wanted.stop:
        for digit in "0123456789":
            yield from _starts(wanted, start + digit)


def _of_text(named: tuple[str, str]) -> Sequence[str]:
    """The field's own token parts the runs of words, so that no phrase goes from one into another."""
    name, text = named
    field, tokens = _field(name), []
    for words in spellings_of(text):
        cut = [word[:_LONGEST_WORD] for word in words]
        tokens += [field, *(f"{field}{_MARK}{word}" for word in cut), *(() if name in (TYPE, YEAR, MONTH) else cut)]
    if (number := first_number(text)) is not None:
        tokens.append(f"{field}#{number:0{_DIGITS}}")
    return tokens


@lru_cache(maxsize=1024)
def _field(name: str) -> str:
    is_plain = name.isascii() and name.isalnum() and len(name) <= _LONGEST_WORD
    return _MARK + (name if is_plain else "+" + tag(name).removeprefix(_ANY_ENTRY))
