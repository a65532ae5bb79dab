"""bibxml search"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import click

from .. import formats
from ..curate import searching
from ..curate.searching.query import parse_query
from ..curate.works import works_of
from ..diagnostics import Report
from ..model.bibliography import Bibliography
from ..model.entry import Entry
from ..model.work import Work
from . import console
from .curating import Call, json_bytes, json_option, options, output_option, place_as_json, reading_options
from .delivery import Delivery
from .inputs import files_argument, wrong_call
from .tables import columns, line_width, shortened

_WIDTH_OF_NAMES = 28


def check_query(context: click.Context, argument: click.Parameter, text: str) -> str:
    with wrong_call():
        parse_query(text)
    return text


hits_options: Callable[[Any], Any] = options(
    click.option("-t", "--to", type=click.Choice(["table", *formats.FORMATS]), help="Print a table, or the entries."),
    output_option,
    click.option("-n", "--limit", type=click.IntRange(1, 10**9), metavar="N", help="Only the best N entries."),
    json_option,
)


@click.command(short_help="Find entries by words, phrases, years or regular expressions.")
@click.argument("query", callback=check_query)
@files_argument("files", required=True, metavar="FILE...")
@hits_options
@reading_options
def search(query: str, files: tuple[str, ...], to: str | None, limit: int | None, **given: Any) -> None:
    """Search databases, and print the best entry first. Case, accents and TeX do not count.

    An entry must meet every term of the QUERY, which is one argument: word, "a phrase" or /a regular expression/,
    each perhaps after a field's name and a colon; year:1980..1990; NOT before a term; OR between two.

    \b
      bibxml search 'author:knuth year:1980..1990' refs.bib
      bibxml search 'title:"line breaking" OR hyphenation' refs.bib -t bib
    """
    format = hits_format(to, given["output"], given["as_json"])
    with console.reporting() as report, Delivery() as delivery:
        call = Call(files, given, report)
        bibliography = call.read(files)
        hits = searching.search(bibliography, query, report)[:limit]
        if not hits:
            report.warn("no entry matches", code="no-match")
        call.refuse_warnings()
        facts = {hit.entry: {"score": hit.score, **place_as_json(hit.entry.location)} for hit in hits}
        call.write(write_hits(bibliography, facts, format, report), delivery, is_empty=not hits)


def hits_format(to: str | None, output: str | None, as_json: bool) -> str:
    if as_json and (to or output):
        raise click.UsageError("--json goes with neither -t nor -o")
    return "json" if as_json else to or formats.format_of_suffix(output or "") or "table"


def write_hits(
    bibliography: Bibliography, hits: Mapping[Entry, Mapping[str, object]], format: str, report: Report
) -> bytes | Iterator[bytes]:
    """Each has what JSON is to say of it besides its content."""
    if format in formats.FORMATS:
        return formats.write_chosen(bibliography, list(hits), format, report)
    works = works_of(bibliography, hits)
    return (
        _table(works).encode()
        if format == "table"
        else json_bytes([_as_json(each, hits[each.entry]) for each in works])
    )


def _as_json(work: Work, facts: Mapping[str, object]) -> dict[str, object]:
    fields = {name: work.as_meant(field).text for name, field in work.fields.items()}
    return {"key": work.entry.key, "type": work.entry.type, **facts, "fields": fields}


def _table(works: Sequence[Work]) -> str:
    rows = [
        (work.entry.key, shortened(work.surnames, _WIDTH_OF_NAMES), work.written_year, work.text("title"))
        for work in works
    ]
    return console.text_of_lines(columns(rows, line_width()))
