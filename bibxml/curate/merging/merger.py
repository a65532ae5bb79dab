"""The steps of a merge, and its result."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...diagnostics import BibxmlError, Report
from ...formats.bib.outline import outlines_of
from ...formats.bib.places import has_own_key
from ...model.bibliography import Bibliography
from ...model.entry import Block, Command, Entry, fields_of
from ...model.field import Field
from ...source import Source
from ..crossrefs import keys_to_move, late_children
from ..duplicates import Match
from ..editor import Editor, with_entries_last
from ..revision import Revision
from . import joining
from .answers import Answers
from .decisions import Asker, Decisions
from .macros import Immigrants
from .plan import MODES, Plan
from .rewriting import Rewriter


class Merge(Revision):
    """`keys` is for the documents that cite the second database, or the only one."""

    combined: Mapping[Entry, str]
    renamed: Mapping[Entry, str]
    macros: Mapping[str, str]
    dropped: Sequence[tuple[Entry, Field]]
    undecided: Sequence[Match]


def merge(
    databases: Sequence[Bibliography],
    matches: Sequence[Match],
    mode: str,
    answers: Answers,
    ask: Asker | None,
    report: Report,
) -> Merge:
    if mode not in MODES or (mode != "union" and len(databases) < 2):
        raise BibxmlError(f"the mode must be one of {', '.join(MODES)}, and any but the first needs two databases")
    decisions = Decisions(matches, len(databases) > 1, answers, ask, report)
    plan = Plan(databases, decisions, mode)
    immigrants = Immigrants(databases[0], databases[1], report) if len(databases) > 1 and mode != "minus" else None
    drafts = [_draft(each) for each in databases]
    Rewriter(plan, [draft.editor for draft in drafts], immigrants).rewrite()
    commands = _bring_in(plan, drafts[0], drafts[1], immigrants, report) if immigrants else []
    texts = drafts[0].editor.texts()
    result = Merge(_with_parents_last(texts, plan), keys=plan.new_keys(databases[-1]))
    if not all(key in result.bibliography for entry, key in plan.keys.items() if has_own_key(entry)):
        raise BibxmlError("nothing is merged, because a broken entry or command would swallow another; mend it first")
    result.combined, result.renamed, result.undecided = plan.combined, plan.renamed, tuple(decisions.undecided)
    result.dropped = tuple((entry, field) for each in plan.combinations for entry, field in each.dropped(plan.link))
    names = (
        {each.field: name for each, name in immigrants.names.items() if each.command in commands} if immigrants else {}
    )
    result.macros = {field.name: name for field, name in reversed(names.items())}
    _tell(result, plan, names, report)
    result.diagnostics = tuple(report)
    for match in decisions.distinct:  # so that the question does not come back under the new key
        if match.a in plan.renamed or match.b in plan.renamed:
            answers.save(
                match.a, match.b, "both", (plan.keys.get(match.a, match.a.key), plan.keys.get(match.b, match.b.key))
            )
    return result


def _draft(bibliography: Bibliography) -> joining.Draft:
    outlines = outlines_of(bibliography)
    if len(outlines) > 1:
        raise BibxmlError("each database of a merge must be one file; write the files into one first")
    return joining.Draft(outlines[0], Editor(bibliography))


def _bring_in(
    plan: Plan, host: joining.Draft, guest: joining.Draft, immigrants: Immigrants, report: Report
) -> list[Command]:
    """Gives the commands that come along."""
    database = plan.databases[1]
    commands = [block for block in database.blocks if isinstance(block, Command) and block not in immigrants.redundant]
    if plan.mode != "union":
        users: list[Block] = [
            *(entry for entry in plan.keys if plan.side_of(entry)),
            *(c for c in commands if c.kind == "preamble"),
        ]
        needed = {
            each.command for each in immigrants.bindings.needed_by((b, field) for b in users for field in fields_of(b))
        }
        commands = [command for command in commands if command in needed or command.kind == "preamble"]
    joining.add_commands(host, guest, commands)
    if plan.mode == "union":
        joining.add_rest(host, guest, immigrants.redundant, report)
    else:
        joining.add_entries(host, guest, set(plan.staying))
    return commands


def _with_parents_last(texts: Mapping[Source, str], plan: Plan) -> Mapping[Source, str]:
    """A parent that has got children further down must follow them. One that stood above its own is left there."""
    if not any("crossref" in entry.fields for entry in plan.keys):
        return texts
    revision = Revision(texts)
    were_late = {plan.keys.get(parent) for each in plan.databases for parent in late_children(each)}
    parents = [parent for parent in late_children(revision.bibliography) if parent.key not in were_late]
    return with_entries_last(revision, keys_to_move(parents, revision.bibliography)) if parents else texts


def _tell(result: Merge, plan: Plan, macros: Mapping[Field, str], report: Report) -> None:
    for entry, key in result.renamed.items():
        report.warn(f"{entry.key} is now {key}, since another entry has that key; cite it so", entry.location)
    for field, name in macros.items():
        report.warn(f"the macro {field.name} is now {name}, since its name has another meaning too", field.location)
    for entry, field in result.dropped:
        value = " ".join(field.source.split())
        whole = "" if plan.keys[entry] == entry.key else f" of {plan.keys[entry]}"
        report.warn(f"this value of {entry.key} is left out{whole}: {field.name} = {value}", field.location)
    for combination in plan.combinations:
        for entry in combination.members:
            if entry.type != combination.type:
                report.warn(
                    f"{plan.keys[entry]} is @{combination.type}, where {entry.key} was @{entry.type}", entry.location
                )
    for entry, alias in plan.lost_aliases:
        message = (
            f"{entry.key} is now {plan.keys[entry]}, without the alias {alias}, which is another entry's; cite it anew"
        )
        report.warn(message, entry.location)
    for entry in plan.kept_for_links:
        report.warn(f"{entry.key} is kept too, because an entry of the result names it", entry.location)
    for match in result.undecided:
        message = f"{match.b.key} may be the same as {match.a.key} ({match.a.location}), but {match.reason}"
        report.warn(
            f"{message}; {'it is not taken away' if plan.mode == 'minus' else 'both are kept'}", match.b.location
        )
