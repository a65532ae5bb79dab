"""Generated Python source, each line with the place in the style that it comes from."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count

from ...diagnostics import BibxmlError, Location
from ...frozen import NamedTuple
from ..faults import StyleFault


class Script:
    def __init__(self, location: Location) -> None:
        self.lines: list[str] = []
        self.locations: list[Location] = []
        self._places = [location]
        self._depth = 0
        self._serials = count()

    def fresh(self, stem: str) -> str:
        return f"{stem}_{next(self._serials)}"

    def line(self, code: str) -> None:
        self.lines.append(" " * self._depth + code)
        self.locations.append(self._places[-1])

    @contextmanager
    def block(self, head: str) -> Iterator[None]:
        self.line(head + ":")
        self._depth += 1
        length = len(self.lines)
        yield
        if len(self.lines) == length:
            self.line("pass")
        self._depth -= 1

    def at(self, location: Location) -> Script:
        """Within `with`, attribute to a place both the lines that are written and the faults that are found."""
        self._places.append(location)
        return self

    def __enter__(self) -> None:
        """Not a `contextmanager`, which would take a sixth of the compiler's time."""

    def __exit__(self, kind: object, problem: BaseException | None, traceback: object) -> None:
        location = self._places.pop()
        if isinstance(problem, StyleFault):
            raise BibxmlError.from_diagnostic(problem.diagnostic.at(location)) from None
        if isinstance(problem, RecursionError):
            message = "this is too deeply nested to compile"
            raise BibxmlError(message, location, code="limit", hint="split it with variables") from None


class Sink(NamedTuple):
    """The text or list of texts that a body writes to. With `as_parts`, each instruction makes an item of its own."""

    name: str
    is_list: bool = False
    as_parts: bool = False

    def add(self, text: str) -> str:
        return f"{self.name}.append({text})" if self.is_list else f"{self.name} += {text}"

    def add_all(self, texts: str) -> str:
        return f"{self.name} += {texts}" if self.is_list else self.add(f"''.join({texts})")
