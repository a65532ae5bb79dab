"""Each database's own full-text index. It gets finished tokens, so both find the same entries."""

import zlib
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from sqlalchemy import Connection, Integer, Select, cast, column, literal, select, table, text
from sqlalchemy.dialects.postgresql import TSQUERY

from .expressions import AnyOf, Expression, Phrase


class FullText(ABC):
    """No token holds a quotation mark, a backslash or a space."""

    _definitions: ClassVar[Sequence[str]]
    _operators: ClassVar[tuple[str, str, str]]

    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    def create(self) -> None:
        for definition in self._definitions:
            self._connection.execute(text(definition))

    @abstractmethod
    def add(self, tokens: Mapping[int, Sequence[str]]) -> None: ...

    @abstractmethod
    def remove(self, ids: Sequence[int]) -> None: ...

    @abstractmethod
    def matching(self, expression: Expression) -> Select[Any]:
        """A query for the ids."""

    @abstractmethod
    def _phrase(self, phrase: Phrase) -> str: ...

    def _spelt(self, expression: Expression) -> str:
        either, both, but_not = self._operators
        if isinstance(expression, Phrase):
            return self._phrase(expression)
        if isinstance(expression, AnyOf):
            return f"({either.join(map(self._spelt, expression.choices))})"
        wanted = f"({both.join(map(self._spelt, expression.wanted))})"
        return f"({wanted}{but_not}{self._spelt(AnyOf(expression.unwanted))})" if expression.unwanted else wanted


class _Fts5(FullText):
    """Its table keeps no text. To forget a row it must be told the tokens again, which are kept packed."""

    _definitions = (
        """CREATE VIRTUAL TABLE bibxml_words
        USING fts5(tokens, content = '', columnsize = 0, tokenize = "ascii tokenchars '+#'")""",
        "CREATE TABLE bibxml_tokens (item INTEGER PRIMARY KEY, packed BLOB NOT NULL)",
    )
    _operators = (" OR ", " AND ", " NOT ")
    _words = table("bibxml_words", column("rowid", Integer), column("tokens"), column("bibxml_words"))
    _packed = table("bibxml_tokens", column("item", Integer), column("packed"))

    def add(self, tokens: Mapping[int, Sequence[str]]) -> None:
        texts = {id: " ".join(each) for id, each in sorted(tokens.items())}
        self._connection.execute(self._words.insert(), [{"rowid": id, "tokens": each} for id, each in texts.items()])
        packed = [{"item": id, "packed": zlib.compress(each.encode(), 1)} for id, each in texts.items()]
        self._connection.execute(self._packed.insert(), packed)

    def remove(self, ids: Sequence[int]) -> None:
        is_chosen = self._packed.c.item.in_(ids)
        found = self._connection.execute(select(self._packed).where(is_chosen))
        if rows := [
            {"bibxml_words": "delete", "rowid": id, "tokens": zlib.decompress(each).decode()} for id, each in found
        ]:
            self._connection.execute(self._words.insert(), rows)
            self._connection.execute(self._packed.delete().where(is_chosen))

    def matching(self, expression: Expression) -> Select[Any]:
        return select(self._words.c.rowid).where(self._words.c.bibxml_words.match(self._spelt(expression)))

    def _phrase(self, phrase: Phrase) -> str:
        return f'"{" ".join(phrase.tokens)}"' + "*" * phrase.is_open


class _TsVector(FullText):
    _definitions = (
        "CREATE TABLE bibxml_words (item INTEGER PRIMARY KEY, tokens TSVECTOR NOT NULL)",
        "CREATE INDEX bibxml_by_tokens ON bibxml_words USING GIN (tokens)",
    )
    _operators = (" | ", " & ", " & !")
    _words = table("bibxml_words", column("item", Integer), column("tokens"))

    def add(self, tokens: Mapping[int, Sequence[str]]) -> None:
        rows = [
            {"item": id, "tokens": " ".join([f"'{token}':{place}" for place, token in enumerate(each, 1)])}
            for id, each in tokens.items()
        ]
        self._connection.execute(text("INSERT INTO bibxml_words VALUES (:item, CAST(:tokens AS TSVECTOR))"), rows)

    def remove(self, ids: Sequence[int]) -> None:
        self._connection.execute(self._words.delete().where(self._words.c.item.in_(ids)))

    def matching(self, expression: Expression) -> Select[Any]:
        query = cast(literal(self._spelt(expression)), TSQUERY)
        hits = select(self._words.c.item).where(self._words.c.tokens.bool_op("@@")(query))
        return select(hits.cte().prefix_with("MATERIALIZED").c.item)  # or it may unpack the tokens of row after row

    def _phrase(self, phrase: Phrase) -> str:
        tokens = " <-> ".join(f"'{token}'" for token in phrase.tokens)
        return f"({tokens}{':*' * phrase.is_open})"


def fulltext_of(connection: Connection) -> FullText:
    return (_TsVector if connection.dialect.name == "postgresql" else _Fts5)(connection)
