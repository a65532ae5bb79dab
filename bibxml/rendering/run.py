"""Rendering a bibliography: select the entries, run the style, hand its output to a back end."""

import sys
from collections.abc import Callable, Mapping, Sequence

from ..diagnostics import Report
from ..frozen import Frozen
from ..languages.policy import Policy
from ..model.bibliography import Bibliography
from ..model.tree import Document
from ..nbst.extensions import Extensions
from ..nbst.runtime import Run
from ..styles.style import Style
from ..tex.auxfile import LocatedName
from ..tex.marks import Classes
from .backends import EXPORTS, Layout, Output, backend
from .selection import Selection


class Settings(Frozen):
    """`progress` is told how many entries are done, and of how many."""

    format: str
    layout: Layout = Layout()
    min_crossrefs: int = 2
    functions: Mapping[str, Callable[..., object]] | None = None
    progress: Callable[[int, int], None] | None = None
    where: str | None = None


def render(
    bibliography: Bibliography,
    citations: Sequence[LocatedName],
    style: Style,
    policy: Policy,
    settings: Settings,
    report: Report,
) -> str:
    report.add(*bibliography.file_report)
    # An exported record has all that it inherits, and needs no parent beside it.
    min_crossrefs = sys.maxsize if settings.format in EXPORTS else settings.min_crossrefs
    allowed = None
    if settings.where is not None:
        from ..formats.conversion import chosen_entries

        allowed = set(chosen_entries(bibliography, settings.where, report))
    selection = Selection(bibliography, citations, min_crossrefs, report, allowed)
    classes = Classes()
    # What a style finds wrong with an entry is no fault of a record that it only puts in order.
    of_style = Report() if settings.format in EXPORTS else report
    document = Document(selection.records, bibliography.definitions, of_style, policy)
    extensions = Extensions(settings.functions or {})
    run = Run(document, extensions, settings.format, classes if settings.format == "html" else None)
    run.on_entry = settings.progress
    if group_by := settings.layout.group_by:
        from .grouping import group_of

        run.listing.group_of = lambda entry: group_of(entry.record, group_by, policy)
        run.listing.groups_keep_years = group_by == "year"
    tex = style.execute(run)
    report.add(*(each for each in of_style if each.severity == "error"))
    records, synonyms = selection.records, selection.synonyms
    output = Output(
        tex, settings.format, bibliography, records, classes.names, synonyms, policy, document.own_languages
    )
    return backend(settings.format)(output, settings.layout, report)
