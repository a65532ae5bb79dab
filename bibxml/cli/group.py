"""bibxml, and its commands."""

from __future__ import annotations

import click

from .. import __version__
from .render import render
from .translate import translate


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="bibxml")
def main() -> None:
    """A bibliography processor built as an XML pipeline."""


main.add_command(render)
main.add_command(translate)
