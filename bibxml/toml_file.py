"""A TOML file that people write, with its faults reported at their lines."""

import re
from bisect import bisect_left
from collections.abc import Container, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from .diagnostics import BibxmlError, Location, Report, did_you_mean, quoted
from .files import read_bytes
from .lazy import lazy_pattern
from .source import decode

_PLACE = lazy_pattern(r" \(at (?:line (\d+), column (\d+)|end of document)\)")
_KINDS = {
    str: "text in quotation marks", bool: "true or false", int: "a whole number", float: "a number", dict: "a table",
    list: 'a list of texts, such as ["one", "two"]',
}  # fmt: skip
# What may be open at the end of a line: nothing, a list, or a list in a table in a list.
_ENDINGS = ("", "\n]", "\n]}]")
_LONGEST_TEXT = 5  # in lines; past that, a place may be a little early
_MOST_EFFORT = 1_000_000  # characters that are parsed again; past that, a place has no line
_ENDLESS_KEY = lazy_pattern(r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){40}""")

# The way to a value, through tables and lists.
Keys = tuple[str | int, ...]


def normal_key(written: str) -> str:
    return written.lower().replace("_", "-")


class TomlFile:
    def __init__(self, path: Path, report: Report, data: bytes | None = None) -> None:
        import tomllib

        self.path = path
        self._report = report
        data = read_bytes(path) if data is None else data
        self._text = re.sub(r"\r\n?", "\n", decode(data, str(path), report).text)
        self._starts: dict[int, dict[str, Any] | None] = {}
        self._effort = 0
        if found := _ENDLESS_KEY.search(self._text):  # tomllib's time grows with the square of its parts
            line = self._text.count("\n", 0, found.start()) + 1
            raise BibxmlError("this key has too many parts", Location(str(path), line), code="limit")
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
            key = normal_key(written)
            if key not in kinds:
                home = next((table for table, keys in (homes or {}).items() if key in keys), None)
                cure = f"put it under [{home}]" if home else did_you_mean(key, kinds) or _shortened(key, kinds)
                message = f"the key {quoted(written)} is unknown and ignored"
                self._report.warn(message, self.locate(written, name), code="unknown-setting", hint=cure)
            elif not _is_of_kind(value, kinds[key]):
                raise self.error(f"{key} must be {_KINDS[kinds[key]]}", written, name)
            else:
                values[key] = value
        return values

    def error(self, message: str, key: str, table: str = "", hint: str | None = None) -> BibxmlError:
        return BibxmlError(message, self.locate(key, table), code="bad-setting", hint=hint)

    def locate(self, key: str, table: str = "") -> Location:
        return self.locate_value((*(table.split(".", 1) if table else ()), key))

    def locate_value(self, keys: Keys) -> Location:
        """tomllib keeps no places, so this seeks the fewest lines that hold the value, or as much of it as there is."""
        while not _holds(self.content, keys):
            keys = keys[:-1]

        def suffice(count: int) -> bool:
            starts = map(self._start, range(count, count + _LONGEST_TEXT))
            return _holds(next((start for start in starts if start is not None), self.content), keys)

        line = bisect_left(range(1, self._text.count("\n") + 1), True, key=suffice) + 1
        return Location(str(self.path), line if self._effort <= _MOST_EFFORT else 0)

    def _start(self, lines: int) -> dict[str, Any] | None:
        """What the first so many lines say, if they can be made whole."""
        import tomllib

        if lines not in self._starts and self._effort <= _MOST_EFFORT:
            self._starts[lines], text = None, "\n".join(self._text.split("\n")[:lines])
            for ending in _ENDINGS:
                self._effort += len(text)
                with suppress(ValueError, RecursionError):
                    self._starts[lines] = tomllib.loads(text + ending)
                    break
        return self._starts.get(lines)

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
        hint = "write TeX in '...', where a backslash is no escape" if "\\" in what or "hex" in what else ""
        hint = hint or ("put text in straight quotation marks" if what == "Invalid value" else "")
        if what.startswith(("Invalid initial character for a key", "Unclosed inline table")) and not hint:
            hint = "a table in { } must stand on one line, and have no comma at its end"
        location = Location(str(self.path), line, column)
        return BibxmlError(f"this is not TOML: {what[:1].lower()}{what[1:]}", location, code="toml-syntax", hint=hint)


def _holds(value: object, keys: Keys) -> bool:
    if not keys:
        return True
    inner = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    return any(normal_key(str(key)) == normal_key(str(keys[0])) and _holds(each, keys[1:]) for key, each in inner)


def _is_of_kind(value: object, kind: type) -> bool:
    if isinstance(value, list) and kind is list:
        return all(isinstance(each, str) for each in value)
    return kind in (object, type(value)) or (kind is float and type(value) is int)


def _shortened(key: str, known: Iterable[str]) -> str:
    """The suggestion for "language", which is too far from "lang" to count as misspelt."""
    return next((f'did you mean "{name}"?' for name in known if key.startswith(name)), "")
