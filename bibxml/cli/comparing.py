"""What dedupe and merge share: their options, and the showing of two entries."""

from collections.abc import Callable, Sequence
from typing import Any

import click

from ..curate.duplicates import Match, find_matches
from ..curate.duplicates.criteria import ASK, SAME, WEIGHTS, Criteria, check_weight
from ..diagnostics import BibxmlError
from ..model.bibliography import Bibliography
from . import console
from .curating import Call, options, split_lists
from .inputs import files_argument, wrong_call
from .settings import Settings

SETTABLE = ("same", "ask", "weights")
_THRESHOLD = click.FloatRange(0, 1, min_open=True)


def _weights(context: click.Context, option: click.Parameter, lists: Sequence[str]) -> tuple[tuple[str, float], ...]:
    weights = []
    for setting in split_lists(context, option, lists):
        name, _, number = (part.strip() for part in setting.partition("="))
        try:
            weights.append((name, float(number)))
        except ValueError:
            raise click.BadParameter(f"{setting} is not of the form NAME=NUMBER") from None
        with wrong_call():
            check_weight(*weights[-1])
    return tuple(weights)


criteria_options: Callable[[Any], Any] = options(
    click.option("--same", type=_THRESHOLD, metavar="SCORE", help=f"The least score of the verdict same ({SAME})."),
    click.option("--ask", type=_THRESHOLD, metavar="SCORE", help=f"The least score of the verdict ask ({ASK})."),
    click.option("--weights", metavar="NAME=N,...", multiple=True, callback=_weights, help=f"Of {', '.join(WEIGHTS)}."),
)
comparing_options: Callable[[Any], Any] = options(
    files_argument("files", required=True, metavar="A [B]"), criteria_options
)


def criteria_of(settings: Settings) -> Criteria:
    values = settings.values
    try:
        return Criteria(values.get("same"), values.get("ask"), dict(values.get("weights", ())))
    except BibxmlError as error:
        if place := settings.places.get("ask") or settings.places.get("same"):
            raise BibxmlError.from_diagnostic(error.diagnostic.at(place)) from None
        raise click.UsageError(error.diagnostic.message) from None


def compare(files: Sequence[str], call: Call) -> tuple[list[Bibliography], list[Match]]:
    if len(files) > 2 or list(files).count(console.STANDARD_STREAM) > 1:
        raise click.UsageError("give one database or two; bibxml convert joins several into one")
    criteria = criteria_of(call.settings)
    databases = [call.read([name]) for name in files]
    with console.progress("Comparing pair") as progress:
        return databases, find_matches(databases, criteria, progress)


def match_as_json(match: Match) -> dict[str, object]:
    return {"a": match.a.key, "b": match.b.key, "score": match.score, "verdict": match.verdict}
