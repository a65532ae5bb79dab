"""A style, ready to run."""

import sys
from collections import Counter
from pathlib import Path
from types import FrameType

from ..diagnostics import BibxmlError, Diagnostic, Location, Report, SourceSpan, diagnose
from ..files import read_bytes
from ..model.tree import EntryNode
from ..nbst.faults import StyleFault
from ..nbst.runtime import CODE_FILE, Run
from .cache import Compiled, OnImport, StyleSlot, place_of
from .lookup import is_bst


class Style:
    def __init__(self, path: Path, compiled: Compiled) -> None:
        self.path = path
        self._compiled = compiled

    @classmethod
    def load(cls, path: Path, report: Report, on_import: OnImport | None = None) -> Style:
        """`on_import` learns what the style needs, even if it then fails to compile."""
        data = read_bytes(path)
        slot = StyleSlot(path, data)
        compiled = slot.load()
        if compiled is None:
            slot.store(compiled := _compile_file(path, data, on_import))
        elif on_import:
            for importer, name, found, _ in compiled.imports:
                on_import(Path(importer), name, Path(found))
        return cls(path, compiled)._reporting(report)

    @classmethod
    def of_text(cls, path: Path, text: str, report: Report) -> Style:
        """A style that is in no file, and is not cached. Its imports are looked for as if it were at `path`."""
        return cls(path, _compile_file(path, text.encode()))._reporting(report)

    def _reporting(self, report: Report) -> Style:
        for severity, problem, ends, code, hint in self._compiled.found:
            span = SourceSpan(*(Location(*place) for place in ends)) if ends else None
            report.add(diagnose(severity, problem, span, code=code, hint=hint))
        return self

    @property
    def files(self) -> list[str]:
        return self._compiled.files

    @property
    def data_model(self) -> str:
        return self._compiled.data_model

    def execute(self, run: Run) -> str:
        run.machine.locate, run.is_bst = self._running_place, is_bst(self.path)
        try:
            return run.execute(self._compiled.code)
        except RecursionError as problem:
            message = "endless recursion: this calls itself, directly or not, past the limit"
            hint = None if is_bst(self.path) else "use apply-imports to reach an overridden template"
            raise self._located(diagnose("error", message, code="limit", hint=hint), problem, recursive=True) from None
        except OverflowError as problem:
            raise self._located(diagnose("error", "a number has grown too large", code="limit"), problem) from None
        except MemoryError as problem:
            run.free_memory()  # the report needs memory too
            error = self._located(diagnose("error", "the style has used up the memory", code="limit"), problem)
            problem.__traceback__ = None  # this frees the templates' variables
            raise error from None
        except StyleFault as problem:
            if line := run.line_declaring(problem.culprit):
                declaration = Location(*self._compiled.places[line - 1])
                raise BibxmlError.from_diagnostic(problem.diagnostic.at(declaration)) from None
            raise self._located(problem.diagnostic, problem) from None

    def _running_place(self) -> Location | None:
        frame: FrameType | None = sys._getframe()
        while frame and frame.f_code.co_filename != CODE_FILE:
            frame = frame.f_back
        return frame and Location(*self._compiled.places[frame.f_lineno - 1])

    def _located(self, fault: Diagnostic, problem: BaseException, recursive: bool = False) -> BibxmlError:
        frames, step = [], problem.__traceback__
        while step:  # importing traceback would fail where the memory is used up
            if step.tb_frame.f_code.co_filename == CODE_FILE:
                frames.append((step.tb_frame, step.tb_lineno))
            step = step.tb_next
        places = [self._compiled.places[line - 1] for _, line in frames]
        if recursive and places:
            # Of the places in the recursion, name the one in the outermost module, which the user most likely wrote.
            visits = Counter(places)
            circle = [place for place, count in visits.items() if count * 2 >= max(visits.values())]
            places = [max(circle, key=lambda place: self.files.index(place[0]))]
        own = [place for place in places if place[0] == str(self.path)]
        if own and own[-1] != places[-1]:
            fault = fault.with_remark(f" (reached from {Location(*own[-1])})")
        contexts = [frame.f_locals.get("node") for frame, _ in frames]
        if entry := next((node for node in contexts if isinstance(node, EntryNode)), None):
            fault = fault.with_remark(f" (in the entry {entry.record.key})")
        return BibxmlError.from_diagnostic(fault.at(Location(*places[-1]) if places else Location(str(self.path), 1)))


def _compile_file(path: Path, data: bytes, on_import: OnImport | None = None) -> Compiled:
    # Only a style that is not cached needs the parsers and the compiler.
    from ..nbst.compiler.misspellings import misspelt_overrides
    from .modules import Modules, compile_modules, over_start_tag

    report = Report()
    try:
        modules = Modules(path, data, report, on_import)
        compiled = compile_modules(modules.roots)._replace(imports=modules.imports)
    except BibxmlError as error:
        raise BibxmlError.from_diagnostic(over_start_tag(error.diagnostic, path, data)) from None
    if not is_bst(path):
        report.add(*(over_start_tag(each, path, data) for each in misspelt_overrides(modules.roots)))
    return compiled._replace(found=tuple(map(_as_plain_data, report)))


def _as_plain_data(fault: Diagnostic) -> tuple[object, ...]:
    ends = fault.span and (place_of(fault.span.start), place_of(fault.span.end))
    return fault.severity, fault.problem, ends, fault.code, fault.hint
