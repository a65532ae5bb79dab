"""Reading a description, from a TOML file or as the designer sends it."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from .. import limits
from ..diagnostics import BibxmlError, Location, Report, quoted
from ..files import read_bytes
from ..toml_file import Keys, TomlFile
from .bases import BASES, KIN, TYPES
from .description import (
    CITATIONS,
    LIST_CHOICES,
    PERSON_CHOICES,
    SORT_KEYS,
    Base,
    Description,
    Layout,
    ListFormat,
    PersonFormat,
)
from .layout_reading import checked_name, likely_slip, read_layout, text_after
from .tables import Mistakes, Table
from .wording import Wording, plain_as_tex

TOP_KEYS = ("base", "citations", "sort", "abbreviate", "names", "types")
_SORT_CHOICES = (*SORT_KEYS, *(f"-{key}" for key in SORT_KEYS))


def read_file(path: Path, report: Report, data: bytes | None = None) -> tuple[Description, dict[str, Any]]:
    """The description, and its tables as they are written."""
    data = read_bytes(path) if data is None else data
    if len(data) > limits.DESCRIPTION_BYTES:
        message = f"this file is over the limit of {limits.DESCRIPTION_BYTES >> 10} kB for a description"
        raise BibxmlError(message, Location(str(path)), code="limit")
    toml = TomlFile(path, report, data)
    return read_description(toml.content, report, toml.locate_value), toml.content


def read_description(
    content: object, report: Report, locate: Callable[[Keys], Location | None] = lambda keys: None
) -> Description:
    """The last of its errors is raised, and the others are reported."""
    mistakes = Mistakes(locate)
    top = Table(content, (), TOP_KEYS, mistakes)
    base = BASES[top.choice("base", list(BASES), "plain")]
    citations = top.choice("citations", CITATIONS, base.citations)
    sort, abbreviate = _sort(top), top.flag("abbreviate", base.abbreviate)
    if not sort and (base.citations, citations) == ("alphabetic", "numeric"):  # the labels that it sorts by are gone
        sort = (("author", False), ("year", False), ("title", False))
    description = Description(base, citations, sort, abbreviate, *_names(top, base), *_types(top))
    last = next((each for each in reversed(mistakes.found) if each.severity == "error"), None)
    report.add(*(each for each in mistakes.found if each is not last))
    if last:
        raise BibxmlError.from_diagnostic(last)
    return description


def initials_of(value: Any) -> Any:
    """true and false will do for the usual two."""
    return ("A. B." if value else "none") if isinstance(value, bool) else value


def _sort(top: Table) -> tuple[tuple[str, bool], ...]:
    items = top.items("sort", '["author", "-year"]') if "sort" in top else []
    keys = dict.fromkeys(top.mistakes.one_of(place, item, _SORT_CHOICES, "") for place, item in items)
    return tuple((key.removeprefix("-"), key.startswith("-")) for key in keys)


def _names(top: Table, base: Base) -> tuple[PersonFormat, bool, ListFormat, bool, Wording | None]:
    """What says no more than the base does is left to it, since the base may know finer points."""
    given = Table(top.values.get("names", {}), ("names",), base.names, top.mistakes)
    if "initials" in given:
        given.values["initials"] = initials_of(given.values["initials"])
    silent = Table({}, (), (), top.mistakes)
    person, name_list = _person(given, base.names), _name_list(given, base.names)
    changes_person, changes_list = person != _person(silent, base.names), name_list != _name_list(silent, base.names)
    own, usual = (
        table.text("after-editors", text_after, str(base.names["after-editors"])) for table in (given, silent)
    )
    return person, changes_person, name_list, changes_list, None if own == usual else own


def _person(table: Table, usual: Mapping[str, Any]) -> PersonFormat:
    return PersonFormat(**{key: table.choice(key, allowed, usual[key]) for key, allowed in PERSON_CHOICES.items()})


def _name_list(table: Table, usual: Mapping[str, Any]) -> ListFormat:
    conjunction, serial_comma = (
        meanings[table.choice(key, list(meanings), usual[key])] for key, meanings in LIST_CHOICES.items()
    )
    start, kept = table.count("et-al-from", 0, usual["et-al-from"]), table.count("et-al-keep", 1, usual["et-al-keep"])
    if start == 1:
        message = "is 1, but one name cannot be cut short"
        table.error("et-al-from", message, hint="give 2 or more, or 0 for never")
    elif 0 < start <= kept and "et-al-keep" in table:
        table.error("et-al-keep", f"is {kept}, and must be less than et-al-from, which is {start}")
    return ListFormat(
        table.text("separator", _name_separator, usual["separator"]),
        conjunction,
        serial_comma,
        start - 1 if start else None,
        min(kept, start - 1) if start else 1,
    )


def _name_separator(text: str) -> str:
    return plain_as_tex(text if text.endswith((" ", "~", "\xa0")) or text not in (",", ";") else f"{text} ")


def _types(top: Table) -> tuple[dict[str, Layout], dict[str, str], dict[str, str]]:
    layouts: dict[str, Layout] = {}
    likes: dict[str, Table] = {}
    for name, table in _type_tables(top).items():
        if "like" in table and len(table.values) == 1:
            likes[name] = table
        elif "fields" in table and "like" not in table:
            layouts[name] = read_layout(table)
        else:
            top.mistakes.error(table.keys, 'needs either like = "TYPE" alone, or fields = [...]')
    targets = [*TYPES, *(name for name in (*layouts, *likes) if name not in TYPES)]
    steps = {name: table.choice("like", targets, "misc") for name, table in likes.items()}
    ends = {name: _followed(name, steps) for name in steps}
    for name in likes:
        if ends[name] in steps:
            message = "leads round in a circle"
            likes[name].error("like", message, hint="give one of these types its fields")
    owners = {name: name for name in layouts} | {name: end for name, end in ends.items() if end in layouts}
    of_kin = {
        name: owner
        for name, kin in KIN.items()
        if name not in (*layouts, *likes) and (owner := next(filter(None, map(owners.get, kin)), None))
    }
    ends = {name: of_kin.get(end, end) for name, end in ends.items()} | of_kin
    followers = {name: end for name, end in ends.items() if end in layouts}
    return layouts, followers, {name: end for name, end in ends.items() if name not in followers}


def _type_tables(top: Table) -> dict[str, Table]:
    types, tables = top.values.get("types", {}), {}
    if not isinstance(types, dict) or len(types) > limits.DESCRIPTION_ITEMS:
        message = f"must hold up to {limits.DESCRIPTION_ITEMS} tables, such as [types.article]"
        top.error("types", message)
        return {}
    for written, value in types.items():
        with top.mistakes.under(keys := ("types", written)):
            if (name := checked_name(written)) in tables:
                raise BibxmlError("is given twice", code="description", hint="remove one")
            if name in ("string", "comment", "preamble"):
                raise BibxmlError("is a command of .bib files, and no type of entry", code="description")
            if name not in TYPES and (near := likely_slip(name, TYPES)):
                message = f"is taken for a type of your own, {quoted(name)}"
                top.mistakes.warn(keys, message, hint=near)
            tables[name] = Table(value, keys, ("like", "fields", "full-stop"), top.mistakes)
    return tables


def _followed(name: str, steps: Mapping[str, str]) -> str:
    for _ in steps:
        name = steps.get(name, name)
    return name
