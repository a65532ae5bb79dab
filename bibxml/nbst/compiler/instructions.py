"""The instructions in the body of one declaration to Python statements.

An instruction either is an expression whose value is the text it writes, or adds to a sink.
"""

from collections.abc import Callable, Sequence
from itertools import dropwhile

from ...diagnostics import did_you_mean
from ...tex import marks
from ..faults import StyleFault
from ..syntax import TERM_INSTRUCTIONS, Element
from ..xpath.signatures import ANY, ATOMIC, BOOLEAN, ITEM, ITEMS, NODES, NUMBER, STRING, Type
from ..xpath.syntax import Literal
from .code import Code, Scope, parameter_name
from .expressions import ExpressionCompiler
from .script import Script, Sink
from .symbols import RUN_VARIABLES, Declaration, Symbols

# Emphasis is written as BibTeX's styles write it. Their \bf and \sc are errors in KOMA-Script and memoir.
_FONTS = {"emph": r"{\em ", "bold": r"\textbf{", "small-caps": r"\textsc{"}


class BodyCompiler:
    def __init__(self, script: Script, symbols: Symbols, expressions: ExpressionCompiler, owner: Declaration) -> None:
        self._script = script
        self._symbols = symbols
        self._expressions = expressions
        self._owner = owner
        # The variables that are assigned to, whose type may change as the template runs.
        self._assigned = {_target(element) for element in owner.elements if element.name in ("assign", "pop")}
        self._writers: dict[str, Callable[[Element, Scope], str]] = {
            "text": lambda element, scope: repr(element.value),
            "value-of": self._value_of,
            "call-template": self._call_template,
            "apply-imports": self._apply_imports,
            **dict.fromkeys(TERM_INSTRUCTIONS, self._term),
            "group": lambda element, scope: self.text(element.children, scope),
            "join": self._join,
            "sentence": self._sentence,
            "block": self._sentence,
            "names": self._names,
            **dict.fromkeys((*_FONTS, "case", "quote", "link", "class"), self._markup),
            "cite": lambda element, scope: f"markup.cite({self._expression(element, 'select', scope).to(ITEMS)})",
        }

    def text(self, body: Sequence[Element], scope: Scope) -> str:
        """Python for the text that a body writes."""
        if len(body) == 1 and body[0].name in self._writers:
            # Kept in a name, so that it runs in its turn and a fault is traced to its own line.
            name = self._script.fresh("text")
            with self._script.at(body[0].location):
                self._script.line(f"{name} = {self._writers[body[0].name](body[0], scope)}")
            return name
        if not body:
            return "''"
        if not self._owner.instructions.isdisjoint(("for-each", "while")):  # a list holds a long text without copies
            return f"''.join({self._parts(body, scope, as_parts=False)})"
        sink = Sink(self._script.fresh("text"))
        self._script.line(f"{sink.name} = ''")
        self._body(body, scope, sink)
        return sink.name

    def value(self, element: Element, scope: Scope) -> Code:
        """The value of an element that has either a `select` or content."""
        if "select" in element.expressions:
            return self._expression(element, "select", scope)
        if element.name == "pop":
            return Code(f"machine.pop({element.words.get('required') != 'no'})", ANY)
        body = element.without("param")
        return Code(f"captured({self.text(body, scope)})", ANY) if body else Code("''", STRING, is_bounded=True)

    def constant(self, element: Element) -> str | None:
        """Python for an element's value, if that is a literal."""
        if "select" in element.expressions:
            tree = element.expressions["select"].tree
            return repr(tree.value) if isinstance(tree, Literal) and not isinstance(tree.value, float) else None
        return repr("".join(child.value for child in element.children)) if not element.without("text") else None

    def sort_keys(self, sorts: Sequence[Element], scope: Scope, selected: Code | None = None) -> str:
        """Python for the keys by which to sort the `selected` items, or else the entries."""
        keys = []
        for sort in sorts:
            focus, key = self._expressions.focus_on(selected, scope), self._script.fresh("key")
            with self._script.at(sort.location):
                inner = scope.within(focus)
                value = self._expression(sort, "select", inner) if sort.expressions else Code(focus.item, ITEM)
                numeric = sort.words.get("data-type") == "number"
                compared = value.to(NUMBER) if numeric else f"text_functions.sort_key(lambda: {value.to(STRING)})"
                self._script.line(f"{key} = lambda {focus.arguments}: {compared}")
            keys.append(f"({key}, {sort.words.get('order') == 'descending'})")
        return f"[{', '.join(keys)}]"

    def _parts(self, body: Sequence[Element], scope: Scope, as_parts: bool) -> str:
        sink = Sink(self._script.fresh("parts"), is_list=True, as_parts=as_parts)
        self._script.line(f"{sink.name} = []")
        self._body(body, scope, sink)
        return sink.name

    def _body(self, body: Sequence[Element], scope: Scope, sink: Sink) -> None:
        for element in body:
            with self._script.at(element.location):
                if element.name in self._writers:
                    self._script.line(sink.add(self._writers[element.name](element, scope)))
                elif element.name == "variable" or (element.name == "pop" and "into" not in element.words):
                    scope = self._bind(element, scope)
                elif element.name in ("if", "choose", "for-each", "while", "pass"):
                    self._control(element, scope, sink)
                elif element.name == "apply-templates":
                    self._script.line(sink.add_all(self._apply_templates(element, scope, sink.as_parts)))
                else:
                    self._script.line(self._effect(element, scope))

    def _bind(self, element: Element, scope: Scope) -> Scope:
        value = self.value(element, scope)
        name, python = element.words.get("name", ""), self._script.fresh("variable")
        is_assigned = name in self._assigned
        kind = self._expressions.types.of_variable(self._owner, name) if is_assigned else value.type
        self._script.line(f"{python} = {value.kept}")
        return scope.bind(name, Code(python, kind, value.flat and not is_assigned, is_bounded=True))

    def _control(self, element: Element, scope: Scope, sink: Sink) -> None:
        def branch(body: Sequence[Element], scope: Scope) -> None:
            if sink.as_parts:
                self._script.line(sink.add(self.text(body, scope)))
            else:
                self._body(body, scope, sink)

        if element.name == "for-each":
            selected = self._expression(element, "select", scope)
            ordered = self._sorted(selected, element, scope)
            focus = self._expressions.focus_on(selected, scope)
            with self._script.block(f"for {focus.arguments} in run.rounds(numbered({ordered}))"):
                branch(element.without("sort"), scope.within(focus))
        elif element.name == "pass":
            self._pass(element, scope)
        elif element.name == "while":
            with self._script.block("for _ in run.endless_rounds()"):
                self._script.line(f"if {self._expression(element, 'test', scope).negated.condition}: break")
                branch(element.children, scope)
        else:
            for index, case in enumerate(element.children if element.name == "choose" else [element]):
                with self._script.at(case.location):
                    test = self._expression(case, "test", scope).condition if case.expressions else None
                    with self._script.block("else" if test is None else f"{'elif' if index else 'if'} {test}"):
                        branch(case.children, scope)

    def _pass(self, element: Element, scope: Scope) -> None:
        selecting = [each for each in self._owner.element.named("pass") if each.expressions]
        if selecting and element is selecting[-1]:
            self._script.line("run.listing.arrange_for_output()")
        later = dropwhile(lambda each: each is not element, self._owner.element.children)
        is_sorting = any(each.name == "sort-entries" for each in later)
        self._script.line(f"text_functions.is_sorting = {is_sorting}")
        selected = self._expression(element, "select", scope) if element.expressions else Code(scope.focus.item, ITEM)
        focus = self._expressions.focus_on(selected, scope)
        items = f"machine.each_in_pass({selected.to(ITEMS)}, run.on_entry)"
        with self._script.block(f"for {focus.arguments} in run.rounds({items})"):
            text = self.text(element.children, scope.within(focus))
            self._script.line(f"machine.end_item({text})")
        if is_sorting:
            self._script.line("text_functions.is_sorting = False")

    def _effect(self, element: Element, scope: Scope) -> str:
        if element.name == "sort-entries":
            return f"run.listing.sort_again({self.sort_keys([element], scope)})"
        value = self.value(element, scope)
        match element.name:
            case "warning":
                return f"machine.listener.warning({value.to(STRING)}, {scope.focus.item})"
            case "error":
                return f"machine.complain({value.to(STRING)})"
            case "log":
                return f"machine.log({value.python})" if element.expressions else "machine.log_stack()"
            case "write":
                return f"write({value.python})" if value.type == STRING else f"machine.write({value.python})"
            case "newline":
                return r"write('\n')"
            case "push":
                return f"machine.push({value.kept})"
            case "result":
                owner = self._owner.element
                if owner.name not in ("function", "template") or "match" in owner.expressions:
                    message = "nbst:result can only stand in a function or a template without match"
                    raise StyleFault(message, code="style-structure", hint="use nbst:value-of")
                return f"return {value.python}"
        return self._assignment(_target(element), value, scope)

    def _assignment(self, name: str, value: Code, scope: Scope) -> str:
        target = self._expressions.variable(name, scope)
        if target.python in RUN_VARIABLES.values():
            raise StyleFault(f"${name} cannot be assigned to", code="style-structure")
        if name not in scope.variables and (limit := self._symbols.of("variable")[name][-1].element.words.get("limit")):
            return f"{target.python} = machine.limited({value.python}, {int(limit)})"
        return f"{target.python} = {value.kept}"

    def _expression(self, element: Element, attribute: str, scope: Scope) -> Code:
        return self._expressions.compile(element.expressions[attribute], scope)

    def _optional(self, element: Element, attribute: str, scope: Scope, wanted: Type, default: object) -> str:
        is_given = attribute in element.expressions
        return self._expression(element, attribute, scope).to(wanted) if is_given else repr(default)

    def _attribute(self, element: Element, name: str, scope: Scope, default: str | None) -> str:
        return self._expressions.text(element.texts[name], scope) if name in element.texts else repr(default)

    def _sorted(self, selected: Code, element: Element, scope: Scope) -> str:
        items, sorts = selected.to(ITEMS), element.named("sort")
        return f"sort({items}, {self.sort_keys(sorts, scope, selected)})" if sorts else items

    def _arguments(self, element: Element, scope: Scope, accepted: Sequence[str] | None = None) -> str:
        pairs = (f"{name!r}: {python}" for name, python in self._passed(element, scope, accepted).items())
        return f"{{{', '.join(pairs)}}}"

    def _passed(self, element: Element, scope: Scope, accepted: Sequence[str] | None) -> dict[str, str]:
        passed, owner = {}, "date" if element.name == "date" else "template"
        for argument in element.named("with-param"):
            name, python = argument.words["name"], self._script.fresh("argument")
            with self._script.at(argument.location):
                if accepted is not None and name not in accepted:
                    message = f'the {owner} has no parameter "{name}"'
                    raise StyleFault(message, code="style-name", hint=did_you_mean(name, accepted))
                value = self._as_text(argument, scope) if owner == "date" else self.value(argument, scope).kept
                self._script.line(f"{python} = {value}")
            passed[name] = python
        return passed

    def _as_text(self, element: Element, scope: Scope) -> str:
        is_selected = "select" in element.expressions
        return f"as_text({self.value(element, scope).python})" if is_selected else self.text(element.children, scope)

    def _in_language(self, element: Element, scope: Scope, call: str) -> str:
        if "use-language" not in element.texts:
            return call
        language, item = self._attribute(element, "use-language", scope, None), scope.focus.item
        return f"locale.using({language}, {item}, lambda {item}: {call})"

    def _mode(self, element: Element) -> str:
        mode = element.words.get("mode", "")
        if mode not in self._symbols.modes:
            message = f'no template has the mode "{mode}"'
            raise StyleFault(message, code="style-name", hint=did_you_mean(mode, self._symbols.modes))
        return repr(mode)

    def _apply_templates(self, element: Element, scope: Scope, as_parts: bool) -> str:
        if element.expressions:
            selected = self._expression(element, "select", scope).to(NODES)
        elif as_parts or element.children or element.texts:
            selected = f"{self._expressions.contexts.as_node(scope.focus)}.children"
        else:
            return f"run.apply_within({scope.focus.item}, {self._mode(element)})"
        selected = self._sorted(Code(selected, NODES), element, scope)
        call = f"run.apply({selected}, {self._mode(element)}, {self._arguments(element, scope)})"
        return self._in_language(element, scope, call)

    def _call_template(self, element: Element, scope: Scope) -> str:
        callee, declarations = self._symbols.callee("template", element.words["name"], scope.focus.item)
        self._expressions.contexts.note_call(declarations, scope.focus)
        # An override need not repeat the parameters that it has no use for.
        accepted = [name for declaration in declarations for name in declaration.parameters]
        if declarations[-1].has_short_signature:
            passed = self._passed(element, scope, accepted)
            pairs = (f"{parameter_name(index)}={passed[name]}" for index, name in enumerate(accepted) if name in passed)
            call = f"{callee}({', '.join([scope.focus.item, *pairs])})"
        else:
            call = f"{callee}({scope.focus.arguments}, {self._arguments(element, scope, accepted)})"
        if any(declaration.has_result for declaration in declarations):
            call = f"as_text({call})"
        return self._in_language(element, scope, call)

    def _apply_imports(self, element: Element, scope: Scope) -> str:
        owner, below = self._owner.element, self._owner.precedence
        arguments = f"{scope.focus.arguments}, given | {self._arguments(element, scope)}"
        if "match" in owner.expressions:
            return f"run.apply_imports({arguments}, {owner.words.get('mode', '')!r}, {below})"
        if owner.name not in ("template", "function"):
            raise StyleFault("nbst:apply-imports can only stand in a template or a function", code="style-structure")
        callee, declarations = self._symbols.callee(owner.name, owner.words["name"], scope.focus.item, below)
        self._expressions.contexts.note_call(declarations, scope.focus)
        return f"as_text({callee}({arguments}, *listed))"

    def _value_of(self, element: Element, scope: Scope) -> str:
        value = self._expression(element, "select", scope)
        if value.type in ATOMIC:
            return value.to(STRING)
        if not element.texts:
            return value.as_text("as_text")
        return f"as_text({value.python}, {self._attribute(element, 'separator', scope, None)})"

    def _term(self, element: Element, scope: Scope) -> str:
        if all(isinstance(piece, str) for piece in element.texts["name"]):
            self._symbols.check_term("".join(map(str, element.texts["name"])))
        term = f"{scope.focus.item}, {self._attribute(element, 'name', scope, None)}"
        if element.name == "date":
            parts = self._arguments(element, scope, ("day", "month", "year"))
            return f"locale.date({term}, {parts})"
        count = self._optional(element, "count", scope, NUMBER, 1)
        if element.name == "term":
            return f"locale.term({term}, {count})"
        separator = self._attribute(element, "separator", scope, " ")
        capital = self._optional(element, "capital", scope, BOOLEAN, False)
        return f"locale.phrase({term}, {count}, {separator}, {capital}, {self.text(element.children, scope)})"

    def _join(self, element: Element, scope: Scope) -> str:
        parts = self._parts(element.children, scope, as_parts=True)
        separator, last = (
            self._attribute(element, "separator", scope, ", "),
            self._attribute(element, "last-separator", scope, None),
        )
        joined = f"join({parts}, {separator}, {last})"
        if element.texts.keys().isdisjoint(("prefix", "suffix")):
            return joined
        prefix, suffix = (self._attribute(element, name, scope, "") for name in ("prefix", "suffix"))
        return f"affix({prefix}, {joined}, {suffix})"

    def _sentence(self, element: Element, scope: Scope) -> str:
        return f"close({self._join(element, scope)}, {marks.BLOCK if element.name == 'block' else marks.SENTENCE!r})"

    def _names(self, element: Element, scope: Scope) -> str:
        selected = (
            self._expression(element, "select", scope)
            if "select" in element.expressions
            else Code(scope.focus.item, ITEM)
        )
        options = [self._attribute(element, name, scope, None) for name in ("separator", "and", "et-al")]
        options.append(repr(element.words.get("serial-comma")))
        options += [self._optional(element, name, scope, NUMBER, None) for name in ("max", "keep")]
        arguments = f"{selected.to(NODES)}, {self._mode(element)}, {self._arguments(element, scope)}"
        chosen = f", NameOptions({', '.join(options)})" if set(options) != {"None"} else ""
        return f"list_names(run, {arguments}{chosen})"

    def _markup(self, element: Element, scope: Scope) -> str:
        content, item = self.text(element.children, scope), scope.focus.item
        match element.name:
            case "case" if element.words["to"] in ("title", "subtitle"):
                subtitles_only = element.words["to"] == "subtitle"
                return f"markup.case({content}, lambda tex: text_functions.title_case({item}, tex, {subtitles_only}))"
            case "case":
                words_only = self._optional(element, "words-only", scope, BOOLEAN, True)
                keeps_capitals = self._optional(element, "keep-capitals", scope, BOOLEAN, None)
                options = f"{element.words['to']!r}, {words_only}, {keeps_capitals}"
                return f"markup.case({content}, lambda tex: text_functions.change_case({item}, tex, {options}))"
            case "quote":
                quoted = f"locale.term({item}, 'open-quote'), {content}, locale.term({item}, 'close-quote')"
                suffix = self._attribute(element, "suffix", scope, "")
                takes_more = element.words.get("takes-punctuation") == "yes"
                return f"markup.quote({quoted}, {suffix}, locale.rule({item}, 'punctuation-in-quotes'), {takes_more})"
            case "class":
                return f"markup.classed({self._attribute(element, 'name', scope, None)}, {content})"
            case "link":
                address = self._attribute(element, "href", scope, None)
                return f"markup.link({address}, {content if element.children else None})"
        return f"enclose({_FONTS[element.name]!r}, {content}, '}}')"


def _target(element: Element) -> str:
    return element.words.get("into" if element.name == "pop" else "name", "")
