"""The texts of an entry that a search looks at."""

import re
from collections.abc import Iterable, Iterator, Sequence

from ...model.field import Field
from ...model.names import NAME_FIELDS
from ...model.work import Work
from ..folding import spelt_out, words_of
from ..works import KEY, TYPE, names_of_field

ANY_NAME = "name"
# Those of the entry's date, whichever fields give it.
YEAR, MONTH = "@year", "@month"

_MEANINGS = {
    ANY_NAME: tuple(sorted(NAME_FIELDS)), "key": (KEY, "ids"), "type": (TYPE, "type"), "year": (YEAR, "year"),
    "month": (MONTH, "month"),
}  # fmt: skip
_NUMBER = re.compile(r"[0-9]{1,9}")


def names_behind(field: str) -> Sequence[str]:
    """Where a term with this field looks. One without looks at the key and at all fields."""
    return _MEANINGS.get(field) or names_of_field(field)


class Texts:
    """Those of the works of one bibliography."""

    def __init__(self) -> None:
        self._of_fields: dict[tuple[bool, str], list[str]] = {}

    def of(self, work: Work, names: Iterable[str]) -> Iterator[tuple[str, str]]:
        """Each with its name."""
        for name in names:
            if name in (KEY, TYPE):
                yield name, getattr(work.entry, name[1:])
            elif name in (YEAR, MONTH):
                yield name, str(getattr(work.date and work.date.first, name[1:], None) or "")
            elif field := work.fields.get(name):
                yield from ((name, text) for text in self._of_field(work.as_meant(field)))

    def _of_field(self, field: Field) -> list[str]:
        """Each person by itself and in both orders, and with language switches the text of every language."""
        key = field.name in NAME_FIELDS, field.tex
        if key not in self._of_fields:
            texts = [field.text, *([field.text_of(field.tex)] if "]" in field.tex else [])]
            for name in field.people if field.name in NAME_FIELDS else ():
                surname, first = name.surname, name.first.partition(" ")[0]
                texts += [
                    f"{name.first} {surname}".strip(),
                    f"{surname}, {name.first}".strip(", "),
                    f"{first} {surname}",
                ]
            self._of_fields[key] = list(dict.fromkeys(filter(None, texts)))
        return self._of_fields[key]


def spellings_of(text: str) -> list[list[str]]:
    """Its words, and again with its umlauts spelt out if it has any."""
    spellings = dict.fromkeys((text.lower(), text.lower() if text.isascii() else spelt_out(text)))
    return list(map(words_of, spellings))


def first_number(text: str) -> int | None:
    return int(found[0]) if (found := _NUMBER.search(text)) else None
