"""Finding what each value may be, so that BibTeX's checks are kept only where they can fail.

A function is followed once for each combination of what is known about its arguments and the fields that it reads.
"""

from functools import reduce

from ..frozen import NamedTuple
from . import kinds
from .footprints import Footprints, Thing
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
    Variable,
    While,
    expressions,
    is_pop,
)
from .lifting import Lifted
from .program import ENTRY_VARIABLES, STRING_VARIABLES, Symbol, Use
from .steps import ENTRY_OPERATIONS, Findings

_MOST_CASES = 40

# What is known at one place, of variables and fields. None stands for a place that cannot be reached.
Facts = dict[Thing, int]


class _Case(NamedTuple):
    """`in_entry` holds TRUE, FALSE or both, or neither if the function is followed only to fill in what is unknown."""

    arguments: tuple[int, ...]
    fields: frozenset[tuple[Thing, int]]
    in_entry: int

    def joined(self, other: _Case) -> _Case:
        theirs = dict(other.fields)
        fields = frozenset((name, known | theirs[name]) for name, known in self.fields if name in theirs)
        arguments = tuple(mine | theirs for mine, theirs in zip(self.arguments, other.arguments, strict=True))
        return _Case(arguments, fields, self.in_entry | other.in_entry)


def infer(style: Lifted, footprints: Footprints) -> Findings:
    """Fill in the kinds of all expressions and variables."""
    inference = _Inference(style, footprints)
    on_stack = 0
    while on_stack != inference.on_stack:
        on_stack = inference.on_stack
        inference.results.clear()
        for command, function in style.commands.items():
            inference.follow(function, _Case((), frozenset(), kinds.FALSE if command.name == "execute" else kinds.TRUE))
    # What a circle of calls gives depends on where it is entered, so then no function is passed over.
    for function in style.everything if footprints.has_circle else filter(_has_gaps, style.everything):
        inference.follow(function, _Case((0,) * len(function.parameters), frozenset(), 0))
    one_way = {use: ways == kinds.FALSE for use, ways in inference.ways.items() if ways in (kinds.TRUE, kinds.FALSE)}
    return Findings(inference.doubts, one_way)


def _has_gaps(function: Function) -> bool:
    """Whether some value in a function has no kinds, as where it is never reached. A store is no value."""
    unknown = [part for part in expressions(function.body) if not part.kinds]
    return any(
        part.function.returns if type(part) is Call else not (type(part) is Operation and part.name == "store")
        for part in unknown
    )


class _Inference:
    def __init__(self, style: Lifted, footprints: Footprints) -> None:
        self.doubts: set[Use | Symbol] = set()
        self.ways: dict[Use, int] = {}
        self.on_stack = kinds.STRING | kinds.NOTHING
        self.results: dict[Function, dict[_Case, Facts]] = {}
        self.footprints = footprints
        self.call_type = style.code.call_type
        self._seen: dict[Function, list[_Case]] = {function: [] for function in style.everything}

    def follow(self, function: Function, case: _Case) -> Facts:
        """The kinds of the function's further results, and under "" those of what it returns."""
        known = self.results.setdefault(function, {})
        if results := known.get(case):
            return results
        if case.in_entry:
            self._seen[function].append(case)
            if len(known) >= _MOST_CASES:
                case = reduce(_Case.joined, self._seen[function])
                self._seen[function] = [case]
        if case not in known:
            known[case] = dict.fromkeys(("", *function.more_results), kinds.ANYTHING)  # if it comes to call itself
            known[case] = _Walk(self, case.in_entry).through(function, case)
        return known[case]


