"""The databases that a command is given, and the options for reading them."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import click

from ..diagnostics import BibxmlError, Location, Report
from ..files import identity, read_stream
from ..formats import FORMATS, Input
from ..formats.libraries import is_address
from ..source import codec_name
from ..tex.lookup import find_database
from .console import STANDARD_STREAM

_STANDARD_INPUT = "<stdin>"


def check_encoding(context: click.Context, option: click.Parameter, encoding: str | None) -> str | None:
    if encoding is not None and codec_name(encoding) is None:
        raise click.BadParameter(f"{encoding} is unknown; try utf-8, windows-1252 or latin-1")
    return encoding


def _expand_patterns(context: click.Context, argument: click.Parameter, names: tuple[str, ...]) -> tuple[str, ...]:
    """Windows' shells leave that to the program."""
    if sys.platform != "win32":
        return names
    from glob import glob

    matches = ([] if os.path.exists(name) else sorted(glob(name, recursive=True)) for name in names)
    return tuple(file for name, files in zip(names, matches, strict=True) for file in files or [name])


files_argument = partial(click.argument, nargs=-1, callback=_expand_patterns)
from_option = click.option(
    "-f", "--from", "source_format", type=click.Choice(list(FORMATS)), help="The input's format, if it is told wrongly."
)
encoding_option = click.option(
    "--encoding", callback=check_encoding, help="The input's encoding, if it is guessed wrongly."
)
strict_option = click.option("--strict", is_flag=True, help="Fail, and write nothing, on any warning.")


@contextmanager
def wrong_call() -> Iterator[None]:
    """Within this, a fault lies with an option's value."""
    try:
        yield
    except BibxmlError as error:
        raise click.BadParameter(error.diagnostic.message) from None


def check_where(context: click.Context, option: click.Parameter, expression: str | None) -> str | None:
    if expression is not None:
        from ..pipeline.xpath import check_expression

        with wrong_call():
            check_expression(expression)
    return expression


def check_language(context: click.Context, option: click.Parameter, name: str | None) -> str | None:
    from ..languages.catalogue import Catalogue

    if name is not None and (catalogue := Catalogue(Report(), [Path()])).find(name) is None:
        raise click.BadParameter(catalogue.unknown_language(name).message)
    return name


def folders_of(databases: Iterable[str]) -> list[Path]:
    """The current folder, and those of the files."""
    return list(dict.fromkeys([Path(), *(Path(name).parent for name in databases if os.path.isfile(name))]))


def distinct(names: Iterable[str]) -> dict[str, str | Path]:
    """Each file once, by however many paths it is named: its first name, and where it is."""
    files: dict[object, tuple[str, str | Path]] = {}
    for name in names:
        place = name if name == STANDARD_STREAM or is_address(name) else path_of(name)
        files.setdefault(identity(place) if isinstance(place, Path) else place, (name, place))
    return dict(files.values())


def read_inputs(names: Iterable[str]) -> list[Input]:
    return list(map(_read, distinct(names).values()))


def paths_of(inputs: Iterable[Input]) -> list[Path]:
    return [Path(each.name) for each in inputs if each.name != _STANDARD_INPUT]


def path_of(name: str) -> Path:
    """A name that is no file is looked for as BibTeX looks for a database."""
    return Path(name) if os.path.exists(name) else find_database(name, [Path()]) or Path(name)


def _read(place: str | Path) -> Input:
    if place == STANDARD_STREAM:
        if sys.stdin is None:
            raise BibxmlError("cannot read the input: it is closed", Location(_STANDARD_INPUT), code="unreadable-file")
        return Input(_STANDARD_INPUT, read_stream(sys.stdin.buffer, _STANDARD_INPUT))
    return Input.from_file(place)
