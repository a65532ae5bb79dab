"""What the modules of a style declare by name, and which declaration a use of a name means."""

from collections.abc import Collection, Sequence

from ...diagnostics import BibxmlError, did_you_mean
from ...languages.language_file import english_file
from ...lazy import lazy, lazy_pattern
from ..faults import StyleFault
from ..library import FUNCTIONS, RESERVED
from ..syntax import Element

RUN_VARIABLES = {"document-language": "run.document_language", "output-format": "run.output_format"}
_POSITION = lazy_pattern(r"(?:position|last)\s*[(#]")


class Declaration:
    """`precedence` is its module's: an importing module has a higher one than those it imports."""

    def __init__(self, element: Element, precedence: int, python: str) -> None:
        self.element = element
        self.precedence = precedence
        self.python = python
        self.language = element.words.get("language", "").lower()
        self.parameters = [parameter.words["name"] for parameter in element.named("param")]
        self.elements = list(element.walk())
        self.instructions = {each.name for each in self.elements}
        # Whether its Python function takes only the context item and its own parameters, which makes calls quicker.
        self.has_short_signature = False

    @lazy
    def sources(self) -> str:
        """All its expressions, and the names of the templates that it calls."""
        pieces = [each.words["name"] for each in self.elements if each.name == "call-template"]
        for element in self.elements:
            pieces += [expression.source for expression in element.expressions.values()]
            pieces += [part.source for text in element.texts.values() for part in text if not isinstance(part, str)]
        return " ".join(pieces)

    @property
    def has_result(self) -> bool:
        return "result" in self.instructions


class Symbols:
    """`delegated` has the expressions that are known to be left to elementpath, which may call any template."""

    def __init__(self, modules: Sequence[Element], delegated: Collection[str] = ()) -> None:
        self.delegated = delegated
        self.declarations = [
            Declaration(element, precedence, f"declared_{precedence}_{index}")
            for precedence, module in enumerate(modules)
            for index, element in enumerate(module.without("import"))
        ]
        self._named: dict[str, dict[str, list[Declaration]]] = {}
        for declaration in self.declarations:
            if "name" in declaration.element.words:
                self._add(declaration)
        self.modes = {declaration.element.words.get("mode", "") for declaration in self.declarations} | {""}
        # For each parameter that is passed by name, the templates that are called with it; None if that is not known.
        self._passed: dict[str, set[str | None]] = {}
        for declaration in self.declarations:
            for call in declaration.elements if "with-param" in declaration.instructions else ():
                for argument in call.named("with-param"):
                    callee = call.words["name"] if call.name == "call-template" else None
                    self._passed.setdefault(argument.words["name"], set()).add(callee)
        if not delegated:
            self._shorten_signatures()

    def of(self, kind: str) -> dict[str, list[Declaration]]:
        """The declarations of a kind by name, from the lowest precedence up."""
        return self._named.get(kind, {})

    def same_named(self, declaration: Declaration) -> list[Declaration]:
        """A template or function with those that it overrides, and those that override it."""
        return self.of(declaration.element.name).get(declaration.element.words.get("name", ""), [declaration])

    def named_in(self, source: str) -> list[Declaration]:
        """The templates and functions whose names stand in an expression."""
        named = (*self.of("template").items(), *self.of("function").items())
        return [each for name, declarations in named if name in source for each in declarations]

    def is_passed_by_name(self, declaration: Declaration, parameter: str) -> bool:
        element, callees = declaration.element, self._passed.get(parameter, set())
        # Through apply-imports, a template with a pattern may get what was meant for one of another name.
        return (
            bool(callees) if "match" in element.expressions else not callees.isdisjoint((element.words["name"], None))
        )

    def callee(self, kind: str, name: str, context: str, below: int | None = None) -> tuple[str, list[Declaration]]:
        """Python for the template or function of a name, and the declarations that it may turn out to be."""
        declared = self.of(kind).get(name, [])
        found = [declaration for declaration in declared if below is None or declaration.precedence < below]
        if not found:
            if declared:
                message = f'no imported style has a {kind} "{name}" for apply-imports to call'
                raise StyleFault(message, code="style-name")
            other = "function" if kind == "template" else "template"
            hint = f"it is a {other}" if name in self.of(other) else did_you_mean(name, self.of(kind))
            raise StyleFault(f'no {kind} is named "{name}"', code="style-name", hint=hint)
        if any(declaration.language for declaration in found):
            return f"run.rules.named({kind!r}, {name!r}, locale.at({context}), {below!r})", found
        return found[-1].python, found

    def kind_called(self, name: str, caller: Declaration) -> str | None:
        """Whether an expression that calls a name means a declared function or a template.

        A declared function wins over a built-in one, so a new built-in breaks no style; but not in the files that its
        own file imports. A template wins only in the other declarations of its own file.
        """
        functions = self.of("function").get(name)
        if functions and (name not in FUNCTIONS or functions[0].precedence <= caller.precedence):
            return "function"
        templates = self.of("template").get(name, []) if name not in RESERVED else []
        if name in FUNCTIONS:
            templates = [each for each in templates if each.precedence == caller.precedence and each is not caller]
        return "template" if templates else None

    def check_term(self, name: str) -> None:
        known = [*english_file().terms, *self.of("define-term")]
        if name not in known:
            hint = did_you_mean(name, known) or "add it with nbst:define-term"
            raise StyleFault(f'no term is named "{name}"', code="missing-term", hint=hint)

    def _shorten_signatures(self) -> None:
        """For each that has no pattern, language or override, and needs no position, itself or for what it calls."""
        callables = [each for each in self.declarations if each.element.name in ("template", "function")]
        needing = [each for each in callables if "apply-imports" in each.instructions or _POSITION.search(each.sources)]
        others = set(callables).difference(needing)
        while needing:
            if name := needing.pop().element.words.get("name"):
                callers = {each for each in others if name in each.sources}  # a few too many do no harm
                others -= callers
                needing += callers
        for each in others:
            is_only_choice = not each.language and len(self.same_named(each)) == 1
            each.has_short_signature = is_only_choice and "match" not in each.element.expressions

    def _add(self, declaration: Declaration) -> None:
        element, name = declaration.element, declaration.element.words["name"]
        kind = "variable" if element.name == "param" else element.name
        if kind == "function" and name in RESERVED:
            message = f"{name}() is built in"
            raise BibxmlError(message, element.location, code="style-name", hint="give this function another name")
        earlier = self._named.setdefault(kind, {}).setdefault(name, [])
        for other in earlier:
            if (other.precedence, other.language) == (declaration.precedence, declaration.language):
                message = f'nbst:{element.name} "{name}" is already declared on line {other.element.location.line}'
                raise BibxmlError(message, element.location, code="style-name")
        if earlier and "match" in earlier[-1].element.expressions and "match" not in element.expressions:
            _take_over_match(element, earlier[-1].element)
        earlier.append(declaration)


def _take_over_match(template: Element, overridden: Element) -> None:
    template.expressions["match"] = overridden.expressions["match"]
    template.words = {
        name: value for name, value in overridden.words.items() if name in ("mode", "priority")
    } | template.words
