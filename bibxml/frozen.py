"""Frozen records, without `dataclasses`, whose import alone takes a tenth of a paper's run."""

from __future__ import annotations

from typing import Any, ClassVar, NoReturn, dataclass_transform


@dataclass_transform(frozen_default=True)
class Frozen:
    """A subclass has a field for each annotation. Unlike a named tuple, it can gain one without breaking its users."""

    __match_args__: ClassVar[tuple[str, ...]] = ()
    _defaults: ClassVar[dict[str, Any]] = {}

    def __init_subclass__(cls) -> None:
        cls.__match_args__ = tuple(cls.__annotations__)  # type: ignore[misc]
        cls._defaults = {name: getattr(cls, name) for name in cls.__match_args__ if hasattr(cls, name)}

    def __init__(self, *values: Any, **named: Any) -> None:
        names = self.__match_args__
        fields = dict(zip(names, values, strict=False))
        if len(values) != len(names) or named:
            rest, given = names[len(values) :], self._defaults | named
            if len(values) > len(names) or not named.keys() <= set(rest) <= given.keys():
                raise TypeError(f"{type(self).__name__}() takes {', '.join(names)}")
            fields.update({name: given[name] for name in rest})
        object.__setattr__(self, "__dict__", fields)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={value!r}' for name, value in vars(self).items())})"

    def __eq__(self, other: object) -> bool:
        return vars(self) == vars(other) if type(other) is type(self) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(vars(self).values()))

    def __setattr__(self, name: str, value: object = None) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} cannot be changed")

    __delattr__ = __setattr__
