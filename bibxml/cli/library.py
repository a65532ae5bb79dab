"""bibxml library"""

import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING

import click

from .. import formats
from ..diagnostics import BibxmlError, quoted
from . import console
from .curating import json_option, output_option, print_json, print_lines
from .delivery import deliver
from .library_import import import_
from .library_options import db_option, news_of, open_library, who_option
from .search import check_query, hits_format, hits_options, write_hits
from .tables import columns, line_width

if TYPE_CHECKING:
    from ..library.history import LogEntry, Step

# Those of library.searching, which the help must not import.
_SORTS = [sign + name for name in ("author", "year", "title", "venue", "key", "type", "added") for sign in ("", "-")]

_collection_option = click.option("--collection", metavar="NAME", default="", help="Only the entries of this one.")


@click.group(short_help="Keep a group's bibliography in a database, with its history.")
@db_option
def library(db: str) -> None:
    """Keep a group's bibliography in SQLite or PostgreSQL.

    Every other command reads a library wherever it reads a file, and bibxml serve shows it on the web.
    """


library.add_command(import_)


@library.command(short_help="Write the library, or a collection, in any format.")
@db_option
@click.option("-t", "--to", type=click.Choice(list(formats.FORMATS)), help="By default that of OUT's suffix, or bib.")
@output_option
@_collection_option
@click.option("--waiting", is_flag=True, help="Write what waits for review instead.")
def export(db: str, to: str | None, output: str | None, collection: str, waiting: bool) -> None:
    """Write the entries, macros, preambles and comments as they were imported or last edited."""
    with console.reporting() as report:
        with open_library(db) as opened, opened.reading() as snapshot:
            from ..library.items import ENTRY, SUBMISSION
            from ..library.searching import members_of
            from ..library.snapshot import parsed

            lacks_entries = not waiting and not snapshot.count(ENTRY)
            if waiting:
                queue = snapshot.of_kinds(SUBMISSION)
                text = snapshot.text([item for item in queue if not collection or collection in item.collections])
            else:
                text = snapshot.text(members_of(snapshot, collection) if collection else None)
                if count := snapshot.count(SUBMISSION):
                    message = f"what waits for review ({count:,}) is left out"
                    report.warn(message, code="left-out", hint="--waiting writes that")
        format = to or formats.format_of_suffix(output or "") or "bib"
        data = text if format == "bib" else formats.write(parsed(text, opened.name), format, report)
        deliver(data, output, [db], lacks_entries)


@library.command(short_help="Find entries by the index.")
@click.argument("query", callback=check_query)
@db_option
@_collection_option
@click.option("--sort", type=click.Choice(_SORTS), metavar="[-]COLUMN", help=f"By {', '.join(_SORTS[::2])}.")
@hits_options
def search(
    query: str, db: str, collection: str, sort: str | None, to: str | None, output: str | None, limit: int | None,
    as_json: bool,
) -> None:  # fmt: skip
    """Search the library. The QUERY is that of bibxml search, and finds the same entries.

    \b
      bibxml library search 'author:knuth year:1980..1990' --sort -year
    """
    format = hits_format(to, output, as_json)
    with console.reporting() as report:
        with open_library(db) as opened, opened.reading() as snapshot:
            from ..library.items import ENTRY
            from ..library.searching import Search, Selection, check_collection
            from ..library.snapshot import parsed

            check_collection(snapshot.collections(), collection)
            rows = Search(snapshot, Selection(query, collection, sort=sort or ""), report).rows(limit=limit)
            text = snapshot.text(items := snapshot.items(row.item for row in rows))
            lacks_entries = not rows and not snapshot.count(ENTRY)
        if not rows:
            report.warn("no entry matches", code="no-match")
        bibliography = parsed(text, opened.name)
        hits = {bibliography[item.key]: {"collections": item.collections} for item in items}
        deliver(write_hits(bibliography, hits, format, report), output, [db], lacks_entries)


