"""The form between stack code and nbst: functions of statements, whose values are expressions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from .program import Symbol, Use


@dataclass(eq=False, slots=True)
class Variable:
    """A `shared` variable belongs to the style or to each entry, and any other to one function.

    One that stands for a variable of the .bst has its `symbol`.
    """

    symbol: Symbol | None = None
    shared: bool = False
    name: str = ""
    kinds: int = 0


class Expression:
    """`kinds` gathers what its value may be. `use` is the token that it comes from, where that matters."""

    __slots__ = ("kinds", "operands", "use")

    def __init__(self, operands: Sequence[Expression] = (), use: Use | None = None, kinds: int = 0) -> None:
        self.operands = list(operands)
        self.use = use
        self.kinds = kinds

    def walk(self) -> Iterator[Expression]:
        pending = [self]
        while pending:
            yield (expression := pending.pop())
            pending += expression.operands


class Constant(Expression):
    __slots__ = __match_args__ = ("value",)

    def __init__(self, value: str | int) -> None:
        super().__init__()
        self.value = value


class Field(Expression):
    __slots__ = __match_args__ = ("name",)

    def __init__(self, name: str, use: Use | None) -> None:
        super().__init__((), use)
        self.name = name


class Reference(Expression):
    __slots__ = __match_args__ = ("variable",)

    def __init__(self, variable: Variable, use: Use | None = None, kinds: int = 0) -> None:
        super().__init__((), use, kinds)
        self.variable = variable


class Operation(Expression):
    """`name` is at first BibTeX's, and in the end that of XPath's function or operator."""

    __slots__ = ("name",)
    __match_args__ = ("name", "operands")

    def __init__(self, name: str, operands: Sequence[Expression] = (), use: Use | None = None, kinds: int = 0) -> None:
        super().__init__(operands, use, kinds)
        self.name = name


class Call(Expression):
    __slots__ = __match_args__ = ("function",)

    def __init__(self, function: Function, operands: Sequence[Expression], use: Use | None) -> None:
        super().__init__(operands, use)
        self.function = function


@dataclass(eq=False, slots=True)
class Statement:
    value: Expression
    line: int
    comments: list[str] = field(default_factory=list, kw_only=True)

    @property
    def blocks(self) -> tuple[Block, ...]:
        return ()


Block = list[Statement]


@dataclass(eq=False, slots=True)
class Assign(Statement):
    target: Variable


@dataclass(eq=False, slots=True)
class Do(Statement):
    """`verb` is that of an nbst instruction, or "evaluate" or "return"."""

    verb: str


@dataclass(eq=False, slots=True)
class If(Statement):
    then: Block
    otherwise: Block
    use: Use | None = None

    @property
    def blocks(self) -> tuple[Block, ...]:
        return self.then, self.otherwise


@dataclass(eq=False, slots=True)
class While(Statement):
    """`before` runs before each test. With `assumption`, the translation holds only if there is a first round."""

    before: Block
    body: Block
    assumption: Use | None = None

    @property
    def blocks(self) -> tuple[Block, ...]:
        return self.before, self.body


@dataclass(eq=False)
class Function:
    """A caller keeps the first `kept` arguments on its stack. Above them go `more_results`, then what is returned.

    A function that is `loose` reaches the run's stack, itself or through others. One that is `pure` changes nothing.
    """

    symbol: Symbol
    parameters: list[Variable]
    more_results: list[Variable]
    returns: bool
    kept: int = 0
    body: Block = field(default_factory=list)
    comments: list[str] = field(default_factory=list)
    loose: bool = True
    pure: bool = False


def statements(block: Block) -> Iterator[Statement]:
    """Those of a block and of the blocks within it, in the order of the text."""
    pending = block[::-1]
    while pending:
        yield (statement := pending.pop())
        for inner in reversed(statement.blocks):
            pending += reversed(inner)


def expressions(block: Block) -> Iterator[Expression]:
    return (expression for statement in statements(block) for expression in statement.value.walk())


def concatenated(operands: Sequence[Expression]) -> list[Expression]:
    """The operands of a concat, with those of any concat among them in its place."""
    return [part for each in operands for part in (each.operands if is_concat(each) else [each])]


def is_concat(expression: Expression) -> bool:
    return isinstance(expression, Operation) and expression.name == "concat"


def is_pop(expression: Expression) -> bool:
    return isinstance(expression, Operation) and expression.name in ("pop", "pop-if-any")


def uses_stack(function: Function) -> bool:
    """Whether the function itself pushes or pops."""
    return any(
        is_pop(statement.value) or (isinstance(statement, Do) and statement.verb == "push")
        for statement in statements(function.body)
    )
