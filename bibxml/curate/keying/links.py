"""Letting crossrefs, other links and citations follow a change of keys."""

import re
from collections.abc import Callable, Iterable, Mapping

from ...model.bibliography import Bibliography
from ...model.entry import Entry
from ...model.field import Field
from ...model.links import LINK_FIELDS, XDATA_REFERENCE, keys_in, names_xdata
from ...model.values import fold, is_one_piece
from ...tex.citations import with_other_keys

Follower = Callable[[str], str]

_LISTED_KEY = re.compile(r"[^,\s](?:[^,]*[^,\s])?")


def link_follower(bibliography: Bibliography, keys: Mapping[Entry, str]) -> Follower:
    return lambda key: keys.get(entry, key) if (entry := bibliography.get(key)) else key


def map_follower(mapping: Mapping[str, str]) -> Follower:
    """BibTeX finds a key in any letter case."""
    by_fold = {fold(old): new for old, new in mapping.items()}
    return lambda key: mapping.get(key) or by_fold.get(fold(key), key)


def relinked(field: Field, follow: Follower) -> str:
    """The field's source with the new keys."""
    source = field.source
    if field.name not in LINK_FIELDS:
        if names_xdata(source):
            source = XDATA_REFERENCE.sub(lambda found: found[0].replace(f"={found[1]}", f"={follow(found[1])}"), source)
        return with_other_keys(source, follow) if "cite" in source else source
    keys = keys_in(field)
    if keys == list(map(follow, keys)):
        return source
    if source[0] in '{"' and is_one_piece(source):
        return source[0] + _LISTED_KEY.sub(lambda key: follow(key[0]), source[1:-1]) + source[-1]
    return f"{{{', '.join(map(follow, keys))}}}"


def alias_source(aliases: Iterable[str], key: str) -> str:
    """The value of `ids` for the entry of this key."""
    distinct = {fold(alias): alias for alias in aliases if fold(alias) != fold(key)}
    return f"{{{', '.join(distinct.values())}}}"
