"""The parts of a run that built-in functions and instructions work with."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence

from ..model.nodes import Node
from ..model.tree import Document
from ..tex import marks
from .extensions import Extensions
from .locale import Locale
from .machine import Listener, Machine, ReportListener
from .markup import Markup
from .rules import Rules
from .text_functions import TextFunctions
from .xpath.values import Value

# The parameters that a template is given by name.
Given = Mapping[str, Value]


class RunState(ABC):
    """It stands apart from `Run`, which calls those functions, so that they need not import their caller."""

    def __init__(
        self, document: Document, extensions: Extensions, classes: marks.Classes | None, listener: Listener | None
    ) -> None:
        self.document = document
        self.extensions = extensions
        self.rules = Rules()
        self.markup = Markup(classes)
        self.machine = Machine(listener or ReportListener(document.report))
        self.locale = Locale(document, lambda: self.machine.locate())
        self.text_functions = TextFunctions(document)
        self.encode: Callable[[str], bytes] = str.encode

    @abstractmethod
    def apply(self, nodes: Sequence[Node], mode: str, given: Given) -> list[str]:
        """What the templates write for each node."""

    @abstractmethod
    def entries_by(self, key: str, text: str) -> list[Node]:
        """The entries of the list for which a declared key gives this text."""
