"""The score of a pair of entries, and what speaks against their being one work whatever the score."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from rapidfuzz.distance import Indel

from ...frozen import NamedTuple
from ...lazy import Memo
from ...model.values import fold
from .authors import compare_authors
from .criteria import Criteria
from .profiles import ARTICLE, BOOK, CHAPTER, Profile
from .titles import Likeness, Title, compare_titles
from .venues import Venue, Venues

_DIGITS = re.compile("[0-9]+")
_UNLIKE_TITLES = 0.5
_ALIKE_TITLES = 0.95
_LONG_TITLE = 5
_UNLIKE_AUTHORS = 0.3
# By the distance in years. Sources often differ by one: the year of a talk, or of the online version.
_NEARNESS = (1.0, 0.5, 0.2)
# The share of its weight that a part costs when only one entry has it.
_COST_OF_GAP = 0.1
_PLACES_OF_A_COLUMN = 3


class Comparison(NamedTuple):
    """A pair with a `doubt` is never the same without asking."""

    score: float
    doubt: str = ""


class Scorer:
    def __init__(self, profiles: Sequence[Profile], criteria: Criteria) -> None:
        self.venues = Venues()
        self._criteria = criteria
        self._columns = _recurring_titles(profiles)
        self._titles: Memo[tuple[Title, Title], Likeness] = Memo(lambda pair: compare_titles(*pair))

    def compare(self, one: Profile, other: Profile) -> Comparison | None:
        """None for a pair that is not worth reporting."""
        shares_identifier = bool((one.doi and one.doi == other.doi) or (one.arxiv and one.arxiv == other.arxiv))
        if not shares_identifier and self._are_apart(one, other):
            return None
        title = self.likeness(one, other)
        if title is None and _are_identical(one, other):
            return Comparison(1.0)
        if not shares_identifier and not (title.similarity >= _UNLIKE_TITLES if title else _share_page(one, other)):
            return None
        parts = self._parts(one, other, title, shares_identifier)
        score = self._weighted(parts)
        doubt = self.conflict(one, other)
        if not shares_identifier:
            if not doubt and _has_own_title(one, title) and parts.get("year") in (1, None):
                score = max(score, self._criteria.ask)
            doubt = doubt or _weakness(one, other, parts, self.is_column(one, other))
        else:
            score = max(score, self._criteria.ask if doubt else max(self._criteria.same, (3 + score) / 4))
        return Comparison(score, doubt) if score >= self._criteria.ask else None

    def conflict(self, one: Profile, other: Profile) -> str:
        """What the two say differently that copies of one work would not."""
        for name in ("doi", "arxiv", "volume", "edition", "chapter", "number", "page"):
            if _differ(getattr(one, name), getattr(other, name)):
                return f"the {_FACTS.get(name, name + 's')} differ"
        title = self.likeness(one, other)
        if title and title.diverge:
            return "the titles say different things"
        if one.doi and one.doi == other.doi:
            return ""
        if title and title.is_vague:
            return "one title says more"
        if one.year and other.year and abs(one.year - other.year) > 1:
            return "the years differ"
        if _are_of_other_days(one, other):
            return "the dates differ"
        if _differ(one.address, other.address) and not (one.arxiv and other.arxiv):
            return "the addresses differ"
        if (one.edition or "1") != (other.edition or "1") and _differ(one.year, other.year):
            return "the editions differ"
        if _differ(one.kind, other.kind) and {one.kind, other.kind} != {ARTICLE, CHAPTER}:
            return "the types differ"
        return "the venues differ" if self.venues.are_distinct(one.venue, other.venue) else ""

    def is_column(self, one: Profile, other: Profile) -> bool:
        """Whether their title is one that recurs from issue to issue."""
        recurs = one.title.letters in self._columns or other.title.letters in self._columns
        return recurs and BOOK not in (one.kind, other.kind)

    def likeness(self, one: Profile, other: Profile) -> Likeness | None:
        """Of the titles, if both have one."""
        return self._titles[one.title, other.title] if one.title.letters and other.title.letters else None

    def _are_apart(self, one: Profile, other: Profile) -> bool:
        """Parts of one whole, which may well share the title and the authors."""
        if self.is_column(one, other) and any(_conflicts_of_place(one, other)):
            return True
        if CHAPTER in (one.kind, other.kind) and (_differ(one.chapter, other.chapter) or _differ(one.page, other.page)):
            return True
        if one.kind == other.kind == ARTICLE and one.venue == other.venue and _are_elsewhere(one, other):
            return True
        if "xdata" in (one.entry.type, other.entry.type):
            return not (one.entry.key == other.entry.key and _are_identical(one, other))
        return bool(one.parent or other.parent) and one.side == other.side and _is_kin(one, other)

    def _parts(
        self, one: Profile, other: Profile, title: Likeness | None, shares_identifier: bool
    ) -> dict[str, float | None]:
        """Each similarity, or None if only one entry has that part. What neither has is left out."""
        parts: dict[str, float | None] = {"title": title.similarity if title else None}
        if one.authors.people or other.authors.people:
            has_both = one.authors.people and other.authors.people
            parts["author"] = compare_authors(one.authors, other.authors) if has_both else None
        if one.year or other.year:
            parts["year"] = _nearness(one, other) if one.year and other.year else None
        if one.venue or other.venue:
            parts["venue"] = self.venues.compare(one.venue, other.venue) if one.venue and other.venue else None
        places = [(one.volume, other.volume), (one.number, other.number), (one.page, other.page)]
        if agreements := [ours == theirs for ours, theirs in places if ours and theirs]:
            parts["pages"] = sum(agreements) / len(agreements)
        if shares_identifier or not one.isbns.isdisjoint(other.isbns):
            parts["identifier"] = 1.0
        elif one.doi and other.doi:
            parts["identifier"] = 0.5
        return parts

    def _weighted(self, parts: dict[str, float | None]) -> float:
        weights = self._criteria.weights
        whole = sum(weights[name] * (_COST_OF_GAP if value is None else 1) for name, value in parts.items())
        return sum(weights[name] * value for name, value in parts.items() if value) / whole if whole else 0.0


_FACTS = {"doi": "DOIs", "arxiv": "arXiv identifiers", "page": "pages"}


def _differ(one: object, other: object) -> bool:
    return bool(one and other and one != other)


def _nearness(one: Profile, other: Profile) -> float:
    """The volumes and editions of a book may lie any time apart."""
    distance = abs(one.year - other.year)
    nearness = _NEARNESS[distance] if distance < len(_NEARNESS) else 0.0
    return max(nearness, _NEARNESS[1]) if one.kind == other.kind == BOOK else nearness


def _conflicts_of_place(one: Profile, other: Profile) -> Iterator[bool]:
    yield _differ(one.volume, other.volume)
    yield _differ(one.number, other.number)
    yield _differ(one.page, other.page)
    yield _differ(one.year, other.year) and not _share_page(one, other)
    yield _are_of_other_days(one, other)


def _are_of_other_days(one: Profile, other: Profile) -> bool:
    """Only where nothing else tells the issue, as in a newspaper. Sources often disagree on a journal's month."""
    is_placed = any(getattr(one, name) and getattr(other, name) for name in ("number", "page"))
    return not is_placed and one.year == other.year and (_differ(one.month, other.month) or _differ(one.day, other.day))


