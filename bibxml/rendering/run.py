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
from .backends import EXPORTS, Layout, backend, bbl_file
from .from_tex.output import StyleOutput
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
    selection = Selection(bibliography, citations, min_crossrefs, report, allowed, style.data_model)
    classes = Classes()
    # An export uses the style only for its order, so the style's warnings about the entries are dropped.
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
    preamble = next((field.location for field in bibliography.definitions.preambles), None)
    output = StyleOutput(
        tex, selection.records, policy, document.own_languages, classes.names, selection.synonyms, preamble
    )
    if settings.format == "bbl":
        return bbl_file.of_style(output, _follows_bibtex(run))
    return _written(output, bibliography, settings, report)


def _follows_bibtex(run: Run) -> bool:
    """Whether the style is a .bst, the translation of one, or built on the shipped forms of BibTeX's own."""
    keeps_tex = run.declared["variable"].get("keep.tex")
    return not keeps_tex(run.document) if keeps_tex else run.is_bst or run.makes_passes


def _written(output: StyleOutput, bibliography: Bibliography, settings: Settings, report: Report) -> str:
    if settings.format in EXPORTS:
        from .backends import endnote

        return endnote.write(bibliography, output.in_order(), output.policy, settings.format, report)
    from .from_tex.decoding import reference_list

    return backend(settings.format)(reference_list(output, settings.layout.group_by, report), settings.layout)
