"""Works to cite: real ones from the Beebe databases, and ones put together from the vocabulary."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from random import Random

import bibxml
from bibxml import Name
from bibxml.curate.folding import SMALL_WORDS
from bibxml.curate.works import works_of
from bibxml.languages.months import month_number
from bibxml.tex.lookup import find_database

from . import vocabulary

BEEBE = """epodd font printing-history serif texbook1 texbook2 texbook3 texgraph texjourn texnique tugboat type
typeset""".split()
OTHERS = Name(last="others")

_LANGUAGES = {
    "en": 66, "fr": 10, "de": 7, "it": 7, "es": 2.5, "pt": 2, "nl": 0.8, "pl": 0.8, "ru": 1.5, "sv": 0.5, "cs": 0.4,
    "tr": 0.4, "zh": 1,
}  # fmt: skip
_TYPES = {
    "article": 34, "book": 23, "inproceedings": 14, "incollection": 14, "techreport": 5, "phdthesis": 3.5, "misc": 3.5,
    "newspaper": 1.5, "preprint": 1.5,
}  # fmt: skip
_REAL_SHARE = 0.12
_REAL_FIELDS = "title journal booktitle series volume number pages publisher address institution year edition".split()
_PER_DATABASE = 900


@dataclass
class Work:
    """Its `fields` are plain text, and its month is a number."""

    type: str
    language: str
    people: dict[str, list[Name]] = field(default_factory=dict)
    fields: dict[str, str] = field(default_factory=dict)


def any_work(random: Random) -> Work:
    if random.random() < _REAL_SHARE:
        real = random.choice(real_works())
        return Work(real.type, real.language, dict(real.people), dict(real.fields))
    return made_up_work(random, drawn(random, _TYPES), any_language(random))


def any_language(random: Random) -> str:
    return drawn(random, _LANGUAGES)


def drawn(random: Random, weights: dict[str, float]) -> str:
    return random.choices(list(weights), list(weights.values()))[0]


@cache
def real_works() -> list[Work]:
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


def _works_in(database: str) -> Iterator[Work]:
    for each in works_of(beebe(database)):
        type = each.entry.type.replace("mastersthesis", "phdthesis")
        values = {name: each.text(name, *["school"] * (name == "institution")) for name in _REAL_FIELDS}
        # Question marks stand for what the compiler does not know.
        fields = {name: " ".join(text.split()) for name, text in values.items() if text and "??" not in text}
        people = {role: list(names.names) for role in ("author", "editor") if (names := each.first(role))}
        is_plain = not re.search(r"[\\{}$]", "".join(fields.values())) and len(fields.get("title", "")) < 200
        if not (type in _TYPES and people and is_plain and "title" in fields and fields.get("year", "").isdigit()):
            continue
        if people.get("author") == [Name(last="Anonymous")]:
            continue
        if type == "book":
            fields = {name: text for name, text in fields.items() if name not in ("pages", "booktitle")}
        if month := month_number(each.text("month")):
            fields["month"] = str(month)
        if "address" in fields:
            fields["address"] = fields["address"].partition(" /")[0].removesuffix(", USA")
        yield Work(type, "en", people, fields)


def made_up_work(random: Random, type: str, language: str) -> Work:
    def pick(name: str) -> str:
        return vocabulary.pick(random, name, language)

    def chance(share: float) -> bool:
        return random.random() < share

    def maybe(share: float, **values: object) -> None:
        if chance(share):
            fields.update({name: str(value) for name, value in values.items()})

    is_science = language == "en" and chance(0.9 if type in ("inproceedings", "preprint") else 0.55)
    is_whole = type == "book" or (type in ("phdthesis", "techreport", "misc") and chance(0.3))
    year = int(random.triangular(1930, 2030, 2005)) if chance(0.95) else random.randint(1600, 1930)
    fields = {"title": title(random, language, "books" if is_whole else "science" if is_science else "humanities")}
    people = {"author": names(random, language, many=is_science and not is_whole)}
    if chance(0.4 if type == "misc" else 0.15 if type == "techreport" else 0.015):
        people["author"] = [Name(last=pick("organisations"), corporate=True)]
    maybe(0.98, year=year)
    maybe(0.8 if type == "newspaper" else 0.25 * (type != "book"), month=random.randint(1, 12))
    maybe(("month" in fields) * (0.95 if type == "newspaper" else 0.3), day=random.randint(1, 28))
    if type in ("article", "newspaper"):
        fields["journal"] = journal(random, language)
        maybe(0.93 * (type == "article"), volume=volume(random, language))
        maybe(0.6 * (type == "article"), number=random.choice([*range(1, 13), *range(1, 5), 23, 107, "1-2", "3/4"]))
    if type in ("article", "newspaper", "incollection", "inproceedings"):
        maybe(0.9 if type == "article" else 0.7, pages=pages(random))
    if type in ("book", "incollection", "inproceedings"):
        maybe(0.35 if type == "inproceedings" else 0.93, publisher=pick("publishers"))
        maybe(0.5 if type == "inproceedings" else 0.85, address=pick("places"))
        maybe(0.07, series=pick("series"), volume=random.randint(1, random.choice((30, 300, 4000))))
        maybe(0.05, volume=random.randint(1, 6))
        maybe(0.05, isbn=f"978-{random.randint(0, 9)}-{random.randint(10, 9999)}-{random.randint(100, 99999)}-4")
    if type == "book":
        maybe(0.1, edition=random.randint(2, 9))
        maybe(0.5, pagetotal=random.randint(60, 900))
        if chance(0.17):
            people["editor"] = people.pop("author") if chance(0.75) else names(random, language)
        if chance(0.06):
            people["translator"] = names(random, language)[:2]
    if type in ("incollection", "inproceedings"):
        is_meeting = type == "inproceedings" and (language == "en" or chance(0.3))
        fields["booktitle"] = vocabulary.pick(random, "proceedings") if is_meeting else title(random, language, "books")
        if is_meeting and chance(0.15):
            fields["booktitle"] = (
                f"{title(random, language, 'books')}{random.choice((':', ',', ' -'))} {fields['booktitle']}"
            )
        maybe(0.1 * (type == "incollection"), chapter=random.randint(1, 20))
        if chance(0.9 if type == "incollection" else 0.25):
            people["editor"] = names(random, language)
    if type in ("techreport", "phdthesis"):
        fields["institution"] = pick("institutions")
        maybe(0.4, address=pick("places"))
        maybe(0.8 * (type == "techreport"), number=report_number(random, year))
    if type == "misc":
        maybe(0.5, booktitle=pick("sites"))
    slug = "-".join(re.findall("[a-z]+", vocabulary.pick(random, "science").lower())[:3])
    maybe(0.9 if type == "misc" else 0.05, url=f"{random.choice(('https://', 'http://www.'))}example.org/{slug}.html")
    maybe(
        0.6 * ("url" in fields), urldate=f"{max(year + 1, 2003)}-{random.randint(1, 12):02}-{random.randint(1, 28):02}"
    )
    maybe(0.12 * (type == "article") + 0.02, doi=f"10.{random.randint(1000, 9999)}/{slug[:6]}.{random.getrandbits(20)}")
    maybe(1 if type == "preprint" else 0.01, arxiv=f"{random.randint(15, 25)}0{random.randint(1, 9)}.{year}7")
    maybe(0.06, note=pick("notes"))
    return Work(type, language, people, fields)


def names(random: Random, language: str, many: bool = False) -> list[Name]:
    count = random.choice((1, 1, 2, 2, 2, 3, 3, 4, 5, 6, 9) if many else (1, 1, 1, 1, 1, 1, 2, 2, 2, 3))
    people = [vocabulary.person(random, language) for _ in range(count)]
    return [*people[: random.choice((1, 1, 3, 6))], OTHERS] if random.random() < 0.06 else people


def title(random: Random, language: str, kind: str) -> str:
    def one() -> str:
        return vocabulary.pick(random, kind if language == "en" else "titles", language)

    text, draw = one(), random.random()
    if draw < 0.08 and ":" not in text:
        other = re.split("[:.] ", one())[-1]
        text = f"{text}{random.choice((': ', ': ', '. ', ' - '))}{other[0].upper()}{other[1:]}"
    elif draw < 0.18:
        text = re.split("[:.] ", text)[0]
    elif draw < 0.21 and kind == "books":
        text = max(re.findall(r"\w+", text), key=len).capitalize()
    elif draw < 0.45:
        text = _spliced(random, text, [one() for _ in range(4)])
    return in_title_case(text) if language == "en" and random.random() < (0.8 if kind == "books" else 0.4) else text


def _spliced(random: Random, text: str, others: list[str]) -> str:
    """The start of one title and the end of another, where they share a small word."""
    words = text.split()
    joints = [
        (at, other[place:])
        for other in map(str.split, others)
        for at, word in enumerate(words)
        for place, same in enumerate(other)
        if word == same and word in SMALL_WORDS
    ]
    if not joints:
        return text
    at, end = random.choice(joints)
    return " ".join(words[:at] + end)


def in_title_case(text: str) -> str:
    return re.sub(
        r"(: )?(?<![\w'’])([a-z][\w'’]*)",
        lambda found: (
            found[0] if found[2] in SMALL_WORDS and not found[1] else (found[1] or "") + found[2].capitalize()
        ),
        text,
    )


def journal(random: Random, language: str) -> str:
    full, *short = vocabulary.pick(random, "journals", language if random.random() < 0.9 else "en").split("|")
    if not short or random.random() < 0.55:
        return full
    name = random.choice(short)
    return name.replace(".", "") if random.random() < 0.4 else name


def volume(random: Random, language: str) -> str:
    number = random.randint(1, random.choice((15, 60, 140, 500)))
    if number < 100 and random.random() < (0.3 if language in ("it", "fr") else 0.02):
        tens, ones = " X XX XXX XL L LX LXX LXXX XC".split(" "), " I II III IV V VI VII VIII IX".split(" ")
        return tens[number // 10] + ones[number % 10]
    return str(number)


def pages(random: Random) -> str:
    first = random.randint(1, random.choice((60, 400, 400, 700, 3000, 12000)))
    prefix = random.choice("SeLRA") * (random.random() < 0.03)
    return f"{prefix}{first}" + f"–{prefix}{first + random.randint(1, 35)}" * (random.random() < 0.93)


def report_number(random: Random, year: int) -> str:
    body, serial = random.choice(("TR", "CS", "CMU-CS", "UCB/CSD", "RR", "WP", "MIT/LCS/TR")), random.randint(1, 400)
    return random.choice(
        (f"{serial}", f"{year % 100:02}-{serial}", f"{body}-{year % 100:02}-{serial}", f"{body} {serial}")
    )
