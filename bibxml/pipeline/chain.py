"""Applying stylesheets, each to the result of the one before."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from lxml import etree

from ..diagnostics import BibxmlError, Report, did_you_mean, quoted
from ..source import Source
from ..xml_input import Element, parse_xml
from .sheets import Sheet
from .worker import run_sheet


class Chain:
    """`documents` collects the further files that the sheets make, whose paths are relative to `folder`."""

    def __init__(self, sheets: Sequence[Sheet], parameters: Mapping[str, str], folder: Path, report: Report) -> None:
        self._sheets = sheets
        self._parameters = parameters
        self._folder = folder
        self._report = report
        self.documents: dict[Path, bytes] = {}
        declared = [name for sheet in sheets for name in sheet.parameters]
        for name in parameters:
            if name not in declared:
                message = f"no sheet declares the parameter {quoted(name)}"
                report.warn(message, code="unknown-parameter", hint=did_you_mean(name, declared))

    def tree(self, root: Element) -> Element:
        return self._tree(self._sheets[-1], self._before_last(root), self._report)

    def output(self, root: Element, wants_tree: Callable[[Element], bool] | None = None) -> bytes | Element:
        """The result as xsl:output has it, or else as a tree, if it is one that is wanted so."""
        root, last = self._before_last(root), self._sheets[-1]
        if wants_tree:
            with suppress(BibxmlError):
                if wants_tree(tree := self._tree(last, root, trial := Report())):
                    self._report.add(*trial)
                    return tree
        return self._run(last, root, False, self._report)

    def _before_last(self, root: Element) -> Element:
        for sheet in self._sheets[:-1]:
            root = self._tree(sheet, root, self._report)
        return root

    def _tree(self, sheet: Sheet, root: Element, report: Report) -> Element:
        data = self._run(sheet, root, True, report)
        try:
            return parse_xml(Source(sheet.location.file, data.decode()))
        except BibxmlError, UnicodeError:
            message = "the result of this sheet is not one XML element, so it cannot go on to another sheet or a writer"
            raise BibxmlError(message, sheet.location, code="xslt-result") from None

    def _run(self, sheet: Sheet, root: Element, as_tree: bool, report: Report) -> bytes:
        own = {name: value for name, value in self._parameters.items() if name in sheet.parameters}
        result = run_sheet(sheet, etree.tostring(root, encoding="UTF-8"), own, as_tree, self._folder, report)
        self.documents |= result.documents
        return result.data
