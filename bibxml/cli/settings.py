"""A project's bibxml.toml, which gives the options that the command line does not."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import click

from ..diagnostics import BibxmlError, Location, Report
from ..frozen import NamedTuple
from ..toml_file import TomlFile
from .project import settings_file

# What may stand at the top of the file, where it holds for every command that has such an option.
_SHARED = "lang by-reference style min-crossrefs group-by title encoding strict".split()
_TABLES = "render check fmt keys dedupe types serve".split()
# For these, the command line adds to the file.
_CUMULATIVE = ("disable", "fields", "weights")


class Settings(NamedTuple):
    """`places` has the line of each value that comes from the file."""

    values: dict[str, Any]
    places: dict[str, Location]
    file: TomlFile | None = None

    @property
    def folders(self) -> list[Path]:
        return [self.file.path.parent] if self.file else []


def read_settings(
    command: click.Command,
    names: Sequence[str],
    given: Mapping[str, Any],
    folders: Sequence[Path],
    report: Report,
    table: str = "",
) -> Settings:
    """The named options: as given, or else from the command's table, or else from the top of the file."""
    values = {name: given[name] for name in names if given[name] not in (None, ())}
    path = settings_file(folders)
    if path is None:
        return Settings(values, {})
    file, table, places = TomlFile(path, report), table or str(command.name), {}
    options = {str(option.name).replace("_", "-"): option for option in command.params if option.name in names}
    kinds = {key: _kind(option) for key, option in options.items()}
    top = file.table(
        {key: kinds.get(key, object) for key in _SHARED} | dict.fromkeys(_TABLES, dict), homes={table: kinds}
    )
    own = file.table(kinds, table) if table in top else {}
    for key, value in (top | own).items():
        if key in options and ((name := str(options[key].name)) not in values or name in _CUMULATIVE):
            places[name] = file.locate(key, table if key in own else "")
            setting = _as_option(options[key], value, command, places[name])
            values[name] = setting + values[name] if name in values else setting
    return Settings(values, places, file)


def _kind(option: click.Parameter) -> type:
    if option.multiple:
        return dict if option.name == "weights" else list
    if isinstance(option.type, click.IntRange | click.FloatRange):
        return int if isinstance(option.type, click.IntRange) else float
    return bool if getattr(option, "is_flag", False) else str


def _as_option(option: click.Parameter, value: Any, command: click.Command, place: Location) -> Any:
    try:
        value = [f"{name}={each}" for name, each in value.items()] if isinstance(value, dict) else value
        return option.process_value(click.Context(command), value)
    except click.BadParameter as problem:
        key = str(option.name).replace("_", "-")
        raise BibxmlError(f"{key} cannot be that: {problem.message.rstrip('.')}", place, code="bad-setting") from None
