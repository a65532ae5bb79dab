"""An XPath 3.1 expression on elementpath, with its faults in our words. Importing this module is slow."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from elementpath import XPathContext, get_node_tree
from elementpath.datatypes import UntypedAtomic
from elementpath.xpath31 import XPath31Parser
from elementpath.xpath_nodes import EtreeElementNode
from elementpath.xpath_tokens import ProxyToken
from lxml import etree

from ..diagnostics import BibxmlError, Report, did_you_mean, quoted
from ..xml_input import Element
from .forgiving import forgive
from .outward import OUTWARD_FUNCTIONS
from .remembering import Memory

_PREFIXES = {
    "mods": "http://www.loc.gov/mods/v3",
    "bibtex": "http://bibtexml.sf.net/",
    "xlink": "http://www.w3.org/1999/xlink",
}
_PATH_SYMBOLS = ("/", "//", "[", "|", "union", "intersect", "except")
_TEXT_OR_CALL = re.compile(r"""("[^"]*"|'[^']*'|\(:.*?:\))|(?<![\w.:$}@-])(?:fn:)?([^\W\d][\w.-]*)\s*[(#]""", re.S)
_SLIPS = {
    r"==": "write = to compare",
    r"&&": 'write "and"',
    r"[“”‘’]": "write straight quotation marks",
    r"^[^'\"]*(?:(?:'[^']*'|\"[^\"]*\")[^'\"]*)*(?:'[^']*|\"[^\"]*)$": "a quotation mark is not closed",
}
_CURES = {
    "more than one item": "take the first as in (PATH)[1], or test each as in PATH[contains(., 'text')]",
    "FORG0001": "year/@number is a number wherever the year has one",
}


class _Parser(XPath31Parser):
    """elementpath loses the prefix of a name that several functions have too, as in bibtex:entry."""

    def advance(self, *symbols: str, message: str | None = None) -> Any:
        token = super().advance(*symbols, message=message)
        following: Any = self.next_token
        is_call = self.source[following.span[1] :].lstrip().startswith(("(", "#"))
        if token.symbol == ":" and isinstance(following, ProxyToken) and not is_call:
            self.next_token = following.as_name()
        return token


class _MixedNode(EtreeElementNode):
    """elementpath puts the text that follows an element ahead of the text of that element's children."""

    __slots__ = ()

    @property
    def string_value(self) -> str:
        element: Any = self.value
        return etree.tostring(element, method="text", encoding="unicode", with_tail=False)

    @property
    def iter_typed_values(self) -> Iterator[UntypedAtomic]:
        yield UntypedAtomic(self.string_value)


def document_of(root: Element) -> Any:
    document: Any = get_node_tree(root, fragment=False)
    for element, node in document.elements.items():
        if len(element):
            node.__class__ = _MixedNode
    return document


class Expression:
    """It serves one document, because it remembers the values of its parts."""

    def __init__(self, source: str) -> None:
        self._source = source
        self.token = _parse(source)
        self.is_path = self.token.symbol in _PATH_SYMBOLS
        self._skipped: dict[str, None] = {}
        self._memory = Memory()
        with self.failures():
            forgive(self.token, self._memory, self._skipped)
            self._memory.attach(self.token)

    def evaluate(self, document: Any, item: Any, position: int = 1, size: int = 1) -> list[Any]:
        with self.failures():
            return self._memory.items(self.token, XPathContext(document, item=item, position=position, size=size))

    def is_true(self, items: list[Any]) -> bool:
        with self.failures():
            return bool(self.token.boolean_value(items))

    def forget(self) -> None:
        self._memory.clear()
        self._skipped.clear()

    def report_skipped(self, report: Report) -> None:
        if self._skipped:
            shown = ", ".join(quoted(text, 30) for text in list(self._skipped)[:3])
            more = f" and {len(self._skipped) - 3:,} more" if len(self._skipped) > 3 else ""
            message = f"{quoted(self._source)} passes over values that are not of the type it needs: {shown}{more}"
            hint = _CURES["FORG0001"] if re.search(r"\byear\b", self._source) else None
            report.warn(message, code="xpath-type", hint=hint)

    def report_absent_names(self, root: Element, report: Report) -> None:
        """Explain an empty result that seems to come from a misspelt name or a missing prefix."""
        present = {str(element.tag) for element in root.iter("*")}
        for name in _element_names(self.token):
            if name not in present:
                prefixed = [f"{prefix}:{name}" for prefix, uri in _PREFIXES.items() if f"{{{uri}}}{name}" in present]
                if near := f'write "{prefixed[0]}"' if prefixed else did_you_mean(name.lower(), sorted(present)):
                    report.warn(f'no element is named "{name}"', code="no-match", hint=near)

    @contextmanager
    def failures(self) -> Iterator[None]:
        try:
            yield
        except Exception as problem:  # bad input brings out errors of every kind
            cure = next((cure for sign, cure in _CURES.items() if sign in str(problem)), "")
            message = f"{quoted(self._source)} fails{_place(problem)}: {_reason(problem)}"
            raise BibxmlError(message, code="xpath-type", hint=cure) from None


def _parse(source: str) -> Any:
    parser: Any = _Parser(namespaces=_PREFIXES)
    parser.symbol_table = {
        symbol: token
        for symbol, token in parser.symbol_table.items()
        if symbol.rpartition("}")[2] not in OUTWARD_FUNCTIONS
    }
    known = {symbol.rpartition("}")[2] for symbol in parser.symbol_table}
    invalid = f"{quoted(source)} is not valid XPath"
    for call in _TEXT_OR_CALL.finditer(source):
        name, place = call[2], f"at character {call.start() + 1}"
        if name in OUTWARD_FUNCTIONS:
            message = f"{invalid} {place}: {name}() is not available, because only the input may be read"
            raise BibxmlError(message, code="external-resource")
        if name and name not in known:
            message = f"{invalid} {place}: no function is named {name}()"
            raise BibxmlError(message, code="xpath", hint=did_you_mean(name, known))
    try:
        return parser.parse(source)
    except Exception as problem:
        cure = next((cure for slip, cure in _SLIPS.items() if re.search(slip, source)), "")
        raise BibxmlError(f"{invalid}{_place(problem)}: {_reason(problem)}", code="xpath", hint=cure) from None


def _place(problem: Exception) -> str:
    token = getattr(problem, "token", None)
    return f" at character {token.span[0] + 1}" if token is not None else ""


def _reason(problem: Exception) -> str:
    if isinstance(problem, RecursionError | MemoryError):
        return "it nests too deeply" if isinstance(problem, RecursionError) else "it needs too much memory"
    reason = re.sub(r"\[err:\w+\] | at line \d+, column \d+", "", str(getattr(problem, "message", problem)))
    return re.sub(r"<class '(?:[\w.]*\.)?(\w+)'>", r"\1", reason)[:200]


def _element_names(token: Any) -> Iterator[str]:
    if token.symbol == "(name)":
        yield token.value
    elif token.symbol not in ("@", "attribute", "$", ":", "?"):
        for operand in token:
            yield from _element_names(operand)
