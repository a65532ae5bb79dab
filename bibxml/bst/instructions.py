"""The statements of a function as nbst instructions."""

from collections.abc import Mapping

from ..diagnostics import Location
from ..lazy import Memo
from ..nbst.syntax import Element
from ..nbst.xpath.syntax import ContextItem
from ..nbst.xpath.syntax import Expression as XPath
from . import kinds, spelling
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
)
from .naming import Names
from .program import Symbol


def element(
    tag: str, location: Location, children: list[Element] | None = None, /, **attributes: str | XPath
) -> Element:
    words, expressions = {}, {}
    for name, value in attributes.items():
        if isinstance(value, str):
            words[name] = value
        else:
            expressions[name] = value
    return Element(tag, location, words, expressions, {}, children)


class Instructions:
    def __init__(self, file: str, templates: Mapping[Function, str], call_type: Symbol) -> None:
        self._places: Memo[int, Location] = Memo(lambda line: Location(file, line, 0))
        self._templates = templates
        self._spell = spelling.Speller(templates).spell
        self._call_type = call_type
        self._names = Names()
        self._mentions: dict[Statement, set[Variable]] = {}
        self._declared_at: dict[Statement, list[Variable]] = {}

    def of(self, function: Function, names: Names) -> list[Element]:
        """`names` holds those that the function's variables have taken."""
        self._mentions, self._declared_at, self._names = {}, {}, names
        if self._note_mentions(function.body).difference(function.parameters):
            self._place_declarations(function.body, set(function.parameters))
        return self._block(function.body)

    def _note_mentions(self, block: Block) -> set[Variable]:
        """Note which of the function's own variables each statement mentions at any depth, and give them all."""
        in_block: set[Variable] = set()
        for statement in block:
            mentioned = self._mentions[statement] = _read_by(statement.value)
            if type(statement) is not Assign:
                for inner in statement.blocks:
                    mentioned |= self._note_mentions(inner)
            elif not statement.target.shared:
                mentioned.add(statement.target)
            in_block |= mentioned
        return in_block

    def _place_declarations(self, block: Block, declared: set[Variable]) -> None:
        """Declare each variable in the innermost block that holds all its uses."""
        mentions = self._mentions
        for index, statement in enumerate(block):
            needed = mentions[statement] - declared
            if not needed:
                continue
            if statement.blocks:
                # A value that one round leaves for the next was also assigned before the loop.
                others = block[index + 1 :] + (statement.before if type(statement) is While else [])
                needed &= _read_by(statement.value).union(*[mentions[other] for other in others])
            if needed:
                self._declared_at[statement] = sorted(needed, key=lambda variable: variable.name)
                declared = declared | needed
            for inner in statement.blocks:
                self._place_declarations(inner, declared)

    def _block(self, block: Block) -> list[Element]:
        made: list[Element] = []
        for statement in block:
            here, start = self._places[statement.line], len(made)
            for variable in self._declared_at.get(statement, ()):
                if type(statement) is not Assign or variable is not statement.target:
                    made.append(element("variable", here, name=variable.name))
            made += self._statement(statement, here)
            made[start].comments += statement.comments
        return made

    def _statement(self, statement: Statement, here: Location) -> list[Element]:
        value = statement.value
        if type(statement) is If:
            return [self._choice(statement, here)]
        if type(statement) is While:
            return self._loop(statement, here)
        if type(statement) is Assign:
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
        name, is_new = assignment.target.name, assignment.target in self._declared_at.get(assignment, ())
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
        while len(rest) == 1 and isinstance(case := rest[0], If) and (case is choice or case not in self._declared_at):
            if case is not choice and self._stays_nested(case, cases):
                break
            cases.append(element("when", self._places[case.line], self._block(case.then), test=self._spell(case.value)))
            cases[-1].comments = [] if case is choice else list(case.comments)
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
        round_ += [element("if", here, body, test=spelling.variable(going))] if body else []
        return [
            element("variable", here, name=going, select=spelling.call("true")),
            element("while", here, round_, test=spelling.variable(going)),
        ]

    def _result(self, value: Expression, here: Location) -> Element:
        if isinstance(value, Constant) and isinstance(value.value, str) and spelling.fits_xml(value.value):
            return Element("text", here, value=value.value)
        is_text = kinds.within(value.kinds, kinds.ANY_STRING) and (value.kinds or isinstance(value, Field))
        if is_text and isinstance(value, Call) and not value.operands:
            return element("call-template", here, name=self._templates[value.function])
        return element("value-of" if is_text else "result", here, select=self._spell(value))

    def _evaluation(self, value: Expression, here: Location) -> Element:
        if not isinstance(value, Call) or value.function.returns:
            return element("variable", here, name=self._names.fresh("unused"), select=self._spell(value))
        if value.function.symbol is self._call_type:
            return element("apply-templates", here, select=XPath(".", ContextItem()))
        arguments = [
            element("with-param", here, name=parameter.name, select=self._spell(operand))
            for parameter, operand in zip(value.function.parameters, value.operands, strict=True)
        ]
        return element("call-template", here, arguments, name=self._templates[value.function])


def _read_by(value: Expression) -> set[Variable]:
    return {part.variable for part in value.parts if type(part) is Reference and not part.variable.shared}
