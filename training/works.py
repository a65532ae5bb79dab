"""Drawing works: real ones, and ones put together from the vocabulary."""

import re
from random import Random

from bibxml import Name

from . import vocabulary
from .beebe import real_works
from .values import journal, names, pages, report_number, title, volume
from .work import SampleWork

_LANGUAGES = {
    "en": 66, "fr": 10, "de": 7, "it": 7, "es": 2.5, "pt": 2, "nl": 0.8, "pl": 0.8, "ru": 1.5, "sv": 0.5, "cs": 0.4,
    "tr": 0.4, "zh": 1,
}  # fmt: skip
_TYPES = {
    "article": 34, "book": 23, "inproceedings": 14, "incollection": 14, "techreport": 5, "phdthesis": 3.5, "misc": 3.5,
    "newspaper": 1.5, "preprint": 1.5,
}  # fmt: skip
_REAL_SHARE = 0.12


def any_work(random: Random) -> SampleWork:
    if random.random() < _REAL_SHARE:
        real = random.choice(real_works())
        return SampleWork(real.type, real.language, dict(real.people), dict(real.fields))
    return made_up_work(random, drawn(random, _TYPES), any_language(random))


def any_language(random: Random) -> str:
    return drawn(random, _LANGUAGES)


def drawn(random: Random, weights: dict[str, float]) -> str:
    return random.choices(list(weights), list(weights.values()))[0]


def made_up_work(random: Random, type: str, language: str) -> SampleWork:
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
        maybe(
            0.6 * (type == "article"),
            number=random.choice([*range(1, 13), *range(1, 5), 23, 107, "1-2", "3/4", "Suppl 1", "Suppl. 2"]),
        )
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
    return SampleWork(type, language, people, fields)
