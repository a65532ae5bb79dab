"""The syntax tree of a style, and the grammar that it obeys."""

from collections.abc import Iterator, Mapping

from ..diagnostics import Location
from ..frozen import NamedTuple
from .xpath.syntax import Expression

NAMESPACE = "urn:bibxml:nbst:1"

# An attribute such as "p. {pages}": literal text and expressions in turn.
TextTemplate = tuple[str | Expression, ...]


class Element:
    """A declaration or an instruction. Literal text is a `text` element with a `value`.

    Its attributes are kept by kind: plain values in `words`, XPath in `expressions`, and value templates in `texts`.
    """

    def __init__(
        self,
        name: str,
        location: Location,
        words: dict[str, str] | None = None,
        expressions: dict[str, Expression] | None = None,
        texts: dict[str, TextTemplate] | None = None,
        children: list[Element] | None = None,
        value: str = "",
        comments: list[str] | None = None,
        touches_previous: bool = False,
        touches_next: bool = False,
    ) -> None:
        self.name = name
        self.location = location
        self.words = {} if words is None else words
        self.expressions = {} if expressions is None else expressions
        self.texts = {} if texts is None else texts
        self.children = [] if children is None else children
        self.value = value
        # What stood before it in a .bst, for the printer.
        self.comments = [] if comments is None else comments
        # Whether literal text stands on the same line as its neighbour.
        self.touches_previous = touches_previous
        self.touches_next = touches_next

    def named(self, name: str) -> list[Element]:
        return [child for child in self.children if child.name == name]

    def without(self, name: str) -> list[Element]:
        return [child for child in self.children if child.name != name]

    def walk(self) -> Iterator[Element]:
        pending = [self]
        while pending:
            yield (element := pending.pop())
            pending += element.children[::-1]


class Form(NamedTuple):
    """What an element may have. In `attributes`, a name that ends in "!" is required."""

    attributes: str = ""
    children: tuple[str, ...] = ()
    has_body: bool = False


_VALUE = Form("name! select", has_body=True)
_MARKUP = Form(has_body=True)
_SENTENCE = Form("separator", has_body=True)

INSTRUCTIONS: Mapping[str, Form] = {
    "apply-templates": Form("select mode use-language", ("sort", "with-param")),
    "call-template": Form("name! use-language", ("with-param",)),
    "apply-imports": Form("", ("with-param",)),
    "variable": _VALUE,
    "value-of": Form("select! separator"),
    "text": Form(),
    "if": Form("test!", has_body=True),
    "choose": Form("", ("when", "otherwise")),
    "for-each": Form("select!", ("sort",), has_body=True),
    "result": Form("select!"),
    "term": Form("name! count"),
    "phrase": Form("name! count separator capital", has_body=True),
    "date": Form("name!", ("with-param",)),
    "warning": Form("select", has_body=True),
    "group": _MARKUP,
    "join": Form("separator last-separator prefix suffix", has_body=True),
    "sentence": _SENTENCE,
    "block": _SENTENCE,
    "names": Form("select mode separator and serial-comma et-al max keep", ("with-param",)),
    "case": Form("to! words-only keep-capitals", has_body=True),
    "emph": _MARKUP,
    "bold": _MARKUP,
    "small-caps": _MARKUP,
    "quote": Form("suffix takes-punctuation", has_body=True),
    "link": Form("href!", has_body=True),
    "class": Form("name!", has_body=True),
    "cite": Form("select!"),
    "assign": _VALUE,
    "while": Form("test!", has_body=True),
    "write": Form("select", has_body=True),
    "push": Form("select", has_body=True),
    "pop": Form("name into required"),
    "newline": Form(),
    "pass": Form("select", has_body=True),
    "sort-entries": Form("select!"),
    "error": Form("select", has_body=True),
    "log": Form("select"),
}

PARTS: Mapping[str, Form] = {
    "param": _VALUE,
    "with-param": _VALUE,
    "when": Form("test!", has_body=True),
    "otherwise": _MARKUP,
    "sort": Form("select order data-type"),
}

DECLARATIONS: Mapping[str, Form] = {
    "import": Form("href!"),
    "template": Form("match name mode priority language", ("param",), has_body=True),
    "function": Form("name! select language", ("param",), has_body=True),
    "variable": Form("name! scope limit select", has_body=True),
    "param": _VALUE,
    "macro": _VALUE,
    "fallback": Form("field! select", has_body=True),
    "key": Form("name! select!"),
    "alias": Form("type! like!"),
    "data-model": Form("inherit!"),
    "define-term": Form("name! one! other language"),
    "sort": PARTS["sort"],
    "label": Form("select suffix-key widest", has_body=True),
}

ROOT = Form("version id", tuple(DECLARATIONS))

TERM_INSTRUCTIONS = ("term", "phrase", "date")

EXPRESSION_ATTRIBUTES = frozenset(
    "select test match count max keep suffix-key widest words-only keep-capitals capital".split()
)
_TEXT_ATTRIBUTES = frozenset(("separator", "last-separator", "prefix", "suffix", "and", "et-al", "use-language"))
CHOICES: Mapping[str, tuple[str, ...]] = {
    "order": ("ascending", "descending"),
    "data-type": ("text", "number"),
    "inherit": ("biblatex", "all"),
    "scope": ("style", "entry"),
    "serial-comma": ("yes", "no", "always"),
    "required": ("yes", "no"),
    "takes-punctuation": ("yes", "no"),
    "to": ("sentence", "title", "subtitle", "lower", "upper"),
}


def is_text_template(element: str, attribute: str) -> bool:
    if attribute == "name":
        return element in (*TERM_INSTRUCTIONS, "class")
    return attribute in _TEXT_ATTRIBUTES or (element, attribute) == ("link", "href")
