"""The steps of a merge."""

from collections.abc import Mapping, Sequence

from ...diagnostics import BibxmlError, Report, quoted
from ...formats.bib.outline import outlines_of
from ...formats.bib.places import has_own_key
from ...model.bibliography import Bibliography
from ...model.entry import Command, fields_of
from ...model.field import Field
from ...source import Source
from ..crossrefs import late_children, with_parents_last
from ..duplicates import Match
from ..editor import Editor
from ..revision import Revision
from .answers import Answers
from .decisions import Asker, Decisions
from .joining import Draft, add_commands, add_entries, add_rest
from .macros import Immigrants
from .outcome import Merge
from .plan import MODES, Plan
from .rewriting import Rewriter


def merge(
    databases: Sequence[Bibliography],
    matches: Sequence[Match],
    mode: str,
    answers: Answers,
    ask: Asker | None,
    report: Report,
) -> Merge:
    if mode not in MODES or (mode != "union" and len(databases) < 2):
        message = f"the mode must be one of {', '.join(MODES)}, and any but the first needs two databases"
        raise BibxmlError(message, code="bad-argument")
    decisions = Decisions(matches, len(databases) > 1, answers, ask, report)
    plan = Plan(databases, decisions, mode)
    immigrants = Immigrants(databases[0], databases[1], report) if len(databases) > 1 and mode != "minus" else None
    drafts = [_draft(each) for each in databases]
    Rewriter(plan, [draft.editor for draft in drafts], immigrants).rewrite()
    macros = _bring_in(plan, drafts[0], drafts[1], immigrants, report) if immigrants else {}
    result = Merge(_in_order_for_bibtex(drafts[0].editor.texts(), plan), plan, macros, decisions.undecided, report)
    if not all(key in result.bibliography for entry, key in plan.keys.items() if has_own_key(entry)):
        message = "nothing is merged, because a broken entry or command would swallow another"
        raise BibxmlError(message, code="broken-entry", hint="mend it first")
    for match in decisions.distinct:  # so that the question does not come back under the new key
        if match.a in plan.renamed or match.b in plan.renamed:
            ours, theirs = (plan.keys.get(entry, entry.key) for entry in (match.a, match.b))
            answers.save(match.a, match.b, "both", (ours, theirs))
    return result


def _draft(bibliography: Bibliography) -> Draft:
    outlines = outlines_of(bibliography)
    if len(outlines) > 1:
        message = "each database of a merge must be one file"
        raise BibxmlError(message, code="bad-argument", hint="write the files into one first")
    return Draft(outlines[0], Editor(bibliography))


def _bring_in(plan: Plan, host: Draft, guest: Draft, immigrants: Immigrants, report: Report) -> dict[Field, str]:
    """Gives the new name of each renamed macro that comes along."""
    for name, use in immigrants.borrowed.items():
        message = f"the macro {quoted(name)}, which this file does not define, gets its meaning from the other"
        report.warn(message, use.span, code="macro-meaning")
    blocks = plan.databases[1].blocks
    commands = [block for block in blocks if isinstance(block, Command) and block not in immigrants.redundant]
    if plan.mode == "union":
        add_commands(host, guest, commands)
        add_rest(host, guest, immigrants.redundant, report)
    else:
        preambles = [command for command in commands if command.kind == "preamble"]
        uses = (
            (block, field) for block in (*preambles, *filter(plan.side_of, plan.keys)) for field in fields_of(block)
        )
        needed = {*preambles, *(command for command, _ in immigrants.bindings.needed_by(uses))}
        commands = [command for command in commands if command in needed]
        add_commands(host, guest, commands)
        add_entries(host, guest, set(plan.staying))
    return {field: name for (command, field), name in immigrants.names.items() if command in commands}


def _in_order_for_bibtex(texts: Mapping[Source, str], plan: Plan) -> Mapping[Source, str]:
    """A parent that has got children further down must follow them. One that stood above its own is left there."""
    if not any("crossref" in entry.fields for entry in plan.keys):
        return texts
    revision = Revision(texts)
    were_late = {plan.keys.get(parent) for each in plan.databases for parent in late_children(each)}
    parents = [parent for parent in late_children(revision.bibliography) if parent.key not in were_late]
    return with_parents_last(revision, parents, revision.bibliography) if parents else texts