class _Walk:
    def __init__(self, inference: _Inference, in_entry: int) -> None:
        self._inference = inference
        self._in_entry = in_entry
        self._may_lack_entry = in_entry & kinds.FALSE
        self._at_loop: dict[While, Facts] = {}

    def through(self, function: Function, case: _Case) -> Facts:
        facts: Facts = dict(case.fields)
        for parameter, argument in zip(function.parameters, case.arguments, strict=True):
            self._bind(parameter, argument, facts)
        end = self._block(function.body, facts) or {}
        results: Facts = {"": end.get("", 0)}
        for result in function.more_results:
            results[result] = end.get(result, 0)
        if not function.parameters and len(function.body) == 1 and results[""] & kinds.NUMBER:
            results[""] |= kinds.NUMBER  # a setting, which is there to be changed
        return results

    def _block(self, block: Block, facts: Facts | None) -> Facts | None:
        for statement in block:
            if facts is None:
                break
            if type(statement) is Assign:
                self._assign(statement, facts)
            elif type(statement) is If:
                facts = self._choice(statement, facts)
            elif type(statement) is While:
                facts = self._loop(statement, facts)
            elif type(statement) is Do:
                value = self._value(statement.value, facts)
                if statement.verb == "return":
                    facts[""] = value
                elif statement.verb == "push" and self._in_entry:
                    self._inference.on_stack |= value
        return facts

    def _choice(self, choice: If, facts: Facts) -> Facts | None:
        if not kinds.within(self._value(choice.value, facts), kinds.INTEGER):
            self._doubt(choice.use)
        true, false = self._split(choice.value, facts)
        if choice.use and self._in_entry:
            ways = (0 if true is None else kinds.TRUE) | (0 if false is None else kinds.FALSE)
            self._inference.ways[choice.use] = self._inference.ways.get(choice.use, 0) | ways
        return _merged(self._block(choice.then, true), self._block(choice.otherwise, false))

    def _assign(self, statement: Assign, facts: Facts) -> None:
        value, target = statement.value, statement.target
        if target.symbol is None:
            self._bind(target, self._value(value, facts), facts)
            return
        if self._may_lack_entry and target.symbol.role in ENTRY_VARIABLES:
            self._doubt(value.use)
        given = self._value(value.operands[0], facts)
        allowed = kinds.ANY_STRING if target.symbol.role in STRING_VARIABLES else kinds.INTEGER
        stored = kinds.as_numbers(given & allowed & ~kinds.EMPTY) | (
            kinds.BLANK if given & allowed & kinds.EMPTY else 0
        )
        if not kinds.within(given, allowed):
            stored |= self._known(target, facts)
        elif target.symbol.role in ENTRY_VARIABLES and stored & kinds.TEXT:
            stored |= kinds.BLANK  # it may be cut short
        self._bind(target, stored, facts)

    def _bind(self, variable: Variable, value: int, facts: Facts) -> None:
        facts[variable] = value
        if self._in_entry or not variable.kinds:
            variable.kinds |= value

    def _loop(self, loop: While, facts: Facts) -> Facts | None:
        first = self._block(loop.before, dict(facts)) if loop.assumption else None
        if first is not None and not kinds.within(self._value(loop.value, first), kinds.POSITIVE):
            self._doubt(loop.assumption)
        # Going on from the last visit keeps the time for nested loops from doubling with each level.
        facts = _merged(facts, self._at_loop.get(loop)) or {}
        while True:
            tested = self._block(loop.before, dict(facts))
            if tested is None:
                return None
            self._value(loop.value, tested)
            true, false = self._split(loop.value, tested)
            self._at_loop[loop] = _merged(facts, self._block(loop.body, true)) or {}
            if self._at_loop[loop] == facts:
                return false
            facts = self._at_loop[loop]

    # Expressions

    def _value(self, expression: Expression, facts: Facts) -> int:
        if type(expression) is Constant:
            expression.kinds = expression.kinds or kinds.of_constant(expression.value)
            return expression.kinds
        if self._may_lack_entry:
            self._check_entry(expression)
        if type(expression) is Reference:
            value = facts.get(expression.variable) or self._known(expression.variable, facts)
        elif type(expression) is Field:
            value = self._known(expression.name, facts)
        else:
            operands: tuple[int, ...] = ()
            for operand in expression.operands:
                operands += (self._value(operand, facts),)
            if type(expression) is Call:
                value = self._call(expression.function, operands, facts)
            else:
                assert type(expression) is Operation
                value = self._outcome(expression, operands)
        if self._in_entry or not expression.kinds:
            expression.kinds |= value
        return value

    def _outcome(self, operation: Operation, operands: tuple[int, ...]) -> int:
        if not operands and is_pop(operation):
            return self._inference.on_stack
        if operation.name == "in-entry":
            return self._in_entry
        if operation.name != "choice":
            return kinds.result(operation.name, operands)
        if not kinds.within(operation.operands[0].kinds, kinds.INTEGER) and operation.use:
            self._doubt(operation.use.symbol)
        test, yes, no = operands
        value = (yes if test & kinds.POSITIVE or not test else 0) | (no if test & ~kinds.POSITIVE or not test else 0)
        return kinds.as_booleans(value) if kinds.within(yes | no, kinds.FLAG) else value

    def _call(self, function: Function, arguments: tuple[int, ...], facts: Facts) -> int:
        footprints = self._inference.footprints
        if self._in_entry:
            read = footprints.fields[function].intersection(facts)
            case = _Case(arguments, frozenset([(name, facts[name]) for name in read] if read else ()), self._in_entry)
        else:
            case = _Case((0,) * len(arguments), frozenset(), 0)
        results = self._inference.follow(function, case)
        for thing in footprints.of[function].changes.intersection(facts):
            del facts[thing]
        for result in function.more_results:
            facts[result] = results[result]
        return results[""]

    def _known(self, thing: Thing, facts: Facts) -> int:
        if thing in facts:
            return facts[thing]
        if isinstance(thing, str):
            return kinds.FIELD if self._in_entry else 0
        if thing.symbol is None:
            return thing.kinds
        if thing.symbol.initial and thing not in self._inference.footprints.changed:
            return kinds.MORE
        return kinds.STRING if thing.symbol.role in STRING_VARIABLES else kinds.NUMBER

    # Tests

    def _split(self, test: Expression, facts: Facts) -> tuple[Facts | None, Facts | None]:
        """What is known where a test holds, and where it does not."""
        if not self._in_entry:
            return dict(facts), dict(facts)
        if type(test) is Operation and test.name == "choice":
            condition, *arms = test.operands
            true_way = false_way = None
            for arm, way in zip(arms, self._split(condition, facts), strict=True):
                if way is not None:
                    holds, fails = self._split(arm, way)
                    true_way, false_way = _merged(true_way, holds), _merged(false_way, fails)
            return true_way, false_way
        subject = _subject(test)
        if subject is None:
            value = self._value(test, dict(facts))
            return dict(facts) if value & kinds.POSITIVE else None, dict(facts) if value & ~kinds.POSITIVE else None
        true = false = 0
        for kind in kinds.each(self._known(subject, facts)):
            value = self._passes(test, kind, facts | {subject: kind})
            true |= kind if value & kinds.POSITIVE else 0
            false |= kind if value & ~kinds.POSITIVE else 0
        return facts | {subject: true} if true else None, facts | {subject: false} if false else None

    def _passes(self, test: Expression, kind: int, facts: Facts) -> int:
        if type(test) is Operation and test.name == "expect" and type(wanted := test.operands[1]) is Constant:
            return kinds.TRUE if kind & (kinds.INTEGER if wanted.value == "integer" else kinds.QUOTED) else kinds.FALSE
        return self._value(test, facts)

    # Doubts

    def _check_entry(self, expression: Expression) -> None:
        match expression:
            case Reference(Variable(Symbol(role=role))):
                needs_entry = role in ENTRY_VARIABLES
            case Operation(name):
                needs_entry = name in ENTRY_OPERATIONS
            case Call(function=function):
                needs_entry = function.symbol is self._inference.call_type
            case _:
                needs_entry = isinstance(expression, Field)
        if needs_entry:
            self._doubt(expression.use)

    def _doubt(self, doubt: Use | Symbol | None) -> None:
        if doubt is not None and self._in_entry:
            self._inference.doubts.add(doubt)


def _subject(test: Expression) -> Thing | None:
    """The first variable or field that a test reads, unless the test may change something."""
    subject: Thing | None = None
    for part in test.parts:
        if type(part) is Reference:
            subject = part.variable
        elif type(part) is Field:
            subject = part.name
        elif type(part) is Call and not part.function.pure:
            return None
    return subject


def _merged(one: Facts | None, other: Facts | None) -> Facts | None:
    if one is None or other is None:
        return other if one is None else one
    return {thing: known | other[thing] for thing, known in one.items() if thing in other}
