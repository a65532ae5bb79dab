"""References as people write them without a program, drawn from the grammar in house-styles.toml."""

import re
from random import Random

from . import people, vocabulary, wording
from .samples import Piece, Sample, text_of
from .work import SampleWork

_TOKEN = re.compile(r"(\{[a-z-]+\}|<[a-z-]+=?>)")
_LABELS = {
    "year": "date", "month": "date", "day": "date", "days": "date", "lead": "editor", "first-page": "pages",
    "pagetotal": "pages",
}  # fmt: skip
_TRIES = 30


def written(random: Random, work: SampleWork) -> Sample:
    language = work.language if random.random() < 0.85 or work.language == "zh" else "en"
    if work.language == "en" and random.random() < 0.06:
        language = random.choice(("fr", "de", "it", "es"))
    draft = _Draft(random, values_of(random, work, language), language)
    sample = draft.expanded(work.type) or []
    for _ in range(2):
        sample += draft.expanded("ending") or []
    return [*sample, Piece(random.choice((".", ".", ".", "")))]


def values_of(random: Random, work: SampleWork, language: str) -> dict[str, str]:
    """The text of each field that the grammar can ask for."""
    values = dict(work.fields)
    values |= {role: text_of(people.written(random, names, language)) for role, names in work.people.items()}
    if "author" in values and random.random() < 0.02:
        values["author"] = random.choice(("———", "---", "____", "—", "——"))
    if "author" not in values and "editor" in values:
        values["lead"] = values.pop("editor")
    if "year" in values and random.random() < 0.05:
        values["year"] += random.choice("aabbc")
    if "month" in values:
        values["month"] = wording.month(random, int(values["month"]), language)
    if "day" in values and work.type == "inproceedings":
        values["days"] = f"{values['day']}-{int(values['day']) + 3}"
    if "pages" in values:
        values["first-page"] = re.split("[–-]", values["pages"])[0]
        values["pages"] = wording.pages(random, values["pages"])
    if "edition" in values:
        values["edition"] = wording.edition(random, values["edition"], language)
    if "urldate" in values:
        values["urldate"] = wording.date(random, values["urldate"], language)
    if work.type in ("techreport", "phdthesis"):
        values["type"] = vocabulary.pick(random, "reports" if work.type == "techreport" else "theses", language)
    return values


class _Draft:
    """Each value is used once, so a year that has followed the authors is not at the end as well."""

    def __init__(self, random: Random, values: dict[str, str], language: str) -> None:
        self._random = random
        self._values = values
        grammar = vocabulary.table("house-styles")
        self._rules = grammar["en"] | grammar.get(language, {})
        self._drawn: dict[str, Sample] = {}

    def expanded(self, rule: str) -> Sample | None:
        """None if the work has nothing for this rule."""
        for _ in range(_TRIES):
            tokens = _TOKEN.split(self._random.choice(self._rules[rule]))
            if all(token[1:-1] in self._values for token in tokens if token.startswith("{")):
                return self._of_tokens(tokens)
        return None

    def _of_tokens(self, tokens: list[str]) -> Sample | None:
        own = {token: self._values.pop(token[1:-1]) for token in tokens if token.startswith("{")}
        sample: Sample = []
        lacks_something = False
        for token in tokens:
            name = token.strip("{}<>=")
            if token in own:
                sample.append(Piece(own[token], _LABELS.get(name, name)))
            elif not _TOKEN.fullmatch(token):
                sample.append(Piece(token))
            elif token.endswith("=>"):
                sample += self._drawn.setdefault(name, self.expanded(name) or [])
            else:
                part = self.expanded(name)
                lacks_something |= part is None
                sample += part or []
        return None if lacks_something and not any(piece.label for piece in sample) else sample
