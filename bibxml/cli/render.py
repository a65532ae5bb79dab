"""bibxml render"""

import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

import click

from ..languages.policy import UnknownLanguage
from ..rendering.backends import FORMATS, GROUPINGS, LAID_OUT, Layout
from ..rendering.job import job_folders
from .console import STANDARD_STREAM
from .inputs import check_where, encoding_option, files_argument, folders_of
from .render_command import Options, RenderCommand, Request, job_named
from .settings import read_settings


@click.command(short_help="Render a bibliography as .bbl, HTML, text, Markdown or EndNote.")
@files_argument("inputs", required=True, metavar="JOB[.aux] | FILE...")
@click.option(
    "-s",
    "--style",
    metavar="STYLE",
    help="plain (the default), unsrt, abbrv, alpha, authoryear, ieee, apa, iso690, or a .nbst or .bst.",
)
@click.option("-t", "--to", type=click.Choice(list(FORMATS)), help="The format; by default that of OUT's suffix.")
@click.option("-o", "--output", metavar="OUT", help="The file to write, or - for standard output.")
@click.option("--lang", metavar="LANG", help="The list's language, such as french or de-AT; by default the document's.")
@click.option("--by-reference/--no-by-reference", default=None, help="Let each entry speak its own language.")
@click.option("--cite", metavar="KEYS", multiple=True, help="Render only these keys, separated by commas.")
@click.option("--where", metavar="XPATH", callback=check_where, help="Render only the entries that pass this test.")
@click.option("--min-crossrefs", type=click.IntRange(0), metavar="N", help="List a parent of N entries (2).")
@click.option("--group-by", type=click.Choice(GROUPINGS), help="Divide the list under headings.")
@click.option("--title", help="The heading of the page.")
@click.option("--fragment", is_flag=True, help="Write the HTML list alone, for a page of your own.")
@encoding_option
@click.option("--strict/--no-strict", default=None, help="Fail, and write nothing, on any warning.")
@click.option("--bibtex-messages", is_flag=True, help="Print a job's messages as BibTeX does, for an editor to list.")
def render(
    inputs: tuple[str, ...],
    to: str | None,
    output: str | None,
    cite: tuple[str, ...],
    where: str | None,
    fragment: bool,
    bibtex_messages: bool,
    **given: Any,
) -> None:
    """Render the bibliography of a LaTeX job, or whole databases.

    A job is read from JOB.aux, and written to JOB.bbl and JOB.blg. Databases go to standard output, as text unless
    -t or -o says otherwise. The FILE - is standard input. Options may also stand in a bibxml.toml.

    \b
      bibxml render paper
      bibxml render refs.bib -s alpha -o publications.html --group-by year
      bibxml render refs.bib -s apa --lang de
    """
    aux_file = _aux_file(inputs)
    format = _format(to, output, aux_file)
    _check_options(format, Layout(given["title"], given["group_by"], fragment))
    if bibtex_messages and not (aux_file and format == "bbl" and output is None):
        raise click.UsageError("--bibtex-messages needs a job, and neither -o nor -t")
    folders = job_folders(aux_file) if aux_file else folders_of(inputs)
    command = RenderCommand(
        Request(aux_file, () if aux_file else inputs, format, output, cite, where, fragment, bibtex_messages), folders
    )
    try:
        sys.exit(command.carry_out(partial(read_settings, render, Options.__match_args__, given, folders)))
    except UnknownLanguage as error:
        raise click.BadParameter(error.diagnostic.message, param_hint="--lang") from None


def _aux_file(inputs: Sequence[str]) -> Path | None:
    """The job that the arguments name, unless they name databases."""
    name, *others = inputs
    if others and any(each.lower().endswith(".aux") for each in inputs):
        raise click.UsageError("give either one job or databases")
    return None if others else job_named(name)


def _format(chosen: str | None, output: str | None, aux_file: Path | None) -> str:
    if chosen or output in (None, STANDARD_STREAM):
        return chosen or ("bbl" if aux_file else "text")
    suffix = Path(output or "").suffix.lower()
    for name, suffixes in FORMATS.items():
        if suffix in suffixes:
            return name
    raise click.UsageError(f"cannot tell the format from the name {output}; add -t {'|'.join(FORMATS)}")


def _check_options(format: str, layout: Layout) -> None:
    if layout.fragment and format != "html":
        raise click.UsageError("--fragment needs -t html")
    if (layout.group_by or layout.title) and format not in LAID_OUT:
        raise click.UsageError("--group-by and --title need -t html, markdown or text")
