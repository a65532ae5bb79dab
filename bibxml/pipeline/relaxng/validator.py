"""Holding a document to a grammar, and going on after each fault."""

from collections.abc import Iterable
from functools import cache

from ...diagnostics import did_you_mean, quoted
from ...frozen import NamedTuple
from ...xml_input import Element
from .grammar import Grammar
from .patterns import Leaf, Order, Pattern

# For each pattern that an element may be matching, what is left of that pattern's content.
_States = tuple[tuple[Leaf, Pattern], ...]

_SPACE = " \t\r\n"
_SHOWN = 8


class Invalidity(NamedTuple):
    """A way in which an element breaks a schema."""

    element: Element
    problem: str
    hint: str | None = None


class Validator:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._patterns = grammar.patterns
        self._faults: list[Invalidity] = []
        self._leaves = cache(self._find_leaves)
        self._after = cache(self._derive)
        self._closed = cache(self._close)

    def faults(self, root: Element) -> list[Invalidity]:
        self._faults = []
        self._child(((Leaf("element"), self._grammar.start),), root)
        return self._faults

    def _element(self, element: Element, candidates: frozenset[Leaf]) -> frozenset[Leaf]:
        """The candidates that the element matches, once its faults are set aside."""
        states = tuple((leaf, leaf.content or self._patterns.empty) for leaf in candidates)
        for name, value in element.items():
            states = self._attribute(states, element, str(name), str(value))
        if not self._closed(states, False):
            self._faults.append(
                Invalidity(element, f"{_tag(element)} needs the attribute {self._needed(states, True)}")
            )
        states = self._closed(states, False) or self._closed(states, True)

        text, has_children, known = element.text or "", False, len(self._faults)
        for child in element:
            if isinstance(child.tag, str):
                states = self._child(self._text(states, element, text) if text.strip(_SPACE) else states, child)
                text, has_children = "", True
            text += child.tail or ""
        if text.strip(_SPACE):
            states = self._text(states, element, text)
        elif not has_children:
            states += self._after(states, self._accepting(states, text), Order.STRICT)

        if finished := frozenset(leaf for leaf, rest in states if rest.is_optional):
            return finished
        # What is missing may be just what was misspelt.
        if not any(element in (place, place.getparent()) for place, _, _ in self._faults[known:]):
            self._faults.append(
                Invalidity(element, f"{_tag(element)} is incomplete: expected {self._needed(states, False)}")
            )
        return candidates

    def _attribute(self, states: _States, element: Element, name: str, value: str) -> _States:
        named = self._leaves(states, "attribute", name, Order.FREE)
        if not named:
            known = [_local(word) for word in _words(self._leaves(states, "attribute", None, Order.FREE))]
            near = did_you_mean(_local(name), known) if _local(name) not in known else ""
            problem = f'{_tag(element)} cannot have the attribute "{_local(name)}" here'
            self._faults.append(Invalidity(element, problem, near))
            return states
        if not (matched := frozenset(leaf for leaf in named if self._takes(leaf.content, value))):
            wanted = _words(each for leaf in named for each in self._patterns.leaves(leaf.content, Order.STRICT))
            message = f"{_local(name)}={quoted(value)} of {_tag(element)} is not {_either(wanted) or 'empty'}"
            self._faults.append(Invalidity(element, message))
        return self._after(states, matched or named, Order.FREE)

    def _takes(self, content: Pattern | None, value: str) -> bool:
        if content is None or content is self._patterns.text:
            return True
        return (content.is_optional and not value.strip(_SPACE)) or self._grammar.matches(content, [value])

    def _text(self, states: _States, element: Element, text: str) -> _States:
        if matched := self._accepting(states, text):
            return self._after(states, matched, Order.STRICT)
        if wanted := self._leaves(states, "text", None, Order.STRICT):
            self._faults.append(
                Invalidity(element, f"{quoted(text)} in {_tag(element)} is not {_either(_words(wanted))}")
            )
            return self._after(states, wanted, Order.STRICT)
        self._faults.append(Invalidity(element, f"{_tag(element)} cannot hold the text {quoted(text.strip())} here"))
        return states

    def _accepting(self, states: _States, text: str) -> frozenset[Leaf]:
        return frozenset(leaf for leaf in self._leaves(states, "text", None, Order.STRICT) if leaf.accepts(text))

    def _child(self, states: _States, child: Element) -> _States:
        if candidates := self._leaves(states, "element", child.tag, Order.STRICT):
            return self._after(states, self._element(child, candidates), Order.STRICT)
        if candidates := self._leaves(states, "element", child.tag, Order.SKIPPING):
            self._faults.append(Invalidity(child, f"expected {self._needed(states, False)} before {_tag(child)}"))
            return self._after(states, self._element(child, candidates), Order.SKIPPING)
        parent = child.getparent()
        place = "be the outermost element" if parent is None else f"stand here in {_tag(parent)}"
        allowed = _words(self._leaves(states, "element", None, Order.STRICT))
        self._faults.append(
            Invalidity(child, f"{_tag(child)} cannot {place}", _instead(_local(str(child.tag)), allowed))
        )
        return states

    def _needed(self, states: _States, attributes: bool) -> str:
        leaves = {leaf for _, rest in states for leaf in self._patterns.needed(rest, attributes)}
        forms = {"attribute": '"{}"', "element": "<{}>"}
        words = {
            forms[leaf.kind].format(_local(word)) if leaf.kind in forms else f"text that is {word}"
            for leaf in leaves
            for word in leaf.words
        }
        return _either(sorted(words)) or "another"

    def _find_leaves(self, states: _States, kind: str, name: str | None, order: Order) -> frozenset[Leaf]:
        kinds = ("text", "data") if kind == "text" else (kind,)
        leaves = (leaf for _, rest in states for leaf in self._patterns.leaves(rest, order))
        return frozenset(leaf for leaf in leaves if leaf.kind in kinds and (name is None or leaf.accepts(name)))

    def _derive(self, states: _States, matched: frozenset[Leaf], order: Order) -> _States:
        return self._possible((leaf, self._patterns.after(rest, matched, order)) for leaf, rest in states)

    def _close(self, states: _States, forgives: bool) -> _States:
        return self._possible((leaf, self._patterns.without_attributes(rest, forgives)) for leaf, rest in states)

    def _possible(self, states: Iterable[tuple[Leaf, Pattern]]) -> _States:
        return tuple(state for state in states if state[1] is not self._patterns.impossible)


def _instead(name: str, allowed: list[str]) -> str:
    for tag in allowed:
        if _local(tag) == name:
            return f"it must be in {'the namespace ' + tag[1:].rpartition('}')[0] if '}' in tag else 'no namespace'}"
    names = sorted(set(map(_local, allowed)))
    return did_you_mean(name, names) or (f"expected {_either([f'<{each}>' for each in names])}" if names else "")


def _words(leaves: Iterable[Leaf]) -> list[str]:
    return sorted({word for leaf in leaves for word in leaf.words})


def _either(words: list[str]) -> str:
    shown = words if len(words) <= _SHOWN else [*words[: _SHOWN - 1], f"{len(words) - _SHOWN + 1} others"]
    return " or ".join(filter(None, (", ".join(shown[:-1]), *shown[-1:])))


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _tag(element: Element) -> str:
    return f"<{element.prefix + ':' if element.prefix else ''}{_local(str(element.tag))}>"
