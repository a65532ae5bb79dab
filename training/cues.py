"""The words that announce a field, in every language that bibxml has terms for."""

import tomllib
from functools import cache
from importlib.resources import files
from pathlib import Path

from bibxml.recognition.words import keys_of

from . import vocabulary
from .wording import month_names

_TERMS = {
    "in": "in", "and": "and", "others": "et-al", "editor": "editor editor-short", "translator": "translator-short",
    "page": "page page-short", "volume": "volume volume-short", "number": "number number-short",
    "chapter": "chapter chapter-short", "edition": "edition edition-short", "month": "month month-short",
    "thesis": "phd-thesis masters-thesis", "report": "technical-report", "access": "accessed available", "filler": "of",
}  # fmt: skip
_LANGUAGES = (
    "english german french italian spanish portuguese dutch polish russian swedish danish czech turkish".split()
)


@cache
def cues() -> dict[str, str]:
    """What each folded word is a cue for."""
    found: dict[str, str] = {}

    def add(kind: str, text: object) -> None:
        for each in text.values() if isinstance(text, dict) else text if isinstance(text, list) else [text]:
            for key in keys_of(str(each)):
                found.setdefault(key, kind)

    add("month", [*month_names("en")[0], *month_names("en")[1], "sept"])
    for kind, words in vocabulary.table("cues").items():
        add(kind, words)
    for language in _LANGUAGES:
        terms = tomllib.loads(Path(str(files("bibxml.languages")), "terms", f"{language}.toml").read_text("utf-8"))
        for kind, names in _TERMS.items():
            for name in names.split():
                add(kind, terms["terms"].get(name, ""))
    return found
