"""The result of a merge, and what the user is told of it."""

from collections.abc import Iterator, Mapping, Sequence

from ...diagnostics import Location, Report
from ...model.entry import Entry
from ...model.field import Field
from ...source import Source
from ..duplicates import Match
from ..revision import Revision
from .plan import Plan


class Merge(Revision):
    """`keys` is for the documents that cite the second database, or the only one."""

    def __init__(
        self,
        texts: Mapping[Source, str],
        plan: Plan,
        macros: Mapping[Field, str],
        undecided: Sequence[Match],
        report: Report,
    ) -> None:
        self.combined: Mapping[Entry, str] = plan.combined
        self.renamed: Mapping[Entry, str] = plan.renamed
        self.macros: Mapping[str, str] = {field.name: name for field, name in reversed(list(macros.items()))}
        self.dropped = tuple((entry, field) for each in plan.combinations for entry, field in each.dropped(plan.link))
        self.undecided = tuple(undecided)
        for message, location in (*_renamings(plan, macros), *_losses(plan, self.dropped), *_kept(plan, undecided)):
            report.warn(message, location)
        super().__init__(texts, report, plan.new_keys(plan.databases[-1]))


def _renamings(plan: Plan, macros: Mapping[Field, str]) -> Iterator[tuple[str, Location]]:
    for entry, key in plan.renamed.items():
        yield f"{entry.key} is now {key}, since another entry has that key; cite it so", entry.location
    for field, name in macros.items():
        yield f"the macro {field.name} is now {name}, since its name has another meaning too", field.location
    for entry, alias in plan.lost_aliases:
        message = f"{entry.key} is now {plan.keys[entry]}, without the alias {alias}, which is another entry's"
        yield f"{message}; cite it anew", entry.location


def _losses(plan: Plan, dropped: Sequence[tuple[Entry, Field]]) -> Iterator[tuple[str, Location]]:
    """Each value in full, since the message may be all that is left of it."""
    for entry, field in dropped:
        value = " ".join(field.source.split())
        whole = "" if plan.keys[entry] == entry.key else f" of {plan.keys[entry]}"
        yield f"this value of {entry.key} is left out{whole}: {field.name} = {value}", field.location
    for combination in plan.combinations:
        for entry in combination.members:
            if entry.type != combination.type:
                yield f"{plan.keys[entry]} is @{combination.type}, where {entry.key} was @{entry.type}", entry.location


def _kept(plan: Plan, undecided: Sequence[Match]) -> Iterator[tuple[str, Location]]:
    for entry in plan.kept_for_links:
        yield f"{entry.key} is kept too, because an entry of the result names it", entry.location
    outcome = "it is not taken away" if plan.mode == "minus" else "both are kept"
    for match in undecided:
        message = f"{match.b.key} may be the same as {match.a.key} ({match.a.location}), but {match.reason}"
        yield f"{message}; {outcome}", match.b.location
