"""bibxml merge"""

import os
import sys
from collections.abc import Sequence
from typing import Any

import click

from ..curate.merging import merger
from ..curate.merging.answers import Answers
from ..curate.merging.outcome import Merge
from ..curate.works import entries_of
from ..diagnostics import BibxmlError, counted
from . import console
from .comparing import SETTABLE, compare, comparing_options, match_as_json
from .curating import Call, delivering, editing_options, json_option, place_as_json, print_json, reading_options
from .questions import Interview

_ANSWERS = "bibxml-answers.json"


@click.command(short_help="Merge two databases, or the duplicates within one.")
@comparing_options
@click.option("--union", is_flag=True, help="Every work of A or B, as by default.")
@click.option("--intersection", is_flag=True, help="The works that both have.")
@click.option("--minus", is_flag=True, help="The works of A that B lacks.")
@click.option("--answers", metavar="FILE", help=f"Where answers are kept; by default {_ANSWERS} beside A.")
@click.option("--no-input", is_flag=True, help="Ask nothing, even on a terminal.")
@editing_options
@json_option
@reading_options
def merge(files: tuple[str, ...], answers: str | None, no_input: bool, **given: Any) -> None:
    """Merge B into A, or the duplicates of A. Entries of one work are combined, field by field.

    On a terminal, doubtful pairs are shown for you to decide; elsewhere both entries are kept. The result goes to
    standard output, unless --in-place (which changes A), -o or --diff is given.

    \b
      bibxml merge mine.bib theirs.bib -o all.bib
      bibxml merge refs.bib --in-place
      bibxml merge theirs.bib mine.bib --minus
    """
    mode, *others = [name for name in ("union", "intersection", "minus") if given[name]] or ["union"]
    if others or (mode != "union" and len(files) < 2):
        raise click.UsageError("give one of --union, --intersection and --minus; the last two need two databases")
    answers = answers or os.path.join(os.path.dirname(files[0]), _ANSWERS)
    with console.reporting() as report:
        with delivering(files[:1], given["in_place"]) as delivery:
            call = Call(files, given, report, SETTABLE, table="dedupe")
            result = _merged(files, mode, answers, no_input, call)
            delivery.inputs.append(answers)
            call.deliver(result, delivery)
            if call.as_json:
                print_json(_as_json(result))
        console.finish(report, *([] if call.as_json else [_summary(result)]))


def _merged(files: Sequence[str], mode: str, answers: str, no_input: bool, call: Call) -> Merge:
    known = Answers(answers, call.report)
    databases, matches = compare(files, call)
    open_count = sum(match.verdict == "ask" and known.get(match.a, match.b) is None for match in matches)
    is_interactive = not no_input and all(stream and stream.isatty() for stream in (sys.stdin, sys.stderr))
    interview = Interview(open_count) if is_interactive else None
    try:
        return merger.merge(databases, matches, mode, known, interview, call.report)
    except click.Abort:
        message = "nothing is written"
        hint = f"run the command again to go on from the answers in {answers}"
        raise BibxmlError(message, code="interrupted", hint=hint) from None


def _as_json(result: Merge) -> dict[str, object]:
    return {
        "combined": [
            {"key": entry.key, "into": key, **place_as_json(entry.location)} for entry, key in result.combined.items()
        ],
        "renamed": [
            {"key": entry.key, "to": key, **place_as_json(entry.location)} for entry, key in result.renamed.items()
        ],
        "macros": result.macros,
        "dropped": [
            {"key": entry.key, "field": field.name, "value": field.tex or field.source, **place_as_json(field.location)}
            for entry, field in result.dropped
        ],
        "ask": list(map(match_as_json, result.undecided)),
        "keys": result.keys,
    }


def _summary(result: Merge) -> str:
    counts = (
        (len(result.combined), "combined"),
        (len(result.renamed), "renamed"),
        (len(result.undecided), "left to ask about"),
    )
    entries = counted(len(entries_of(result.bibliography)), "entry", "entries")
    return "; ".join([entries, *(f"{count:,} {what}" for count, what in counts if count)])
