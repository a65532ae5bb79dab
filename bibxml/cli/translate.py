"""bibxml translate"""

import os
import sys
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..diagnostics import BibxmlError, Location, Report, printable
from ..files import read_bytes
from ..styles.lookup import find_bst
from . import console
from .delivery import deliver
from .inputs import check_encoding

if TYPE_CHECKING:
    from ..bst.translation import Translation


@click.command(short_help="Translate a BibTeX style into nbst.")
@click.argument("style", metavar="STYLE[.bst]")
@click.option("-o", "--output", metavar="OUT.nbst", help="The file to write; by default standard output.")
@click.option("--encoding", callback=check_encoding, help="The style's encoding, if it is guessed wrongly.")
@click.option("--strict", is_flag=True, help="Fail, and write nothing, on any warning.")
def translate(style: str, output: str | None, encoding: str | None, strict: bool) -> None:
    """Translate a .bst into an nbst style that stands alone, and that you can edit or import.

    STYLE is a file, or a name that is looked for as BibTeX does. The templates that still use push and pop are listed
    on standard error.

    \b
      bibxml translate IEEEtran -o ieee.nbst
    """
    # The other commands need none of the decompiler if their style is cached.
    from ..bst.reading import read_bst
    from ..nbst.printer import print_style

    report, summary = Report(), ""
    try:
        path = _find(style)
        translation = read_bst(path, read_bytes(path), report, encoding)
        report.refuse_warnings(strict)
        deliver(print_style(translation.root).encode(), output, [path])
        summary = _summary(path, translation)
    except BibxmlError as error:
        report.add(error.diagnostic)
    console.print_diagnostics(report)
    click.echo(summary, err=True, nl=False)
    sys.exit(console.exit_status(report))


def _find(style: str) -> Path:
    if style.lower().endswith(".nbst"):
        raise BibxmlError("this is an nbst style already", Location(style), code="wrong-format", hint="give a .bst")
    path = find_bst(style, [Path()]) if not os.path.isfile(style) or os.path.isfile(f"{style}.bst") else Path(style)
    if path is None:
        file = style if style.lower().endswith(".bst") else f"{style}.bst"
        message = f"cannot find {file}"
        raise BibxmlError(message, code="unknown-style", hint="give its path, or put its folder on BSTINPUTS")
    return path


def _summary(path: Path, translation: Translation) -> str:
    names, count = translation.with_stack, translation.templates
    users = (
        f"{len(names)} use{'s' * (len(names) == 1)} push or pop: {', '.join(names)}"
        if names
        else "none uses push or pop"
    )
    line = printable(f"{path.name}: {count} function{'s' * (count != 1)} translated; {users}")
    return textwrap.fill(line, 100, subsequent_indent="  ", break_on_hyphens=False, break_long_words=False) + "\n"
