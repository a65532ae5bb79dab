"""Running steps on a symbolic stack, to turn them into statements.

BibTeX's stack is always the run's stack with the symbolic values on top. So a value may be pushed only from the
bottom of the symbolic stack, and all must be pushed before a call that reaches the run's stack.
"""

from collections.abc import Mapping, Sequence

from .balance import Effect
from .ir import (
    Assign,
    Block,
    Call,
    Constant,
    Do,
    Expression,
    Field,
    Function,
    If,
    Operation,
    Reference,
    Statement,
    Variable,
    While,
    statements,
)
from .program import Command, Comment, Literal, Role, Symbol, Use
from .steps import OPERATIONS, Branch, Code, Doubts, Drop, Invoke, Loop, Operate, Read, Step, Store

_VERBS = {"write$": "write", "warning$": "warning", "top$": "log", "error": "error"}
_DEEPEST_EXPRESSION = 30


class Lifted:
    """The functions of a style, and a function for each of its commands."""

    def __init__(self, code: Code, effects: Mapping[Symbol, Effect], doubts: Doubts) -> None:
        self.code = code
        self.variables: dict[Symbol, Variable] = {}
        self._effects = effects
        self._doubts = doubts
        self._begun: dict[Symbol, Function] = {}
        self._logic: dict[Function, tuple[Expression, Expression]] = {}
        # A function comes after those that it calls, as far as they do not call it in turn.
        self.functions: list[Function] = []
        for symbol in code.functions:
            self.function(symbol)
        self.commands: dict[Command, Function] = {}
        for command, steps in code.commands.items():
            self.commands[command] = Function(Symbol("", Role.FUNCTION, line=command.line), [], [], returns=False)
            _Lifter(self, self.commands[command]).lift(steps, 0)
        self.everything = [*self.functions, *self.commands.values()]

    def function(self, symbol: Symbol) -> Function:
        if symbol not in self._begun:
            takes, leaves = self._effects[symbol]
            more_results = [Variable(shared=True) for _ in range(leaves - 1)]
            function = self._begun[symbol] = Function(
                symbol, [Variable() for _ in range(takes)], more_results, leaves > 0
            )
            _Lifter(self, function).lift(self.code.functions[symbol], leaves)
            if symbol not in self._doubts and (arms := _logic_arms(function)):
                self._logic[function] = arms
            else:
                self.functions.append(function)
        return self._begun[symbol]

    def variable(self, symbol: Symbol) -> Variable:
        return self.variables.get(symbol) or self.variables.setdefault(symbol, Variable(symbol, shared=True))

    def logic(self, function: Function, operands: list[Expression], use: Use) -> Expression | None:
        """A function such as and, or or not is written out as the choice that it makes."""
        if function not in self._logic:
            return None
        arms = [arm.again() if isinstance(arm, Constant) else operands[0] for arm in self._logic[function]]
        return Operation("choice", [operands[-1], *arms], use)


def _logic_arms(function: Function) -> tuple[Expression, Expression] | None:
    """What a function gives if its last parameter is true and if not, provided that is 0, 1 or its only other one."""
    match function.body:
        case [
            If(Reference(test), _, [*first, Assign(yes, _, one)], [*second, Assign(no, _, same)]),
            Do(Reference(result), _, "return"),
        ] if all(isinstance(each.value, Operation) and each.value.name == "pop$" for each in first + second):
            others = [arm.variable for arm in (yes, no) if isinstance(arm, Reference)]
            truths = [arm for arm in (yes, no) if isinstance(arm, Constant) and arm.value in (0, 1)]
            is_whole = one is same is result and not function.kept and not function.more_results
            if is_whole and truths and len(truths + others) == 2 and [*others, test] == function.parameters:
                return yes, no
    return None


