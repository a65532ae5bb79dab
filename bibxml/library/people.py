"""The register of people."""

from collections.abc import Collection

from sqlalchemy import ColumnElement, and_, func, select, true

from ..curate.folding import words_of
from ..curate.people import Register, renaming, written
from ..diagnostics import BibxmlError, Report, counted, listed
from ..frozen import NamedTuple
from ..model.names import parse_names
from .changes import Change
from .items import Conflict
from .schema import INDEXED_CHARACTERS, mentions
from .snapshot import Snapshot

_PEOPLE = select(mentions.c.name, func.min(mentions.c.tex), func.count())


class Person(NamedTuple):
    """One spelling, with the number of its entries."""

    name: str
    tex: str
    works: int


def count_people(snapshot: Snapshot, text: str) -> int:
    return snapshot.connection.scalar(select(func.count(mentions.c.name.distinct())).where(_has_words(text))) or 0


def people(snapshot: Snapshot, text: str, by_works: bool, start: int, limit: int) -> list[Person]:
    """Those who have a word that begins with each of the text's."""
    query = _PEOPLE.where(_has_words(text))
    query = query.group_by(mentions.c.words, mentions.c.name)
    query = query.order_by(*[func.count().desc()] * by_works, mentions.c.words, mentions.c.name)
    return [Person(*row) for row in snapshot.connection.execute(query.offset(start).limit(limit))]


def named(snapshot: Snapshot, names: Collection[str]) -> list[Person]:
    """Those with the most works first."""
    found = snapshot.rows(_PEOPLE.group_by(mentions.c.name), mentions.c.name, set(names))
    return sorted((Person(*row) for row in found), key=lambda person: (-person.works, person.name))


def likely_groups(register: Register) -> list[list[Person]]:
    """The names that are likely one person's, those with the most works first."""
    groups = [
        [Person(written(name)[:INDEXED_CHARACTERS], "", len(register.entries[name])) for name in group]
        for group in register.groups
    ]
    return sorted(groups, key=lambda group: -sum(person.works for person in group))


def unify(change: Change, names: Collection[str], new_name: str, report: Report) -> str:
    """Give all these the new name, which is one of the register or else TeX. Gives it as it reads."""
    found = change.rows(select(mentions.c.item, mentions.c.name), mentions.c.name, {*names, new_name})
    if missing := sorted(set(names).difference(name for _, name in found)):
        raise Conflict(f"nobody is called {listed(missing)} any longer, so nothing is changed", code="conflict")
    items = change.items(sorted({item for item, _ in found}))
    reading = change.read(items)
    register = Register(reading.bibliography, map(reading.entry, items))
    known = {written(name)[:INDEXED_CHARACTERS]: name for name in register.entries}
    if not new_name.strip():
        raise BibxmlError("give the name that is to stay", code="incomplete-request")
    tex = (new_name in known and renaming.usual_spelling(register, known[new_name])) or renaming.checked_name(new_name)
    revision = renaming.renamed(register, {known[name]: tex for name in names if name in known})
    report.add(*revision.diagnostics)
    changed, result = change.save(reading.revised(revision.texts)), written(register.name_of(parse_names(tex)[0]))
    old_names = "; ".join(name for name in names if name != result) or result
    change.summary = f"renamed {old_names} as {result} in {counted(len(changed), 'entry', 'entries')}"
    return result


def _has_words(text: str) -> ColumnElement[bool]:
    spaced = " " + mentions.c.words
    return and_(true(), *(spaced.contains(f" {word}", autoescape=True) for word in words_of(text)))
