"""Finding entries by the index, with the syntax and the meaning of `bibxml search`."""

import time
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any

from sqlalchemy import Select, func, select

from .. import limits
from ..curate.searching import check_fields
from ..curate.searching.matching import Allowance, Matcher
from ..curate.searching.query import Query, Term, Words, parse_query
from ..diagnostics import BibxmlError, Report, did_you_mean, quoted
from ..frozen import NamedTuple
from ..model.dates import year_in_era
from ..model.entry_types import KNOWN_FIELDS
from .index import tokens
from .index.expressions import AllOf, AnyOf, Expression, Phrase
from .index.fulltext import fulltext_of
from .index.updating import collection_tag, person_tag
from .items import COMMENT, LEADING, Item
from .schema import ORDERS, listing, members
from .snapshot import Snapshot, batches

SORTS = (*ORDERS, "added")
_ROWS = select(*(listing.c[name] for name in ("item", "key", "type", "names", "year", "title", "venue")))
# If more than one entry in so many is a hit, walking along the order fills a page sooner than sorting the hits.
_SPARSE = 20


class Selection(NamedTuple):
    """What is left empty restricts nothing. `sort` is one of SORTS, with a minus for the reverse order."""

    query: str = ""
    collection: str = ""
    person: str = ""
    sort: str = ""


class Row(NamedTuple):
    """An entry as a list shows it."""

    item: int
    key: str
    type: str
    names: str
    year: int
    title: str
    venue: str

    @property
    def written_year(self) -> str:
        return year_in_era(self.year) if self.year else ""


class _Tier(NamedTuple):
    """Hits that rank alike. Without an expression, they are all entries."""

    expression: Expression | None
    size: int


class Search:
    """A server passes `before_slow_work`. A regular expression then has its time for all entries together."""

    def __init__(
        self,
        snapshot: Snapshot,
        selection: Selection,
        report: Report,
        before_slow_work: Callable[[], None] | None = None,
    ) -> None:
        self._snapshot = snapshot
        self._fulltext = fulltext_of(snapshot.connection)
        self._sort = selection.sort
        query = parse_query(selection.query) if selection.query.strip() else []
        self._check_fields(query, report)
        indexed = [clause for clause in query if all(map(_is_indexed, clause))]
        expression = _expression(indexed, selection)
        self._tiers = [_Tier(expression, total := self._count(expression))]
        words = [term for term, *others in indexed if not others and _is_free_word(term)]
        if expression and words and total and not selection.sort:
            prominent = list(map(tokens.in_prominent_place, words))
            rest = _expression([clause for clause in indexed if clause[0] not in words or clause[1:]], selection)
            best = AllOf([*prominent, rest] if rest else prominent)
            self._tiers = [
                first := _Tier(best, self._count(best)),
                _Tier(AllOf([expression], [best]), total - first.size),
            ]
        self._matches: list[Row] | None = None
        if others := [clause for clause in query if clause not in indexed]:
            if before_slow_work:
                before_slow_work()
            self._matches = self._meeting(others, Allowance() if before_slow_work else None)
        self.count = total if self._matches is None else len(self._matches)

    def rows(self, start: int = 0, limit: int | None = None) -> list[Row]:
        """Unless it is sorted, those first that have the words in a title, name or key, and the newest first."""
        if self._matches is not None:
            return self._matches[start:][:limit]
        rows: list[Row] = []
        for tier in self._tiers:
            if start < tier.size and len(rows) != limit:
                rows += self._rows_of(tier, start, limit and limit - len(rows))
            start = max(start - tier.size, 0)
        return rows

    def _rows_of(self, tier: _Tier, start: int, limit: int | None) -> list[Row]:
        sort = self._sort or "-year"
        name = sort.removeprefix("-")
        columns = [ORDERS[name], listing.c.item] if name in ORDERS else [listing.c.item]
        query = _ROWS.order_by(*(column.desc() if sort != name else column for column in columns))
        if tier.expression:
            is_hit = listing.c.item.in_(self._fulltext.matching(tier.expression))
            is_dense = limit and tier.size * _SPARSE > self._count(None)
            # In the longer form, neither database starts at the hits.
            query = query.where(is_hit.is_(True) if is_dense else is_hit)
        return [Row(*row) for row in self._snapshot.connection.execute(query.offset(start).limit(limit))]

    def _count(self, expression: Expression | None) -> int:
        hits: Select[Any] = self._fulltext.matching(expression) if expression else select(listing.c.item)
        return self._snapshot.connection.scalar(select(func.count()).select_from(hits.subquery())) or 0

    def _meeting(self, clauses: Query, allowance: Allowance | None) -> list[Row]:
        """No index can answer a regular expression, so the entries that the other terms leave are read."""
        found, deadline = [], time.thread_time() + limits.QUERY_SECONDS
        for rows in batches(self.rows()):
            if allowance and time.thread_time() > deadline:
                message = "a regular expression would have too many entries to read"
                raise BibxmlError(message, code="limit", hint="add a word")
            items, matcher = self._snapshot.items(row.item for row in rows), Matcher(allowance)
            for row, work in zip(rows, self._snapshot.read(items).works(items), strict=True):
                if all(any(matcher.strength(term, work) for term in clause) for clause in clauses):
                    found.append(row)
        return found

    def _check_fields(self, query: Query, report: Report) -> None:
        unusual = {term.field for clause in query for term in clause if term.field} - KNOWN_FIELDS
        first_with = (self._fulltext.matching(tokens.having(name)).limit(1) for name in unusual)
        in_use = (
            name for name, each in zip(unusual, first_with, strict=True) if self._snapshot.connection.scalar(each)
        )
        check_fields(query, {*KNOWN_FIELDS, *in_use}, report)


def rows_of(snapshot: Snapshot, ids: Iterable[int]) -> dict[int, Row]:
    return {row.item: Row(*row) for row in snapshot.rows(_ROWS, listing.c.item, ids)}


def check_collection(known: Collection[str], name: str) -> None:
    if name and name not in known:
        cure = did_you_mean(name, known) or f"the library has {', '.join(known) or 'none'}"
        raise BibxmlError(f"there is no collection {quoted(name)}", code="unknown-collection", hint=cure)


def members_of(snapshot: Snapshot, collection: str) -> list[Item]:
    """Its entries, with the macros, preambles and comments that came with them."""
    check_collection(snapshot.collections(), collection)
    entries = snapshot.items(snapshot.connection.scalars(select(members.c.item).filter_by(collection=collection)))
    return [*entries, *(item for item in snapshot.of_kinds(*LEADING, COMMENT) if collection in item.collections)]


def _is_indexed(term: Term) -> bool:
    return isinstance(term.condition, Words | range)


def _is_free_word(term: Term) -> bool:
    return not term.field and not term.is_negated and isinstance(term.condition, Words) and bool(term.condition.words)


def _expression(clauses: Sequence[Sequence[Term]], selection: Selection) -> Expression | None:
    filters = ((collection_tag, selection.collection), (person_tag, selection.person))
    wanted: list[Expression] = [Phrase([tag_of(name)]) for tag_of, name in filters if name]
    unwanted = []
    for clause in clauses:
        if len(clause) == 1 and clause[0].is_negated:
            unwanted.append(tokens.expression_of(clause[0]))
        else:
            wanted.append(AnyOf(list(map(_as_choice, clause))))
    return AllOf(wanted or [tokens.ANY_ENTRY], unwanted) if wanted or unwanted else None


def _as_choice(term: Term) -> Expression:
    expression = tokens.expression_of(term)
    return AllOf([tokens.ANY_ENTRY], [expression]) if term.is_negated else expression
