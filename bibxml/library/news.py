"""What a duplicate from the web pages adds waits for review, since its sender has no file to go back to."""

from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import select

from ..model.work import Work
from . import contents
from .arrivals import Arrival
from .changes import Change
from .contents import Content
from .items import ENTRY, SUBMISSION, Item
from .likeness import news_in
from .schema import items, versions
from .snapshot import Snapshot


def keep_news(change: Change, arrivals: Sequence[Arrival], details: Mapping[str, str]) -> None:
    """A duplicate of an entry waits as its correction. One that adds nothing waits only to carry the remark."""
    by_item = {arrival.item: arrival for arrival in arrivals}
    duplicates = [arrival for arrival in arrivals if arrival.fate == "duplicate" and arrival.similar]
    kept = [arrival for arrival in duplicates if arrival.similar and arrival.similar.news]
    if not kept and "remark" in details and all(arrival.fate != "waiting" for arrival in arrivals):
        kept = duplicates[:1]
    # All are looked up first, since one duplicate may lead to its entry by way of another.
    for arrival, entry in [(arrival, _entry_behind(change, arrival, by_item)) for arrival in kept]:
        item = _correction(change, entry, arrival.work, details) if entry else _plain(arrival.item, details)
        if not waits_already(change, item):
            change.save([item])
        arrival.fate, arrival.key, arrival.is_news = "waiting", item.key, bool(entry)


def correction_of(entry: Item, source: str, details: Mapping[str, Any]) -> Item:
    return Item(SUBMISSION, source, entry.key, details={**details, "corrects": entry.id, "version": entry.version})


def waits_already(snapshot: Snapshot, submission: Item) -> bool:
    """Whether the queue has the same text, for the same entry, and with any remark that this has."""
    current = select(items.c.id).join(versions, versions.c.id == items.c.version)
    alike = current.where(items.c.kind == SUBMISSION, versions.c.source == submission.source)
    own = submission.details
    return any(
        each.details.get("corrects") == own.get("corrects") and own.get("remark") in (None, each.details.get("remark"))
        for each in snapshot.items(snapshot.connection.scalars(alike).all())
    )


def _entry_behind(snapshot: Snapshot, arrival: Arrival, by_item: Mapping[Item, Arrival]) -> Item | None:
    """The library's entry for a duplicate's work, unless that work is itself only waiting."""
    while arrival.fate == "duplicate" and arrival.similar:
        if arrival.similar.item not in by_item:
            return snapshot.item(arrival.similar.item.id, ENTRY)
        arrival = by_item[arrival.similar.item]
    return snapshot.entry(arrival.key) if arrival.fate == "added" else None


def _correction(snapshot: Snapshot, entry: Item, sent: Work, details: Mapping[str, str]) -> Item:
    known = snapshot.read([entry]).entry(entry)
    content = Content.of(known).taking(Content.of(sent.entry), news_in(known, sent.entry))
    return correction_of(entry, contents.rewritten(entry, content).source, {**details, "is_duplicate": True})


def _plain(item: Item, details: Mapping[str, str]) -> Item:
    return Item(SUBMISSION, item.source, item.key, details=details)
