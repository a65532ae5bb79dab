"""Work that is put off until its result is asked for."""

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, cast


class lazy[T]:
    """functools.cached_property, but by setattr, which spares each node a dictionary of its own."""

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute = compute
        self._name = compute.__name__
        self.__doc__ = compute.__doc__

    def __get__(self, instance: Any, owner: type | None = None) -> T:
        if instance is None:
            return cast(T, self)
        value = self._compute(instance)
        setattr(instance, self._name, value)
        return value

    if TYPE_CHECKING:  # a real __set__ would take the instance's value out of play

        def __set__(self, instance: Any, value: T) -> None: ...


class Memo[K, T](dict[K, T]):
    """A dictionary that fills itself."""

    __slots__ = ("_compute",)

    def __init__(self, compute: Callable[[K], T]) -> None:
        self._compute = compute

    def __missing__(self, key: K) -> T:
        value = self[key] = self._compute(key)
        return value


class Lookup[K, T](Memo[K, T]):
    """A memo that keeps nothing."""

    def __missing__(self, key: K) -> T:
        return self._compute(key)


def lazy_pattern[S: (bytes, str)](pattern: S, flags: int = 0) -> re.Pattern[S]:
    """`re.compile` on first use. Compiling all the patterns of the package takes longer than rendering a paper."""
    return cast("re.Pattern[S]", _LazyPattern(pattern, flags))


class _LazyPattern:
    def __init__(self, pattern: str | bytes, flags: int) -> None:
        self.pattern = pattern
        self._flags = flags

    def __getattr__(self, name: str) -> object:
        member = getattr(re.compile(self.pattern, self._flags), name)
        setattr(self, name, member)
        return member
