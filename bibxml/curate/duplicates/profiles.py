"""What is compared of an entry, in normal form."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass

from ...lazy import Memo
from ...model.dates import Date
from ...model.editions import edition_number
from ...model.entry import Entry, date_of
from ...model.field import Field
from ...model.identifiers import arxiv_id, doi_in, isbn_cores
from ...model.values import fold
from ..folding import letters_of
from ..works import VENUE_FIELDS, Work, text_of
from .authors import Authors
from .titles import Title
from .venues import Venue, venue_of

BOOK, CHAPTER, ARTICLE, THESIS, REPORT, OTHER = "book", "chapter", "article", "thesis", "report", ""
_KINDS = {
    **dict.fromkeys(
        "book mvbook collection mvcollection proceedings mvproceedings reference mvreference".split(), BOOK
    ),
    **dict.fromkeys("booklet manual periodical".split(), BOOK),
    **dict.fromkeys("inbook bookinbook suppbook".split(), CHAPTER),
    **dict.fromkeys("article inproceedings conference incollection inreference review".split(), ARTICLE),
    **dict.fromkeys("phdthesis mastersthesis thesis".split(), THESIS),
    **dict.fromkeys("techreport report".split(), REPORT),
}
_ARXIV_FIELDS = ("arxiv", "eprint", "eprinttype", "archiveprefix", "journal", "volume", "url")
_ARXIV_VERSION = re.compile(r"v[0-9]+$")
_NUMBER = re.compile(r"[1-9][0-9]*|\b[ivxlc]+\b", re.I)
_ROMAN = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100}
_UNDATED = Date(0)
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
    venue: Venue
    year: int
    month: int
    day: int
    volume: int
    number: int
    page: int
    chapter: int
    edition: str
    doi: str
    arxiv: str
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
        self._numbers = Memo(_first_number)

    def profile(self, work: Work, side: int, place: int) -> Profile:
        kind, numbers, fields = _KINDS.get(work.entry.type, OTHER), self._numbers, work.fields
        edition = work.text("edition", "version")
        date = date_of(fields) or _UNDATED
        return Profile(
            work,
            side,
            place,
            kind,
            self._titles[_title(work, kind)],
            self._authors_in(work.first("author", "editor")),
            self._venues[work.text(*VENUE_FIELDS) or _unknown_macro(work)],
            date.year,
            date.month or 0,
            date.day or 0,
            numbers[_tex(work.first("volume"))],
            numbers[_tex(work.first("number", "issue"))],
            0 if kind in (BOOK, THESIS, REPORT) else numbers[_tex(work.first("pages", "eid"))],
            numbers[_tex(work.first("chapter", "part"))],
            edition and str(edition_number(edition) or letters_of(edition)),
            _doi(work),
            _arxiv(work),
            _SCHEME.sub("", work.text("url").lower()).rstrip("/") if kind == OTHER else "",
            isbn_cores(work.text("isbn")) if "isbn" in fields and kind in (BOOK, OTHER) else frozenset(),
            fold(_tex(work.first("crossref"))),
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


def _first_number(tex: str) -> int:
    numbers = _NUMBER.findall(tex[:100])
    if arabic := next(filter(str.isdigit, numbers), None):
        return int(arabic)
    values = [_ROMAN.get(letter, 0) for letter in numbers[0].lower()] if numbers else []
    return sum(-value if value < after else value for value, after in zip(values, [*values[1:], 0], strict=False))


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
    return _ARXIV_VERSION.sub("", arxiv_id({name: text_of(own[name]) for name in _ARXIV_FIELDS if name in own}) or "")