class _Lifter:
    def __init__(self, style: Lifted, function: Function) -> None:
        self._style = style
        self._function = function
        self._stack: list[Expression] = [Reference(parameter) for parameter in function.parameters]
        self._block = function.body
        self._comments: tuple[str, ...] = ()
        self._line = function.symbol.line
        self._stack_uses = 0
        self._loose_loops: set[Use] = set()

    def lift(self, steps: Sequence[Step], results: int) -> None:
        function, arguments = self._function, list(self._stack)
        self._steps(steps)
        self._push_all_but(results)
        self._fill(results, required=False)
        if not self._stack_uses:
            while (
                function.kept < min(results, len(arguments)) and self._stack[function.kept] is arguments[function.kept]
            ):
                function.kept += 1
        del self._stack[: function.kept]
        function.returns = bool(self._stack)
        function.more_results = function.more_results[: max(len(self._stack) - 1, 0)]
        if function.more_results:
            self._settle()
        for variable, value in zip(function.more_results, self._stack, strict=False):
            self._add(Assign(value.again(), self._line, variable))
        if function.returns:
            self._add(Do(self._stack[-1].again(), self._line, "return"))
        function.comments = list(self._comments)
        function.loose = self._stack_uses > 0 or function.symbol is self._style.code.run_quoted
        function.pure = not function.loose and all(map(_is_pure, statements(function.body)))

    def _steps(self, steps: Sequence[Step]) -> None:
        for step in steps:
            if type(step) is Literal:
                self._stack.append(Constant(step.value))
            elif type(step) is Comment:
                self._comments += (step.text,)
            elif type(step) is Drop:
                self._fill(step.depth + 1)
                del self._stack[-step.depth - 1]
            else:
                use = step.use
                self._line = use.line or self._line
                if type(step) is Invoke:
                    self._invoke(self._style.function(step.function), use)
                elif type(step) is Operate:
                    self._operate(step.name, use)
                elif type(step) is Read:
                    self._stack.append(self._read(step.symbol, use))
                elif type(step) is Store:
                    value = Operation("store", self._take(1), use)
                    self._emit(Assign(value, self._line, self._style.variable(step.symbol)))
                elif type(step) is Branch:
                    self._branch(step)
                else:
                    self._loop(step)

    def _read(self, symbol: Symbol, use: Use) -> Expression:
        return Field(symbol.name, use) if symbol.role is Role.FIELD else Reference(self._style.variable(symbol), use)

    def _operate(self, name: str, use: Use) -> None:
        stack = self._stack
        if name in ("swap$", "duplicate$"):
            self._fill(OPERATIONS[name][0])
            if name == "swap$":
                stack[-2:] = stack[-1], stack[-2]
            else:
                if not _is_settled(stack[-1]):
                    self._settle()
                stack.append(stack[-1])
        elif name == "quote$":
            stack.append(Constant('"'))
        elif name == "newline$":
            self._emit(Do(Constant(""), self._line, "newline"))
        elif name == "stack$":
            self._push_all_but(0)
            self._stack_uses += 1
            self._emit(Do(Constant(""), self._line, "log-stack"))
        elif name == "while$":
            self._loop_on_quoted(use)
        else:
            self._apply(Operation(name, self._take(OPERATIONS[name][0]), use))

    def _apply(self, operation: Operation) -> None:
        if operation.name in _VERBS:
            self._emit(Do(operation, self._line, _VERBS[operation.name]))
        elif operation.name != "pop$":
            self._stack.append(operation)
            if _is_too_deep(operation):
                self._settle()
        elif _is_settled(operation.operands[0]):
            self._block.append(Do(operation, self._line, "evaluate"))
        else:
            self._emit(Do(operation, self._line, "evaluate"))

    def _invoke(self, function: Function, use: Use) -> None:
        count = len(function.parameters)
        self._fill(count, required=function.symbol is self._style.code.assign_quoted)
        if function.kept:
            self._settle()
        kept = self._stack[len(self._stack) - count :][: function.kept]
        operands = self._take(count)
        value = self._style.logic(function, operands, use) or Call(function, operands, use)
        if function.loose:
            self._push_all_but(0)
            self._stack_uses += 1
        self._stack += kept
        if not function.returns:
            self._emit(Do(value, self._line, "evaluate"))
        elif function.pure and not _is_too_deep(value):
            self._stack.append(value)
        else:
            self._emit(Assign(value, self._line, result := Variable()))
            self._stack += [*map(Reference, function.more_results), Reference(result)]

    def _branch(self, branch: Branch) -> None:
        statement = If(self._take(1)[0], self._line, [], [], branch.use)
        self._emit(statement)
        outer, start = self._block, self._stack
        ends = []
        for block, steps in zip(statement.blocks, (branch.then, branch.otherwise), strict=True):
            self._block, self._stack = block, list(start)
            self._steps(steps)
            ends.append(self._stack)
        height = min(map(len, ends))
        for self._block, self._stack in zip(statement.blocks, ends, strict=True):
            self._push_all_but(height)
        merged = [one if one is other else Reference(Variable()) for one, other in zip(*ends, strict=True)]
        for self._block, end in zip(statement.blocks, ends, strict=True):
            for slot, value in zip(merged, end, strict=True):
                if slot is not value and isinstance(slot, Reference):
                    self._add(Assign(value.again(), self._line, slot.variable))
        self._block, self._stack = outer, merged

    def _loop(self, loop: Loop) -> None:
        self._settle()
        stack, length, comments, uses = list(self._stack), len(self._block), self._comments, self._stack_uses
        if loop.use not in self._loose_loops:
            self._loop_carrying_stack(loop)
            if not stack or self._stack_uses == uses:
                return
            del self._block[length:]
            self._stack, self._comments = stack, comments
            self._loose_loops.add(loop.use)
        self._push_all_but(0)
        self._loop_carrying_stack(loop)

    def _loop_carrying_stack(self, loop: Loop) -> None:
        carried = [Variable() for _ in self._stack]
        for variable, value in zip(carried, self._stack, strict=True):
            self._add(Assign(value.again(), self._line, variable))
        statement = While(Constant(0), self._line, [], [], loop.use if loop.assumes_a_round else None)
        self._add(statement)
        outer, start = self._block, [Reference(variable) for variable in carried]
        self._block, self._stack = statement.before, list(start)
        self._steps(loop.test)
        [statement.value] = self._take(1)
        self._settle()
        after_test = list(self._stack)
        self._block = statement.body
        self._steps(loop.body)
        self._push_all_but(len(carried))
        self._fill(len(carried))
        # All are worked out before any is assigned, since one may be made from another.
        changed = [(old, self._named(new)) for old, new in zip(start, self._stack, strict=True) if new is not old]
        for old, new in changed:
            self._add(Assign(new, self._line, old.variable))
        self._block, self._stack = outer, after_test

    def _loop_on_quoted(self, use: Use) -> None:
        self._fill(2)
        self._settle()
        test, body = self._take(2)
        self._push_all_but(0)
        self._stack_uses += 1
        run, line, outcome = self._style.function(self._style.code.run_quoted), self._line, Variable()
        before: Block = [Do(Call(run, [test.again()], use), line, "evaluate"), Assign(Operation("pop"), line, outcome)]
        loop = While(Reference(outcome), line, before, [Do(Call(run, [body.again()], use), line, "evaluate")])
        self._emit(If(Operation("while$", [test, body], use), line, [loop], []))

    # The two stacks

    def _take(self, count: int) -> list[Expression]:
        stack, taken = self._stack, []
        if len(stack) < count:
            self._fill(count)
        for _ in range(count):
            taken.append(stack.pop().again())
        return taken[::-1]

    def _fill(self, count: int, required: bool = True) -> None:
        """Fetch what the symbolic stack lacks. A value that is only handed on is not missed until it is used."""
        while len(self._stack) < count:
            self._stack_uses += 1
            self._stack.insert(0, self._named(Operation("pop" if required else "pop-if-any")))

    def _push_all_but(self, count: int) -> None:
        while len(self._stack) > count:
            self._stack_uses += 1
            self._add(Do(self._stack.pop(0).again(), self._line, "push"))

    def _settle(self) -> None:
        """Work out the values on the stack now, before something changes what they depend on."""
        for index, value in enumerate(self._stack):
            if not _is_settled(value):
                self._stack[index] = self._named(value)

    def _named(self, value: Expression) -> Reference:
        self._add(Assign(value.again(), self._line, variable := Variable()))
        return Reference(variable)

    def _emit(self, statement: Statement) -> None:
        self._settle()
        self._add(statement)

    def _add(self, statement: Statement) -> None:
        statement.comments, self._comments = self._comments, ()
        self._block.append(statement)


def _is_settled(value: Expression) -> bool:
    return not value.variable.shared if type(value) is Reference else type(value) in (Constant, Field)


def _is_pure(statement: Statement) -> bool:
    if isinstance(statement.value, Call) and not statement.value.function.pure:
        return False
    if isinstance(statement, Do):
        return statement.verb in ("evaluate", "return")
    return not (isinstance(statement, Assign) and statement.target.shared)


def _is_too_deep(value: Expression) -> bool:
    return len(value.parts) > _DEEPEST_EXPRESSION and _depth(value) > _DEEPEST_EXPRESSION


def _depth(value: Expression) -> int:
    return 1 + max(map(_depth, value.operands), default=0)
