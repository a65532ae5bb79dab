"""Parses the common part of XPath 3.1. What it cannot read is left to elementpath, to accept or to refuse."""

import re
from itertools import pairwise

from ...lazy import lazy_pattern
from . import syntax
from .axes import AXES
from .functions import NAME
from .syntax import DESCEND, Binary, Expression, Tree

_TOKEN = lazy_pattern(
    rf"""\s*+("(?:[^"]|"")*+"|'(?:[^']|'')*+'|(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|{NAME}"""
    r"""|//|::|\.\.|:=|!=|<=|>=|<<|>>|=>|\|\||\(:|\S)"""
)
_NAME = lazy_pattern(NAME)
_COMPARISONS = ("=", "!=", "<", "<=", ">", ">=", "eq", "ne", "lt", "le", "gt", "ge", "is")
# From the loosest to the tightest.
_OPERATORS = (
    ("or",), ("and",), _COMPARISONS, ("||",), ("to",), ("+", "-"), ("*", "div", "idiv", "mod"), ("|", "union"),
    ("intersect", "except"),
)  # fmt: skip
_STRENGTH = {operator: strength for strength, level in enumerate(_OPERATORS) for operator in level}
_PAST_THE_END = ["", ""]  # as far as the parser looks ahead
_BINDINGS = {
    "for": ("in", "return"),
    "let": (":=", "return"),
    "some": ("in", "satisfies"),
    "every": ("in", "satisfies"),
}


class _UnsupportedSyntax(Exception):
    pass


def parse_expression(source: str) -> Expression:
    try:
        return Expression(source, _Parser(source).whole())
    except _UnsupportedSyntax:
        return Expression(source, None)


def closing_offset(source: str, start: int, opening: str, closing: str) -> int | None:
    """Where the bracket that was opened before `start` closes, passing over string literals."""
    depth = 1
    for token in _TOKEN.finditer(source, start):
        depth += (token[1] == opening) - (token[1] == closing)
        if depth == 0:
            return token.start(1)
    return None


def called_names(source: str) -> list[str]:
    """The names of the functions that are called without a prefix. Keywords such as "if" are among them."""
    tokens = ["", *_TOKEN.findall(source), ""]
    triples = zip(tokens, tokens[1:], tokens[2:], strict=False)
    return [
        name for before, name, after in triples if _is_name(name) and after in ("(", "#") and before not in (":", "$")
    ]


def variable_names(source: str) -> list[str]:
    return [name for sign, name in pairwise(_TOKEN.findall(source)) if sign == "$"]


def _is_name(token: str) -> bool:
    return _NAME.fullmatch(token) is not None


