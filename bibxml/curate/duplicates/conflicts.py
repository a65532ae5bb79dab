"""What two entries say differently that copies of one work would not."""

import re
from collections import defaultdict
from collections.abc import Sequence

from rapidfuzz.distance import Indel

from ...model.values import fold
from .authors import UNLIKE_AUTHORS, compare_authors
from .profiles import ARTICLE, BOOK, CHAPTER, REPORT, THESIS, Profile
from .titles import Likeness
from .venues import Venue, Venues, are_siblings, is_preprint_server

ALIKE_TITLES = 0.95
_PLACES_OF_A_COLUMN = 3
_DIGITS = re.compile("[0-9]+")
_FACTS = {
    "doi": "DOIs", "arxiv": "arXiv identifiers", "pmid": "PubMed numbers", "volume": "volumes", "edition": "editions",
    "chapter": "chapters", "number": "numbers", "page": "pages",
}  # fmt: skip
_PAPERS = {"article": "journal", "inproceedings": "book", "conference": "book", "incollection": "book"}


def conflict(one: Profile, other: Profile, title: Likeness | None, venues: Venues) -> str:
    """In words, or nothing."""
    for name, facts in _FACTS.items():
        if _differ(getattr(one, name), getattr(other, name)):
            return f"the {facts} differ"
    if title and title.diverge:
        return "the titles say different things"
    if share_identifier(one, other):
        return ""
    if title and title.is_vague:
        return "one title says more"
    return _of_dates(one, other) or _of_publications(one, other) or _of_venues(one, other, venues)


def _of_dates(one: Profile, other: Profile) -> str:
    """A year's difference is usual for a paper. A report or a thesis has one date, and so has an edition."""
    if _differ(one.year, other.year):
        if (one.edition or "1") != (other.edition or "1"):
            return "the editions differ"
        if abs(one.year - other.year) > 1 or one.kind == other.kind in (REPORT, THESIS):
            return "the years differ"
    return "the dates differ" if _are_of_other_days(one, other) else ""


def _of_publications(one: Profile, other: Profile) -> str:
    is_other_kind = _differ(one.kind, other.kind) and {one.kind, other.kind} != {ARTICLE, CHAPTER}
    if is_other_kind or {one.entry.type, other.entry.type} == {"mastersthesis", "phdthesis"}:
        return "the types differ"
    if one.isbns and other.isbns and one.isbns.isdisjoint(other.isbns):
        return "the ISBNs differ"
    if _differ(one.address, other.address):
        return "the addresses differ"
    ours, theirs = one.translators, other.translators
    are_unlike = ours.people and theirs.people and compare_authors(ours, theirs) < UNLIKE_AUTHORS
    return "the translators differ" if are_unlike else ""


def _of_venues(one: Profile, other: Profile, venues: Venues) -> str:
    ours, theirs = one.venue, other.venue
    if not _differ(ours, theirs) or share_page(one, other) or venues.are_partners(ours, theirs):
        return ""
    if is_preprint_server(ours) != is_preprint_server(theirs):
        return "one is a preprint"
    is_talk_and_article = _differ(_PAPERS.get(one.entry.type), _PAPERS.get(other.entry.type))
    is_other_version = is_talk_and_article and venues.are_unrelated(ours, theirs)
    return (
        "the venues differ"
        if is_other_version or venues.are_distinct(ours, theirs) or are_siblings(ours, theirs)
        else ""
    )


def are_apart(one: Profile, other: Profile, is_column: bool) -> bool:
    """Parts of one whole, which may well share the title and the authors."""
    if is_column and (
        any(_differ(getattr(one, name), getattr(other, name)) for name in ("volume", "number", "page"))
        or (_differ(one.year, other.year) and not share_page(one, other))
        or _are_of_other_days(one, other)
    ):
        return True
    if CHAPTER in (one.kind, other.kind) and (_differ(one.chapter, other.chapter) or _differ(one.page, other.page)):
        return True
    if one.kind == other.kind == ARTICLE and one.venue == other.venue and _are_elsewhere(one, other):
        return True
    if one.side == other.side and (one.parent or other.parent):
        return one.parent == fold(other.entry.key) or other.parent == fold(one.entry.key)
    return "xdata" in (one.entry.type, other.entry.type)


def share_identifier(one: Profile, other: Profile) -> bool:
    pairs = (one.doi, other.doi), (one.arxiv, other.arxiv), (one.pmid, other.pmid)
    return any(ours and ours == theirs for ours, theirs in pairs)


def share_page(one: Profile, other: Profile) -> bool:
    return bool(one.volume and one.page) and (one.volume, one.page) == (other.volume, other.page)


def recurring_titles(profiles: Sequence[Profile]) -> set[str]:
    """Those that one database has in several issues of one venue."""
    places: defaultdict[tuple[str, int, Venue], set[tuple[object, ...]]] = defaultdict(set)
    for each in profiles:
        if each.title.letters and (each.venue or each.volume) and each.kind != BOOK:
            place = each.year, each.month, each.volume, each.number, each.page
            places[each.title.letters, each.side, each.venue].add(place)
    return {title for (title, _, _), found in places.items() if _count_distinct(found) >= _PLACES_OF_A_COLUMN}


def _count_distinct(places: set[tuple[object, ...]]) -> int:
    """A copy that lacks its year or its pages is not thereby another instalment."""
    return max(len(set(filter(None, values))) for values in zip(*places, strict=True)) if len(places) > 1 else 1


def _differ(one: object, other: object) -> bool:
    return bool(one and other and one != other)


def _are_of_other_days(one: Profile, other: Profile) -> bool:
    """Only where nothing else tells the issue, as in a newspaper. Sources often disagree on a journal's month."""
    is_placed = (one.number and other.number) or (one.page and other.page)
    return not is_placed and one.year == other.year and (_differ(one.month, other.month) or _differ(one.day, other.day))


def _are_elsewhere(one: Profile, other: Profile) -> bool:
    """In one journal, two titles that are not spelt alike and stand on different pages are two articles."""
    if not (_differ(one.page, other.page) or (_differ(one.volume, other.volume) and _differ(one.year, other.year))):
        return False
    ours, theirs = one.title.letters, other.title.letters
    return Indel.normalized_similarity(ours, theirs) < ALIKE_TITLES or _DIGITS.findall(ours) != _DIGITS.findall(theirs)
