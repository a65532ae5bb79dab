"""The Python functions that a style reaches through call()."""

from collections.abc import Callable, Mapping, Sequence

from ..diagnostics import did_you_mean
from ..tex import marks
from .faults import StyleFault
from .xpath.values import Atom, Item, Value, atom

ENTRY_POINTS = "bibxml.functions"


class Extensions:
    """Only what the user has registered or installed can be called; a style cannot name any other code."""

    def __init__(self, registered: Mapping[str, Callable[..., object]]) -> None:
        self._functions = dict(registered)

    def call(self, name: str, arguments: Sequence[list[Item]]) -> Value:
        try:
            result = self._find(name)(*map(_for_python, arguments))
        except StyleFault:
            raise
        except Exception as problem:
            message = f'the Python function "{name}" failed: {type(problem).__name__}: {problem}'
            raise StyleFault(message, code="python-function") from None
        results = result if isinstance(result, list | tuple) else [] if result is None else [result]
        return [item if isinstance(item, int | float) else marks.strip(str(item)) for item in results]

    def _find(self, name: str) -> Callable[..., object]:
        if name not in self._functions:
            from importlib.metadata import entry_points

            installed = entry_points(group=ENTRY_POINTS)
            if name not in installed.names:
                cure = f'pass it to render() in "functions", or install it as a {ENTRY_POINTS} entry point'
                near = did_you_mean(name, [*self._functions, *installed.names])
                raise StyleFault(f'no Python function is called "{name}"', code="python-function", hint=near or cure)
            self._functions[name] = installed[name].load()
        return self._functions[name]


def _for_python(items: list[Item]) -> Atom | list[Atom]:
    atoms = [atom(item) for item in items]
    return atoms if len(atoms) > 1 else atoms[0] if atoms else ""
