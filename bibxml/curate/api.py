"""The public functions that look after databases, which docs/python.md describes."""

from collections.abc import Callable, Iterable, Mapping
from typing import Literal

from ..diagnostics import Report
from ..files import StrPath
from ..model.bibliography import Bibliography
from ..tex.auxfile import split_keys
from ..tex.citations import with_other_keys
from . import keying, searching
from .checking.checker import Checker
from .checking.fields import TypeSettings, Vocabulary
from .checking.findings import Finding
from .checking.mending import mend
from .duplicates import Match, find_matches
from .duplicates.criteria import Criteria
from .keying.links import map_follower
from .keying.patterns import DEFAULT, Pattern
from .layout import format_files
from .layout.blocks import Style
from .merging import merger
from .merging.answers import Answer, Answers
from .merging.outcome import Merge
from .people import Person, Register, renaming
from .revision import Revision
from .searching import Hit

Dialect = Literal["bibtex", "biblatex"]


def check(
    bibliography: Bibliography,
    *,
    disable: Iterable[str] = (),
    dialect: Dialect | None = None,
    types: TypeSettings | None = None,
    fields: Iterable[str] = (),
) -> tuple[Finding, ...]:
    """All that the rules find, in the order of the files."""
    return tuple(
        Checker(_checked(bibliography), Vocabulary(dialect, types or {}, _listed(fields)), _listed(disable)).findings()
    )


def fix(
    bibliography: Bibliography,
    *,
    disable: Iterable[str] = (),
    dialect: Dialect | None = None,
    types: TypeSettings | None = None,
    fields: Iterable[str] = (),
) -> Revision:
    """Mend the findings that are `fixable`."""
    return mend(Checker(_checked(bibliography), Vocabulary(dialect, types or {}, _listed(fields)), _listed(disable)))


def fmt(
    bibliography: Bibliography,
    *,
    sort: Iterable[str] = (),
    lang: str | None = None,
    indent: int = 2,
    align: bool = True,
    delimiter: Literal["braces", "quotes"] = "braces",
    field_order: Iterable[str] = (),
    wrap: int | None = None,
) -> Revision:
    """Give each file one layout."""
    return format_files(
        _checked(bibliography), Style(indent, align, delimiter, _listed(field_order), wrap), _listed(sort), lang
    )


def keys(bibliography: Bibliography, pattern: str | Mapping[str, str] = DEFAULT, *, keep_old: bool = False) -> Revision:
    """Give the entries new keys, by a pattern or by a map from the old ones."""
    if isinstance(pattern, str):
        return keying.generate_keys(_checked(bibliography), Pattern(pattern), keep_old)
    return keying.apply_keys(_checked(bibliography), pattern, keep_old)


def rename_citations(tex: str, keys: Mapping[str, str]) -> str:
    """A LaTeX document's text with the new keys."""
    return with_other_keys(tex, map_follower(keys))


def search(bibliography: Bibliography, query: str) -> tuple[Hit, ...]:
    """The entries that match, the best first."""
    return tuple(searching.search(_checked(bibliography), query, Report()))


def names(bibliography: Bibliography) -> tuple[Person, ...]:
    """The people and bodies, those with the most works first."""
    return tuple(Register(_checked(bibliography)).people())


def rename(
    bibliography: Bibliography, names: Mapping[str, str] | None = None, *, unify: Iterable[str] = ()
) -> Revision:
    """Replace each old name by its new one, and the likely spellings of each name in `unify` by that."""
    return renaming.rename(
        Register(_checked(bibliography)), (names or {}).items(), [unify] if isinstance(unify, str) else unify
    )


def dedupe(
    a: Bibliography,
    b: Bibliography | None = None,
    *,
    same: float | None = None,
    ask: float | None = None,
    weights: Mapping[str, float] | None = None,
) -> tuple[Match, ...]:
    """The pairs that may be of one work, within one bibliography or between two. The best first."""
    return tuple(find_matches(_sides(a, b), Criteria(same, ask, weights)))


def merge(
    a: Bibliography,
    b: Bibliography | None = None,
    *,
    mode: Literal["union", "intersection", "minus"] = "union",
    same: float | None = None,
    ask: float | None = None,
    weights: Mapping[str, float] | None = None,
    answers: StrPath | None = None,
    decide: Callable[[Match], Answer | None] | None = None,
) -> Merge:
    """Merge two files, or the duplicates of one. `decide` answers for the doubtful pairs that `answers` lacks."""
    report, sides = Report(), _sides(a, b)
    matches = find_matches(sides, Criteria(same, ask, weights))
    return merger.merge(sides, matches, mode, Answers(answers, report), decide, report)


def _sides(a: Bibliography, b: Bibliography | None) -> list[Bibliography]:
    return [_checked(each) for each in ([a] if b is None or b is a else [a, b])]


def _checked(bibliography: Bibliography) -> Bibliography:
    if not isinstance(bibliography, Bibliography):
        raise TypeError("this takes a Bibliography; get one from read() or parse()")
    return bibliography


def _listed(names: Iterable[str]) -> list[str]:
    """A single string is taken as on the command line, and not letter by letter."""
    return split_keys(names) if isinstance(names, str) else list(names)
