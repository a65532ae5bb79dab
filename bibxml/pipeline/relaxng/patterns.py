"""Patterns, and what is left of one after a piece of a document has matched: its derivative."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum
from functools import cache


@dataclass(eq=False)
class Pattern:
    """Equal patterns are one object. An optional one also matches nothing at all."""

    kind: str
    parts: tuple[Pattern, ...] = ()
    is_optional: bool = False


@dataclass(eq=False)
class Leaf(Pattern):
    """An element or attribute, which `accepts` names, or text, data or a value, which accepts texts."""

    accepts: Callable[[str], bool] = bool
    words: tuple[str, ...] = ()
    content: Pattern | None = None


class Order(Enum):
    """Which parts of a sequence may match next."""

    STRICT = "the next"
    SKIPPING = "any, with those before it passed over"
    FREE = "any, as attributes do"


class Patterns:
    """One schema's, with all that has been worked out about them."""

    def __init__(self) -> None:
        self.empty = Pattern("empty", is_optional=True)
        self.impossible = Pattern("notAllowed")
        self.text = Leaf("text", is_optional=True, accepts=lambda _: True, words=("text",))
        self._made: dict[object, Pattern] = {}
        self.leaves = cache(self._leaves)
        self.after = cache(self._after)
        self.without_attributes = cache(self._without_attributes)

    def choice(self, parts: Iterable[Pattern]) -> Pattern:
        nested = (part.parts if part.kind == "choice" else (part,) for part in parts if part is not self.impossible)
        flat = tuple(dict.fromkeys(each for group in nested for each in group))
        if len(flat) < 2:
            return flat[0] if flat else self.impossible
        return self._made.setdefault(frozenset(flat), Pattern("choice", flat, any(part.is_optional for part in flat)))

    def all_of(self, kind: str, parts: Iterable[Pattern]) -> Pattern:
        """A group or an interleave."""
        nested = (part.parts if part.kind == kind else (part,) for part in parts if part is not self.empty)
        flat = tuple(each for group in nested for each in group)
        if self.impossible in flat:
            return self.impossible
        if len(flat) < 2:
            return flat[0] if flat else self.empty
        return self._made.setdefault((kind, flat), Pattern(kind, flat, all(part.is_optional for part in flat)))

    def optional(self, part: Pattern) -> Pattern:
        return self.choice((part, self.empty))

    def repeated(self, part: Pattern) -> Pattern:
        if part in (self.empty, self.impossible):
            return part
        return self._made.setdefault(part, Pattern("oneOrMore", (part,), part.is_optional))

    def needed(self, pattern: Pattern, attributes: bool) -> list[Leaf]:
        """The attributes that are lacking, or else what must come next."""
        if self.without_attributes(pattern, False) is not self.impossible if attributes else pattern.is_optional:
            return []
        if isinstance(pattern, Leaf):
            return [pattern]
        lacking = [leaves for part in pattern.parts if (leaves := self.needed(part, attributes))]
        return [leaf for leaves in (lacking if pattern.kind == "choice" else lacking[:1]) for leaf in leaves]

    def _leaves(self, pattern: Pattern, order: Order) -> tuple[Leaf, ...]:
        if isinstance(pattern, Leaf):
            return (pattern,)
        return tuple(dict.fromkeys(leaf for part in _open_parts(pattern, order) for leaf in self.leaves(part, order)))

    def _after(self, pattern: Pattern, matched: frozenset[Leaf], order: Order) -> Pattern:
        if not pattern.parts:
            return (pattern if pattern is self.text else self.empty) if pattern in matched else self.impossible
        rests = [self.after(part, matched, order) for part in _open_parts(pattern, order)]
        if pattern.kind == "choice":
            return self.choice(rests)
        if pattern.kind == "oneOrMore":
            return self.all_of("group", (rests[0], self.optional(pattern)))
        keeps_earlier = pattern.kind == "interleave" or order is Order.FREE
        return self.choice(
            self.all_of(pattern.kind, (*pattern.parts[: index * keeps_earlier], rest, *pattern.parts[index + 1 :]))
            for index, rest in enumerate(rests)
        )

    def _without_attributes(self, pattern: Pattern, forgives: bool) -> Pattern:
        if not pattern.parts:
            return (self.empty if forgives else self.impossible) if pattern.kind == "attribute" else pattern
        parts = [self.without_attributes(part, forgives) for part in pattern.parts]
        if pattern.kind == "choice":
            return self.choice(parts)
        return self.repeated(parts[0]) if pattern.kind == "oneOrMore" else self.all_of(pattern.kind, parts)


def _open_parts(pattern: Pattern, order: Order) -> tuple[Pattern, ...]:
    if pattern.kind == "group" and order is Order.STRICT:
        for index, part in enumerate(pattern.parts):
            if not part.is_optional:
                return pattern.parts[: index + 1]
    return pattern.parts
