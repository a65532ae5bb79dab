"""bibxml, and its commands."""

from __future__ import annotations

from importlib import import_module

import click

from .. import __version__

_COMMANDS = (
    "render",
    "translate",
    "style",
    "convert",
    "transform",
    "query",
    "validate",
    "check",
    "fmt",
    "keys",
    "search",
    "names",
    "dedupe",
    "merge",
    "recognize",
    "library",
    "serve",
)


class _Group(click.Group):
    """Its `commands` only hold the names. Each is in the module of its name, which is imported if it is called."""

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return getattr(import_module(f"{__package__}.{cmd_name}"), cmd_name) if cmd_name in _COMMANDS else None


@click.group(
    cls=_Group, commands=list(map(click.Command, _COMMANDS)), context_settings={"help_option_names": ["-h", "--help"]}
)
@click.version_option(__version__, prog_name="bibxml")
def main() -> None:
    """A bibliography processor built as an XML pipeline."""
