"""The syntax of a search."""

import math
import re
from collections.abc import Iterator

import regex

from ... import limits
from ...diagnostics import BibxmlError, quoted
from ...frozen import NamedTuple
from ...languages.months import month_number
from ...model.field import Definitions
from ..folding import words_of

_TERM = re.compile(
    r"""\s*(?P<minus>-(?=\S))?(?:(?P<field>[A-Za-z][\w-]*):(?=[^\s/]|/[^/]))?
    (?:(?P<quote>["“„])(?P<phrase>(?:\\.|[^"“”\\])*)(?P<unquote>["“”]?)
    |/(?P<pattern>(?:\\.|[^/\\])+)/(?!\S)
    |(?P<word>(?:\{[^{}]*\}|\S)+))""",
    re.X,
)
_RANGE = re.compile(r"([0-9]{1,9})?\.\.([0-9]{1,9})?")
_YEARS = re.compile(r"([0-9]{4})[-–]+([0-9]{4})")
_BOUND = re.compile(r"([<>])(=?)([0-9]{1,9})")
_COUNT = re.compile(r"\{0*([0-9]+)")
_ENDLESS = 10**9


class Words(NamedTuple):
    """Folded, and in this order. Outside quotation marks the last may be the start of a longer one. None is any."""

    words: tuple[str, ...]
    is_whole: bool


Condition = Words | range | regex.Pattern[str]


class Term(NamedTuple):
    field: str | None
    condition: Condition
    is_negated: bool


# An entry must meet one term of each clause.
Query = list[list[Term]]


def parse_query(text: str) -> Query:
    clauses: Query = []
    operators: list[str] = []
    for found in _terms(text):
        if found[0].strip() in ("AND", "OR", "NOT"):
            operators.append(found[0].strip())
            continue
        if (found["word"] or "").startswith("(") and not found["field"]:
            message = "a query has no parentheses"
            hint = "OR joins the two terms beside it, and all others must be met"
            raise BibxmlError(message, code="query", hint=hint)
        field = found["field"] and found["field"].lower()
        if (condition := _condition(found, field)) is not None:  # an empty range is one
            if "OR" not in operators or not clauses:
                clauses.append([])
            clauses[-1].append(Term(field, condition, bool(found["minus"]) != ("NOT" in operators)))
            operators = []
    if operators:
        raise BibxmlError(f"the query ends in {operators[-1]}", code="query", hint="add a word after it")
    if not clauses:
        raise BibxmlError("the query has no word", code="query", hint="try one such as: knuth year:1980..1990")
    return clauses


def _terms(text: str) -> Iterator[re.Match[str]]:
    position = 0
    while found := _TERM.match(text, position):
        yield found
        position = found.end()


def _condition(found: re.Match[str], field: str | None) -> Condition | None:
    if found["pattern"]:
        return _compiled(found["pattern"])
    if found["quote"] and not found["unquote"]:
        raise BibxmlError(f"the phrase {quoted(found['phrase'])} lacks its closing quotation mark", code="query")
    word = found["word"]
    if word == "*":
        return Words((), False)
    if word and field and (ends := _RANGE.fullmatch(word) or (field in ("year", "date") and _YEARS.fullmatch(word))):
        low, high = sorted((int(ends[1] or 0), int(ends[2] or _ENDLESS)))
        return range(low, high + 1)
    if word and field and (bound := _BOUND.fullmatch(word)):
        limit, is_strict = int(bound[3]), not bound[2]
        return range(limit + is_strict, _ENDLESS) if bound[1] == ">" else range(limit + 1 - is_strict)
    if word and field == "month" and word.isalpha() and (month := month_number(word)):
        return range(month, month + 1)
    if word and field and ".." in word.rstrip("."):
        message = f"{quoted(word)} is no range"
        raise BibxmlError(message, code="query", hint=f"write two numbers, as in {field}:1980..1990")
    text = word or found["phrase"]
    words = tuple(words_of(Definitions().text(text) if "\\" in text or "{" in text else text))
    return Words(words, not word or words[-1].isdigit() or field == "type") if words else None


def _compiled(pattern: str) -> regex.Pattern[str]:
    # The library writes repeats out, so nested ones would take any amount of memory before a time limit counts.
    bare = "".join(pattern.split())
    counts = [int(count[:9]) + 1 for count in _COUNT.findall(bare)]
    if math.prod(counts) * 2 ** bare.count(")+") > limits.PATTERN_REPEATS:
        message = f"the regular expression {quoted(pattern)} has too many repeats"
        raise BibxmlError(message, code="limit", hint="simplify it")
    try:
        return regex.compile(pattern, regex.I)
    except (regex.error, RecursionError, OverflowError, ValueError) as problem:
        raise BibxmlError(f"{quoted(pattern)} is no regular expression: {problem}", code="query") from None
