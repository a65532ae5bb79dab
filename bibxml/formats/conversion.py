"""One conversion: choosing the entries, adapting them and writing them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..diagnostics import BibxmlError, Report
from ..languages.catalogue import Catalogue
from ..languages.policy import decide
from ..model.bibliography import Bibliography
from ..model.citing import EVERYTHING, cited_entries
from ..model.entry import Entry
from ..tex.auxfile import LocatedName
from . import checked, write_export
from .export import Export

DIALECTS = ("bibtex", "biblatex")


def check_dialect(dialect: str | None) -> None:
    if dialect not in (None, *DIALECTS):
        message = f'dialect cannot be "{dialect}"'
        raise BibxmlError(message, code="bad-argument", hint=f"use one of {', '.join(DIALECTS)}")


@dataclass(frozen=True)
class Conversion:
    """The options of `bibxml convert`, by the same names. `cite` has the citations of a job."""

    format: str
    where: str | None = None
    lang: str | None = None
    dialect: str | None = None
    ascii: bool = False
    cite: Sequence[LocatedName] | None = None

    def __post_init__(self) -> None:
        checked(self.format)
        check_dialect(self.dialect)
        if self.ascii and self.format != "bib":
            raise BibxmlError("TeX accents are only for the format bib; the others are Unicode", code="bad-argument")

    def run(
        self, bibliography: Bibliography, report: Report, progress: Callable[[int, int], None] | None = None
    ) -> Iterator[bytes]:
        export = Export.of(bibliography)
        if self.where is not None:
            export = export._replace(entries=chosen_entries(bibliography, self.where, report))
        if self.cite is not None and all(key != EVERYTHING for key, _ in self.cite):
            allowed = set(export.entries)
            cited = dict.fromkeys(entry for entry, _ in cited_entries(bibliography, self.cite, report))
            export = export._replace(entries=[entry for entry in cited if entry in allowed])
        if self.lang is not None:
            from .adapting.languages import in_language, without_shorthands

            policy = decide(Catalogue(report, [Path()]), LocatedName(self.lang), False, None, report)
            export = in_language(export, policy, report)
            export = export if self.format == "bib" else without_shorthands(export, policy)
        if self.dialect:
            from .adapting.dialects import in_dialect

            export = in_dialect(export, self.dialect, report)
        if self.ascii:
            from .adapting.ascii import with_tex_accents

            export = with_tex_accents(export, report)
        return write_export(export._replace(progress=progress), self.format, report)


def chosen_entries(bibliography: Bibliography, where: str, report: Report) -> Sequence[Entry]:
    from ..pipeline.xpath import select_entries
    from .tree.stand_ins import add_stand_ins
    from .tree.writer import whole_tree

    export = Export.of(bibliography).without_xdata()
    # What is wrong with the entries that are not chosen is of no interest.
    tree = whole_tree(export, Report())
    add_stand_ins(tree, where)
    entries = dict(zip(tree, export.entries, strict=True))
    chosen = [entries[element] for element in select_entries(where, tree, report)]
    if not chosen:
        report.warn("no entry matches --where", code="no-match")
    return chosen


def converted(
    bibliography: Bibliography,
    conversion: Conversion,
    strict: bool,
    report: Report,
    progress: Callable[[int, int], None] | None = None,
) -> Iterator[bytes]:
    """The pieces of a command's output. They end in an error if the output is not to replace a file."""
    report.add(*bibliography.file_report)
    if not len(bibliography) and any(each.severity == "error" for each in bibliography.file_report):
        raise BibxmlError("nothing is written, because no entry could be read", code="no-entries")
    if not len(bibliography):
        report.warn("the input holds no entry", code="no-entries")
    yield from conversion.run(bibliography, report, progress)
    report.refuse_warnings(strict)
