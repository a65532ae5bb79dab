"""Which @string each use of a macro means."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator

from ...frozen import NamedTuple
from ...model.bibliography import Bibliography
from ...model.entry import Block, Command
from ...model.field import Field
from ...model.values import MacroUse, fold, parse_value


class Definition(NamedTuple):
    command: Command
    field: Field


class Bindings:
    def __init__(self, bibliography: Bibliography) -> None:
        self._places = {block: place for place, block in enumerate(bibliography.blocks)}
        self.definitions: dict[str, list[Definition]] = {}
        for block in bibliography.blocks:
            if isinstance(block, Command) and block.kind == "string":
                for field in block.fields:
                    self.definitions.setdefault(fold(field.name), []).append(Definition(block, field))

    def meaning(self, macro: str, block: Block) -> Definition | None:
        """The definition that holds where this block stands."""
        history = self.definitions.get(fold(macro), [])
        count = bisect_left(history, self._places[block], key=lambda each: self._places[each.command])
        return history[count - 1] if count else None

    def needed_by(self, uses: Iterable[tuple[Block, Field]]) -> set[Definition]:
        """The definitions behind these values, directly or through others."""
        needed: set[Definition] = set()
        pending = list(uses)
        while pending:
            block, field = pending.pop()
            found = {each for macro in macros_in(field) if (each := self.meaning(macro, block))} - needed
            needed |= found
            pending += found
        return needed


def preambles_of(bibliography: Bibliography) -> list[Command]:
    return [block for block in bibliography.blocks if isinstance(block, Command) and block.kind == "preamble"]


def macros_in(field: Field) -> Iterator[str]:
    return (piece.name for piece in parse_value(field.source) if isinstance(piece, MacroUse))
