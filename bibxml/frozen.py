"""Frozen records that are quick to declare. The standard library's would add a fifth to the run for a paper.

Their annotations are read as they are declared, so a module whose record names a class that is defined later, or only
for the type checker, needs `from __future__ import annotations`.
"""

from collections import namedtuple
from typing import TYPE_CHECKING, Any, ClassVar, NoReturn, dataclass_transform

_AS_VALUES = 1  # annotationlib.Format.VALUE, without the import

if TYPE_CHECKING:
    from typing import NamedTuple as NamedTuple
else:

    class _NamedTupleMaker(type):
        def __new__(cls, name: str, bases: tuple[type, ...], members: dict[str, Any]) -> type:
            if not bases:
                return super().__new__(cls, name, bases, members)
            fields = members.get("__annotations__") or members["__annotate_func__"](_AS_VALUES)
            made = namedtuple(name, fields, defaults=[members.pop(field) for field in fields if field in members])
            for member, value in members.items():
                setattr(made, member, value)
            return made

    class NamedTuple(metaclass=_NamedTupleMaker):
        """typing's, which however compiles each annotation."""


@dataclass_transform(frozen_default=True)
class Frozen:
    """A frozen dataclass. Unlike a named tuple, it can gain a field without breaking its users."""

    __match_args__: ClassVar[tuple[str, ...]] = ()
    _defaults: ClassVar[dict[str, Any]] = {}

    def __init_subclass__(cls) -> None:
        cls.__match_args__ = tuple(cls.__annotations__)  # type: ignore[misc]
        cls._defaults = {name: getattr(cls, name) for name in cls.__match_args__ if hasattr(cls, name)}

    def __init__(self, *values: Any, **named: Any) -> None:
        names = self.__match_args__
        if len(values) != len(names) or named:
            rest, given = names[len(values) :], self._defaults | named
            if len(values) > len(names) or not named.keys() <= set(rest) <= given.keys():
                raise TypeError(f"{type(self).__name__}() takes {', '.join(names)}")
            values += tuple([given[name] for name in rest])
        vars(self).update(zip(names, values, strict=True))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={value!r}' for name, value in vars(self).items())})"

    def __eq__(self, other: object) -> bool:
        return vars(self) == vars(other) if type(other) is type(self) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(vars(self).values()))

    def __setattr__(self, name: str, value: object = None) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} cannot be changed")

    __delattr__ = __setattr__
