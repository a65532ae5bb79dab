"""bibxml convert"""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from .. import formats
from ..diagnostics import BibxmlError, Location, Report
from ..files import identity, make_folder
from ..formats.conversion import DIALECTS, Conversion, converted
from ..formats.libraries import is_address
from ..tex.auxfile import LocatedName
from . import console
from .console import STANDARD_STREAM
from .delivery import deliver
from .inputs import (
    check_language,
    check_where,
    encoding_option,
    files_argument,
    from_option,
    path_of,
    paths_of,
    read_inputs,
    strict_option,
)

if TYPE_CHECKING:
    from ..formats.batch import Batch


@click.command(short_help="Convert between .bib, BibTeXML, MODS, EndNote, RIS and CSL-JSON.")
@files_argument("inputs", required=True, metavar="FILE...")
@from_option
@click.option(
    "-t", "--to", type=click.Choice(list(formats.FORMATS)), help="The format; by default that of OUT's suffix."
)
@click.option("-o", "--output", metavar="OUT", help="The file to write; by default standard output.")
@click.option("-d", "--directory", metavar="DIR", help="Write a file into this folder for each input.")
@click.option("--where", metavar="XPATH", callback=check_where, help="Convert only the entries that pass this test.")
@click.option("--lang", metavar="LANG", callback=check_language, help="Resolve language switches and name keywords.")
@click.option("--dialect", type=click.Choice(DIALECTS), help="Use the types and fields of BibTeX or of biblatex.")
@click.option("--ascii", is_flag=True, help="Write TeX accents into a .bib file, for 8-bit BibTeX.")
@encoding_option
@strict_option
def convert(
    inputs: tuple[str, ...],
    source_format: str | None,
    to: str | None,
    output: str | None,
    directory: str | None,
    where: str | None,
    lang: str | None,
    dialect: str | None,
    ascii: bool,
    encoding: str | None,
    strict: bool,
) -> None:
    """Convert databases into one file, or with -d each into its own.

    The format of an input is told by its content. A FILE may be a folder, or - for standard input. The formats xml
    (the tree), bibtexml and mods give back every key, type and field. A JOB.aux stands for the entries that it cites.

    \b
      bibxml convert refs.bib -t mods -o refs.xml
      bibxml convert export.ris -o refs.bib --dialect biblatex
      bibxml convert refs.bib -o publisher.bib --lang de --ascii
      bibxml convert paper.aux -o paper.bib
      bibxml convert library/ -t csl-json -d json/
    """
    format = to or formats.format_of_suffix(output or "")
    if format is None:
        raise click.UsageError(f"say which format to write, with -t {'|'.join(formats.FORMATS)}")
    if directory is not None and (output is not None or STANDARD_STREAM in inputs):
        raise click.UsageError("-d goes with neither -o nor standard input")
    if directory is not None and any(map(is_address, inputs)):
        raise click.UsageError("-d does not go with a library's address; give -o")
    if ascii and format != "bib":
        raise click.UsageError("--ascii needs -t bib; the other formats are Unicode")
    jobs = [name for name in inputs if name.lower().endswith(".aux")]
    if jobs and directory is not None:
        raise click.UsageError("-d does not go with a job; give -o")

    with console.reporting() as report:
        cite, inputs = _cited(jobs, inputs, report) if jobs else (None, inputs)
        conversion = Conversion(format, where, lang, dialect, ascii, cite)
        if directory is None:
            read = read_inputs(_files(inputs, output))
            with console.progress("Converting entry") as progress:
                bibliography = formats.read(read, encoding, source_format)
                pieces = converted(bibliography, conversion, strict, report, progress)
                deliver(pieces, output, [*paths_of(read), *jobs], lacks_entries=not len(bibliography))
        else:
            from ..formats.batch import Batch

            _run_batch(Batch(conversion, source_format, encoding, strict), inputs, Path(directory), report)


def _cited(
    jobs: Sequence[str], inputs: Sequence[str], report: Report
) -> tuple[tuple[LocatedName, ...], tuple[str, ...]]:
    """What the jobs cite, and the databases that are given, or else their own."""
    from ..rendering.job import Job

    given = tuple(name for name in inputs if name not in jobs)
    read = [Job(Path(name), report, needs_databases=not given) for name in jobs]
    citations = tuple(mention for job in read for mention in job.aux.biblatex_citations or job.citations())
    return citations, given or tuple(str(path) for job in read for path in job.databases())


def _files(names: Sequence[str], output: str | None) -> list[str]:
    """A folder stands for its databases, apart from the output of an earlier run."""
    files = []
    for name in names:
        if not os.path.isdir(name):
            files.append(name)
            continue
        from ..formats.batch import files_in

        found = [str(file) for file in files_in(Path(name)) if identity(file) != identity(output or "")]
        if not found:
            message = "this folder holds no file with the suffix of a database"
            raise BibxmlError(message, Location(name), code="no-entries")
        files += found
    return files


def _run_batch(batch: Batch, names: Sequence[str], folder: Path, report: Report) -> None:
    from ..formats.batch import plan

    tasks = plan(map(path_of, names), folder, batch.conversion.format, report)
    if not tasks:
        message = "this folder holds no file with the suffix of a database"
        raise BibxmlError(message, Location(names[0]), code="no-entries")
    make_folder(folder)
    with console.progress("Converting file") as progress:
        results = batch.run(tasks, progress)
    for diagnostics in results:
        report.add(*diagnostics)
    if failed := sum(map(console.exit_status, results)):
        others = "; the others are converted" * (failed < len(tasks))
        report.error(f"{failed:,} of {len(tasks):,} files had errors{others}", code="earlier-errors")
