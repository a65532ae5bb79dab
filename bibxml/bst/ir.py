"""The form between stack code and nbst: functions of statements, whose values are expressions.

The classes are final, so that the walks can ask `type(x) is`, which is much quicker than a pattern or `isinstance`.
"""

from collections.abc import Sequence
from typing import final

from .program import Symbol, Use


class Variable:
    """A `shared` variable belongs to the style or to each entry, and any other to one function.

    One that stands for a variable of the .bst has its `symbol`.
    """

    __slots__ = __match_args__ = ("symbol", "shared", "kinds", "name")

    def __init__(self, symbol: Symbol | None = None, shared: bool = False, kinds: int = 0) -> None:
        self.symbol = symbol
        self.shared = shared
        self.kinds = kinds
        self.name = ""


class Expression:
    """`kinds` gathers what its value may be. `use` is the token that it comes from, where that matters.

    `parts` has the expression and all within it, from the last to be worked out to the first.
    """

    __slots__ = ("kinds", "operands", "parts", "use")

    kinds: int
    operands: Sequence[Expression]
    parts: list[Expression]
    use: Use | None

    def set_operands(self, operands: Sequence[Expression]) -> None:
        """Afterwards the `parts` of any expression that holds this one are stale, until its operands are set too."""
        self.operands = operands
        self.parts = parts = [self]
        for operand in reversed(operands):
            parts += operand.parts

    def again(self) -> Expression:
        """For one more use of the value, with kinds of its own. What has operands is never used twice."""
        return self


@final
class Constant(Expression):
    __slots__ = __match_args__ = ("value",)

    def __init__(self, value: str | int, kinds: int = 0) -> None:
        self.value = value
        self.kinds = kinds
        self.operands, self.parts, self.use = (), [self], None

    def again(self) -> Constant:
        return Constant(self.value, self.kinds)


@final
class Field(Expression):
    __slots__ = __match_args__ = ("name",)

    def __init__(self, name: str, use: Use | None, kinds: int = 0) -> None:
        self.name = name
        self.kinds = kinds
        self.operands, self.parts, self.use = (), [self], use

    def again(self) -> Field:
        return Field(self.name, self.use, self.kinds)


@final
class Reference(Expression):
    __slots__ = __match_args__ = ("variable",)

    def __init__(self, variable: Variable, use: Use | None = None, kinds: int = 0) -> None:
        self.variable = variable
        self.kinds = kinds
        self.operands, self.parts, self.use = (), [self], use

    def again(self) -> Reference:
        return Reference(self.variable, self.use, self.kinds)


@final
class Operation(Expression):
    """`name` is at first BibTeX's, and in the end that of XPath's function or operator."""

    __slots__ = ("name",)
    __match_args__ = ("name", "operands")

    def __init__(self, name: str, operands: Sequence[Expression] = (), use: Use | None = None, kinds: int = 0) -> None:
        self.name = name
        self.kinds = kinds
        self.use = use
        self.set_operands(operands)


@final
class Call(Expression):
    __slots__ = ("function",)

    def __init__(self, function: Function, operands: Sequence[Expression], use: Use | None) -> None:
        self.function = function
        self.kinds = 0
        self.use = use
        self.set_operands(operands)


class Statement:
    __slots__ = ("comments", "line", "value")

    value: Expression
    line: int
    comments: tuple[str, ...]

    @property
    def blocks(self) -> tuple[Block, ...]:
        return ()


Block = list[Statement]


@final
class Assign(Statement):
    __slots__ = ("target",)
    __match_args__ = ("value", "line", "target")

    def __init__(self, value: Expression, line: int, target: Variable, comments: tuple[str, ...] = ()) -> None:
        self.value, self.line, self.comments = value, line, comments
        self.target = target


@final
class Do(Statement):
    """`verb` is that of an nbst instruction, or "evaluate" or "return"."""

    __slots__ = ("verb",)
    __match_args__ = ("value", "line", "verb")

    def __init__(self, value: Expression, line: int, verb: str, comments: tuple[str, ...] = ()) -> None:
        self.value, self.line, self.comments = value, line, comments
        self.verb = verb


@final
class If(Statement):
    __slots__ = ("otherwise", "then", "use")
    __match_args__ = ("value", "line", "then", "otherwise")

    def __init__(self, value: Expression, line: int, then: Block, otherwise: Block, use: Use | None = None) -> None:
        self.value, self.line, self.comments = value, line, ()
        self.then = then
        self.otherwise = otherwise
        self.use = use

    @property
    def blocks(self) -> tuple[Block, ...]:
        return self.then, self.otherwise


@final
class While(Statement):
    """`before` runs before each test. With `assumption`, the translation holds only if there is a first round."""

    __slots__ = ("assumption", "before", "body")

    def __init__(self, value: Expression, line: int, before: Block, body: Block, assumption: Use | None = None) -> None:
        self.value, self.line, self.comments = value, line, ()
        self.before = before
        self.body = body
        self.assumption = assumption

    @property
    def blocks(self) -> tuple[Block, ...]:
        return self.before, self.body


class Function:
    """A caller keeps the first `kept` arguments on its stack. Above them go `more_results`, then what is returned.

    A function that is `loose` reaches the run's stack, itself or through others. One that is `pure` changes nothing.
    """

    def __init__(self, symbol: Symbol, parameters: list[Variable], more_results: list[Variable], returns: bool) -> None:
        self.symbol = symbol
        self.parameters = parameters
        self.more_results = more_results
        self.returns = returns
        self.kept = 0
        self.body: Block = []
        self.comments: list[str] = []
        self.loose = True
        self.pure = False


def statements(block: Block, found: Block | None = None) -> Block:
    """Those of a block and of the blocks within it, in the order of the text, after any that are `found` already."""
    found = [] if found is None else found
    for statement in block:
        found.append(statement)
        if type(statement) is If:
            statements(statement.otherwise, statements(statement.then, found))
        elif type(statement) is While:
            statements(statement.body, statements(statement.before, found))
    return found


def expressions(block: Block) -> list[Expression]:
    return [part for statement in statements(block) for part in statement.value.parts]


def concatenated(operands: Sequence[Expression]) -> list[Expression]:
    """The operands of a concat, with those of any concat among them in its place."""
    return [part for each in operands for part in (each.operands if is_concat(each) else [each])]


def is_concat(expression: Expression) -> bool:
    return type(expression) is Operation and expression.name == "concat"


def is_pop(expression: Expression) -> bool:
    return type(expression) is Operation and expression.name in ("pop", "pop-if-any")


def uses_stack(function: Function) -> bool:
    """Whether the function itself pushes or pops."""
    return function.loose and any(
        is_pop(statement.value) or (isinstance(statement, Do) and statement.verb == "push")
        for statement in statements(function.body)
    )
