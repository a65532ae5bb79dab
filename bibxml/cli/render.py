"""bibxml render"""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import click

from .. import formats
from ..diagnostics import BibxmlError, Location, Report
from ..files import write_bytes
from ..frozen import Frozen
from ..languages.catalogue import Catalogue
from ..languages.policy import Policy, UnknownLanguage, decide
from ..rendering import run
from ..rendering.backends import EXPORTS, FORMATS, GROUPINGS, Layout
from ..rendering.job import Job, aux_path, job_folders, log_text
from ..rendering.selection import EVERYTHING
from ..styles.lookup import find_style
from ..styles.style import Style
from ..tex.auxfile import Aux, Mention, split_keys
from . import console
from .console import STANDARD_STREAM
from .inputs import check_where, encoding_option, paths_of, read_inputs
from .settings import read_settings


class _Options(Frozen):
    """Those that bibxml.toml may give too."""

    style: str | None = None
    lang: str | None = None
    by_reference: bool = False
    min_crossrefs: int = 2
    group_by: str | None = None
    title: str | None = None
    encoding: str | None = None
    strict: bool = False


@click.command(short_help="Render a bibliography as .bbl, HTML, text, Markdown or EndNote.")
@click.argument("inputs", nargs=-1, required=True, metavar="JOB[.aux] | FILE...")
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
def render(
    inputs: tuple[str, ...],
    to: str | None,
    output: str | None,
    cite: tuple[str, ...],
    where: str | None,
    fragment: bool,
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
    writes_job = aux_file is not None and output is None and format == "bbl"
    destination = str(aux_file.with_suffix(".bbl")) if aux_file and writes_job else output or STANDARD_STREAM

    work = _Work([Mention(key) for keys in cite for key in split_keys(keys)])
    try:
        options = work.configure(job_folders(aux_file) if aux_file else _folders_of(inputs), given)
        layout = Layout() if format in ("bbl", *EXPORTS) else Layout(options.title, options.group_by, fragment)
        with console.progress("Rendering entry") as progress:
            settings = run.Settings(format, layout, options.min_crossrefs, progress=progress, where=where)
            text = work.render_job(aux_file, settings) if aux_file else work.render_files(inputs, settings)
        console.refuse_warnings(work.report, options.strict)
        console.deliver(text.encode(errors="replace"), destination, filter(None, (*work.databases, work.style_file)))
    except BibxmlError as error:
        if isinstance(error, UnknownLanguage) and given["lang"] is not None:
            raise click.BadParameter(error.diagnostic.message, param_hint="--lang") from None
        work.report.add(error.diagnostic)
    if aux_file and writes_job and os.path.isfile(aux_file):
        work.write_log(aux_file)
    console.print_diagnostics(work.report)
    sys.exit(console.exit_status(work.report))


class _Work:
    """One run, which remembers the files that it has used for the sake of its log."""

    def __init__(self, citations: list[Mention]) -> None:
        self.report = Report()
        self.style_file: Path | None = None
        self.databases: list[Path] = []
        self._citations = citations
        self._options = _Options()
        self._folders: list[Path] = []
        self._places: Mapping[str, Location] = {}

    def configure(self, folders: list[Path], given: Mapping[str, Any]) -> _Options:
        settings = read_settings(render, _Options.__match_args__, given, folders, self.report)
        self._folders = list(dict.fromkeys((*folders, *settings.folders)))
        self._options, self._places = _Options(**settings.values), settings.places
        return self._options

    def render_job(self, aux_file: Path, settings: run.Settings) -> str:
        job = Job(aux_file, self.report)
        self.databases = job.databases()
        style = self._style(self._chosen_style() or job.style(None))
        policy = self._policy(job.aux)
        bibliography = formats.read(map(formats.Input.from_file, self.databases), self._options.encoding)
        return run.render(bibliography, self._citations or job.citations(), style, policy, settings, self.report)

    def render_files(self, names: Sequence[str], settings: run.Settings) -> str:
        inputs = read_inputs(names)
        self.databases = paths_of(inputs)
        self._folders = list(dict.fromkeys((*self._folders, *(path.parent for path in self.databases))))
        style = self._style(self._chosen_style() or find_style("plain", self._folders))
        policy = self._policy(None)
        bibliography = formats.read(inputs, self._options.encoding)
        return run.render(bibliography, self._citations or [Mention(EVERYTHING)], style, policy, settings, self.report)

    def write_log(self, aux_file: Path) -> None:
        text = log_text(aux_file, self.style_file, self.databases, list(self.report))
        try:
            write_bytes(aux_file.with_suffix(".blg"), text.encode())
        except BibxmlError as error:
            self.report.add(error.diagnostic)

    def _chosen_style(self) -> Path | None:
        name = self._options.style
        return None if name is None else find_style(name, self._folders, self._places.get("style"))

    def _style(self, path: Path) -> Style:
        self.style_file = path
        return Style.load(path, self.report)

    def _policy(self, job: Aux | None) -> Policy:
        lang = self._options.lang
        chosen = None if lang is None else Mention(lang, self._places.get("lang"))
        return decide(Catalogue(self.report, self._folders), chosen, self._options.by_reference, job, self.report)


def _folders_of(databases: Sequence[str]) -> list[Path]:
    return list(dict.fromkeys([Path(), *(Path(name).parent for name in databases if os.path.isfile(name))]))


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


def _check_options(format: str, layout: Layout) -> None:
    if layout.fragment and format != "html":
        raise click.UsageError("--fragment needs -t html")
    if (layout.group_by or layout.title) and format in ("bbl", *EXPORTS):
        raise click.UsageError("--group-by and --title need -t html, markdown or text")
