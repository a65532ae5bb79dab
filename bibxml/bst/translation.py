"""A .bst as an nbst style."""

from .. import limits
from ..diagnostics import BibxmlError, Location
from ..frozen import NamedTuple
from ..nbst.syntax import Element
from .declarations import Declarations
from .decompiler import decompile
from .ir import uses_stack
from .program import Program

_DEEPEST_BLOCK = 10  # where a style nests deeper than nbst allows


class Translation(NamedTuple):
    """`templates` counts those that come from functions, and `with_stack` names the ones that push or pop."""

    root: Element
    templates: int
    with_stack: list[str]
    entry_types: list[str]


def translate(program: Program) -> Translation:
    try:
        translation = _translate(program, None)
        return translation if _nesting(translation.root) <= limits.STYLE_DEPTH else _translate(program, _DEEPEST_BLOCK)
    except RecursionError:
        message = "the functions call each other in too long a chain to translate"
        raise BibxmlError(message, Location(program.file, 1), code="limit") from None


def _translate(program: Program, deepest: int | None) -> Translation:
    style, entry_types = decompile(program, deepest)
    declarations = Declarations(program, style, entry_types)
    with_stack = [name for function, name in declarations.templates.items() if uses_stack(function)]
    return Translation(
        declarations.root(), len(declarations.templates), with_stack, [each.name for each in entry_types]
    )


def _nesting(outer: Element) -> int:
    # Python lets far fewer loops nest than other blocks.
    own = 4 if outer.name == "while" else 1
    return own + max(map(_nesting, outer.children)) if outer.children else own
