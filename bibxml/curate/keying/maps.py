"""Maps of keys as files."""

import json
from collections.abc import Mapping

from ...diagnostics import BibxmlError, Location, Report, quoted
from ...formats.keys import is_fit_to_cite
from ...source import decode

_ARROW = "->"


def map_text(keys: Mapping[str, str]) -> str:
    return "".join(f"{old} {_ARROW} {new}\n" for old, new in keys.items())


def read_map(name: str, data: bytes, report: Report) -> dict[str, str]:
    """As `keys` prints it, with or without --json, or as part of the JSON of `merge`."""
    text = decode(data, name, report).text
    if text.lstrip().startswith("{"):
        return _from_json(text, name)
    keys: dict[str, str] = {}
    for number, line in enumerate(text.splitlines(), 1):
        if line.strip() and not line.lstrip().startswith(("#", "%")):
            words = [word.strip() for word in line.split(_ARROW)] if _ARROW in line else line.replace(",", " ").split()
            if len(words) != 2 or not words[0] or not is_fit_to_cite(words[1]):
                message = f"{quoted(line)} is not of the form: old {_ARROW} new"
                raise BibxmlError(message, Location(name, number), code="key-map")
            if keys.setdefault(words[0], words[1]) != words[1]:
                message = f"{words[0]} is given a second new key"
                raise BibxmlError(message, Location(name, number), code="key-map", hint="remove one")
    return keys


def _from_json(text: str, name: str) -> dict[str, str]:
    try:
        content = json.loads(text)
    except (ValueError, RecursionError) as problem:
        message = f"this is not JSON: {problem}"
        raise BibxmlError(message, Location(name, getattr(problem, "lineno", 1)), code="json-syntax") from None
    keys = content["keys"] if isinstance(content.get("keys"), dict) else content
    for old, new in keys.items():
        if not isinstance(new, str) or not is_fit_to_cite(new):
            message = f"the new key of {quoted(old)} is no key that LaTeX can cite"
            raise BibxmlError(message, Location(name), code="key-map")
    return dict(keys)
