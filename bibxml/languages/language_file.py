"""The file of one language: its terms and its typography."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, NoReturn

from ..cache import Slot
from ..diagnostics import Report
from ..files import read_bytes
from ..frozen import NamedTuple
from ..lazy import lazy_pattern
from ..tex.braces import unbalanced_braces
from ..toml_file import TomlFile
from .term import FORM_NAME, Term

SHIPPED_FOLDER = Path(__file__).parent / "terms"

_MONTHS = 12
_TABLES = ("language", "typography", "terms")
_DATES = ("month-year", "day-month", "day-month-year")
_PLACE_NAME = lazy_pattern("#(day|month|year|[A-Za-z]*)")
_PLAIN_TEXT = lazy_pattern("group-|page-(?!short)")
_UNESCAPED = lazy_pattern(r"(?<!\\)[&%]")
_IDENTITY = {"tag": str, "collation": str}


class LanguageFile(NamedTuple):
    """`identity` holds what the [language] table of a user's file says."""

    terms: Mapping[str, Term]
    typography: Mapping[str, Any]
    identity: Mapping[str, str]


@cache
def shipped_file(name: str) -> LanguageFile | None:
    tables = _shipped_tables(name)
    return LanguageFile(_terms(tables["terms"]), tables.get("typography", {}), {}) if tables else None


def shipped_languages() -> list[str]:
    return [path.stem for path in SHIPPED_FOLDER.glob("*.toml")]


def english_file() -> LanguageFile:
    """It has every term and every rule, so it is the model that other files are checked against."""
    english = shipped_file("english")
    assert english
    return english


def read_user_file(file: TomlFile) -> LanguageFile:
    model = _shipped_tables("english")
    file.table(dict.fromkeys(_TABLES, dict), homes={"terms": model["terms"], "typography": model["typography"]})
    typography = file.table({name: type(value) for name, value in model["typography"].items()}, "typography")
    terms = file.table(dict.fromkeys([*model["terms"], *english_file().terms], object), "terms")
    for name, value in terms.items():
        _check_term(file, name, value, is_list=isinstance(model["terms"].get(name), list))
    return LanguageFile(_terms(terms), typography, file.table(_IDENTITY, "language"))


@cache
def _shipped_tables(name: str) -> Mapping[str, Any]:
    path = SHIPPED_FOLDER / f"{name}.toml"
    if not path.is_file():
        return {}
    slot = Slot("terms", read_bytes(path))  # tomllib takes as long to import as a paper takes to render
    if (tables := slot.load()) is None:
        slot.store(tables := TomlFile(path, Report()).content)
    return dict(tables)


def _terms(table: Mapping[str, Any]) -> dict[str, Term]:
    """The list month-short becomes month-1-short and so on."""
    terms: dict[str, Term] = {}
    for name, value in table.items():
        if isinstance(value, list):
            terms |= {name.replace("month", f"month-{place}"): {"other": text} for place, text in enumerate(value, 1)}
        else:
            terms[name] = value if isinstance(value, dict) else {"other": value}
    return terms


def _check_term(file: TomlFile, name: str, value: object, is_list: bool) -> None:
    def refuse(problem: str, hint: str | None = None) -> NoReturn:
        raise file.error(f"{name} {problem}", name, "terms", hint=hint)

    if is_list and not (isinstance(value, list) and len(value) == _MONTHS):
        refuse(f"must be a list of {_MONTHS} names")
    if isinstance(value, dict) and not ("other" in value and all(map(FORM_NAME.fullmatch, value))):
        refuse('must have the form "other", and may have "one", a number such as 2, and an ending such as "x2"')
    texts = value if isinstance(value, list) and is_list else value.values() if isinstance(value, dict) else [value]
    for text in texts:
        if not isinstance(text, str):
            refuse("must be text in quotation marks")
        if any(character < " " for character in text):
            hint = "TOML reads a backslash in \"...\" as an escape, so write TeX in '...'"
            refuse("holds a control character", hint)
        if unbalanced_braces(text):
            refuse("has a brace without a partner")
        if not _PLAIN_TEXT.match(name) and (found := _UNESCAPED.search(text)):
            refuse(f"is TeX, so write \\{found[0]} for {found[0]}, in single quotes")
        if name in _DATES and not set(_PLACE_NAME.findall(text)) <= set(name.split("-")):
            refuse(f"has places only for #{', #'.join(name.split('-'))}")
