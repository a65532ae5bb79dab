"""The statements of a function as nbst instructions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..diagnostics import Location
from ..nbst.syntax import EXPRESSION_ATTRIBUTES, Element
from ..nbst.xpath.parser import parse_expression
from . import kinds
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
    is_pop,
    statements,
)
from .naming import Names
from .program import Symbol
from .spelling import NOT_IN_XML, spell


def element(tag: str, location: Location, children: Sequence[Element] = (), /, **attributes: str) -> Element:
    made = Element(tag, location, children=list(children))
    for name, value in attributes.items():
        if name in EXPRESSION_ATTRIBUTES:
            made.expressions[name] = parse_expression(value)
        else:
            made.words[name] = value
    return made


class Instructions:
    def __init__(self, file: str, templates: Mapping[Function, str], call_type: Symbol) -> None:
        self._file = file
        self._templates = templates
        self._call_type = call_type
        self._names = Names()
        self._declared_at: dict[Statement, list[Variable]] = {}

    def of(self, function: Function, names: Names) -> list[Element]:
        """`names` holds those that the function's variables have taken."""
        self._declared_at, self._names = {}, names
        self._place_declarations(function.body, set(function.parameters))
        return self._block(function.body)

    def _place_declarations(self, block: Block, declared: set[Variable]) -> None:
        """Declare each variable in the innermost block that holds all its uses."""
        mentions = [_mentioned([statement]) for statement in block]
        last = {variable: index for index, mentioned in enumerate(mentions) for variable in mentioned}
        for index, statement in enumerate(block):
            needed = mentions[index] - declared
            if needed and statement.blocks:
                # A value that one round leaves for the next was also assigned before the loop.
                shared = _read_by(statement.value)
                shared |= _mentioned(statement.before) if isinstance(statement, While) else set()
                needed = {variable for variable in needed if variable in shared or last[variable] > index}
            self._declared_at[statement] = sorted(needed, key=lambda variable: variable.name)
            declared = declared | needed
            for inner in statement.blocks:
                self._place_declarations(inner, declared)

    def _block(self, block: Block) -> list[Element]:
        made: list[Element] = []
        for statement in block:
            here = Location(self._file, statement.line)
            own = statement.target if isinstance(statement, Assign) else None
            parts = [
                element("variable", here, name=each.name) for each in self._declared_at[statement] if each is not own
            ]
            parts += self._statement(statement, here)
            parts[0].comments = statement.comments
            made += parts
        return made

    def _statement(self, statement: Statement, here: Location) -> list[Element]:
        value = statement.value
        if isinstance(statement, If):
            return [self._choice(statement, here)]
        if isinstance(statement, While):
            return self._loop(statement, here)
        if isinstance(statement, Assign):
            return self._assignment(statement, here)
        assert isinstance(statement, Do)
        if statement.verb == "return":
            return [self._result(value, here)]
        if statement.verb == "evaluate":
            return [self._evaluation(value, here)]
        if statement.verb in ("newline", "log-stack"):
            return [element(statement.verb.removesuffix("-stack"), here)]
        return [element(statement.verb, here, select=self._spell(value))]

    def _assignment(self, assignment: Assign, here: Location) -> list[Element]:
        name, is_new = assignment.target.name, assignment.target in self._declared_at[assignment]
        if not is_pop(assignment.value):
            return [element("variable" if is_new else "assign", here, name=name, select=self._spell(assignment.value))]
        assert isinstance(assignment.value, Operation)
        options = {} if assignment.value.name == "pop" else {"required": "no"}
        if is_new:
            return [element("pop", here, name=name, **options)]
        return [element("pop", here, into=name, **options)]

    def _choice(self, choice: If, here: Location) -> Element:
        if not choice.otherwise:
            return element("if", here, self._block(choice.then), test=self._spell(choice.value))
        cases: list[Element] = []
        rest: Block = [choice]
        while len(rest) == 1 and isinstance(case := rest[0], If) and (case is choice or not self._declared_at[case]):
            if case is not choice and self._stays_nested(case, cases):
                break
            cases.append(
                element("when", Location(self._file, case.line), self._block(case.then), test=self._spell(case.value))
            )
            cases[-1].comments = [] if case is choice else case.comments
            rest = case.otherwise
        return element("choose", here, [*cases, *([element("otherwise", here, self._block(rest))] if rest else [])])

    def _stays_nested(self, case: If, cases: list[Element]) -> bool:
        """Two questions that are both asked again in each branch are a table, not a list of cases."""
        return (
            len(cases) == 1
            and [child.name for child in cases[0].children] in (["if"], ["choose"])
            and not (len(case.otherwise) == 1 and isinstance(case.otherwise[0], If))
        )

    def _loop(self, loop: While, here: Location) -> list[Element]:
        test, body = self._spell(loop.value), self._block(loop.body)
        if not loop.before:
            return [element("while", here, body, test=test)]
        going = self._names.fresh("going")
        round_ = [*self._block(loop.before), element("assign", here, name=going, select=test)]
        round_ += [element("if", here, body, test=f"${going}")] if body else []
        return [
            element("variable", here, name=going, select="true()"),
            element("while", here, round_, test=f"${going}"),
        ]

    def _result(self, value: Expression, here: Location) -> Element:
        if isinstance(value, Constant) and isinstance(value.value, str) and not NOT_IN_XML.search(value.value):
            return Element("text", here, value=value.value)
        is_text = kinds.within(value.kinds, kinds.ANY_STRING) and (value.kinds or isinstance(value, Field))
        if is_text and isinstance(value, Call) and not value.operands:
            return element("call-template", here, name=self._templates[value.function])
        return element("value-of" if is_text else "result", here, select=self._spell(value))

    def _evaluation(self, value: Expression, here: Location) -> Element:
        if not isinstance(value, Call) or value.function.returns:
            return element("variable", here, name=self._names.fresh("unused"), select=self._spell(value))
        if value.function.symbol is self._call_type:
            return element("apply-templates", here, select=".")
        arguments = [
            element("with-param", here, name=parameter.name, select=self._spell(operand))
            for parameter, operand in zip(value.function.parameters, value.operands, strict=True)
        ]
        return element("call-template", here, arguments, name=self._templates[value.function])

    def _spell(self, value: Expression) -> str:
        return spell(value, self._templates)


def _read_by(value: Expression) -> set[Variable]:
    return {part.variable for part in value.walk() if isinstance(part, Reference) and not part.variable.shared}


def _mentioned(block: Block) -> set[Variable]:
    mentioned: set[Variable] = set()
    for statement in statements(block):
        mentioned |= _read_by(statement.value)
        if isinstance(statement, Assign) and not statement.target.shared:
            mentioned.add(statement.target)
    return mentioned
