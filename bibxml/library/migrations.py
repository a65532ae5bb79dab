"""Making a library, and bringing an older one up to date."""

from collections.abc import Callable, Mapping

from sqlalchemy import Connection, inspect, select, text

from ..diagnostics import BibxmlError
from ..formats import libraries
from . import schema
from .index.fulltext import fulltext_of
from .index.updating import rebuild
from .snapshot import Snapshot

# For each version after the first, the step that leads to it. A step spells its SQL out, since `schema` moves on.
STEPS: Mapping[int, Callable[[Connection], None]] = {
    2: lambda connection: None,  # only the index differs, by the data model's aliases and inheritance
}


def version_of(connection: Connection) -> int:
    """0 for a database that holds no library."""
    if not inspect(connection).has_table(schema.schema.name):
        return 0
    return int(connection.execute(select(schema.schema.c.version)).scalar_one())


def is_vacant(connection: Connection) -> bool:
    """A library may share a database of PostgreSQL, but a file with tables is some other program's."""
    return connection.dialect.name == "postgresql" or not inspect(connection).get_table_names()


def create(connection: Connection) -> None:
    if connection.dialect.name == "postgresql" and connection.scalar(text("SHOW server_encoding")) != "UTF8":
        message = "a library needs a database in UTF-8"
        raise BibxmlError(message, code="library", hint="make one with: createdb -T template0 -E UTF8 NAME")
    schema.metadata.create_all(connection)
    connection.execute(text(schema.TEXT_VIEW))
    fulltext_of(connection).create()
    connection.execute(schema.schema.insert(), {"version": libraries.SCHEMA_VERSION})


def upgrade(connection: Connection, version: int) -> None:
    """The index is then made anew, so a step need not care for its rows, and one that does nothing refreshes them."""
    for later in range(version + 1, libraries.SCHEMA_VERSION + 1):
        STEPS[later](connection)
    connection.execute(schema.schema.update(), {"version": libraries.SCHEMA_VERSION})
    rebuild(Snapshot(connection))