def _are_elsewhere(one: Profile, other: Profile) -> bool:
    """In one journal, two titles that are not spelt alike and stand on different pages are two articles."""
    is_elsewhere = _differ(one.page, other.page) or (
        _differ(one.volume, other.volume) and _differ(one.year, other.year)
    )
    if not is_elsewhere:
        return False
    titles = one.title.letters, other.title.letters
    return Indel.normalized_similarity(*titles) < _ALIKE_TITLES or _DIGITS.findall(titles[0]) != _DIGITS.findall(
        titles[1]
    )


def _share_page(one: Profile, other: Profile) -> bool:
    return bool(one.volume and one.page) and (one.volume, one.page) == (other.volume, other.page)


def _is_kin(one: Profile, other: Profile) -> bool:
    return one.parent == fold(other.entry.key) or other.parent == fold(one.entry.key)


def _are_identical(one: Profile, other: Profile) -> bool:
    ours, theirs = ({name: field.tex for name, field in each.entry.fields.items()} for each in (one, other))
    return one.entry.type == other.entry.type and ours == theirs and (bool(ours) or one.entry.key == other.entry.key)


def _has_own_title(profile: Profile, likeness: Likeness | None) -> bool:
    """Two works hardly share a long title by chance, whoever is named as the author."""
    return likeness is not None and likeness.similarity >= _ALIKE_TITLES and len(profile.title.content) >= _LONG_TITLE


def _weakness(one: Profile, other: Profile, parts: dict[str, float | None], is_column: bool) -> str:
    """Why a high score may not be enough."""
    author = parts.get("author")
    if is_column and not _share_page(one, other) and (author, parts["title"], parts.get("year")) != (1, 1, 1):
        return "the title recurs"
    if author is not None:
        return "the authors differ" if author < _UNLIKE_AUTHORS else ""
    if (one.title.is_telling and other.title.is_telling) or _are_identical(one, other) or parts.get("identifier") == 1:
        return ""
    return "" if parts["title"] and _share_page(one, other) else "too little is known"


def _recurring_titles(profiles: Sequence[Profile]) -> set[str]:
    """Those that one database has in several issues of one venue."""
    places: defaultdict[tuple[str, int, Venue], set[tuple[int, ...]]] = defaultdict(set)
    for each in profiles:
        if each.title.letters and (each.venue or each.volume):
            places[each.title.letters, each.side, each.venue].add(
                (each.year, each.month, each.volume, each.number, each.page)
            )
    return {title for (title, _, _), found in places.items() if _count_distinct(found) >= _PLACES_OF_A_COLUMN}


def _count_distinct(places: set[tuple[int, ...]]) -> int:
    """A copy that lacks its year or its pages is not thereby another instalment."""
    return max(len(set(values) - {0}) for values in zip(*places, strict=True)) if len(places) > 1 else 1
