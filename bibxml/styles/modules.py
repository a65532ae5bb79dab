"""Reading a style together with all that it imports."""

import os
from collections.abc import Sequence
from pathlib import Path

from .. import limits
from ..diagnostics import BibxmlError, Report, suggestion
from ..files import read_bytes
from ..nbst.compiler.declarations import compile_style
from ..nbst.syntax import Element
from .cache import Compiled, Import, place_of
from .lookup import find_import, is_bst, shipped_styles


class Modules:
    """`roots` runs from the lowest precedence to the style itself. A module counts once, where first imported."""

    def __init__(self, path: Path, data: bytes, report: Report) -> None:
        self.roots: list[Element] = []
        self.imports: list[Import] = []
        self._report = report
        self._read: set[str] = set()
        self._load(path, data, {})

    def _load(self, path: Path, data: bytes, importers: dict[str, Path]) -> None:
        identity = os.path.realpath(path)
        importers = importers | {identity: path}
        root = self._parse(path, data)
        for element in root.named("import"):
            name = element.words["href"]
            found = find_import(name, path)
            if found is None:
                near = (
                    suggestion(name, shipped_styles()) or f"; it is looked for beside {path.name} and along BSTINPUTS"
                )
                raise BibxmlError(f'cannot find the style "{name}" to import{near}', element.location)
            if os.path.realpath(found) in importers:
                circle = " imports ".join(module.name for module in (*importers.values(), found))
                raise BibxmlError(f"import cycle: {circle}; remove one of these imports", element.location)
            if len(importers) >= limits.STYLE_DEPTH:
                raise BibxmlError(f"imports nest deeper than the limit of {limits.STYLE_DEPTH}", element.location)
            content = read_bytes(found)
            self.imports.append((str(path), name, str(found), content))
            if os.path.realpath(found) not in self._read:
                self._load(found, content, importers)
        self._read.add(identity)
        self.roots.append(root)

    def _parse(self, path: Path, data: bytes) -> Element:
        # A style of one kind alone has no need of the other's parser.
        if not is_bst(path):
            from ..nbst.parser import parse_style

            return parse_style(data, str(path), self._report)
        from ..bst.reading import read_bst

        return read_bst(path, data, self._report).root


def compile_modules(roots: Sequence[Element]) -> Compiled:
    code, locations = compile_style(roots)
    places = list(map(place_of, locations))
    return Compiled(code, places, [root.location.file for root in roots], [], ())
