"""Applying the safe mends."""

from collections import defaultdict

from ...formats.bib.patching import Change, NewFields
from ...model.entry import Block, Entry
from ...model.field import Field
from ..crossrefs import with_parents_last
from ..editor import Editor
from ..revision import Revision
from .checker import Checker
from .structure import syntax_mends


def mend(checker: Checker) -> Revision:
    editor, faults = Editor(checker.bibliography), [fault for fault in checker.faults if fault.mend]
    removed = {fault.block for fault in faults if fault.mend == "remove" and fault.field is None}
    changes: defaultdict[Block, dict[Field, NewFields]] = defaultdict(dict)
    for fault in faults:
        block, field, how = fault.block, fault.field, fault.mend
        if field and (successors := changes[block].get(field, [(field.name, field.source)])):
            changes[block][field] = [(field.name, how(successors[0][1]))] if callable(how) else []
    for block in checker.bibliography.blocks:
        fields = changes.get(block, {})
        if block in removed:
            assert isinstance(block, Entry)
            editor.remove(block)
        elif isinstance(block, Entry) and "syntax" not in checker.disabled:
            splices = [splice for splice in syntax_mends(block) if splice.field is None or splice.field not in fields]
            editor.change(block, Change(fields, splices=splices))
        else:
            editor.change(block, Change(fields))
    revision = Revision(editor.texts())
    if parents := [fault.block for fault in faults if fault.mend == "move" and isinstance(fault.block, Entry)]:
        return Revision(with_parents_last(revision, parents, checker.bibliography))
    return revision
