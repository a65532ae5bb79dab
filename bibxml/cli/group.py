"""bibxml, and its commands."""

from __future__ import annotations

import click

from .. import __version__
from .convert import convert
from .query import query
from .render import render
from .transform import transform
from .translate import translate
from .validate import validate


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="bibxml")
def main() -> None:
    """A bibliography processor built as an XML pipeline."""


main.add_command(render)
main.add_command(translate)
main.add_command(convert)
main.add_command(transform)
main.add_command(query)
main.add_command(validate)
