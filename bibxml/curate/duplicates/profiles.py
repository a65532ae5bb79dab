"""What is compared of an entry, in normal form."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from ...lazy import Memo
from ...model.dates import DatePoint
from ...model.editions import edition_number
from ...model.entry import Entry
from ...model.field import Field
from ...model.identifiers import arxiv_id, doi_in, isbn_cores
from ...model.values import fold
from ...model.work import Work
from ..folding import letters_of
from .authors import Authors
from .numbers import designation, first_page
from .title_words import Title, number_of
from .venues import Venue, venue_of

BOOK, CHAPTER, ARTICLE, THESIS, REPORT, OTHER = "book", "chapter", "article", "thesis", "report", ""
_KINDS = {
    **dict.fromkeys(
        "book mvbook collection mvcollection proceedings mvproceedings reference mvreference".split(), BOOK
    ),
    **dict.fromkeys("booklet manual periodical".split(), BOOK),
    **dict.fromkeys("inbook bookinbook suppbook".split(), CHAPTER),
    **dict.fromkeys("article inproceedings incollection inreference review".split(), ARTICLE),
    "thesis": THESIS,
    "report": REPORT,
}
_ARXIV_FIELDS = ("arxiv", "eprint", "eprinttype", "journal", "volume", "url")
_ARXIV_VERSION = re.compile(r"v[0-9]+$")
_EDITION = re.compile(r"(?i)(?:^|[\s,(]+)(\w+)\.?,? (?:rev\S* )?(?:[eé]dition|[eé]dn?\.|aufl\.|auflage)\W*$")
_PATENT = re.compile(r"(?i)\bpatent\b")
_UNDATED = DatePoint(0)
_SCHEME = re.compile(r"^\w+://(?:www\.)?")
_NOBODY = Authors((), False)


@dataclass(slots=True, eq=False)
class Profile:
    """`side` is 0 or 1, for the database that the entry is from, and `place` counts through both. Unknown is empty."""

    work: Work
    side: int
    place: int
    kind: str
    title: Title
    authors: Authors
    translators: Authors
    venue: Venue
    year: int
    month: int
    day: int
    volume: str
    number: str
    page: str
    chapter: str
    edition: str
    doi: str
    arxiv: str
    pmid: str
    address: str
    isbns: frozenset[str]
    parent: str

    @property
    def entry(self) -> Entry:
        return self.work.entry


def profiles_of(*sides: Iterable[Work]) -> list[Profile]:
    profiles: list[Profile] = []
    for side, works in enumerate(sides):
        profiler = _Profiler()
        for work in works:
            profiles.append(profiler.profile(work, side, len(profiles)))
    return profiles


class _Profiler:
    """Names and venues come again and again, and each is worked out once."""

    def __init__(self) -> None:
        self._authors: dict[str, Authors] = {}
        self._titles = Memo(Title.of)
        self._venues = Memo(venue_of)
        self._numbers = Memo(designation)
        self._pages = Memo(first_page)

    def profile(self, work: Work, side: int, place: int) -> Profile:
        kind, numbers, fields = _KINDS.get(work.type, OTHER), self._numbers, work.fields
        date, note = (issued.first if (issued := work.date) else _UNDATED), _tex(work.field("note"))
        title, edition = _split_edition(_title(work, kind)) if kind in (BOOK, OTHER) else (_title(work, kind), "")
        volume, number = _tex(work.field("volume")), _tex(work.field("number", "issue"))
        # IEEE's for a paper that has no issue yet, and DBLP's for arXiv.
        if volume == "PP" or volume.startswith("abs/"):
            volume = number = ""
        return Profile(
            work=work,
            side=side,
            place=place,
            kind=kind,
            title=self._titles[title],
            authors=self._authors_in(work.field("author", "editor")),
            translators=self._authors_in(work.field("translator")),
            venue=self._venues[venue.text if (venue := work.venue) else _unknown_macro(work)],
            year=date.year,
            month=date.month or 0,
            day=date.day or 0,
            volume=numbers[volume],
            number=numbers[number or (note if _PATENT.search(note) else "")],
            page="" if kind in (BOOK, THESIS, REPORT) else self._pages[_tex(work.field("pages", "eid"))],
            chapter=numbers[_tex(work.field("chapter", "part"))],
            edition=_edition(work) or edition or _split_edition(note)[1],
            doi=_doi(work),
            arxiv=_arxiv(work),
            pmid=_tex(work.field("pmid")),
            address=_SCHEME.sub("", work.text("url").lower()).rstrip("/") if kind == OTHER else "",
            isbns=isbn_cores(work.text("isbn")) if "isbn" in fields and kind in (BOOK, OTHER) else frozenset(),
            parent=fold(_tex(work.field("crossref"))),
        )

    def _authors_in(self, field: Field | None) -> Authors:
        if field is None:
            return _NOBODY
        if field.tex not in self._authors:
            self._authors[field.tex] = Authors.of(field.people)
        return self._authors[field.tex]


def _tex(field: Field | None) -> str:
    return field.tex if field else ""


def _title(work: Work, kind: str) -> str:
    if title := work.text("title"):
        return f"{title} {work.text('subtitle')}" if "subtitle" in work.fields else title
    return work.text("booktitle") if kind == BOOK else work.text("howpublished", "url", "note") if not kind else ""


def _unknown_macro(work: Work) -> str:
    """A journal that is left to the style, such as cacm, is better known by that name than by none."""
    return work.fields["journal"].source if "journal" in work.fields else ""


def _edition(work: Work) -> str:
    if not (text := work.text("edition")):
        return designation(work.text("version"))
    return str(edition_number(text) or edition_number(text.split()[0].rstrip(",")) or letters_of(text))


def _split_edition(text: str) -> tuple[str, str]:
    """A title or a note, and the number of the edition that it ends with."""
    found = _EDITION.search(text, max(len(text) - 60, 0))
    number = found and number_of(letters_of(found[1]))
    return (text[: found.start()], str(number)) if found and number else (text, "")


def _doi(work: Work) -> str:
    """A chapter's is not its parent's."""
    own = work.entry.fields
    if "doi" in own and (doi := doi_in(own["doi"].text)):
        return doi.lower().rstrip(".")
    return (doi_in(own["url"].text) or "").lower() if "url" in own and "doi.org/" in own["url"].source else ""


def _arxiv(work: Work) -> str:
    own = work.entry.fields
    if "eprint" not in own and not any(spelling in work.entry.source for spelling in ("rXiv", "rxiv", "abs/")):
        return ""
    alone = Work(work.entry, own)
    return _ARXIV_VERSION.sub("", arxiv_id({name: alone.text(name) for name in _ARXIV_FIELDS}) or "")
