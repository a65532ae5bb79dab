"""Languages: the words that styles print, and the names of months."""

from __future__ import annotations

import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

DEFAULT_LANGUAGE = "english"


class Term(NamedTuple):
    one: str
    other: str


@cache
def terms(language: str) -> Mapping[str, Term]:
    """The terms of a language; none if it has no file."""
    files = {path.stem: path for path in (Path(__file__).parent / "terms").glob("*.toml")}
    table = tomllib.loads(files[language].read_text("utf-8")) if language in files else {}
    return {name: Term(**value) if isinstance(value, dict) else Term(value, value) for name, value in table.items()}
