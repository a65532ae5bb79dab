"""Real works, from Nelson Beebe's databases in TeX Live."""

import re
from collections.abc import Iterator
from functools import cache
from random import Random

import bibxml
from bibxml import Name
from bibxml.curate.works import works_of
from bibxml.languages.months import month_number
from bibxml.tex.lookup import find_database

from .work import SampleWork

BEEBE = """epodd font printing-history serif texbook1 texbook2 texbook3 texgraph texjourn texnique tugboat type
typeset""".split()

_KINDS = "article book inproceedings incollection techreport phdthesis misc".split()
_REAL_FIELDS = "title journal booktitle series volume number pages publisher address institution year edition".split()
_PER_DATABASE = 900


@cache
def real_works() -> list[SampleWork]:
    """No more than a share of each database, or half of them would be from one journal."""
    works = []
    for name in BEEBE:
        own = list(_works_in(name))
        works += Random(name).sample(own, min(len(own), _PER_DATABASE))
    return works


@cache
def beebe(name: str) -> bibxml.Bibliography:
    path = find_database(name, [])
    if path is None:
        raise SystemExit(f"{name}.bib is missing; install TeX Live's package beebe")
    return bibxml.read(path)


def _works_in(database: str) -> Iterator[SampleWork]:
    for each in works_of(beebe(database)):
        type = each.entry.type.replace("mastersthesis", "phdthesis")
        values = {name: each.text(name, *["school"] * (name == "institution")) for name in _REAL_FIELDS}
        # Question marks stand for what the compiler does not know.
        fields = {name: " ".join(text.split()) for name, text in values.items() if text and "??" not in text}
        people = {role: list(names.names) for role in ("author", "editor") if (names := each.field(role))}
        is_plain = not re.search(r"[\\{}$]", "".join(fields.values())) and len(fields.get("title", "")) < 200
        if not (type in _KINDS and people and is_plain and "title" in fields and fields.get("year", "").isdigit()):
            continue
        if people.get("author") == [Name(last="Anonymous")]:
            continue
        if type == "book":
            fields = {name: text for name, text in fields.items() if name not in ("pages", "booktitle")}
        if month := month_number(each.text("month")):
            fields["month"] = str(month)
        if "address" in fields:
            fields["address"] = fields["address"].partition(" /")[0].removesuffix(", USA")
        yield SampleWork(type, "en", people, fields)
