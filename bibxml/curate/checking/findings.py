"""The rules by name, and what they find."""

from collections.abc import Callable, Iterable
from typing import Literal

from ...diagnostics import BibxmlError, Diagnostic, Location, quoted, suggestion
from ...frozen import Frozen, NamedTuple
from ...model.entry import Block
from ...model.field import Field

RULES = {
    "syntax": "what the reader had to guess, repair or leave out",
    "repeated-key": "a key that an earlier entry has",
    "repeated-field": "a field that stands twice in an entry",
    "key": "a key that LaTeX cannot cite",
    "unknown-type": "a type that the dialect does not have",
    "missing-field": "a field that the type requires",
    "unexpected-field": "a field that belongs to other types",
    "unknown-field": "a field that no type has",
    "empty-field": "a field with no value",
    "undefined-macro": "a macro that no @string above defines",
    "repeated-macro": "a @string that changes an earlier one",
    "crossref": "a crossref or other link that names no entry, or leads in a circle",
    "crossref-order": "a parent that BibTeX cannot use: above its child, or with a parent of its own",
    "name": "a name that will not be read as it is meant",
    "year": "a year, month or date that is none, or lies far ahead",
    "pages": "a range of pages that is reversed or wrongly written",
    "isbn": "the form and the check digit of an ISBN",
    "issn": "the form and the check digit of an ISSN",
    "doi": "the form of a DOI",
    "latex": "characters at which LaTeX stops, or that it prints wrongly",
}


class Finding(Frozen):
    """`key` is that of the entry concerned, if one is."""

    rule: str
    severity: Literal["warning", "error"]
    message: str
    location: Location | None
    key: str | None
    fixable: bool

    def __str__(self) -> str:
        return f"{Diagnostic(self.severity, self.message, self.location)} [{self.rule}]"


# A function that mends the field's source, or what to do with the whole field or entry.
Mend = Callable[[str], str] | Literal["remove", "move"]


class Violation(NamedTuple):
    rule: str
    message: str
    block: Block
    field: Field | None = None
    mend: Mend | None = None


def checked_rules(names: Iterable[str]) -> frozenset[str]:
    rules = frozenset(names)
    for name in sorted(rules - RULES.keys()):
        cure = suggestion(name, RULES) or f"; the rules are {', '.join(RULES)}"
        raise BibxmlError(f"there is no rule {quoted(name)}{cure}")
    return rules
