"""A TOML file that people write, with its faults reported at their lines."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Mapping
from pathlib import Path
from typing import Any

from .diagnostics import BibxmlError, Location, Report, quoted, suggestion
from .files import read_bytes
from .lazy import lazy_pattern
from .source import decode

_PLACE = lazy_pattern(r" \(at (?:line (\d+), column (\d+)|end of document)\)")
_KINDS = {
    str: "text in quotation marks", bool: "true or false", int: "a whole number", float: "a number", dict: "a table",
    list: 'a list of texts, such as ["one", "two"]',
}  # fmt: skip


class TomlFile:
    def __init__(self, path: Path, report: Report) -> None:
        import tomllib

        self.path = path
        self._report = report
        self._text = re.sub(r"\r\n?", "\n", decode(read_bytes(path), str(path), report).text)
        try:
            self.content = tomllib.loads(self._text)
        except (ValueError, RecursionError) as problem:
            raise self._syntax_error(str(problem)) from None

    def table(
        self, kinds: Mapping[str, type], name: str = "", homes: Mapping[str, Container[str]] | None = None
    ) -> dict[str, Any]:
        """The values of a table, or of the top level, whose keys are in `kinds`. `homes` has other tables' keys."""
        values = {}
        for written, value in self._table(name).items():
            key = written.lower().replace("_", "-")
            if key not in kinds:
                home = next((table for table, keys in (homes or {}).items() if key in keys), None)
                cure = f"; put it under [{home}]" if home else suggestion(key, kinds) or _shortened(key, kinds)
                self._report.warn(f"the key {quoted(written)} is unknown and ignored{cure}", self.locate(written, name))
            elif not _is_of_kind(value, kinds[key]):
                raise self.error(f"{key} must be {_KINDS[kinds[key]]}", written, name)
            else:
                values[key] = value
        return values

    def error(self, message: str, key: str, table: str = "") -> BibxmlError:
        return BibxmlError(message, self.locate(key, table))

    def locate(self, key: str, table: str = "") -> Location:
        """tomllib keeps no places, so this takes the first line after the table's heading that begins with the key."""
        heading = re.search(rf"(?m)^[ \t]*\[[ \t]*{re.escape(table)}[ \t]*\]", self._text) if table else None
        spelling = "[-_]".join(map(re.escape, re.split("[-_]", key)))
        pattern = re.compile(rf"""(?mi)^[ \t]*[\["']*{spelling}["']?[ \t]*[=.\]]""")
        found = pattern.search(self._text, heading.end() if heading else 0)
        return Location(str(self.path), self._text.count("\n", 0, found.start()) + 1 if found else 1)

    def _table(self, name: str) -> dict[str, Any]:
        """The name of a table within another has a dot. Letter case does not count."""
        table = self.content
        for part in name.split(".", 1) if name else ():
            table = next((value for key, value in table.items() if key.lower() == part.lower()), {})
        return table

    def _syntax_error(self, message: str) -> BibxmlError:
        place = _PLACE.search(message)
        line, column = map(int, place.groups()) if place and place[1] else (self._text.rstrip().count("\n") + 1, 0)
        what = _PLACE.sub("", message)
        cure = "; write TeX in '...', where a backslash is no escape" if "\\" in what or "hex" in what else ""
        cure = cure or ("; put text in straight quotation marks" if what == "Invalid value" else "")
        return BibxmlError(
            f"this is not TOML: {what[:1].lower()}{what[1:]}{cure}", Location(str(self.path), line, column)
        )


def _is_of_kind(value: object, kind: type) -> bool:
    if isinstance(value, list) and kind is list:
        return all(isinstance(each, str) for each in value)
    return kind in (object, type(value)) or (kind is float and type(value) is int)


def _shortened(key: str, known: Iterable[str]) -> str:
    """The suggestion for "language", which is too far from "lang" to count as misspelt."""
    return next((f'; did you mean "{name}"?' for name in known if key.startswith(name)), "")
