"""The score of a pair of entries."""

from collections.abc import Sequence

from ...frozen import NamedTuple
from ...lazy import Memo
from . import conflicts
from .authors import UNLIKE_AUTHORS, compare_authors
from .conflicts import ALIKE_TITLES, share_identifier, share_page
from .criteria import Criteria
from .profiles import BOOK, Profile
from .title_words import Title
from .titles import Likeness, Titles
from .venues import Venues

_UNLIKE_TITLES = 0.5
_LONG_TITLE = 5
# By the distance in years. Sources often differ by one: the year of a talk, or of the online version.
_NEARNESS = (1.0, 0.5, 0.2)
# The share of its weight that a part costs when only one entry has it.
_COST_OF_GAP = 0.1

# Each similarity, or None if only one entry has that part. What neither has is left out.
Parts = dict[str, float | None]


class Comparison(NamedTuple):
    """A pair with a `doubt` is never the same without asking. Twins have one key, and equal fields."""

    score: float
    doubt: str = ""
    are_twins: bool = False


class Scorer:
    def __init__(self, profiles: Sequence[Profile], criteria: Criteria) -> None:
        self.venues = Venues()
        self._criteria = criteria
        self._columns = conflicts.recurring_titles(profiles)
        titles = Titles(profile.title for profile in profiles)
        self._likenesses: Memo[tuple[Title, Title], Likeness] = Memo(lambda pair: titles.compare(*pair))

    def compare(self, one: Profile, other: Profile) -> Comparison | None:
        """None for a pair that is not worth reporting."""
        if one.entry.key == other.entry.key and _are_identical(one, other):
            return Comparison(1.0, are_twins=True)
        if share_identifier(one, other):
            return self._by_identifier(one, other)
        is_column = self.is_column(one, other)
        if conflicts.are_apart(one, other, is_column):
            return None
        title = self.likeness(one, other)
        if title is None and one.entry.fields and _are_identical(one, other):
            return Comparison(1.0)
        if not (title.similarity >= _UNLIKE_TITLES if title else share_page(one, other)):
            return None
        parts, doubt = self._parts(one, other), self.conflict(one, other)
        score = self._weighted(parts)
        if not doubt and _has_own_title(one, title) and parts.get("year") in (1, None):
            score = max(score, self._criteria.ask)
        return (
            Comparison(score, doubt or _weakness(one, other, parts, is_column)) if score >= self._criteria.ask else None
        )

    def conflict(self, one: Profile, other: Profile) -> str:
        return conflicts.conflict(one, other, self.likeness(one, other), self.venues)

    def is_column(self, one: Profile, other: Profile) -> bool:
        """Whether their title is one that recurs from issue to issue."""
        recurs = one.title.letters in self._columns or other.title.letters in self._columns
        return recurs and BOOK not in (one.kind, other.kind)

    def likeness(self, one: Profile, other: Profile) -> Likeness | None:
        """Of the titles, if both have one."""
        return self._likenesses[one.title, other.title] if one.title.letters and other.title.letters else None

    def _by_identifier(self, one: Profile, other: Profile) -> Comparison:
        score, doubt = self._weighted(self._parts(one, other)), self.conflict(one, other)
        return Comparison(max(score, self._criteria.ask) if doubt else max(self._criteria.same, (3 + score) / 4), doubt)

    def _parts(self, one: Profile, other: Profile) -> Parts:
        title = self.likeness(one, other)
        parts: Parts = {"title": title.similarity if title else None}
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
        if (
            share_identifier(one, other)
            or not one.isbns.isdisjoint(other.isbns)
            or (one.address and one.address == other.address)
        ):
            parts["identifier"] = 1.0
        elif one.doi and other.doi:
            parts["identifier"] = 0.5
        return parts

    def _weighted(self, parts: Parts) -> float:
        weights = self._criteria.weights
        whole = sum(weights[name] * (_COST_OF_GAP if value is None else 1) for name, value in parts.items())
        return sum(weights[name] * value for name, value in parts.items() if value) / whole if whole else 0.0


def _nearness(one: Profile, other: Profile) -> float:
    """The volumes and editions of a book may lie any time apart."""
    distance = abs(one.year - other.year)
    nearness = _NEARNESS[distance] if distance < len(_NEARNESS) else 0.0
    return max(nearness, _NEARNESS[1]) if one.kind == other.kind == BOOK else nearness


def _are_identical(one: Profile, other: Profile) -> bool:
    ours, theirs = (
        {name: field.tex for name, field in each.work.fields.items() if name != "ids"} for each in (one, other)
    )
    return one.entry.type == other.entry.type and ours == theirs


def _has_own_title(profile: Profile, likeness: Likeness | None) -> bool:
    """Two works hardly share a long title by chance, whoever is named as the author."""
    return likeness is not None and likeness.similarity >= ALIKE_TITLES and len(profile.title.content) >= _LONG_TITLE


def _weakness(one: Profile, other: Profile, parts: Parts, is_column: bool) -> str:
    """Why a high score may not be enough."""
    author = parts.get("author")
    if (
        is_column
        and not share_page(one, other)
        and (parts.get("author", parts.get("pages")), parts["title"], parts.get("year")) != (1, 1, 1)
    ):
        return "the title recurs"
    if author is not None:
        return "the authors differ" if author < UNLIKE_AUTHORS else ""
    if (one.title.is_telling and other.title.is_telling) or parts.get("identifier") == 1 or _are_identical(one, other):
        return ""
    return "" if parts["title"] and share_page(one, other) else "too little is known"
