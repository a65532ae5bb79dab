"""What a library is made of."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from hashlib import sha256
from typing import Any

from ..diagnostics import BibxmlError, quoted

# The pieces of the library's .bib text. A header is the comment above a file's first macros.
ENTRY, MACRO, PREAMBLE, HEADER, COMMENT = "entry", "string", "preamble", "header", "comment"
COMMANDS = (MACRO, PREAMBLE)
LEADING = (HEADER, *COMMANDS)
# An entry or a correction that waits for review, and the verdict that two entries are different works.
SUBMISSION, DISTINCTION = "submission", "distinction"

AT_THE_END = 0
_LONGEST_COLLECTION = 100
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


@dataclass(frozen=True, eq=False)
class Item:
    """One version of one thing. `source` is .bib text, which has comments `above` it and the end of its line `below`.

    A macro's `key` is its name. The `id` stays through all versions, and is 0 before the first is saved. `origins`
    stand for the imported files that have it, so that undoing one import leaves what another needs.
    """

    kind: str
    source: str = ""
    key: str = ""
    above: str = "\n"
    below: str = "\n"
    collections: tuple[str, ...] = ()
    origins: tuple[str, ...] = ()
    details: Mapping[str, Any] = field(default_factory=dict)
    id: int = 0
    version: int = 0
    position: int = AT_THE_END

    @property
    def text(self) -> str:
        return self.above + self.source + self.below

    @property
    def label(self) -> str:
        """What messages call it."""
        return (
            self.key if self.kind == ENTRY else f"the {self.kind} {self.key or quoted(self.source or self.above, 40)}"
        )

    def joining(self, collections: Iterable[str], origins: Iterable[str]) -> Item:
        """Itself, if none of these is new to it."""
        return self.belonging({*self.collections, *collections}, {*self.origins, *origins})

    def belonging(self, collections: Iterable[str], origins: Iterable[str]) -> Item:
        """Itself, if these are what it has."""
        new = tuple(sorted(collections)), tuple(sorted(origins))
        return self if new == (self.collections, self.origins) else replace(self, collections=new[0], origins=new[1])


class Conflict(BibxmlError):
    """What someone has worked on has changed in the meantime."""


def collection_name(text: str) -> str:
    """A comma parts the names in a list."""
    return " ".join(storable(text).replace(",", " ").split())[:_LONGEST_COLLECTION].strip()


def origin_of(who: str, file: str) -> str:
    """The file is told by its path, or else by its text."""
    return sha256(ascii((who, file)).encode()).hexdigest()[:12]


def storable(text: str) -> str:
    """PostgreSQL holds no NUL, and UTF-8 no half of a character."""
    return text if text.isascii() and "\x00" not in text else _UNSTORABLE.sub("\ufffd", text)
