"""bibxml search"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import click

from .. import formats
from ..curate import searching
from ..curate.searching.query import parse_query
from ..curate.works import Work, works_of
from ..formats.bib.excerpts import excerpt
from ..formats.export import Export
from . import console
from .curating import Call, json_option, output_option, place_as_json, print_json, reading_options
from .inputs import wrong_call
from .tables import columns, line_width, shortened

_WIDTH_OF_NAMES = 28


def _query(context: click.Context, argument: click.Parameter, text: str) -> str:
    with wrong_call():
        parse_query(text)
    return text


@click.command(short_help="Find entries by words, phrases, years or regular expressions.")
@click.argument("query", callback=_query)
@click.argument("files", nargs=-1, required=True, metavar="FILE...")
@click.option("-t", "--to", type=click.Choice(["table", *formats.FORMATS]), help="Print a table, or the entries.")
@output_option
@click.option("-n", "--limit", type=click.IntRange(1), metavar="N", help="Only the best N entries.")
@json_option
@reading_options
def search(query: str, files: tuple[str, ...], to: str | None, limit: int | None, **given: Any) -> None:
    """Search databases, and print the best entry first. Case, accents and TeX do not count.

    An entry must meet every term of the QUERY, which is one argument: word, "a phrase" or /a regular expression/,
    each perhaps after a field's name and a colon; year:1980..1990; NOT before a term; OR between two.

    \b
      bibxml search 'author:knuth year:1980..1990' refs.bib
      bibxml search 'title:"line breaking" OR hyphenation' refs.bib -t bib
    """
    if given["as_json"] and (to or given["output"]):
        raise click.UsageError("--json goes with neither -t nor -o")
    format = to or formats.format_of_suffix(given["output"] or "") or "table"
    with console.reporting() as report:
        call = Call(files, given, report)
        bibliography = call.read(files)
        hits = searching.search(bibliography, query, report)[:limit]
        entries = [hit.entry for hit in hits]
        if not hits:
            report.warn("no entry matches")
        call.refuse_warnings()
        if call.as_json:
            print_json(list(map(_as_json, works_of(bibliography, entries), (hit.score for hit in hits))))
        elif format == "table":
            call.write(_table(works_of(bibliography, entries)).encode())
        elif format == "bib":
            call.write(excerpt(bibliography, entries).encode() if hits else b"")
        else:
            call.write(formats.write_export(Export(bibliography, entries), format, report))


def _as_json(work: Work, score: float) -> dict[str, object]:
    entry, fields = work.entry, {name: field.text for name, field in work.fields.items()}
    return {"key": entry.key, "type": entry.type, "score": score, **place_as_json(entry.location), "fields": fields}


def _table(works: Sequence[Work]) -> str:
    rows = [
        (work.entry.key, shortened(_surnames(work), _WIDTH_OF_NAMES), str(work.year or ""), work.text("title"))
        for work in works
    ]
    return console.text_of_lines(columns(rows, line_width()))


def _surnames(work: Work) -> str:
    field = work.first("author", "editor")
    surnames = [f"{name.von} {name.last}".strip() for name in field.people] if field else []
    return f"{surnames[0]} et al." if len(surnames) > 2 or "others" in surnames[1:] else " and ".join(surnames)
