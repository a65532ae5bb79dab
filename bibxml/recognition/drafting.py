"""From the parts of a reference to the type and the fields of its entry."""

import re
from collections.abc import Sequence
from math import prod, sqrt

from ..frozen import NamedTuple
from ..model.editions import without_edition_word
from ..model.entry_types import CLASSIC
from ..model.identifiers import arxiv_id, doi_in, split_numbers
from ..tex.addresses import bare_doi
from ..tex.escaping import as_address, as_prose
from .dates import date_fields, iso_date
from .kinds import entry_type
from .model import Model
from .parts import Part
from .people import ROLES, people_in
from .second_thoughts import reconsidered
from .words import words_in

_ORDER = """author editor translator title journal booktitle howpublished series edition type volume number chapter
    pages publisher school institution organization address year month day isbn issn doi eprint archiveprefix url
    urldate note""".split()
_RANGE = re.compile(r"(?<=\w) ?[-‐‑‒–—−]+ ?(?=\w)")
_SHORT_RANGE = re.compile(r"([0-9]{2,6})--([0-9]{1,5})")
_INNER_CAPITAL = re.compile(r"(?<![\w\\])(?=[^\W_]+?[A-Z])[^\W_]+")
_YEAR_IN_NAME = re.compile(r"(?<!\d)(?:19|20)\d\d(?![\d-])")

# What an entry's confidence is multiplied by.
_FOR_A_LACKING_FIELD = 0.7
_FOR_UNPLACED_TEXT = 0.8
_FOR_A_GUESS = 0.7
# BibTeX requires nothing of a misc.
_OF_ANY_WORK = (("author", "editor"), ("title",), ("year", "urldate"))


class Value(NamedTuple):
    """`source` is in .bib syntax."""

    source: str
    chance: float


class Sketch(NamedTuple):
    """An entry without a key. `lacking` names the required fields that were not found."""

    type: str
    fields: dict[str, Value]
    parts: list[Part]
    lacking: list[str]
    chance: float


def sketch(text: str, parts: Sequence[Part], model: Model, before: Sketch | None) -> Sketch:
    """`before` is the reference above, whose people a dash or "ders." stands for."""
    fields, parts = _Fields(model, before), reconsidered(text, parts, model.lexicon)
    placed = [part if fields.add(part, text[part.start : part.end]) else part._replace(label="note") for part in parts]
    values = fields.values
    notes = [part for part in placed if part.label == "note"]
    if notes:
        remarks = "; ".join(text[part.start : part.end] for part in notes)
        values["note"] = Value(_braced(remarks), min(part.chance for part in notes))
    if "year" not in values and "booktitle" in values and (year := _YEAR_IN_NAME.search(values["booktitle"].source)):
        values["year"] = Value(_braced(year[0]), values["booktitle"].chance * _FOR_A_GUESS)
    type, renamed = entry_type({name: value.source[1:-1] for name, value in values.items()}, model.lexicon)
    values = {renamed.get(name, name): value for name, value in values.items()}
    required = CLASSIC[type].required or _OF_ANY_WORK
    lacking = [names[0] for names in required if values.keys().isdisjoint(names)]
    # A boundary that is in doubt lowers the chances of both its fields, so their product counts it twice.
    chance = sqrt(prod(value.chance for value in values.values())) if values else 0.0
    chance *= _FOR_A_LACKING_FIELD ** len(lacking) * _FOR_UNPLACED_TEXT ** (placed != list(parts))
    return Sketch(type, {name: values[name] for name in _ORDER if name in values}, placed, lacking, chance)


class _Fields:
    def __init__(self, model: Model, before: Sketch | None) -> None:
        self.values: dict[str, Value] = {}
        self._model = model
        self._before = before.fields if before else {}

    def add(self, part: Part, text: str) -> bool:
        """Whether the part has found its place. A list's number needs none."""
        if part.label in ("note", "label"):
            return part.label == "note" or bool(re.fullmatch(r"\d{1,4}|[^ ]*\d[a-z]?", text))
        chance, is_whole = part.chance, True
        if part.label in ROLES:
            sources, of_names = self._people(part.label, text)
            chance *= of_names
        elif part.label == "date":
            sources, is_whole = date_fields(text, self._model.lexicon)
        else:
            sources = self._sources(part.label, text)
        for name, source in sources.items():
            is_whole &= self.values.setdefault(name, Value(source, chance)).source == source
        return is_whole and bool(sources)

    def _people(self, role: str, text: str) -> tuple[dict[str, str], float]:
        words = words_in(f"{text}.")
        is_ditto = words and (
            words[0].shape == "ditto" or text.lower().rstrip(".") in ("ders", "dies", "id", "idem", "ead")
        )
        if not is_ditto:
            names, chance = people_in(text, self._model)
            return {role: f"{{{names}}}"}, chance
        same = self.values.get("author") or self._before.get("author") or self._before.get("editor")
        if same is None:
            return {}, 0.0
        more = re.sub(r"^[\s.,;]*(?:(?:and|&) )?", "", text[words[0].end :])
        names, chance = people_in(more, self._model) if more else ("", 1.0)
        return {role: f"{{{' and '.join(filter(None, (same.source[1:-1], names)))}}}"}, chance * same.chance

    def _sources(self, label: str, text: str) -> dict[str, str]:
        match label:
            case "title":
                return {label: f"{{{_with_kept_capitals(text)}}}"}
            case "pages" | "volume" | "number" if label == "pages" or re.fullmatch(r"\d{1,2}\W+\d{1,2}", text):
                return {label: f"{{{_SHORT_RANGE.sub(_in_full, '--'.join(map(as_prose, _RANGE.split(text))))}}}"}
            case "edition":  # a style adds the word
                return {label: _braced(re.sub(r"(?<=^\d)\.$|(?<=^\d\d)\.$", "", without_edition_word(text)) or text)}
            case "urldate":
                return {label: _braced(iso_date(text, self._model.lexicon) or text)}
            case "isbn" if split_numbers(text, "issn")[0] == [text]:
                return {"issn": _braced(text)}
            case "doi" | "url" if doi_in(text):
                return {"doi": f"{{{as_address(bare_doi(text))}}}"}
            case "url" | "arxiv":
                eprint = arxiv_id({label: text})
                sources = {"eprint": _braced(eprint), "archiveprefix": "{arXiv}"} if eprint else {}
                return sources | ({"url": f"{{{as_address(text)}}}"} if label == "url" else {})
        return {label: _braced(text)}


def _braced(text: str) -> str:
    return f"{{{as_prose(text)}}}"


def _with_kept_capitals(title: str) -> str:
    """In braces the words, such as DNA, whose capitals no style has put there and none should take."""
    return as_prose(title) if title.isupper() else _INNER_CAPITAL.sub(r"{\g<0>}", as_prose(title))


def _in_full(found: re.Match[str]) -> str:
    first, last = found.groups()
    whole = first[: -len(last)] + last
    return f"{first}--{whole if len(last) < len(first) and whole > first else last}"
