"""bibxml latexmkrc"""

from pathlib import Path

import click

from ..files import read_bytes
from . import console


@click.command(short_help="Print the lines that make latexmk run bibxml.")
def latexmkrc() -> None:
    """Print the lines that make latexmk run bibxml, and run it again when a style, a language file or bibxml.toml
    changes.

    \b
      bibxml latexmkrc >> latexmkrc
    """
    with console.reporting():
        console.print_output(read_bytes(Path(__file__).with_name("latexmkrc")))
