"""A project's bibxml.toml, which gives the options that the command line does not."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import click

from ..diagnostics import BibxmlError, Location, Report
from ..frozen import NamedTuple
from ..toml_file import TomlFile
from .project import settings_file


class Settings(NamedTuple):
    """`places` has the line of each value that comes from the file, and `folders` that file's folder."""

    values: dict[str, Any]
    places: dict[str, Location]
    folders: list[Path]


def read_settings(
    command: click.Command, names: Sequence[str], given: Mapping[str, Any], folders: Sequence[Path], report: Report
) -> Settings:
    """The named options: as given, or else from the command's own table, or else from the top of the file."""
    values = {name: given[name] for name in names if given[name] is not None}
    path = settings_file(folders)
    if path is None:
        return Settings(values, {}, [])
    file, own_table, places = TomlFile(path, report), str(command.name), {}
    options = {str(option.name).replace("_", "-"): option for option in command.params if option.name in names}
    kinds = {key: _kind(option) for key, option in options.items()}
    shared = file.table({**kinds, own_table: dict})
    own = file.table(kinds, own_table) if shared.pop(own_table, None) else {}
    for key, value in (shared | own).items():
        if (name := str(options[key].name)) not in values:
            places[name] = file.locate(key, own_table if key in own else "")
            try:
                values[name] = options[key].process_value(click.Context(command), value)
            except click.BadParameter as problem:
                raise BibxmlError(f"{key} cannot be that: {problem.message.rstrip('.')}", places[name]) from None
    return Settings(values, places, [path.parent])


def _kind(option: click.Parameter) -> type:
    return bool if getattr(option, "is_flag", False) else int if isinstance(option.type, click.IntRange) else str
