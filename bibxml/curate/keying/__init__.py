"""Giving entries other keys."""

import re
from collections import Counter
from collections.abc import Mapping

from ...diagnostics import BibxmlError, Report, quoted
from ...formats.bib.patching import Change, new_values
from ...formats.keys import KeyStore, is_fit_to_cite
from ...model.bibliography import Bibliography
from ...model.entry import Comment, Entry
from ...model.links import aliases_of
from ...model.values import fold
from ...nbst.listing import suffix_letters
from ..editor import Editor
from ..revision import Revision
from ..works import entries_of, works_of
from .links import alias_source, link_follower, relinked
from .patterns import Pattern

_GROUP_OF_KEYS = re.compile(r"ExplicitGroup:[^;]*;[0-9]\\;[^;\\]")


def generate_keys(bibliography: Bibliography, pattern: Pattern, keep_old: bool = False) -> Revision:
    """An entry whose key the pattern could have given keeps it, so that a new entry renames no other."""
    report, stems = Report(), {}
    for work in works_of(bibliography):
        stems[work.entry] = stem = "" if work.entry.type in ("xdata", "set") else pattern.key_of(work)
        if not stem and work.entry.type not in ("xdata", "set"):
            message = f"{work.entry.key} keeps its key, since it has nothing that the pattern uses"
            report.warn(message, work.entry.span, code="kept-key")
    sharing = Counter(stems.values())
    kept = {entry for entry in bibliography if _fits(entry.key, stems[entry], sharing[stems[entry]])}
    kept |= {entry for entry, stem in stems.items() if not stem}
    # A key that is given up stays out of use, or a document that still cites it would get another work.
    store = KeyStore(key for entry in stems for key in (entry.key, *aliases_of(entry)))
    keys = {
        entry: store.new(stem, _own_keys(entry, bibliography)) for entry, stem in stems.items() if entry not in kept
    }
    return _with_keys(bibliography, keys, keep_old, report)


def apply_keys(bibliography: Bibliography, mapping: Mapping[str, str], keep_old: bool = False) -> Revision:
    report, entries = Report(), entries_of(bibliography)
    new_keys = {fold(old): new for old, new in mapping.items()}
    keys = {entry: new_keys[fold(entry.key)] for entry in bibliography if fold(entry.key) in new_keys}
    owners = {fold(entry.key): entry for entry in entries if entry not in keys}
    for entry in entries:
        owners |= {fold(alias): entry for alias in aliases_of(entry) if bibliography.get(alias) is entry}
    for old, new in mapping.items():
        if old not in bibliography and new not in bibliography:
            report.warn(f"no entry has the key {quoted(old)}, which the map renames", code="unknown-key")
    for entry, key in keys.items():
        if not is_fit_to_cite(key):
            message = f"{entry.key} cannot be called {quoted(key)}, which LaTeX cannot cite"
            raise BibxmlError(message, entry.span, code="key")
        if (owner := owners.setdefault(fold(key), entry)) is not entry:
            message = f"{entry.key} cannot be called {key}, since {owner.key} has or gets that key"
            raise BibxmlError(message, entry.span, code="key-taken")
    return _with_keys(bibliography, keys, keep_old, report)


def _fits(key: str, stem: str, sharing: int) -> bool:
    """Whether it is the stem, with a suffix no longer than so many entries need."""
    suffix = key.removeprefix(stem)
    return key.startswith(stem) and (
        not suffix or (suffix.isalpha() and suffix.islower() and len(suffix) <= len(suffix_letters(sharing)))
    )


def _own_keys(entry: Entry, bibliography: Bibliography) -> list[str]:
    return [key for key in (entry.key, *aliases_of(entry)) if bibliography.get(key) is entry]


def _with_keys(bibliography: Bibliography, keys: Mapping[Entry, str], keep_old: bool, report: Report) -> Revision:
    keys = {entry: key for entry, key in keys.items() if key != entry.key}
    editor, follow = Editor(bibliography), link_follower(bibliography, keys)
    for entry in entries_of(bibliography):
        sources = {field: relinked(field, follow) for field in entry.all_fields}
        added = []
        if keep_old and entry in keys and entry in bibliography and fold(keys[entry]) != fold(entry.key):
            aliases = alias_source([*aliases_of(entry), entry.key], keys[entry])
            if "ids" in entry.fields:
                sources[entry.fields["ids"]] = aliases
            else:
                added.append(("ids", aliases))
        editor.change(entry, Change(new_values(sources), key=keys.get(entry), added=added))
        if entry in keys and entry not in bibliography:
            message = f"this second {entry.key} is now {keys[entry]}; citations follow the first"
            report.warn(message, entry.span, code="renamed-key")
    for block in bibliography.blocks if keys else ():
        if isinstance(block, Comment) and _GROUP_OF_KEYS.search(block.source):
            message = "these groups of an old JabRef list the old keys"
            report.warn(message, block.span, code="old-key", hint="let JabRef convert them first")
    return Revision(editor.texts(), report, {entry.key: key for entry, key in keys.items() if entry in bibliography})
