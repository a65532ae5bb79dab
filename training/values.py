"""Made-up values of fields."""

import re
from random import Random

from bibxml import Name
from bibxml.curate.folding import SMALL_WORDS

from . import vocabulary
from .work import OTHERS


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
