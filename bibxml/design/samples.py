"""Entries to show a style on."""

from collections.abc import Iterable
from pathlib import Path

from ..formats import Input
from ..model.entry_types import BIBLATEX, CLASSIC
from ..tex.addresses import escape_text
from .description import Description

_VALUES = {
    "author": "Rosa Vane and Lev Melnikov", "editor": "Quin Dahl", "translator": "Uma Vik", "holder": "Rosa Vane",
    "bookauthor": "Kari Ness", "title": "Notes on the Spring Tide", "subtitle": "A Survey",
    "booktitle": "Essays on Mud", "journal": "Coastal Letters", "series": "Tidal Studies", "volume": "7",
    "number": "12", "chapter": "4",
    "pages": "31--47", "edition": "3", "version": "2.1", "year": "2022", "month": "June", "day": "9",
    "publisher": "Harbour Press", "address": "Bergen", "school": "University of Westerhaven",
    "institution": "Tide Laboratory", "organization": "The Lock Society", "howpublished": "Leaflet",
    "note": "In preparation", "url": "https://example.org/tides", "urldate": "2025-01-15", "doi": "10.5555/tide.22",
    "isbn": "978-0-00-000000-2", "issn": "0000-0000", "eprint": "2206.00000", "type": "",
}  # fmt: skip
_FOR_COMPOSED = {"creators": [], "date": ["month"], "full-date": ["day", "month"], "doi-or-url": ["doi"]}
_SHIPPED = Path(__file__).parent / "samples.bib"


def sample_entries(description: Description | None = None, kinds: Iterable[str] = ()) -> Input:
    """The shipped ones, and one more for each of the `kinds` and the description's types that they lack."""
    text = _SHIPPED.read_text("utf-8")
    wanted = dict.fromkeys([*kinds, *(description.layouts if description else ())])
    made = (_made_up(kind, description) for kind in wanted if f"@{kind}{{" not in text)
    return Input(_SHIPPED.name, "\n".join([text, *made]).encode())


def _made_up(kind: str, description: Description | None) -> str:
    """With the fields that its layout prints. One of the user's own holds its name."""
    like = {**description.followers, **description.aliases}.get(kind, kind) if description else kind
    names = ["author", "title", "year"]
    if description and like in description.layouts:
        names += [each for name in sorted(description.layouts[like].fields) for each in _FOR_COMPOSED.get(name, [name])]
    elif known := CLASSIC.get(like) or BIBLATEX.get(like):
        names += [choices[0] for choices in known.required] + ["howpublished"] * (like in ("misc", "booklet"))
    values = {name: _VALUES.get(name, escape_text(name.capitalize())) for name in names if name != "crossref"}
    fields = "".join(f"  {name} = {{{value}}},\n" for name, value in values.items() if value)
    return f"@{kind}{{vane-{kind},\n{fields}}}\n"
