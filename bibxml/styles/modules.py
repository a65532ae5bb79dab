"""Reading a style together with all that it imports."""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from .. import limits
from ..diagnostics import BibxmlError, Diagnostic, Report, did_you_mean
from ..files import read_bytes
from ..nbst.compiler.declarations import compile_style
from ..nbst.syntax import Element
from ..source import START_TAG, decode_xml
from .cache import Compiled, Import, OnImport, place_of
from .lookup import find_import, is_bst, shipped_styles


class Modules:
    """`roots` runs from the lowest precedence to the style itself. A module counts once, where first imported."""

    def __init__(self, path: Path, data: bytes, report: Report, on_import: OnImport | None = None) -> None:
        self.roots: list[Element] = []
        self.imports: list[Import] = []
        self._report = report
        self._on_import = on_import
        self._read: set[str] = set()
        self._load(path, data, {})

    def _load(self, path: Path, data: bytes, importers: dict[str, Path]) -> None:
        identity = os.path.realpath(path)
        importers = importers | {identity: path}
        root = self._parse(path, data)
        for element in root.named("import"):
            name = element.words["href"]
            found = find_import(name, path)
            if self._on_import:
                self._on_import(path, name, found)
            if found is None:
                near = (
                    did_you_mean(name, shipped_styles()) or f"it is looked for beside {path.name} and along BSTINPUTS"
                )
                message = f'cannot find the style "{name}" to import'
                raise BibxmlError(message, element.location, code="unknown-style", hint=near)
            if os.path.realpath(found) in importers:
                circle = " imports ".join(module.name for module in (*importers.values(), found))
                message = f"import cycle: {circle}"
                raise BibxmlError(message, element.location, code="style-import", hint="remove one of these imports")
            if len(importers) >= limits.STYLE_DEPTH:
                message = f"imports nest deeper than the limit of {limits.STYLE_DEPTH}"
                raise BibxmlError(message, element.location, code="limit")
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
    declared = [element.words["inherit"] for root in roots for element in root.named("data-model")]
    return Compiled(code, places, [root.location.file for root in roots], [], (), declared[-1] if declared else "")


def over_start_tag(fault: Diagnostic, path: Path, data: bytes) -> Diagnostic:
    """With the element's start tag as its span. `data` is the content of `path`; an imported file is read again."""
    place = fault.location
    if place is None or not place.column or is_bst(Path(place.file)):
        return fault
    with suppress(BibxmlError, IndexError):
        source = decode_xml(data if place.file == str(path) else read_bytes(place.file), place.file, Report())
        if tag := START_TAG.match(source.text, source.offset(place)):
            return fault.at(source.span(*tag.span()))
    return fault
