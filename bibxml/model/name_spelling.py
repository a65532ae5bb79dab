"""Names written so that BibTeX itself finds their parts."""

import re

from ..tex.braces import is_group, masked
from ..tex.escaping import protected
from ..tex.names import join_words
from .names import ParsedName, as_meant, gives_keywords, parse_names, with_collaborators
from .particles import joined_particle, with_particle

_AFTER_STOP = re.compile(r"(?<=\w\.)\w")
_DIVIDER = re.compile(r"(?<!\\)[,;=]|(?<!\S)(?:[aA][nN][dD]|with)(?!\S)")


def classic_name(first: str, von: str, last: str, junior: str) -> str:
    """From the TeX of its parts. Particles at the start of `last` become its von part."""
    if not last:
        first, last = "", first
    first, von, last, junior = map(_undivided, (first, von, last, junior))
    surname = with_particle(von, last)
    if junior:
        return f"{surname}, {junior}, {first or '{}'}"
    if first:
        return f"{surname}, {first}"
    return protected(surname) if any(name.parts.first for name in parse_names(surname)) else surname


def name_with_dropped_particle(first: str, von: str, last: str, junior: str) -> str:
    """As catalogues have it, "Beethoven, Ludwig van", which BibTeX can read too. Failing that, in biblatex's way."""
    joined = joined_particle(last)
    von, last = f"{von} {joined}".strip(), last.removeprefix(joined)
    if not von:
        return classic_name(first, von, last, junior)
    read = as_meant(tex := classic_name(f"{first} {von}", "", last, junior))
    if read.useprefix is False and f"{join_words(read.parts.von)} {read.joined_particle}".strip() == von:
        return tex
    parts = {"family": last, "given": first, "prefix": von, "suffix": junior, "useprefix": "false"}
    return ", ".join(f"{key}={_undivided(value)}" for key, value in parts.items() if value)


def with_initials_apart(first: str) -> str:
    """BibTeX takes "K.A." for one name, and abbreviates it to "K."."""
    return _AFTER_STOP.sub(lambda found: f" {found[0]}" if found[0].isupper() else found[0], first)


def classic_list(tex: str) -> str:
    """A list of names without keywords, and with its collaborators as further names."""
    tex = with_collaborators(tex)[0]
    if "=" not in tex:
        return tex
    return " and ".join(_without_keywords(name) if gives_keywords(name.tex) else name.tex for name in parse_names(tex))


def _without_keywords(name: ParsedName) -> str:
    first, von, last, junior = map(join_words, name.parts)
    if name.corporate:
        return last
    if as_meant(name.tex).useprefix is False:
        dropped = name_with_dropped_particle(first, von, last, junior)
        if not gives_keywords(dropped):
            return dropped
    has_particle = not is_group(last) and any(each.parts.von for each in parse_names(f"{last}, X"))
    return classic_name(first, von, protected(last) if has_particle else last, junior)


def _undivided(part: str) -> str:
    """With braces round whatever would end the part, or the name."""
    for found in reversed(list(_DIVIDER.finditer(masked(part)))):
        part = f"{part[: found.start()]}{{{found[0]}}}{part[found.end() :]}"
    return part
