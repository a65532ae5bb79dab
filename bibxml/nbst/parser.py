"""Reading one .nbst file into its syntax tree."""

import re
from itertools import pairwise
from xml.parsers import expat

from .. import limits
from ..diagnostics import BibxmlError, Location, Report, did_you_mean, quoted
from ..source import decode_xml
from . import syntax
from .syntax import Element, Form, TextTemplate
from .xpath.functions import NAME
from .xpath.parser import closing_offset, parse_expression
from .xpath.syntax import Expression

_LINE_BREAK = re.compile(r"[ \t]*\n[ \t\n]*")
_BRACE = re.compile(r"\{\{|\}\}|[{}]")
_NEVER_GROUPED = ("variable", "pop", "sentence", "block")
_COMMON_MISTAKES = {
    "b": "bold", "strong": "bold", "i": "emph", "em": "emph", "italic": "emph", "a": "link", "span": "class",
    "else": "otherwise", "include": "import", "sequence": "result", "message": "warning", "copy-of": "value-of",
}  # fmt: skip
_XML_CURES = {
    expat.errors.XML_ERROR_INVALID_TOKEN: "write & as &amp; and < as &lt;, quote attributes, remove control codes",
    expat.errors.XML_ERROR_SYNTAX: "only comments may stand before nbst:bst",
    expat.errors.XML_ERROR_UNBOUND_PREFIX: f'the first element needs xmlns:nbst="{syntax.NAMESPACE}"',
    expat.errors.XML_ERROR_UNDEFINED_ENTITY: "write the character itself, or its number as in &#160;",
}


def parse_style(data: bytes, name: str, report: Report) -> Element:
    return _Parser(name).parse(decode_xml(data, name, report).text)


class _Parser:
    def __init__(self, name: str) -> None:
        self._name = name
        self._open: list[tuple[Element, Form]] = []
        self._root: Element | None = None
        self._text = ""
        self._text_location = Location(name)
        self._expat = expat.ParserCreate(namespace_separator=" ")
        self._expat.StartElementHandler = self._start
        self._expat.EndElementHandler = self._end
        self._expat.CharacterDataHandler = self._characters
        self._expat.EntityDeclHandler = self._expat.SkippedEntityHandler = self._refuse_entity

    def parse(self, text: str) -> Element:
        try:
            self._expat.Parse(text, True)
        except expat.ExpatError as problem:
            reason = expat.errors.messages[problem.code]
            cure = _XML_CURES.get(reason, "")
            if self._open and reason in (expat.errors.XML_ERROR_TAG_MISMATCH, expat.errors.XML_ERROR_NO_ELEMENTS):
                cure = f"close the nbst:{self._open[-1][0].name} of line {self._open[-1][0].location.line}"
            elif self._open and reason == expat.errors.XML_ERROR_UNBOUND_PREFIX:
                cure = "instructions begin with nbst:, where XSLT's begin with xsl:"
            location = Location(self._name, problem.lineno, problem.offset + 1)
            message = f"the style is not well-formed XML: {reason}"
            raise BibxmlError(message, location, code="xml-syntax", hint=cure) from None
        assert self._root
        return self._root

    def _here(self) -> Location:
        return Location(self._name, self._expat.CurrentLineNumber, self._expat.CurrentColumnNumber + 1)

    def _refuse_entity(self, *_: object) -> None:
        message = "a style may not use entities of its own"
        raise BibxmlError(message, self._here(), code="external-resource", hint="use nbst:variable or nbst:import")

    def _characters(self, text: str) -> None:
        if not self._text.strip():
            self._text_location = self._here()
        self._text += text

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._end_text()
        namespace, _, name = tag.rpartition(" ")
        element = Element(name, self._here())
        form = self._form(element, namespace)
        if len(self._open) >= limits.STYLE_DEPTH:
            message = f"elements nest deeper than the limit of {limits.STYLE_DEPTH}"
            raise BibxmlError(message, element.location, code="limit")
        try:
            _set_attributes(element, form, attributes)
        except RecursionError:
            message = "this expression nests too deeply"
            raise BibxmlError(message, element.location, code="limit", hint="split it with variables") from None
        if self._open:
            self._open[-1][0].children.append(element)
        self._open.append((element, form))

    def _end(self, _tag: str) -> None:
        self._end_text()
        self._root, _ = self._open.pop()
        if problem := _structure_problem(self._root):
            raise BibxmlError(problem, self._root.location, code="style-structure")
        if self._root.name in ("join", "sentence", "block"):
            self._root.children = _parts(self._root.children)

    def _end_text(self) -> None:
        text, self._text = self._text, ""
        if not self._open:
            return
        parent, form = self._open[-1]
        if parent.name == "text":
            parent.value += text
        elif text.strip(" \t\n"):
            if not form.has_body:
                message = f"nbst:{parent.name} cannot hold the text {quoted(text)}"
                raise BibxmlError(message, self._text_location, code="style-structure")
            # The style's own layout is no part of the output.
            lines = _LINE_BREAK.split(text)
            literal = Element("text", self._text_location, value=" ".join(filter(None, lines)))
            literal.touches_previous, literal.touches_next = bool(lines[0]), bool(lines[-1])
            parent.children.append(literal)

    def _form(self, element: Element, namespace: str) -> Form:
        name = element.name
        if not self._open:
            if (namespace, name) != (syntax.NAMESPACE, "bst"):
                message = f'a style begins with <nbst:bst xmlns:nbst="{syntax.NAMESPACE}">'
                raise BibxmlError(message, element.location, code="style-structure")
            return syntax.ROOT
        parent, form = self._open[-1]
        allowed = {
            child: (syntax.DECLARATIONS if form is syntax.ROOT else syntax.PARTS)[child] for child in form.children
        }
        allowed |= syntax.INSTRUCTIONS if form.has_body else {}
        if namespace == syntax.NAMESPACE and name in allowed:
            return allowed[name]
        near = f'did you mean "{_COMMON_MISTAKES[name]}"?' if name in _COMMON_MISTAKES else did_you_mean(name, allowed)
        if namespace != syntax.NAMESPACE:
            message = f"<{name}> is not in the nbst namespace, and a style writes no elements of its own"
        elif name in syntax.INSTRUCTIONS or name in syntax.PARTS or name in syntax.DECLARATIONS:
            message, near = f"nbst:{name} cannot stand in nbst:{parent.name}", ""
        else:
            message = f"unknown instruction nbst:{name}"
        raise BibxmlError(message, element.location, code="style-structure", hint=near)


