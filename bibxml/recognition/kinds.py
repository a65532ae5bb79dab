"""The type of an entry, told by its fields."""

import re
from collections.abc import Mapping

from .lexicon import Lexicon
from .words import keys_of

_MASTERS = re.compile(r"(?i)m[ae]st|\bm\.? ?(?:sc|a|s|eng|phil)\b|magist|diplom|laurea|m[ée]moire|bachelor|honou?rs")
_ACRONYM = re.compile(r"\b[A-Z]{3,}(?<![IVX]{3})")


def entry_type(fields: Mapping[str, str], lexicon: Lexicon) -> tuple[str, dict[str, str]]:
    """With the fields that have another name in an entry of that type."""

    def has(*names: str) -> bool:
        return any(name in fields for name in names)

    def says(name: str, cue: str) -> bool:
        return any(lexicon.cues.get(key) == cue for key in keys_of(fields.get(name, "")))

    if has("journal"):
        return "article", {}
    if says("type", "thesis") and not has("booktitle"):
        school = "institution" if has("institution") else "publisher"
        return "mastersthesis" if _MASTERS.search(fields["type"]) else "phdthesis", {school: "school"}
    if has("booktitle"):
        is_meeting = says("booktitle", "meeting")
        if has("url") and not (is_meeting or has("editor", "pages", "address", "volume")):
            return "misc", {"booktitle": "howpublished"}
        is_acronym = _ACRONYM.search(fields["booktitle"]) and not fields["booktitle"][15:].isupper()
        if is_meeting or is_acronym or not has("editor", "publisher", "address"):
            return "inproceedings", {"institution": "organization"}
        return "incollection", {}
    if says("type", "report") or (has("institution") and not has("publisher")):
        return "techreport", {} if has("institution") else {"publisher": "institution"}
    if has("publisher", "address", "edition", "isbn", "editor", "series", "translator"):
        return "book", {}
    return "misc", {}
