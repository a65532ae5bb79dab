"""The rules by name, and what they find."""

from collections.abc import Callable, Iterable
from typing import Literal

from ...codes import CODES
from ...diagnostics import BibxmlError, Diagnostic, Fix, Location, Severity, SourceSpan, diagnose, did_you_mean, quoted
from ...frozen import Frozen, NamedTuple
from ...model.entry import Block
from ...model.field import Field

# Each of these rules has one code, which is its name.
_CODES_OF_RULES = """repeated-key repeated-field key unknown-type missing-field unexpected-field unknown-field
    empty-field undefined-macro repeated-macro crossref crossref-order name year pages isbn issn doi latex""".split()
RULES = {"syntax": "what the reader had to guess, repair or leave out"} | {
    name: CODES[name] for name in _CODES_OF_RULES
}


class Finding(Frozen):
    """`key` is that of the entry concerned, if one is. `fixable` tells whether `check --fix` mends it."""

    rule: str
    severity: Severity
    message: str
    location: Location | None
    key: str | None
    fixable: bool
    code: str = ""
    span: SourceSpan | None = None
    hint: str | None = None
    fix: Fix = ()

    def __str__(self) -> str:
        return f"{Diagnostic(self.severity, self.message, self.location)} [{self.rule}]"

    def __eq__(self, other: object) -> bool:
        """As with a diagnostic, one that a program makes without the optional parts can equal ours."""
        return self._main_parts() == other._main_parts() if isinstance(other, Finding) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._main_parts())

    def _main_parts(self) -> tuple[object, ...]:
        return self.rule, self.severity, self.message, self.location, self.key, self.fixable


# A function that mends the field's source, or what to do with the whole field or entry.
Mend = Callable[[str], str] | Literal["remove", "move"]


class Violation(NamedTuple):
    """`culprit` tells apart those of one code in one field: it is the macro, the key or the characters at fault."""

    code: str
    problem: str
    block: Block
    field: Field | None = None
    mend: Mend | None = None
    hint: str | None = None
    culprit: str = ""

    @property
    def rule(self) -> str:
        return self.code if self.code in RULES else "syntax"

    @property
    def diagnostic(self) -> Diagnostic:
        return diagnose("warning", self.problem, (self.field or self.block).span, code=self.code, hint=self.hint)


def checked_rules(names: Iterable[str]) -> frozenset[str]:
    rules = frozenset(names)
    for name in sorted(rules - RULES.keys()):
        cure = did_you_mean(name, RULES) or f"the rules are {', '.join(RULES)}"
        raise BibxmlError(f"there is no rule {quoted(name)}", code="bad-argument", hint=cure)
    return rules
