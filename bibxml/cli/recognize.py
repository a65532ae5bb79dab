"""bibxml recognize"""

from collections.abc import Sequence

import click

from .. import formats
from ..diagnostics import Report, counted
from ..files import identity
from ..model.bibliography import Bibliography
from ..recognition import review
from ..recognition.api import DOUBTFUL, Reference, recognised
from . import console
from .console import STANDARD_STREAM
from .curating import json_option, place_as_json, print_json, refuse_unreadable
from .delivery import Delivery
from .inputs import encoding_option, files_argument, paths_of, read_inputs, strict_option


@click.command(short_help="Turn a list of references, or those of a PDF, into entries.")
@files_argument("files", required=True, metavar="FILE...")
@click.option(
    "-t", "--to", type=click.Choice(list(formats.FORMATS)), help="The format; by default that of OUT's suffix, or bib."
)
@click.option("-o", "--output", metavar="OUT", help="The file to write; by default standard output.")
@click.option("--lines", is_flag=True, help="Make one entry of each line.")
@click.option("--known", multiple=True, metavar="FILE", help="Your own database: for hints, and to find what it has.")
@click.option("--review", "page", metavar="PAGE.html", help="Write a page with each reference coloured by field.")
@json_option
@encoding_option
@strict_option
def recognize(
    files: tuple[str, ...],
    to: str | None,
    output: str | None,
    lines: bool,
    known: tuple[str, ...],
    page: str | None,
    as_json: bool,
    encoding: str | None,
    strict: bool,
) -> None:
    """Make entries of the references in a text file or a PDF. A FILE may be - for standard input.

    Each entry and each field has a confidence from 0 to 100, and an entry under 60 gets a warning. Text that has no
    place goes into the note.

    \b
      bibxml recognize refs.txt -o refs.bib --review refs.html
      bibxml recognize paper.pdf -t ris
      bibxml recognize paper.pdf --known mine.bib
    """
    prints_entries = output == STANDARD_STREAM or (output is None and not as_json)
    if prints_entries + as_json + (page == STANDARD_STREAM) > 1:
        raise click.UsageError("only one of the entries, --json and --review can have standard output; give -o a file")
    if page and output and identity(page) == identity(output):
        raise click.UsageError("-o and --review name the same file")
    with console.reporting() as report:
        inputs, databases = read_inputs(files), read_inputs(known)
        own = _known(databases, report) if known else None
        with console.progress("Recognising reference") as progress:
            result = recognised(inputs, lines, own, encoding, progress)
        report.add(*result.diagnostics)
        report.refuse_warnings(strict)
        with Delivery(paths_of([*inputs, *databases])) as delivery:
            is_empty = not result.references
            if output or prints_entries:
                format = to or formats.format_of_suffix(output or "") or "bib"
                delivery.send(formats.write(result.bibliography, format, report), output, is_empty)
            if page:
                delivery.send(review.page(result.references, [each.name for each in inputs]).encode(), page, is_empty)
            if as_json:
                print_json(list(map(_as_json, result.references)))
        doubtful = sum(reference.confidence < DOUBTFUL for reference in result.references)
        console.hint(f"{counted(len(result.references), 'reference')}, {doubtful:,} with a confidence under {DOUBTFUL}")


def _known(databases: Sequence[formats.Input], report: Report) -> Bibliography:
    bibliography = formats.read(databases)
    report.add(*bibliography.file_report)
    refuse_unreadable(bibliography)
    return bibliography


def _as_json(reference: Reference) -> dict[str, object]:
    entry, match = reference.entry, reference.known
    return {
        "key": entry.key,
        "type": entry.type,
        "confidence": reference.confidence,
        "fields": {
            name: {"text": entry.fields[name].text, "confidence": confidence}
            for name, confidence in reference.field_confidence.items()
        },
        "lacking": reference.lacking,
        "known": match and {"key": match.a.key, "verdict": match.verdict, **place_as_json(match.a.location)},
        "text": reference.text,
        "file": entry.location.file,
        "line": entry.location.line,
    }
