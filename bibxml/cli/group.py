"""bibxml, and its commands."""

import errno
import os
import sys
from importlib import import_module
from io import BufferedWriter, RawIOBase, TextIOWrapper

import click

from .. import __version__
from . import console

_FULL = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)
_COMMANDS = (
    "render",
    "latexmkrc",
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


def run(arguments: list[str]) -> None:
    """On Windows click would take every * for a pattern of files, also that of --cite * or of a query."""
    if sys.platform == "win32":  # whose shells leave ~ to the program
        arguments = [os.path.expanduser(each) if each.startswith(("~/", "~\\")) else each for each in arguments]
    if sys.stdout and isinstance(sys.stdout.buffer, RawIOBase):  # whose short writes click would not notice
        sys.stdout = TextIOWrapper(BufferedWriter(sys.stdout.buffer), sys.stdout.encoding, sys.stdout.errors)
    try:
        main(arguments, prog_name="bibxml", windows_expand_args=False)
    except OSError as problem:
        if problem.errno not in _FULL:
            raise
        with console.reporting():  # click prints the help itself
            raise console.OutputFailure.of(problem) from None