@library.command(short_help="Remove entries.")
@click.argument("keys", nargs=-1, required=True, metavar="KEY...")
@db_option
@who_option
def remove(keys: tuple[str, ...], db: str, who: str) -> None:
    """Remove all these entries, or none. They stay in the history, and undo brings them back."""
    with console.reporting():
        with open_library(db) as opened, opened.changing(who, "remove") as change:
            from ..library import editing

            editing.remove(change, editing.entries_named(change, keys))
        print_lines([f"Change {change.number} {change.summary}."])


@library.command(short_help="List the changes, with who and when.")
@click.argument("key", required=False)
@db_option
@click.option("-n", "--limit", type=click.IntRange(1, 10**9), metavar="N", help="Only the latest N changes.")
@click.option("--diff", is_flag=True, help="Show what each has changed.")
@json_option
def history(key: str | None, db: str, limit: int | None, diff: bool, as_json: bool) -> None:
    """List all changes, or those to the entry that has or once had this KEY. The latest comes first."""
    if diff and as_json:
        raise click.UsageError("only one of --diff and --json can have standard output")
    with console.reporting():
        with open_library(db) as opened, opened.reading() as snapshot:
            from ..library.history import items_ever_called, log, steps

            items = None if key is None else items_ever_called(snapshot, key)
            if key is not None and not items:
                raise BibxmlError(f"no entry has ever had the key {quoted(key, 100)}", code="unknown-key")
            records = log(snapshot, items, limit=limit)
            done = {each: steps(snapshot, each.number, items) if diff else [] for each in records}
        if as_json:
            print_json([each._asdict() for each in records])
        else:
            print_lines(_log(done))


@library.command(short_help="Take a change back.")
@click.argument("number", type=click.IntRange(1), required=False)
@db_option
@who_option
def undo(number: int | None, db: str, who: str) -> None:
    """Undo the change of this NUMBER, or else the latest that is neither a submission nor an undoing.

    Later changes stay. An undoing is a change too, and can be undone.
    """
    with console.reporting() as report:
        with open_library(db) as opened, opened.changing(who, "undo") as change:
            from ..library import undoing

            undoing.undo(change, number or undoing.latest_to_undo(change), report)
        print_lines([f"Change {change.number} {change.summary}."])


@library.command(short_help="Let someone log in to bibxml serve as a maintainer.")
@click.argument("name")
@db_option
@click.option("--remove", "dismisses", is_flag=True, help="Let this maintainer log in no longer.")
def maintainer(name: str, db: str, dismisses: bool) -> None:
    """Add a maintainer, or give one a new password. It is asked for, or else read from standard input."""
    if not (name := " ".join(name.split())):
        raise click.UsageError("give the maintainer a NAME")
    with console.reporting():
        with open_library(db, may_create=not dismisses) as opened:
            from ..library import maintainers

            hashed = None if dismisses else maintainers.hashed(_password(name))
            with opened.changing(name, "") as change:
                if hashed:
                    maintainers.appoint(change, name, hashed)
                else:
                    maintainers.dismiss(change, name)
        print_lines([*news_of(opened), f"{name} can {'no longer' if dismisses else 'now'} log in to {opened.name}."])


def _password(name: str) -> str:
    if sys.stdin.isatty():
        return str(click.prompt(f"Password for {name}", hide_input=True, confirmation_prompt=True, err=True))
    return sys.stdin.buffer.readline().decode("utf-8-sig", "replace").rstrip("\r\n")


def _log(done: dict[LogEntry, list[Step]]) -> Iterator[str]:
    rows = [(str(each.number), f"{each.moment.astimezone():%Y-%m-%d %H:%M}", each.who, _told(each)) for each in done]
    for line, steps in zip(columns(rows, line_width()), done.values(), strict=True):
        yield line
        for step in steps:
            yield f"    {step.told}"
            yield from (f"      {line}".expandtabs() for line in step.diff)


def _told(record: LogEntry) -> str:
    return f"(undone by {record.undone_by}) " * bool(record.undone_by) + record.summary
