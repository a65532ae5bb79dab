"""Taking the values out of a description's tables, and noting each mistake under its key."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from .. import limits
from ..diagnostics import BibxmlError, Diagnostic, Location, diagnose, did_you_mean, quoted
from ..toml_file import Keys, normal_key


def spelt(value: object) -> str:
    """As in TOML."""
    return json.dumps(value, ensure_ascii=False, default=str)


class Mistakes:
    """`locate` gives the place of a value, if the description comes from a file."""

    def __init__(self, locate: Callable[[Keys], Location | None]) -> None:
        self.found: list[Diagnostic] = []
        self._locate = locate

    def error(self, keys: Keys, complaint: str, hint: str | None = None) -> None:
        self._add(diagnose("error", f"{_dotted(keys)} {complaint}", code="description", hint=hint), keys)

    def warn(self, keys: Keys, complaint: str, hint: str) -> None:
        self._add(diagnose("warning", f"{_dotted(keys)} {complaint}", code="description", hint=hint), keys)

    @contextmanager
    def under(self, keys: Keys) -> Iterator[None]:
        """An error that is raised within is a complaint about this key."""
        try:
            yield
        except BibxmlError as error:
            self.error(keys, error.diagnostic.problem, error.diagnostic.hint)

    def one_of[T](self, keys: Keys, value: object, allowed: Sequence[T], default: T) -> T:
        for choice in allowed:
            if choice is value or (
                isinstance(value, str) and isinstance(choice, str) and choice.lower() == value.lower()
            ):
                return choice
        words = (each for each in allowed if isinstance(each, str))
        near = did_you_mean(value, words) if isinstance(value, str) else None
        self.error(keys, f"is {_shown(value)}, and must be one of {', '.join(map(spelt, allowed))}", near)
        return default

    def _add(self, diagnostic: Diagnostic, keys: Keys) -> None:
        if sum(each.severity == diagnostic.severity for each in self.found) < limits.DESCRIPTION_MISTAKES:
            self.found.append(diagnostic.at(self._locate(keys)))


class Table:
    """A wrong value is noted, and the default stands in for it, so that one run finds all mistakes."""

    def __init__(self, value: object, keys: Keys, known: Iterable[str], mistakes: Mistakes) -> None:
        self.keys = keys
        self.mistakes = mistakes
        self.values: dict[str, Any] = {}
        known = list(known)
        if not isinstance(value, dict):
            message = f"is {_shown(value)}, and must be a table with any of {', '.join(known)}"
            mistakes.error(keys, message)
        for written, each in value.items() if isinstance(value, dict) else ():
            if (key := normal_key(written)) in self.values:
                self.error(written, "is given twice", hint="remove one")
            elif key in known:
                self.values[key] = each
            else:
                self.error(written, f"is unknown; the keys here are {', '.join(known)}", did_you_mean(key, known))

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def error(self, key: str, complaint: str, hint: str | None = None) -> None:
        self.mistakes.error((*self.keys, key), complaint, hint)

    def choice[T](self, key: str, allowed: Sequence[T], default: T) -> T:
        return self.mistakes.one_of((*self.keys, key), self.values.get(key, default), allowed, default)

    def flag(self, key: str, default: bool) -> bool:
        return self.choice(key, (True, False), default)

    def count(self, key: str, least: int, default: int) -> int:
        value = self.values.get(key, default)
        if type(value) is int and least <= value <= limits.DESCRIPTION_ITEMS:
            return value
        message = f"is {_shown(value)}, and must be a whole number from {least} to {limits.DESCRIPTION_ITEMS}"
        self.error(key, message)
        return default

    def text[T](self, key: str, read: Callable[[str], T], default: str = "") -> T:
        value = self.values.get(key, default)
        with self.mistakes.under((*self.keys, key)):
            if not isinstance(value, str):
                raise BibxmlError(f"is {_shown(value)}, and must be text in quotation marks", code="description")
            if len(value) > limits.DESCRIPTION_TEXT:
                raise BibxmlError(
                    f"is longer than the limit of {limits.DESCRIPTION_TEXT} characters", code="description"
                )
            return read(value)
        return read(default)

    def items(self, key: str, example: str) -> list[tuple[Keys, Any]]:
        """Of a list, each with its place. One text stands for a list of one."""
        value = self.values[key]
        if isinstance(value, str):
            return [((*self.keys, key), value)]
        if isinstance(value, list) and 0 < len(value) <= limits.DESCRIPTION_ITEMS:
            return [((*self.keys, key, index), each) for index, each in enumerate(value)]
        message = f"must be a list of 1 to {limits.DESCRIPTION_ITEMS} items, such as {example}"
        self.error(key, message)
        return []


def _shown(value: object) -> str:
    kinds: dict[type, str] = {dict: "a table", list: "a list"}
    if isinstance(value, int) and value.bit_length() > 64:
        return "a huge number"
    return quoted(value) if isinstance(value, str) else kinds.get(type(value)) or spelt(value)


def _dotted(keys: Keys) -> str:
    """Items are counted from 1."""
    steps = (f"[{key + 1}]" if isinstance(key, int) else f".{key[:50]}" for key in keys)
    return "".join(steps).removeprefix(".") or "the description"
