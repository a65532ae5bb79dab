"""What the commands that work on a library share."""

import getpass
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Any

import click

from ..extras import require

if TYPE_CHECKING:
    from ..library.store import Library

DEFAULT_LIBRARY = "library.db"


def plain_place(place: str) -> str:
    """Those who know SQLAlchemy write a file as an address."""
    return place.removeprefix("sqlite:///")


def _place(context: click.Context, option: click.Parameter, given: str | None) -> str | None:
    """The option may also stand before the command's name."""
    outer = context.parent.params.get("db") if context.parent else None
    is_own = context.get_parameter_source("db") == click.core.ParameterSource.COMMANDLINE
    place = given if is_own or outer is None else outer
    return plain_place(DEFAULT_LIBRARY if place is None else place)


def _login_name() -> str:
    with suppress(KeyError, OSError):
        return getpass.getuser()
    return "unknown"


db_option: Callable[[Any], Any] = click.option(
    "--db",
    metavar="LIBRARY",
    envvar="BIBXML_LIBRARY",
    callback=_place,
    help=f"A file or postgresql://...; by default BIBXML_LIBRARY, or else {DEFAULT_LIBRARY}.",
)
who_option = click.option("--who", metavar="NAME", default=_login_name, help="For the history; by default your login.")


def news_of(library: Library) -> list[str]:
    return [f"Made the library {library.name}."] * library.is_new


def open_library(place: str, may_create: bool = False) -> Library:
    require("sqlalchemy")
    from ..library.store import Library

    return Library(place, may_create)
