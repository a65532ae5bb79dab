"""Calls of built-in functions that Python can say by itself, without the cost of a call."""

import sys
from collections.abc import Sequence

from ... import limits
from ..xpath.signatures import STRING, Type
from .code import Code

_MOST_ADDED = 4  # more texts are joined, since each "+" copies all before it

# The Python for a function and a number of arguments, which have been converted to its types.
_FORMS = {
    ("true", 0): "True",
    ("false", 0): "False",
    ("boolean", 1): "{}",
    ("number", 1): "{}",
    ("count", 1): "len({})",
    ("string-length", 1): "len({})",
    ("exists", 1): "bool({})",
    ("empty", 1): "(not {})",
    ("starts-with", 2): "{}.startswith({})",
    ("ends-with", 2): "{}.endswith({})",
}


def shortcut(name: str, arguments: Sequence[Code], types: Sequence[Type], result: Type) -> Code | None:
    """`types` and `result` are those of the function's signature."""
    if name == "not":
        return arguments[0].negated
    if name == "blank":
        return Code(f"{arguments[0].to(STRING)}.strip(' \\t')", STRING).negated
    passed = [code.to(wanted) for code, wanted in zip(arguments, types, strict=True)]
    if form := _FORMS.get((name, len(passed))):
        return Code(form.format(*passed), result)
    if name == "concat":
        joined = f"({' + '.join(passed)})" if len(passed) <= _MOST_ADDED else f"''.join([{', '.join(passed)}])"
        return Code(joined, STRING)
    if name in ("substring", "text-slice") and (bounds := _slice(name, arguments[1:])):
        is_short = len(arguments) > 2 and (arguments[2].integer or 0) < limits.STYLE_CHARACTERS_PER_STEP
        return Code(f"{passed[0]}[{bounds}]", STRING, is_bounded=is_short)
    return None


def _slice(name: str, numbers: Sequence[Code]) -> str | None:
    """The bounds of a Python slice, if the start and the length are literals."""
    start, count = numbers[0].integer, numbers[1].integer if len(numbers) > 1 else sys.maxsize
    if not start or not count or count < 0:
        return None
    if start > 0:
        return f"{start - 1}:{start - 1 + count if len(numbers) > 1 else ''}"
    return f"{start + 1 - count}:{start + 1 or ''}" if name == "text-slice" else None