class _Parser:
    def __init__(self, source: str) -> None:
        self._source = source
        self._matches = list(_TOKEN.finditer(source))
        self._tokens = [token[1] for token in self._matches] + _PAST_THE_END
        self._index = 0

    def whole(self) -> Tree:
        tree = self._sequence()
        self._expect("")
        return tree

    def _peek(self, ahead: int = 0) -> str:
        return self._tokens[self._index + ahead]

    def _next(self) -> str:
        token = self._peek()
        self._index += 1
        return token

    def _accept(self, token: str) -> bool:
        found = self._peek() == token
        self._index += found
        return found

    def _expect(self, *tokens: str) -> None:
        if not all(map(self._accept, tokens)):
            raise _UnsupportedSyntax

    def _name(self) -> str:
        if not _is_name(self._peek()):
            raise _UnsupportedSyntax
        return self._next()

    def _list(self) -> tuple[Tree, ...]:
        items = [self._single()]
        while self._accept(","):
            items.append(self._single())
        return tuple(items)

    def _sequence(self) -> Tree:
        items = self._list()
        return items[0] if len(items) == 1 else syntax.Items(items)

    def _parenthesised(self) -> tuple[Tree, ...]:
        self._expect("(")
        items = () if self._peek() == ")" else self._list()
        self._expect(")")
        return items

    def _single(self) -> Tree:
        if self._peek() in _BINDINGS and self._peek(1) == "$":
            return self._binding(self._next())
        if self._peek() == "if" and self._peek(1) == "(":
            self._expect("if", "(")
            test = self._sequence()
            self._expect(")", "then")
            then = self._single()
            self._expect("else")
            return syntax.Conditional(test, then, self._single())
        return self._binary(0)

    def _binding(self, keyword: str) -> Tree:
        before_value, before_body = _BINDINGS[keyword]
        self._expect("$")
        name = self._name()
        self._expect(before_value)
        value = self._single()
        if self._accept(","):
            return syntax.Binding(keyword, name, value, self._binding(keyword))
        self._expect(before_body)
        return syntax.Binding(keyword, name, value, self._single())

    def _binary(self, weakest: int) -> Tree:
        tree = self._unary()
        while self._accept("=>"):
            tree = syntax.Call(self._name(), (tree, *self._parenthesised()))
        while (strength := _STRENGTH.get(self._peek(), -1)) >= weakest:
            operator = self._next()
            tree = Binary("|" if operator == "union" else operator, tree, self._binary(strength + 1))
            if operator in (*_COMPARISONS, "to") and _STRENGTH.get(self._peek()) == strength:
                raise _UnsupportedSyntax  # these do not chain
        return tree

    def _unary(self) -> Tree:
        if self._peek() in ("-", "+"):
            return Binary(self._next(), syntax.Literal(0), self._unary())
        tree = self._path()
        while self._accept("!"):
            tree = Binary("!", tree, self._path())
        return tree

    def _path(self) -> Tree:
        tree = syntax.Root() if self._peek() in ("/", "//") else self._step()
        if isinstance(tree, syntax.Root) and self._peek() == "/" and not re.match(r"[\w*@.($]", self._peek(1)):
            self._next()
            return tree
        while self._peek() in ("/", "//"):
            if self._next() == "//":
                tree = Binary("/", tree, DESCEND)
            tree = Binary("/", tree, self._step())
        return tree

    def _step(self) -> Tree:
        token, following = self._peek(), self._peek(1)
        if self._accept(".."):
            return syntax.Step("parent", "node()", self._predicates())
        if self._accept("@"):
            return self._tested("attribute")
        if following == "::" and token in AXES:
            self._expect(token, "::")
            return self._tested(token)
        if token in ("*", "text", "node") or (_is_name(token) and following != "("):
            return self._tested("child")
        tree = self._primary()
        for predicate in self._predicates():
            tree = syntax.Filter(tree, predicate)
        return tree

    def _tested(self, axis: str) -> Tree:
        test = "*" if self._accept("*") else self._name()
        if test in ("text", "node") and self._accept("("):
            self._expect(")")
            test += "()"
        return syntax.Step(axis, test, self._predicates())

    def _predicates(self) -> tuple[Expression, ...]:
        predicates = []
        while self._accept("["):
            start = self._matches[self._index - 1].end()
            end = closing_offset(self._source, start, "[", "]")
            if end is None:
                raise _UnsupportedSyntax
            predicates.append(parse_expression(self._source[start:end]))
            while self._matches[self._index - 1].end() <= end:
                self._index += 1
        return tuple(predicates)

    def _primary(self) -> Tree:
        if self._peek() == "(":
            items = self._parenthesised()
            # A step in parentheses must not pass for a bare one, whose predicates would count along its axis.
            return items[0] if len(items) == 1 and not isinstance(items[0], syntax.Step) else syntax.Items(items)
        token = self._next()
        if token == "$":
            return syntax.Variable(self._name())
        if token == ".":
            return syntax.ContextItem()
        if len(token) > 1 and token[0] in "'\"":
            return syntax.Literal(token[1:-1].replace(token[0] * 2, token[0]))
        if re.match(r"\.?[0-9]", token):
            return syntax.Literal(int(token) if token.isdigit() and len(token) < 19 else float(token))
        if _is_name(token):
            return syntax.Call(token, self._parenthesised())
        raise _UnsupportedSyntax
