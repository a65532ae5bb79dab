"""Opening a library, and its transactions."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Self

from sqlalchemy import Connection, QueuePool, create_engine, select
from sqlalchemy.exc import DBAPIError

from ..diagnostics import BibxmlError, Location
from ..formats import format_of_suffix, libraries
from . import migrations, schema
from .changes import Change
from .snapshot import Snapshot

# PostgreSQL does not reckon with the cost of unpacking an entry's tokens, and would often go through all entries.
_BY_INDEX = "SELECT set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)"
# Writers take turns, so each sees all that those before it did. A reader sees one state throughout.
_TO_READ = {
    "sqlite": ("BEGIN",),
    "postgresql": ("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY", _BY_INDEX),
}
_TO_WRITE = {
    # While the changes stay in memory, readers are held up only by the commit.
    "sqlite": ("PRAGMA cache_spill = OFF", "BEGIN IMMEDIATE"),
    "postgresql": (
        "SET TRANSACTION ISOLATION LEVEL READ COMMITTED",
        _BY_INDEX,
        f"SET LOCAL lock_timeout = '{libraries.WAITING_SECONDS}s'",
        "SELECT pg_advisory_xact_lock(hashtext('bibxml'))",
    ),
}
_LIKE_AN_ADDRESS = re.compile(r"://|^postgres(?:ql)?:|(?:^|\s)(?:host|dbname|user|password)=")


class Unavailable(BibxmlError):
    """The database fails, whatever is asked of it."""


class Library:
    """At a file's path or an address of PostgreSQL. Threads may share it."""

    def __init__(self, place: str, may_create: bool = False) -> None:
        self.place = place
        self.name = libraries.shown(place)
        self.is_new = False
        is_address = libraries.is_address(place)
        libraries.driver(place)
        if not is_address:
            self._check_file(may_create)
        self._engine = create_engine(
            "postgresql+psycopg://" if is_address else "sqlite://",
            creator=partial(libraries.connect, place),
            poolclass=QueuePool,
            max_overflow=-1,
            pool_pre_ping=is_address,
        )
        try:
            self._prepare(may_create)
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *ending: object) -> None:
        self.close()

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def reading(self) -> Iterator[Snapshot]:
        with self._transaction(_TO_READ) as connection:
            yield Snapshot(connection)

    @contextmanager
    def changing(self, who: str, action: str) -> Iterator[Change]:
        """All of it is done, or nothing."""
        with self._transaction(_TO_WRITE) as connection:
            # A newer bibxml may have upgraded it since it was opened.
            libraries.check_version(connection.execute(select(schema.schema.c.version)).scalar_one(), self.place)
            yield (change := Change(connection, who, action))
            change.finish()

    @contextmanager
    def _transaction(self, beginnings: Mapping[str, Sequence[str]]) -> Iterator[Connection]:
        try:
            with self._engine.connect() as connection:
                for statement in beginnings[connection.dialect.name]:
                    connection.exec_driver_sql(statement)
                yield connection
                connection.commit()
        except DBAPIError as problem:
            failure = libraries.failure(problem.orig or problem, self.place).diagnostic
            raise Unavailable.from_diagnostic(failure) from None

    def _check_file(self, may_create: bool) -> None:
        if not os.path.exists(self.place):
            if not self.place or _LIKE_AN_ADDRESS.search(self.place):  # which may hold a password
                message = "a library is a file's path, or an address such as postgresql://user@host/database"
                raise BibxmlError(message, code="library")
            if format_of_suffix(self.place) and may_create:
                message = "a library is no text file"
                hint = "give it a name such as library.db"
                raise BibxmlError(message, Location(self.name), code="library", hint=hint)
            if not may_create:
                raise self._absent()
        elif not libraries.is_library(self.place) and (os.path.isdir(self.place) or os.path.getsize(self.place)):
            message = "this is no library"
            hint = "to make one of it, use: bibxml library import FILE --db library.db"
            raise BibxmlError(message, Location(self.name), code="library", hint=hint)

    def _prepare(self, may_create: bool) -> None:
        with self._transaction(_TO_READ) as connection:
            if migrations.version_of(connection) == libraries.SCHEMA_VERSION:
                return
        with self._transaction(_TO_WRITE) as connection:
            version = migrations.version_of(connection)
            if version or not migrations.is_vacant(connection):
                libraries.check_version(version, self.place)
            elif not may_create:
                raise self._absent()
            if not version:
                migrations.create(connection)
                self.is_new = True
            elif version < libraries.SCHEMA_VERSION:
                migrations.upgrade(connection, version)

    def _absent(self) -> BibxmlError:
        message = "there is no library here"
        hint = "make one with bibxml library import, or name another with --db"
        return BibxmlError(message, Location(self.name), code="missing-file", hint=hint)
