"""The mend of one fault as edits of its file, for programs that apply them one at a time."""

from collections.abc import Iterable, Sequence

from ...diagnostics import Fix
from ...formats.bib.patching import Change, Splice, splices_of
from ...lazy import Memo, lazy
from ...model.bibliography import Bibliography
from ...model.entry import Block, Entry
from ...model.field import Field
from ...source import Source
from ..crossrefs import Moves, with_parents_last
from ..editor import Editor, in_lines_of, removal
from ..revision import Revision
from .findings import Mend, Violation


class Fixes:
    def __init__(self, bibliography: Bibliography, faults: Sequence[Violation]) -> None:
        self._bibliography = bibliography
        self._faults = faults
        self._of_fields = Memo(_of_field)  # one mend may serve many faults of a long value

    def of(self, fault: Violation) -> Fix:
        block = fault.block
        if fault.mend and fault.field:
            return self._of_fields[block, fault.field, fault.mend]
        assert isinstance(block, Entry)
        if fault.mend == "remove":
            return _edits(block.file, [removal(block)])
        by_file: dict[Source, list[Splice]] = {}
        for file, splice in self._moves.splices([block]) if self._moves else ():
            by_file.setdefault(file, []).append(splice)
        return tuple(edit for file, splices in by_file.items() for edit in _edits(file, splices))

    @lazy
    def _moves(self) -> Moves | None:
        """None if `check --fix` would move nothing, since a macro forbids it."""
        bibliography = self._bibliography
        parents = [each.block for each in self._faults if each.mend == "move" and isinstance(each.block, Entry)]
        unchanged = Revision(Editor(bibliography).texts())
        is_possible = with_parents_last(unchanged, parents, bibliography) != unchanged.texts
        return Moves(bibliography, bibliography) if is_possible else None


def _of_field(mending: tuple[Block, Field, Mend]) -> Fix:
    block, field, mend = mending
    splices = splices_of(block, Change({field: [(field.name, mend(field.source))] if callable(mend) else []}))
    return _edits(field.file, (_narrowed(field.file, splice) for splice in splices))


def _narrowed(file: Source, splice: Splice) -> Splice:
    """Without the text at either end that stays as it is."""
    start, end, new, _ = in_lines_of(file, splice)
    old = file.text[start:end]
    head = _in_common(old, new)
    tail = _in_common(old[head:][::-1], new[head:][::-1])
    return Splice(start + head, end - tail, new[head : len(new) - tail])


def _in_common(a: str, b: str) -> int:
    """How many characters they share at the start."""
    return next((count for count, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), min(len(a), len(b)))


def _edits(file: Source, splices: Iterable[Splice]) -> Fix:
    """Those that touch become one, so that the order in which the edits are applied cannot matter."""
    joined: list[tuple[int, int, str]] = []
    for start, end, text, _ in sorted((in_lines_of(file, each) for each in splices), key=lambda each: each[:2]):
        if joined and start <= joined[-1][1]:
            start, former_end, former_text = joined.pop()
            end, text = max(end, former_end), former_text + text
        joined.append((start, end, text))
    if joined and joined[0][::2] == (0, "") and not file.text[0].isspace():  # no blank lines are left at the top
        following = joined[1][0] if len(joined) > 1 else len(file.text)
        joined[0] = (0, following - len(file.text[joined[0][1] : following].lstrip()), "")
    return file.fix(*joined)