def _parts(children: list[Element]) -> list[Element]:
    """Make one part of literal text and the instructions that it touches, as in "Vol. <value-of/>"."""
    runs = [children[:1]] if children else []
    for previous, child in pairwise(children):
        if (previous.touches_next or child.touches_previous) and {previous.name, child.name}.isdisjoint(_NEVER_GROUPED):
            runs[-1].append(child)
        else:
            runs.append([child])
    return [run[0] if len(run) == 1 else Element("group", run[0].location, children=run) for run in runs]


def _set_attributes(element: Element, form: Form, attributes: dict[str, str]) -> None:
    known = {word.removesuffix("!"): word.endswith("!") for word in form.attributes.split()}
    for name, value in attributes.items():
        if " " in name:  # in a namespace, like xsi:schemaLocation
            continue
        if name not in known:
            hint = did_you_mean(name, known) or (f"it takes {', '.join(known)}" if known else None)
            message = f'nbst:{element.name} has no attribute "{name}"'
            raise BibxmlError(message, element.location, code="style-structure", hint=hint)
        if name in syntax.EXPRESSION_ATTRIBUTES:
            element.expressions[name] = parse_expression(value)
        elif syntax.is_text_template(element.name, name):
            element.texts[name] = _text_template(value, element.location)
        elif problem := _word_problem(element, name, value):
            raise BibxmlError(f'{name}="{value}" {problem}', element.location, code="style-structure")
        else:
            element.words[name] = value
    for name, required in known.items():
        if required and name not in attributes:
            message = f'nbst:{element.name} needs the attribute "{name}"'
            raise BibxmlError(message, element.location, code="style-structure")


def _word_problem(element: Element, name: str, value: str) -> str | None:
    if name in syntax.CHOICES and value not in syntax.CHOICES[name]:
        return f"must be one of {', '.join(syntax.CHOICES[name])}"
    if name == "priority" and not re.fullmatch(r"[-+]?[0-9]{0,15}\.?[0-9]{1,15}", value):
        return "must be a number"
    if name == "limit" and not re.fullmatch("[0-9]{1,9}", value):
        return "must be a whole number"
    if name == "name" and element.name not in ("template", "call-template", "macro") and not re.fullmatch(NAME, value):
        return "must begin with a letter, and hold only letters, digits, full stops, hyphens and underscores"
    return None


def _structure_problem(element: Element) -> str | None:
    children = [child.name for child in element.children]
    if element.name == "template" and "name" not in element.words and "match" not in element.expressions:
        return 'nbst:template needs a "match" or a "name"'
    if element.name == "choose" and ("when" not in children or "otherwise" in children[:-1]):
        return "nbst:choose needs one nbst:when or more, and nbst:otherwise may only come last"
    if "param" in children[children.count("param") :] and element.name != "bst":
        return f"the nbst:param elements of a {element.name} must come first"
    has_body = any(name not in ("param", "sort", "with-param") for name in children)
    if has_body and "select" in element.expressions and element.name not in ("for-each", "pass"):
        return f'nbst:{element.name} takes either "select" or content, not both'
    return None


def _text_template(value: str, location: Location) -> TextTemplate:
    pieces: list[str | Expression] = []
    position = 0
    while brace := _BRACE.search(value, position):
        pieces.append(value[position : brace.start()])
        position = brace.end()
        if len(brace[0]) == 2:
            pieces.append(brace[0][0])
            continue
        end = closing_offset(value, position, "{", "}") if brace[0] == "{" else None
        if end is None or value[position] == "\\" or re.search(r"\\[A-Za-z]+\Z", value[: brace.start()]):
            message = f"in {quoted(value)}, braces enclose an expression"
            raise BibxmlError(message, location, code="style-structure", hint="double those meant for TeX")
        pieces.append(parse_expression(value[position:end]))
        position = end + 1
    return tuple(piece for piece in (*pieces, value[position:]) if piece)
