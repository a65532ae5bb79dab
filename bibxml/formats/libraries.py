"""A library as an input. It publishes its .bib text in a view, so reading needs none of the code that keeps it."""

import os
from collections.abc import Iterable
from contextlib import closing
from typing import Any

from ..diagnostics import BibxmlError, Location
from ..extras import require
from ..files import StrPath, is_sqlite
from ..lazy import lazy_pattern
from ..source import encode

SCHEMA_VERSION = 2
TEXT_QUERY = "SELECT text FROM bibxml_text ORDER BY part, position"
WAITING_SECONDS = 120

_VERSION_QUERY = "SELECT version FROM bibxml_schema"
_TABLE_QUERIES = {
    False: "SELECT 1 FROM sqlite_master WHERE name = 'bibxml_schema'",
    True: "SELECT 1 WHERE to_regclass('bibxml_schema') IS NOT NULL",
}
_PASSWORD = lazy_pattern(r"(?s)\A[a-z+]+://[^:/@]*(:.*)@|[?&]password(=[^&]*)")


def is_address(name: StrPath) -> bool:
    """Whether it names a database of PostgreSQL."""
    return isinstance(name, str) and name.startswith(("postgresql://", "postgres://"))


def is_library(name: StrPath) -> bool:
    return is_address(name) or is_sqlite(name)


def shown(name: StrPath) -> str:
    """As messages and logs have it: without a password."""
    return _without_passwords(os.fspath(name), name)


def read(name: StrPath) -> bytes:
    """Its .bib text, in UTF-8."""
    try:
        with closing(connect(name)) as connection:
            is_ours = connection.execute(_TABLE_QUERIES[is_address(name)]).fetchone()
            check_version(connection.execute(_VERSION_QUERY).fetchone()[0] if is_ours else 0, name)
            return joined(text for (text,) in connection.execute(TEXT_QUERY))
    except driver(name).Error as problem:
        raise failure(problem, name) from None


def joined(texts: Iterable[str]) -> bytes:
    return encode("".join(texts), "utf-8", marked=False)


def driver(name: StrPath) -> Any:
    import sqlite3

    return require("psycopg") if is_address(name) else sqlite3


def connect(name: StrPath) -> Any:
    """A connection of the database's own driver."""
    if is_address(name):
        return driver(name).connect(name, client_encoding="utf8", connect_timeout=10)
    # A name such as :memory: is then a file like any other.
    return driver(name).connect(
        os.path.abspath(name), timeout=WAITING_SECONDS, isolation_level=None, check_same_thread=False
    )


def check_version(version: int, name: StrPath) -> None:
    if not version:
        message = "this database is no library of bibxml"
        hint = "if it is another program's, export it from there as .bib"
        raise BibxmlError(message, Location(shown(name)), code="library", hint=hint)
    if version > SCHEMA_VERSION:
        message = f"this library has the format {version} of a newer bibxml"
        message += f", and this one knows formats up to {SCHEMA_VERSION}"
        raise BibxmlError(message, Location(shown(name)), code="newer-version", hint="upgrade bibxml")


def failure(problem: BaseException, name: StrPath) -> BibxmlError:
    reason = _without_passwords(" ".join(str(problem).partition("\n")[0].split()), name)
    place = Location(shown(name))
    if "is locked" in reason or "lock timeout" in reason:
        message = f"cannot use this library: someone else has been changing it for over {WAITING_SECONDS} seconds"
        return BibxmlError(message, place, code="locked", hint="try again later")
    return BibxmlError(f"cannot use this library: {reason}", place, code="library")


def _without_passwords(text: str, name: StrPath) -> str:
    for found in _PASSWORD.finditer(os.fspath(name)) if is_address(name) else ():
        secret = found[1] or found[2]
        text = text.replace(f"{secret}@", "@") if found[1] else text.replace(found[0], f"{found[0][0]}password=")
        text = text.replace(f'"{secret[1:]}"', '"..."')  # as the driver quotes one that it cannot decode
    return text
