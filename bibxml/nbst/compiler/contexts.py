"""Where the context item is surely a node, so that a step from it needs no check."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from .code import Focus
from .symbols import Declaration


class Contexts:
    """A template or function has its caller's context item, which a caller such as `'a' ! f()` makes a string.

    The first compilation assumes that each is called on nodes, and notes the calls and the steps. If that leaves
    `unproven` declarations, the style is compiled again, and the steps of those `doubted` ones are checked.
    """

    def __init__(self, doubted: Collection[Declaration] = ()) -> None:
        self._doubted = doubted
        self._stepping: set[Declaration] = set()
        self._called_on_any_item: set[Declaration] = set()
        self._callees: dict[Declaration, set[Declaration]] = defaultdict(set)  # those that get the caller's context

    def as_node(self, focus: Focus) -> str:
        """Python for the context item, which fails with a `StyleFault` if that is no node."""
        if focus.context_of:
            self._stepping.add(focus.context_of)
        is_node = focus.context_of not in self._doubted if focus.context_of else focus.is_node
        return focus.item if is_node else f"as_node({focus.item})"

    def note_call(self, callees: Iterable[Declaration], focus: Focus) -> None:
        if focus.context_of:
            self._callees[focus.context_of].update(callees)
        elif not focus.is_node:
            self._called_on_any_item.update(callees)

    def unproven(self) -> set[Declaration]:
        """Those that take a step from their context item, and may be called on something other than a node."""
        reached, pending = set(self._called_on_any_item), list(self._called_on_any_item)
        while pending:
            new = self._callees[pending.pop()] - reached
            reached |= new
            pending += new
        return reached & self._stepping
