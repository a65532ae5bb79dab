"""Putting a .bst together from the functions that it needs, each before its first use."""

import re
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path

_FUNCTION = re.compile(r"(?m)^FUNCTION \{([^}]+)\}")
_VARIABLES = re.compile(r"(?m)^(INTEGERS|STRINGS) \{(.*)\}|^ENTRY \{\} \{(.*)\} \{(.*)\}")
_NAME = re.compile(r"""(?m)"[^"\n]*"|%.*|^FUNCTION|#-?[0-9]+|([^\s{}'"]+)""")
_BUILT_IN = ("*", "+", "-", "=", "<", ">", ":=", "crossref")


@cache
def _paragraphs(part: str) -> list[str]:
    return (Path(__file__).parent / "parts" / f"{part}.bst.in").read_text("utf-8").strip().split("\n\n")


class Linker:
    """A function replaces any earlier one of its name, as in nbst. `supply` gives those that no part has.

    The names of functions and variables have a full stop. So those of fields and types never collide with them, and
    any other name that is used is a field.
    """

    def __init__(self, parts: Iterable[str], supply: Callable[[str], str]) -> None:
        self.fields: set[str] = set()
        self._supply = supply
        self._functions: dict[str, str] = {}
        self._kinds: dict[str, str] = {}
        self._linked: dict[str, str] = {}
        self._used_variables: set[str] = set()
        for part in parts:
            for paragraph in _paragraphs(part):
                self.add(paragraph)

    def __contains__(self, name: object) -> bool:
        return name in self._functions

    def add(self, paragraph: str) -> None:
        """One command, with its comment."""
        if found := _FUNCTION.search(paragraph):
            self._functions[found[1]] = paragraph
        elif found := _VARIABLES.search(paragraph):
            lists = {found[1]: found[2]} if found[1] else {"entry integers": found[3], "entry strings": found[4]}
            self._kinds |= {name: kind for kind, names in lists.items() for name in names.split()}

    def need(self, code: str) -> None:
        """Take in all that this code uses."""
        for name in filter(None, _NAME.findall(_FUNCTION.sub("", code))):
            if name in self._linked or name in _BUILT_IN or name.endswith("$"):
                continue
            if name in self._kinds:
                self._used_variables.add(name)
            elif name in self._functions or "." in name:
                source = self._functions.get(name) or self._supply(name)
                self.need(source)
                self._linked[name] = source
            else:
                self.fields.add(name)

    def variables(self, kind: str) -> list[str]:
        return sorted(name for name in self._used_variables if self._kinds[name] == kind)

    @property
    def functions(self) -> list[str]:
        return list(self._linked.values())
