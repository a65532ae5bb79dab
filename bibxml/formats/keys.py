"""Keys for the entries that come from other formats."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

from ..diagnostics import Report, quoted
from ..model.citing import EVERYTHING
from ..model.dates import date_of
from ..model.field import Definitions
from ..model.names import parse_names
from ..model.values import fold
from ..model.work import DATE_PARTS
from ..nbst.listing import suffix_letters
from ..tex.names import join_words
from .bib.assembly import Draft, usable_key

_UNFIT_FOR_CITE = re.compile(r"""[\s,{}\\%#~"=]+""")
_LONGEST_KEY = 100
_LONGEST_WORD = 20


class KeyStore:
    """Hands out keys that are not yet in use, in any letter case."""

    def __init__(self, taken: Iterable[str]) -> None:
        self._used = set(map(fold, taken))
        self._suffixes: Counter[str] = Counter()

    def new(self, stem: str, own: Iterable[str] = ()) -> str:
        """The stem, or else with a, b, c after it. An entry may have a key again that is its `own`."""
        key, allowed = stem, set(map(fold, own))
        while fold(key) in self._used and fold(key) not in allowed:
            key = stem + suffix_letters(self._suffixes[stem])
            self._suffixes[stem] += 1
        self._used.add(fold(key))
        return key


def is_fit_to_cite(key: str) -> bool:
    return key not in ("", EVERYTHING) and key.isprintable() and not _UNFIT_FOR_CITE.search(key) and usable_key(key)


def give_keys(drafts: Sequence[Draft], taken: Iterable[str], report: Report) -> None:
    """Leave the exact keys alone, make the others fit to cite and unique, and make up those that are lacking."""
    exact, loose = [], []
    for draft in drafts:
        if draft.is_exact and usable_key(draft.key):
            exact.append(draft.key)
        else:
            loose.append(draft)
    store = KeyStore((*taken, *exact))
    for draft in sorted(loose, key=lambda draft: not draft.key):
        stem = _UNFIT_FOR_CITE.sub("-", draft.key).strip("-")[:_LONGEST_KEY] or _made_up(draft)
        key = store.new(stem)
        if draft.key and key != draft.key:
            fault = "is taken" if stem == draft.key else "cannot be cited"
            message = f"the key {quoted(draft.key)} {fault}, so this entry is called {key}"
            report.warn(message, draft.location, code="renamed-key")
        draft.key = key


def romanised(text: str) -> str:
    """In ASCII, as far as ICU can spell it so."""
    return text if text.isascii() else str(_romaniser().transliterate(text))


def _made_up(draft: Draft) -> str:
    """The first surname, or else a word of the title, and the year."""
    values = {field.name: field.source[1:-1] for field in reversed(draft.fields)}
    names = parse_names(values.get("author") or values.get("editor") or "")
    text = Definitions().text(join_words(names[0].parts.last) if names else values.get("title", ""))
    words = re.findall("[a-z0-9]+", romanised(text).lower())
    if not names or names[0].corporate:
        words = [word for word in words if len(word) > 3][:1] or words[:1]
    date = date_of(*(values.get(name, "") for name in DATE_PARTS))
    return ("".join(words)[:_LONGEST_WORD] or "anon") + (
        date.years().partition("–")[0].replace(" BCE", "bce") if date else ""
    )


@cache
def _romaniser() -> Any:
    from icu import Transliterator

    return Transliterator.createInstance("Any-Latin; Latin-ASCII")
