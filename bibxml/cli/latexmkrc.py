"""bibxml latexmkrc"""

import os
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
    with console.reporting() as report:
        console.print_output(read_bytes(Path(__file__).with_name("latexmkrc")))
        if os.path.isfile("latexmkrc") and os.path.isfile(".latexmkrc"):
            problem = "latexmk reads only one of latexmkrc and .latexmkrc, and may go on running BibTeX"
            report.warn(problem, code="bad-setting", hint="put the lines of both into one, and delete the other")
