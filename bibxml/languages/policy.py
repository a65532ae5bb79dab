"""Which language a run speaks, and whether its entries speak their own."""

from pathlib import Path

from ..diagnostics import BibxmlError, Report, quoted
from ..frozen import Frozen
from ..tex.auxfile import LocatedName
from ..tex.job_language import JobLanguage
from .catalogue import Catalogue
from .language import ENGLISH, Language


class Policy(Frozen):
    """`document` is None in a run without a language, which prints English words and otherwise does as BibTeX does.

    `surrounding` is the language that LaTeX is known to be in where the list begins. Unless the run `extends_bibtex`,
    switches and the keywords of names are ordinary text.
    """

    catalogue: Catalogue
    document: Language | None = None
    by_reference: bool = False
    surrounding: Language | None = None
    extends_bibtex: bool = True

    @property
    def list_language(self) -> Language:
        """The language of the list's own words."""
        return self.document or ENGLISH

    def word(self, name: str) -> str:
        return self.catalogue.word(name, self.list_language)


def without_languages() -> Policy:
    """The policy under which brackets are text, as they are to BibTeX."""
    return Policy(Catalogue(Report()), extends_bibtex=False)


class UnknownLanguage(BibxmlError):
    """The language that the user has chosen is none."""


def in_language(name: str | None, report: Report) -> Policy:
    """For entries that belong to no job, with the language files of the current folder."""
    return decide(Catalogue(report, [Path()]), LocatedName(name) if name else None, False, None, report)


def decide(
    catalogue: Catalogue, chosen: LocatedName | None, by_reference: bool, job: JobLanguage | None, report: Report
) -> Policy:
    """The document's language is the one `chosen`, else the job's, else English for input that is no job."""
    document = chosen and catalogue.find(chosen.name)
    if chosen and document is None:
        raise UnknownLanguage.from_diagnostic(catalogue.unknown_language(chosen.name).at(chosen.location))
    written = job.written if job else None
    surrounding = next(filter(None, map(catalogue.find, job.names())), None) if job else None
    if written and not (surrounding or document):
        message = f"the document's language, {quoted(written.name)}, is unknown, so English is used"
        report.warn(message, written.location, code="unknown-language", hint="give --lang")
    if job and job.doubt and not document:
        report.warn(job.doubt, job.place, code="unknown-language", hint="give --lang, or lang in bibxml.toml")
    default = ENGLISH if job is None or written or by_reference else None
    return Policy(catalogue, document or surrounding or default, by_reference, surrounding)
