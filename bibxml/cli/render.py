"""bibxml render"""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import click

from .. import formats
from ..diagnostics import BibxmlError, Report
from ..files import read_stream, write_bytes
from ..rendering import run
from ..rendering.backends import FORMATS, GROUPINGS, Layout
from ..rendering.job import Job, aux_path, log_text
from ..rendering.selection import EVERYTHING
from ..styles.lookup import find_style
from ..styles.style import Style
from ..tex.auxfile import Mention, split_keys
from ..tex.lookup import find_database
from . import console
from .console import STANDARD_STREAM


@click.command(short_help="Render a bibliography as .bbl, HTML, text or Markdown.")
@click.argument("inputs", nargs=-1, required=True, metavar="JOB[.aux] | FILE...")
@click.option(
    "-s", "--style", metavar="STYLE", help="plain (the default), unsrt, abbrv, alpha, authoryear, or a .nbst or .bst."
)
@click.option("-t", "--to", type=click.Choice(list(FORMATS)), help="The format; by default that of OUT's suffix.")
@click.option("-o", "--output", metavar="OUT", help="The file to write, or - for standard output.")
@click.option("--cite", metavar="KEYS", multiple=True, help="Render only these keys, separated by commas.")
@click.option("--min-crossrefs", type=click.IntRange(0), default=2, metavar="N", help="List a parent of N entries (2).")
@click.option("--group-by", type=click.Choice(GROUPINGS), help="Divide the list under headings.")
@click.option("--title", help="The heading of the page.")
@click.option("--fragment", is_flag=True, help="Write the HTML list alone, for a page of your own.")
@click.option(
    "--encoding", callback=console.check_encoding, help="The encoding of the databases, if it is guessed wrongly."
)
@click.option("--strict", is_flag=True, help="Fail, and write nothing, on any warning.")
def render(
    inputs: tuple[str, ...],
    style: str | None,
    to: str | None,
    output: str | None,
    cite: tuple[str, ...],
    min_crossrefs: int,
    group_by: str | None,
    title: str | None,
    fragment: bool,
    encoding: str | None,
    strict: bool,
) -> None:
    """Render the bibliography of a LaTeX job, or whole databases.

    A job is read from JOB.aux, and written to JOB.bbl and JOB.blg. Databases go to standard output, as text unless
    -t or -o says otherwise. The FILE - is standard input.

    \b
      bibxml render paper
      bibxml render refs.bib -s alpha -o publications.html --group-by year
    """
    aux_file = _aux_file(inputs)
    settings = run.Settings(_format(to, output, aux_file), Layout(title, group_by, fragment), min_crossrefs)
    _check_options(settings)
    writes_job = aux_file is not None and output is None and settings.format == "bbl"
    destination = str(aux_file.with_suffix(".bbl")) if aux_file and writes_job else output or STANDARD_STREAM

    work = _Work(style, [Mention(key) for keys in cite for key in split_keys(keys)], encoding)
    try:
        with console.progress("Rendering entry") as progress:
            settings = replace(settings, progress=progress)
            text = work.render_job(aux_file, settings) if aux_file else work.render_files(inputs, settings)
        console.refuse_warnings(work.report, strict)
        console.deliver(text.encode(errors="replace"), destination, filter(None, (*work.databases, work.style_file)))
    except BibxmlError as error:
        work.report.add(error.diagnostic)
    if aux_file and writes_job and os.path.isfile(aux_file):
        work.write_log(aux_file)
    console.print_diagnostics(work.report)
    sys.exit(console.exit_status(work.report))


@dataclass
class _Work:
    """One run, which remembers the files that it has used for the sake of its log."""

    style_name: str | None
    citations: list[Mention]
    encoding: str | None
    report: Report = field(default_factory=Report)
    style_file: Path | None = None
    databases: list[Path] = field(default_factory=list)

    def render_job(self, aux_file: Path, settings: run.Settings) -> str:
        job = Job(aux_file, self.report)
        self.databases = job.databases()
        style = self._style(job.style(self.style_name))
        bibliography = formats.read(map(formats.Input.from_file, self.databases), self.encoding)
        return run.render(bibliography, self.citations or job.citations(), style, settings, self.report)

    def render_files(self, names: Sequence[str], settings: run.Settings) -> str:
        inputs = [self._input(name) for name in dict.fromkeys(names)]
        folders = dict.fromkeys([Path(), *(path.parent for path in self.databases)])
        style = self._style(find_style(self.style_name or "plain", list(folders)))
        citations = self.citations or [Mention(EVERYTHING)]
        return run.render(formats.read(inputs, self.encoding), citations, style, settings, self.report)

    def write_log(self, aux_file: Path) -> None:
        text = log_text(aux_file, self.style_file, self.databases, list(self.report))
        try:
            write_bytes(aux_file.with_suffix(".blg"), text.encode())
        except BibxmlError as error:
            self.report.add(error.diagnostic)

    def _style(self, path: Path) -> Style:
        self.style_file = path
        return Style.load(path, self.report)

    def _input(self, name: str) -> formats.Input:
        if name == STANDARD_STREAM:
            return formats.Input("<stdin>", read_stream(sys.stdin.buffer, "<stdin>"))
        path = Path(name) if os.path.exists(name) else find_database(name, [Path()]) or Path(name)
        self.databases.append(path)
        return formats.Input.from_file(path)


def _aux_file(inputs: Sequence[str]) -> Path | None:
    """The job that the arguments name, unless they name databases."""
    name, *others = inputs
    if others and any(each.lower().endswith(".aux") for each in inputs):
        raise click.UsageError("give either one job or databases")
    if others or name == STANDARD_STREAM or name.lower().endswith(".bib"):
        return None
    if name.lower().endswith((".aux", ".tex")) or os.path.isfile(aux_path(name)):
        return aux_path(name)
    is_database = (os.path.exists(name) and not os.path.isdir(name)) or os.path.isfile(f"{name}.bib")
    return None if is_database and not os.path.isfile(f"{name}.tex") else aux_path(name)


def _format(chosen: str | None, output: str | None, aux_file: Path | None) -> str:
    if chosen or output in (None, STANDARD_STREAM):
        return chosen or ("bbl" if aux_file else "text")
    suffix = Path(output or "").suffix.lower()
    for name, suffixes in FORMATS.items():
        if suffix in suffixes:
            return name
    raise click.UsageError(f"cannot tell the format from the name {output}; add -t {'|'.join(FORMATS)}")


def _check_options(settings: run.Settings) -> None:
    if settings.layout.fragment and settings.format != "html":
        raise click.UsageError("--fragment needs -t html")
    if (settings.layout.group_by or settings.layout.title) and settings.format == "bbl":
        raise click.UsageError("--group-by and --title need -t html, markdown or text")
