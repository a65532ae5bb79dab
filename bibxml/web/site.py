"""What one server serves, and how it is set up."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from dataclasses import KW_ONLY, dataclass, field
from pathlib import Path
from threading import Lock
from typing import Any

from flask import current_app, g

from ..curate.checking.fields import Vocabulary
from ..curate.duplicates.criteria import Criteria
from ..library.changes import Change
from ..library.snapshot import Snapshot
from ..library.store import Library
from ..styles.lookup import find_style, shipped_styles
from .mail import Mailer
from .mirror import Mirror


def default_styles() -> dict[str, Path]:
    return {name: find_style(name, []) for name in ("plain", *shipped_styles())}


@dataclass
class BareSite:
    """One without a library has only the designer.

    `url` is the address that visitors know it by. It answers only to the `hosts`, if there are any.
    """

    _: KW_ONLY
    title: str = "bibxml"
    lang: str = "english"
    url: str = ""
    hosts: tuple[str, ...] = ()


@dataclass
class Site(BareSite):
    """Visitors choose among `styles`, of which the first is the default. With a `mirror` it is read-only."""

    library: Library
    styles: Mapping[str, Path] = field(default_factory=default_styles)
    vocabulary: Vocabulary = field(default_factory=Vocabulary)
    criteria: Criteria = field(default_factory=Criteria)
    mailer: Mailer | None = None
    mirror: Mirror | None = None
    _results: dict[str, tuple[Hashable, Any]] = field(default_factory=dict)
    _locks: dict[str, Lock] = field(default_factory=dict)

    def remembered[T](self, name: str, state: Hashable, compute: Callable[[], T]) -> T:
        """The result of slow work, for as long as the library is in that state."""
        with self._locks.setdefault(name, Lock()):
            if self._results.get(name, (None,))[0] != state:
                self._results[name] = state, compute()
            result: T = self._results[name][1]
            return result


def bare_site() -> BareSite:
    current: BareSite = current_app.extensions["site"]
    return current


def site() -> Site:
    """For the pages of a library."""
    current = bare_site()
    assert isinstance(current, Site)
    return current


@contextmanager
def reading() -> Iterator[Snapshot]:
    """Within another, it is the same. In SQLite a second would wait for a writer who waits for the first."""
    if "snapshot" in g:
        yield g.snapshot
        return
    with site().library.reading() as g.snapshot:
        try:
            yield g.snapshot
        finally:
            del g.snapshot


def changing(action: str) -> AbstractContextManager[Change]:
    """In the name of the maintainer who is logged in."""
    return site().library.changing(g.maintainer, action)
