"""Stack code with its control flow made plain: quoted functions become branches, loops and assignments."""

from collections.abc import Sequence
from typing import final

from .program import (
    BUILT_INS,
    ENTRY_VARIABLES,
    GLOBAL_VARIABLES,
    Comment,
    Literal,
    Program,
    Role,
    Symbol,
    Token,
    Use,
)

# Operations of the decompiler's own, beside BibTeX's, with how many values each takes and leaves.
OPERATIONS = BUILT_INS | {
    "if$": (3, 1),  # gives the function to run
    "error": (1, 0),
    "expect": (2, 1),
    "in-entry": (0, 1),
    "quoted": (1, 1),
    "same": (2, 1),
    "either": (0, 1),  # a test that may go either way
}
# Those that need an entry, with how many values each takes even without one.
ENTRY_OPERATIONS = {"call.type$": 0, "cite$": 0, "type$": 0, "missing$": 1}
_QUOTED_OPERANDS = {"if$": 2, "while$": 2, ":=": 1}

# What the decompiler has taken for granted and found to be untrue: that a use runs only for an entry, that an if$
# is given an integer, that a while$ runs at least once, or that a function is only given truth values.
Doubts = set[Use | Symbol]


class Findings:
    """`unreached` has each if$ that always goes one way, with whether the function that never runs is the first."""

    def __init__(self, doubts: Doubts, unreached: dict[Use, bool]) -> None:
        self.doubts = doubts
        self.unreached = unreached


@final
class Read:
    """Pushes a field or a variable."""

    __slots__ = __match_args__ = ("symbol", "use")
    effect = (0, 1)

    def __init__(self, symbol: Symbol, use: Use) -> None:
        self.symbol = symbol
        self.use = use


@final
class Store:
    __slots__ = __match_args__ = ("symbol", "use")
    effect = (1, 0)

    def __init__(self, symbol: Symbol, use: Use) -> None:
        self.symbol = symbol
        self.use = use


@final
class Operate:
    __slots__ = __match_args__ = ("name", "use", "effect")

    def __init__(self, name: str, use: Use) -> None:
        self.name = name
        self.use = use
        self.effect = OPERATIONS[name]


@final
class Invoke:
    __slots__ = ("function", "use")

    def __init__(self, function: Symbol, use: Use) -> None:
        self.function = function
        self.use = use


@final
class Branch:
    __slots__ = __match_args__ = ("then", "otherwise", "use")

    def __init__(self, then: list[Step], otherwise: list[Step], use: Use) -> None:
        self.then = then
        self.otherwise = otherwise
        self.use = use


@final
class Loop:
    __slots__ = ("assumes_a_round", "body", "test", "use")

    def __init__(self, test: list[Step], body: list[Step], use: Use) -> None:
        self.test = test
        self.body = body
        self.use = use
        self.assumes_a_round = False


@final
class Drop:
    """Removes the value that has `depth` others above it."""

    __slots__ = ("depth", "effect")

    def __init__(self, depth: int) -> None:
        self.depth = depth
        self.effect = (depth + 1, depth)


# All but calls, branches and loops have an `effect`: how many values they take and leave.
Step = Comment | Literal | Read | Store | Operate | Invoke | Branch | Loop | Drop


class Contents:
    """What some steps hold, at any depth. A branch comes before those within it."""

    def __init__(self, steps: Sequence[Step]) -> None:
        self.callees: set[Symbol] = set()
        self.operations: set[str] = set()
        self.stored: set[Symbol] = set()
        self.branches: list[Branch] = []
        self.has_loop = False
        everything = list(steps)
        for step in everything:
            if type(step) is Invoke:
                self.callees.add(step.function)
            elif type(step) is Operate:
                self.operations.add(step.name)
            elif type(step) is Store:
                self.stored.add(step.symbol)
            elif type(step) is Branch:
                self.branches.append(step)
                everything += step.then + step.otherwise
            elif type(step) is Loop:
                self.has_loop = True
                everything += step.test + step.body


