"""bibxml library import"""

import os
from collections.abc import Iterator
from contextlib import nullcontext, suppress
from pathlib import PurePath
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

import click

from .. import formats
from ..curate.checking.structure import syntax_faults
from ..curate.keying.patterns import DEFAULT, Pattern
from ..diagnostics import Report, counted
from ..formats.libraries import is_address
from ..model.bibliography import Bibliography
from . import console
from .comparing import SETTABLE, criteria_of, criteria_options
from .curating import Call, json_option, place_as_json, print_json, print_lines, reading_options, refuse_unreadable
from .inputs import files_argument, read_inputs, wrong_call
from .library_options import db_option, news_of, open_library, who_option

if TYPE_CHECKING:
    from ..library.arrivals import Arrival
    from ..library.changes import Change
    from ..library.importing import Import


class _DryRun(Exception):
    """Ends the transaction without a commit."""


def _pattern(context: click.Context, option: click.Parameter, text: str | None) -> str | None:
    if text is not None:
        with wrong_call():
            Pattern(text)
    return text


@click.command("import", short_help="Add the entries of files, but for duplicates.")
@files_argument("files", required=True, metavar="FILE...")
@db_option
@click.option("--collection", metavar="NAME", help="By default each file's name; '' for none.")
@click.option("--keys", "rekeys", is_flag=True, help="Give the new entries keys by the library's pattern.")
@click.option("--pattern", callback=_pattern, help=f"Make this the library's pattern ({DEFAULT}), and use it.")
@click.option("--keep-old", is_flag=True, help="Keep each former key, also a duplicate's, as an alias.")
@click.option("--review-news", is_flag=True, help="Let a duplicate wait for review if it says something new.")
@click.option(
    "--compare",
    type=click.Choice(["library", "all", "none"]),
    default="library",
    help="Look for duplicates in the library (the default), within each file too, or nowhere.",
)
@criteria_options
@click.option("--dry-run", is_flag=True, help="Report, and change nothing.")
@who_option
@json_option
@reading_options
def import_(files: tuple[str, ...], db: str, dry_run: bool, **given: Any) -> None:
    """Import files of any format, in one transaction. The library is made if there is none.

    An entry that the library has already is refused, and one that it may have waits for review in bibxml serve.

    \b
      bibxml library import refs.bib export.ris
      bibxml library import theirs.bib --keys --db postgresql://host/group
    """
    with console.reporting() as report:
        call = Call(files, given, report, SETTABLE, "dedupe")
        read = {each.name: _read(each, call) for each in read_inputs(files)}
        call.refuse_warnings()
        is_new = not is_address(db) and not os.path.exists(db)
        with TemporaryDirectory() if dry_run and is_new else nullcontext() as folder:
            place = os.path.join(folder, "library.db") if folder else db
            with (
                open_library(place, True) as library,
                suppress(_DryRun),
                library.changing(given["who"], "import") as change,
            ):
                imports = _import(change, read, call)
                for each in imports.values():
                    _warn_of(each, report)
                call.refuse_warnings()
                # Before the commit, so that no key changes unless its map has been printed.
                if call.as_json:
                    entries = [_as_json(arrival) for each in imports.values() for arrival in each.arrivals]
                    print_json({"change": None if dry_run else change.number or None, "entries": entries})
                else:
                    print_lines([*([] if folder else news_of(library)), *_summary(imports)])
                if dry_run:
                    raise _DryRun
        if not call.as_json:
            print_lines([_outcome(None if dry_run else change.number)])


def _read(given: formats.Input, call: Call) -> Bibliography:
    bibliography = formats.read([given], call.values["encoding"], call.values["source_format"])
    call.report.add(*syntax_faults(bibliography))  # the import says what becomes of a repeated key
    refuse_unreadable(bibliography)
    return bibliography


def _import(change: Change, read: dict[str, Bibliography], call: Call) -> dict[str, Import]:
    from ..library.arrivals import Options
    from ..library.importing import import_files
    from ..library.items import collection_name, origin_of
    from ..library.submissions import KEY_PATTERN

    values, files = call.values, []
    if values["pattern"]:
        change.configure(KEY_PATTERN, values["pattern"])
    pattern = Pattern(change.setting(KEY_PATTERN) or DEFAULT) if values["rekeys"] or values["pattern"] else None
    for name, bibliography in read.items():
        file = PurePath(name.partition("?")[0])
        options = Options(
            collection=collection_name(file.stem.strip("<>") if values["collection"] is None else values["collection"]),
            origin=origin_of(values["who"], os.path.realpath(name)),
            compare=values["compare"],
            criteria=criteria_of(call.settings),
            pattern=pattern,
            keep_old=values["keep_old"],
            reviews_news=values["review_news"],
            details={"file": file.name},
        )
        files.append((bibliography, options))
    with console.progress("Indexing entry") as change.progress:
        imports = dict(zip(read, import_files(change, files, call.report), strict=True))
    change.summary = "imported " + "; ".join(f"{PurePath(name).name}: {each.tally}" for name, each in imports.items())
    return imports


def _warn_of(done: Import, report: Report) -> None:
    for arrival in done.arrivals:
        if remark := arrival.remark:
            message = f"{arrival.item.key} {remark}"
            report.warn(message, arrival.location, code="duplicate" if arrival.similar else "renamed-key")


def _summary(imports: dict[str, Import]) -> Iterator[str]:
    for name, done in imports.items():
        yield from (f"{each.item.key} -> {each.key}" for each in done.arrivals if each.is_rekeyed)
        yield f"{name}: {done.tally}"
        if done.copies:
            pairs = counted(done.copies, "pair of its own entries seems", "pairs of its own entries seem")
            yield f"  {pairs} to be duplicates; papers may cite both keys, so only --compare all refuses those"


def _outcome(number: int | None) -> str:
    if number is None:
        return "Nothing is changed, since this was a dry run."
    return f"This is change {number}." if number else "Nothing is changed."


def _as_json(arrival: Arrival) -> dict[str, object]:
    similar = arrival.similar
    like = similar and {"key": similar.item.key, "score": similar.score, "doubt": similar.doubt or None}
    return {
        "key": arrival.item.key, "result": arrival.fate, "library_key": arrival.key, "similar": like,
        **place_as_json(arrival.location),
    }  # fmt: skip
