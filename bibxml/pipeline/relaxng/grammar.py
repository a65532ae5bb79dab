"""Turning a schema, which libxml2 has found sound, into patterns."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from copy import deepcopy
from dataclasses import dataclass, field
from functools import lru_cache

from lxml import etree

from ...diagnostics import quoted
from ...frozen import NamedTuple
from ...xml_input import Element
from .patterns import Leaf, Order, Pattern, Patterns

RNG = "{http://relaxng.org/ns/structure/1.0}"

_XML = "http://www.w3.org/XML/1998/namespace"
_START = ""


class _Place(NamedTuple):
    """An element of the schema, with the namespace and the grammar that hold there."""

    element: Element
    namespace: str
    scope: _Scope

    @property
    def kind(self) -> str:
        return str(self.element.tag).removeprefix(RNG)

    def at(self, element: Element) -> _Place:
        return _Place(element, element.get("ns", self.namespace), self.scope)

    def children(self) -> list[_Place]:
        return [self.at(child) for child in self.element.iterchildren(f"{RNG}*")]

    def word(self, attribute: str) -> str:
        return self.element.get(attribute, "").strip()


@dataclass
class _Scope:
    outer: _Scope | None = None
    definitions: dict[str, list[_Place]] = field(default_factory=dict)
    patterns: dict[str, Pattern] = field(default_factory=dict)


class Grammar:
    """`linked` gives the root of the file that an include or an externalRef names."""

    def __init__(self, root: Element, linked: Callable[[Element], Element]) -> None:
        self.patterns = Patterns()
        self._linked = linked
        # The content of elements is put off, since only there may a definition refer to itself.
        self._unfinished: list[tuple[Leaf, list[_Place]]] = []
        self.start = self._pattern(_Place(root, root.get("ns", ""), _Scope()))
        for leaf, places in self._unfinished:
            leaf.content = self._group(places)

    def matches(self, pattern: Pattern, texts: list[str]) -> bool:
        """Whether these texts, one after another, are all that the pattern wants."""
        for text in texts:
            leaves = frozenset(leaf for leaf in self.patterns.leaves(pattern, Order.STRICT) if leaf.accepts(text))
            pattern = self.patterns.after(pattern, leaves, Order.STRICT)
        return pattern.is_optional

    def _pattern(self, place: _Place) -> Pattern:
        patterns, children = self.patterns, place.children()
        match place.kind:
            case "element" | "attribute":
                return self._named(place)
            case "choice" | "except":
                return patterns.choice(map(self._pattern, children))
            case "group" | "interleave":
                return patterns.all_of(place.kind, map(self._pattern, children))
            case "optional":
                return patterns.optional(self._group(children))
            case "oneOrMore":
                return patterns.repeated(self._group(children))
            case "zeroOrMore":
                return patterns.optional(patterns.repeated(self._group(children)))
            case "mixed":
                return patterns.all_of("interleave", (patterns.text, self._group(children)))
            case "ref" | "parentRef":
                scope = place.scope if place.kind == "ref" else place.scope.outer or place.scope
                return self._defined(scope, place.word("name"))
            case "externalRef":
                return self._pattern(place.at(self._linked(place.element)))
            case "grammar":
                scope = _Scope(place.scope)
                for name, definition in self._definitions(place._replace(scope=scope)):
                    scope.definitions.setdefault(name, []).append(definition)
                return self._defined(scope, _START)
            case "list":
                items = self._group(children)
                return Leaf(
                    "data", accepts=lambda text: self.matches(items, text.split()), words=("the list it should be",)
                )
            case "data" | "value":
                return self._data(place)
        return {"empty": patterns.empty, "text": patterns.text}.get(place.kind, patterns.impossible)

    def _group(self, places: list[_Place]) -> Pattern:
        return self.patterns.all_of("group", map(self._pattern, places))

    def _definitions(self, place: _Place) -> Iterator[tuple[str, _Place]]:
        for child in place.children():
            if child.kind in ("start", "define"):
                yield child.word("name"), child
                continue
            yield from (own := list(self._definitions(child)))
            if child.kind == "include":
                replaced = {name for name, _ in own}
                included = self._definitions(child.at(self._linked(child.element)))
                yield from (each for each in included if each[0] not in replaced)

    def _defined(self, scope: _Scope, name: str) -> Pattern:
        if name not in scope.patterns:
            places = scope.definitions[name]
            parts = [self._group(place.children()) for place in places]
            interleaves = any(place.word("combine") == "interleave" for place in places)
            scope.patterns[name] = (
                self.patterns.all_of("interleave", parts) if interleaves else self.patterns.choice(parts)
            )
        return scope.patterns[name]

    def _named(self, place: _Place) -> Leaf:
        leaf, children = Leaf(place.kind), place.children()
        if name := place.word("name"):
            namespace = place.namespace if place.kind == "element" else place.element.get("ns", "")
            leaf.words = (_expanded(name, place.element, namespace),)
            leaf.accepts = leaf.words.__contains__
        else:
            leaf.accepts, leaf.words = _name_class(children.pop(0))
        if place.kind == "element":
            self._unfinished.append((leaf, children))
        else:
            leaf.content = self._group(children) if children else self.patterns.text
        return leaf

    def _data(self, place: _Place) -> Leaf:
        """libxml2 knows the datatypes, so it is asked through a schema that has just this one."""
        libraries = (each.get("datatypeLibrary") for each in (place.element, *place.element.iterancestors()))
        library = next((name for name in libraries if name is not None), "")
        holder = etree.Element(f"{RNG}element", name="v", datatypeLibrary=library)
        holder.append(own := deepcopy(place.element))
        own.tail = None
        etree.strip_elements(own, f"{RNG}except")
        schema, probe = etree.RelaxNG(holder), etree.Element("v")
        excepted = self.patterns.choice(self._pattern(child) for child in place.children() if child.kind == "except")

        @lru_cache(1000)
        def accepts(text: str) -> bool:
            probe.text = text
            return schema.validate(probe) and not self.matches(excepted, [text])

        facets = ", ".join(f"{param.get('name')} {param.text}" for param in own.iterchildren(f"{RNG}param"))
        words = f"of the type {place.word('type')}" + (f" ({facets})" if facets else "")
        return Leaf("data", accepts=accepts, words=(quoted(own.text or "") if place.kind == "value" else words,))


def _name_class(place: _Place) -> tuple[Callable[[str], bool], tuple[str, ...]]:
    """The test of a name, and the names that it spells out."""
    if place.kind == "name":
        names = (_expanded((place.element.text or "").strip(), place.element, place.namespace),)
        return names.__contains__, names
    inner = [_name_class(child) for child in place.children()]

    def is_inner(name: str) -> bool:
        return any(accepts(name) for accepts, _ in inner)

    def is_wanted(name: str) -> bool:
        return (place.kind == "anyName" or name.rpartition("}")[0][1:] == place.namespace) and not is_inner(name)

    if place.kind in ("choice", "except"):
        return is_inner, tuple(name for _, names in inner for name in names)
    return is_wanted, ()


def _expanded(name: str, element: Element, namespace: str) -> str:
    prefix, _, local = name.rpartition(":")
    namespace = element.nsmap.get(prefix, _XML) if prefix else namespace
    return f"{{{namespace}}}{local}" if namespace else local