class Code:
    """The steps of every function, in an order in which a function comes after those that it names.

    A style may also hand quoted functions about as values. `run_quoted` and `assign_quoted` then stand for what if$,
    while$ and := do with one. `call_type` stands for call.type$, and gets its steps once the entry types are known.
    """

    def __init__(self, program: Program, doubts: Doubts, deepest: int | None = None) -> None:
        """A block that is nested deeper than `deepest` becomes a function of its own."""
        self._deepest = deepest
        self._depth = 0
        self._function = self.call_type = Symbol("call.type$", Role.FUNCTION, "call.type$")
        self.run_quoted = Symbol("run quoted", Role.FUNCTION, "run-quoted")
        self.assign_quoted = Symbol("assign quoted", Role.FUNCTION, "assign-quoted")
        self._doubts = doubts
        self._handed_about: dict[Symbol, Use] = {}
        self._runs_quoted = self._assigns_quoted = False
        self.functions: dict[Symbol, list[Step]] = {}
        for self._function in program.declared(Role.FUNCTION):
            self.functions[self._function] = self._steps(self._function.body)
        self.commands = {command: self._run(command.use) for command in program.commands if command.use is not None}
        if self._runs_quoted:
            self.functions[self.run_quoted] = self._dispatch(self._running_cases(), operands=1)
        if self._assigns_quoted:
            cases = {symbol: self._store(use) for symbol, use in self._handed_about.items()}
            use = Use(self.assign_quoted, 0)
            self.functions[self.assign_quoted] = _if_given("function", self._dispatch(cases, operands=2), 2, use)
        self.contents = {function: Contents(steps) for function, steps in self.functions.items()}
        self.of_commands = Contents([step for steps in self.commands.values() for step in steps])

    def define_call_type(self, entry_types: Sequence[Symbol]) -> None:
        use = Use(self.call_type, 0)
        self.functions[self.call_type] = [
            step for each in entry_types for step in (Operate("either", use), Branch([Invoke(each, use)], [], use))
        ]
        self.contents[self.call_type] = Contents(self.functions[self.call_type])

    def _running_cases(self) -> dict[Symbol, list[Step]]:
        cases: dict[Symbol, list[Step]] = {}
        while waiting := [use for symbol, use in self._handed_about.items() if symbol not in cases]:
            cases |= {use.symbol: self._run(use) for use in waiting}
        return cases

    def _dispatch(self, cases: dict[Symbol, list[Step]], operands: int) -> list[Step]:
        """Take the case of the quoted function on the stack, or else drop the operands."""
        steps: list[Step] = [Operate("pop$", Use(self.run_quoted, 0))] * operands
        for symbol, case in reversed(cases.items()):
            use = self._handed_about[symbol]
            test: list[Step] = [Operate("duplicate$", use), *self._quote(use), Operate("same", use)]
            steps = [*test, Branch([Operate("pop$", use), *case], steps, _own(use))]
        return steps

    def _steps(self, tokens: Sequence[Token]) -> list[Step]:
        steps: list[Step] = []
        quoted: list[Use] = []
        for token in tokens:
            if not isinstance(token, Use):
                if quoted and isinstance(token, Literal):
                    steps += self._push(quoted)
                steps.append(token)
            elif token.quoted:
                quoted.append(token)
            elif not quoted:
                steps += self._run(token)
            else:
                wanted = _QUOTED_OPERANDS.get(token.symbol.name, 0)
                operands = quoted[-wanted:] if 0 < wanted <= len(quoted) else []
                del quoted[len(quoted) - len(operands) :]
                steps += self._push(quoted)
                steps += self._control(token, operands) if operands else self._run(token)
        return steps + self._push(quoted)

    def _push(self, quoted: list[Use]) -> list[Step]:
        """Empty the list of quoted functions, which turn out to be values."""
        steps: list[Step] = []
        for use in quoted:
            steps += self._quote(use)
        quoted.clear()
        return steps

    def _quote(self, use: Use) -> list[Step]:
        self._handed_about.setdefault(use.symbol, use)
        return [Literal(use.symbol.name, use.line), Operate("quoted", use)]

    def _control(self, use: Use, operands: list[Use]) -> list[Step]:
        if use.symbol.name == ":=":
            return self._store(operands[0])
        first, second = self._run(operands[0]), self._run(operands[1])
        if use.symbol.name == "while$":
            return [Loop(first, second, use)]
        branch = Branch(first, second, use)
        return _if_given("integer", [branch], 1, use) if use in self._doubts else [branch]

    def _store(self, use: Use) -> list[Step]:
        role = use.symbol.role
        if role in GLOBAL_VARIABLES:
            return [Store(use.symbol, use)]
        if role in ENTRY_VARIABLES:
            return self._for_entry(Store(use.symbol, use), use, takes=1)
        return [
            Operate("pop$", use),
            *_error(f"You can't assign to type {role.value}, a nonvariable function class", use),
        ]

    def _run(self, use: Use) -> list[Step]:
        symbol, name = use.symbol, use.symbol.name
        if symbol.role is Role.FUNCTION:
            return self._block(use) if symbol.is_block else [Invoke(symbol, use)]
        if symbol.role in GLOBAL_VARIABLES:
            return [Read(symbol, use)]
        if symbol.role is not Role.BUILT_IN:
            return self._for_entry(Read(symbol, use), use, takes=0)
        if name in ENTRY_OPERATIONS:
            step: Step = Invoke(self.call_type, use) if name == "call.type$" else Operate(name, use)
            return self._for_entry(step, use, ENTRY_OPERATIONS[name])
        if name == ":=":
            self._assigns_quoted = True
            return [Invoke(self.assign_quoted, use)]
        self._runs_quoted |= name in ("if$", "while$")
        if name == "if$":
            return [Operate(name, use), Invoke(self.run_quoted, use)]
        return [] if name == "skip$" else [Operate(name, use)]

    def _block(self, use: Use) -> list[Step]:
        block, outer = use.symbol, self._depth
        is_split_off = outer == self._deepest
        self._depth = 0 if is_split_off else outer + 1
        steps = self._steps(block.body)
        self._depth = outer
        if not is_split_off:
            return steps
        block.spelling = f"{self._function.spelling}.part"
        self.functions[block] = steps
        return [Invoke(block, use)]

    def _for_entry(self, step: Step, use: Use, takes: int) -> list[Step]:
        if use not in self._doubts:
            return [step]
        refusal = [*[Operate("pop$", use)] * takes, *_error("You can't mess with entries here", use)]
        return [Operate("in-entry", use), Branch([step], refusal, _own(use))]


def _if_given(wanted: str, steps: list[Step], operands: int, use: Use) -> list[Step]:
    """Given the wrong type on top of the stack, BibTeX complains and only drops the operands."""
    test: list[Step] = [Operate("duplicate$", use), Literal(wanted, use.line), Operate("expect", use)]
    return [*test, Branch(steps, [Operate("pop$", use)] * operands, _own(use))]


def _own(use: Use) -> Use:
    """The place of a branch that the .bst does not have, and about which there are no findings."""
    return Use(Symbol("", Role.BUILT_IN), use.line)


def _error(message: str, use: Use) -> list[Step]:
    return [Literal(message, use.line), Operate("error", use)]
